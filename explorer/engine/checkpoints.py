"""Points in long computations at which a caller can pause or stop them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_handler: ContextVar[Callable[[], None] | None] = ContextVar("checkpoint handler", default=None)


def checkpoint() -> None:
    """Calls this thread's handler, if it has one. Long work does this every few milliseconds."""
    if handler := _handler.get():
        handler()


@contextmanager
def on_checkpoint(handler: Callable[[], None]) -> Iterator[None]:
    """Makes each checkpoint in this thread call ``handler``, which may sleep or raise."""
    token = _handler.set(handler)
    try:
        yield
    finally:
        _handler.reset(token)
