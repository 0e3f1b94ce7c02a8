"""Writes chances for the Lab's sentences."""


def percent(chance: float) -> str:
    """Writes a chance as a whole percentage. Only what is sure reads as 0% or 100%."""
    if 0 < chance < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= chance < 1 - 1e-9 else f"{chance:.0%}"


def rough_percent(chance: float) -> str:
    """Writes an estimated chance of something that is neither sure nor impossible."""
    if chance < 0.005:
        return "under 1%"
    return "nearly 100%" if chance >= 0.995 else f"about {chance:.0%}"
