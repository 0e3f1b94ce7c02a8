"""Limits work by counting it rather than timing it, so that a plan is the same on every machine."""

from explorer.engine.checkpoints import checkpoint

# A unit is about one outcome of one move: two microseconds or so.
_UNITS_BETWEEN_CHECKPOINTS = 600


class OverBudget(Exception):
    """The work allowed for a computation has run out."""


class Budget:
    def __init__(self, units: int) -> None:
        self.left = self._next_stop = units

    def spend(self, units: int) -> None:
        """Counts work that was done, and raises ``OverBudget`` if it was more than was left."""
        self.left -= units
        if self.left < self._next_stop:
            self.require(0)
            self._next_stop = max(0, self.left - _UNITS_BETWEEN_CHECKPOINTS)
            checkpoint()

    def require(self, units: int) -> None:
        """Raises ``OverBudget`` unless this much work is left. It spends nothing."""
        if units > self.left:
            raise OverBudget
