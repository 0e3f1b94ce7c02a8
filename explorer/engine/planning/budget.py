"""Work is counted, not timed, so that a plan is the same on every machine."""

from explorer.engine.checkpoints import checkpoint

# A unit is about one outcome of one move: two microseconds or so.
_UNITS_BETWEEN_CHECKPOINTS = 600


class OverBudget(Exception):
    pass


class Budget:
    def __init__(self, units: int) -> None:
        self.left = self._next_stop = units

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < self._next_stop:
            self.foresee(0)
            self._next_stop = max(0, self.left - _UNITS_BETWEEN_CHECKPOINTS)
            checkpoint()

    def foresee(self, units: int) -> None:
        """Gives up at once if this much work is sure to come."""
        if units > self.left:
            raise OverBudget
