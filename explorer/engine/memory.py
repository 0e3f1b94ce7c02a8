"""Estimates how much memory objects hold, and pauses the cycle collector while they are built."""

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


def estimated_bytes(objects: Iterable[object], counted: set[int]) -> int:
    """The memory held by the objects and by all that they refer to, estimated from samples.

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
