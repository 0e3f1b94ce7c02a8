"""Keeps Python's cycle collector out of the way while large structures are built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """It would walk the same sets, which hold no cycles, again and again as they grow."""
    # Only the thread that finds it running touches it, so it always ends up running.
    if was_running := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
