"""Work is counted, not timed, so that a plan is the same on every machine."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# A unit is about one outcome of one move: two microseconds or so.
_UNITS_BETWEEN_PAUSES = 600

_pause: ContextVar[Callable[[], None] | None] = ContextVar("pause", default=None)


class OverBudget(Exception):
    pass


class Budget:
    def __init__(self, units: int) -> None:
        self.left = self._next_stop = units

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < self._next_stop:
            self.foresee(0)
            self._next_stop = max(0, self.left - _UNITS_BETWEEN_PAUSES)
            checkpoint()

    def foresee(self, units: int) -> None:
        """Gives up at once if this much work is sure to come."""
        if units > self.left:
            raise OverBudget


def checkpoint() -> None:
    if pause := _pause.get():
        pause()


@contextmanager
def pausing(pause: Callable[[], None]) -> Iterator[None]:
    """Planning in this thread calls ``pause`` every millisecond or so. It may sleep, or raise."""
    token = _pause.set(pause)
    try:
        yield
    finally:
        _pause.reset(token)
