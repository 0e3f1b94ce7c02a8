"""Writes chances for the Lab's sentences."""


def percent(chance: float) -> str:
    """Writes a chance as a whole percentage. Only what is sure reads as 0% or 100%."""
    if 0 < chance < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= chance < 1 - 1e-9 else f"{chance:.0%}"
