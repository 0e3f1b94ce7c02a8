"""Estimates the memory that objects hold, and controls when memory is collected and returned."""

import ctypes
import gc
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType

# These belong to the program, and lead to everything else in it.
_PROGRAM = (type, ModuleType, FunctionType, BuiltinFunctionType, CodeType)
# A container with more items than this is estimated from an evenly spaced sample of them.
_MOST_MEASURED_IN_FULL = 40
_SAMPLE_SIZE = 7
# M_MMAP_THRESHOLD in mallopt(3).
_MMAP_THRESHOLD_OPTION = -3
_LARGE_BLOCK_BYTES = 2**20


def estimated_bytes(objects: Iterable[object], counted: set[int]) -> int:
    """Estimates from samples the memory held by the objects and by all that they refer to.

    ``counted`` holds the ids of objects to leave out, and receives those that are counted now.
    """
    total = 0.0
    # Each group of objects has a weight: how many objects each of its members stands for. Samples
    # wait until the end, so that an object which all their members share is found, and counted
    # once, by way of whatever else refers to it.
    groups = deque([(list(objects), 1.0)])
    while groups:
        waiting, weight = groups.popleft()
        while waiting:
            item = waiting.pop()
            if id(item) in counted or isinstance(item, _PROGRAM):
                continue
            counted.add(id(item))
            total += weight * sys.getsizeof(item)
            parts = gc.get_referents(item)
            if len(parts) <= _MOST_MEASURED_IN_FULL:
                waiting += parts
            else:
                # An odd step takes both the keys and the values of a dict.
                sample = parts[:: len(parts) // _SAMPLE_SIZE | 1]
                groups.append((sample, weight * len(parts) / len(sample)))
    return round(total)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses the cycle collector, which would walk the same growing sets again and again."""
    # Only the thread that finds it running touches it, so it always ends up running.
    if was_running := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def return_freed_memory() -> None:
    """Gives the system the freed memory that the GNU C library keeps, where that is in use.

    From then on, the library also returns each large block as soon as it is freed.
    """
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    if library and hasattr(library, "malloc_trim"):
        library.mallopt(_MMAP_THRESHOLD_OPTION, _LARGE_BLOCK_BYTES)
        library.malloc_trim(0)
