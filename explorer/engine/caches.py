"""Caches of results that are bounded by the memory that they hold.

A count of entries is no bound on memory: one entry can be a graph of ten edges or of a hundred
thousand. Entries also share objects, and grow after they are stored, as their lazy properties are
read. So a cache measures its entries from time to time, and drops the least recently used.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from itertools import count
from threading import Lock
from time import perf_counter
from typing import Any, ParamSpec, TypeVar

from explorer.engine.memory import estimated_bytes

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# A cache is measured again once computing new entries has taken ten times as long as the last
# measurement did, within these limits.
_SHORTEST_INTERVAL_SECONDS = 0.1
_COMPUTING_TO_MEASURING = 10
_LONGEST_INTERVAL_SECONDS = 2.0


@dataclass(slots=True)
class _Entry:
    value: Any
    last_use: int
    # None if the entry has been used since it was measured, and so may have grown.
    size: int | None = None


class SizeBoundedCache:
    """Decorates functions, as ``functools.lru_cache`` does. All of them share one limit.

    The ``always_kept`` entries that were used last stay whatever their size, so that work on one
    very large graph is not repeated at each call.
    """

    def __init__(self, megabytes: float, most_entries: int, always_kept: int = 1) -> None:
        self._most_bytes, self._most_entries = megabytes * 2**20, most_entries
        self._always_kept = always_kept
        self._entries: dict[Hashable, _Entry] = {}
        self._uses = count()
        self._trimming = Lock()
        self._seconds_until_trim = _SHORTEST_INTERVAL_SECONDS

    def __call__(self, function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        @wraps(function, updated=())
        def cached(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
            key = function, arguments, tuple(named.items())
            if entry := self._entries.get(key):
                entry.last_use, entry.size = next(self._uses), None
            else:
                start = perf_counter()
                computed = _Entry(function(*arguments, **named), next(self._uses))
                # If another thread was quicker, all callers get its result.
                entry = self._entries.setdefault(key, computed)
                self._trim_if_due(perf_counter() - start)
            result: _Result = entry.value
            return result

        return cached

    def clear(self) -> None:
        self._entries.clear()

    def trim(self) -> None:
        """Measures the entries, and drops the least recently used until the rest fit."""
        newest_first = sorted(self._entries.copy().items(), key=lambda item: -item[1].last_use)
        total, counted = 0, set[int]()
        for place, (key, entry) in enumerate(newest_first):
            size = entry.size
            if size is None:
                size = entry.size = estimated_bytes([key, entry.value], counted)
            total += size
            is_past_limit = total > self._most_bytes or place >= self._most_entries
            if is_past_limit and place >= self._always_kept:
                for old_key, _ in newest_first[place:]:
                    self._entries.pop(old_key, None)
                return

    def _trim_if_due(self, seconds_computed: float) -> None:
        self._seconds_until_trim -= seconds_computed
        is_due = self._seconds_until_trim <= 0 or len(self._entries) > 2 * self._most_entries
        if not is_due or not self._trimming.acquire(blocking=False):
            return
        try:
            start = perf_counter()
            self.trim()
            interval = _COMPUTING_TO_MEASURING * (perf_counter() - start)
            interval = min(interval, _LONGEST_INTERVAL_SECONDS)
            self._seconds_until_trim = max(interval, _SHORTEST_INTERVAL_SECONDS)
        finally:
            self._trimming.release()


# For classes, cases, drawings and films: what a page needs again at its next rerun.
cached = SizeBoundedCache(megabytes=64, most_entries=600, always_kept=12)
