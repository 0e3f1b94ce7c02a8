import tracemalloc

import pytest

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import generate
from explorer.engine.memory import estimated_bytes

MEGABYTE = 2**20


def recording(cache, make):
    """A cached ``make``, and the list of the arguments for which it really ran."""
    calls = []

    @cache
    def function(argument):
        calls.append(argument)
        return make(argument)

    return function, calls


def recomputed(function, calls, arguments):
    calls.clear()
    for argument in arguments:
        function(argument)
    return list(calls)


def test_the_least_recently_used_entries_go_once_the_size_is_exceeded():
    cache = SizeBoundedCache(megabytes=3.5, most_entries=100)
    function, calls = recording(cache, lambda _: bytes(MEGABYTE))
    for argument in (0, 1, 2, 0, 3, 4):
        function(argument)
    cache.trim()
    assert recomputed(function, calls, [4, 3, 0, 2, 1]) == [2, 1]


def test_an_object_that_entries_share_counts_once():
    cache, shared = SizeBoundedCache(megabytes=3, most_entries=100), bytes(2 * MEGABYTE)
    function, calls = recording(cache, lambda n: [n, shared])
    recomputed(function, calls, range(10))
    cache.trim()
    assert recomputed(function, calls, range(10)) == []


def test_an_entry_that_grows_after_it_is_stored_is_measured_again():
    cache = SizeBoundedCache(megabytes=1, most_entries=100)
    function, calls = recording(cache, lambda _: [])
    function("grows")
    cache.trim()
    function("grows").append(bytes(2 * MEGABYTE))
    function("small")
    cache.trim()
    assert recomputed(function, calls, ["small", "grows"]) == ["grows"]


def test_the_latest_entries_stay_whatever_their_size():
    cache = SizeBoundedCache(megabytes=1, most_entries=100, always_kept=2)
    function, calls = recording(cache, lambda _: bytes(2 * MEGABYTE))
    recomputed(function, calls, range(3))
    cache.trim()
    assert recomputed(function, calls, [2, 1, 0]) == [0]


def test_a_cache_trims_itself():
    function, calls = recording(SizeBoundedCache(megabytes=100, most_entries=5), str)
    recomputed(function, calls, range(50))
    assert recomputed(function, calls, [49, 0]) == [0]


@pytest.mark.parametrize(("family", "nodes"), [("peo", 600), ("tree", 2000), ("clique", 120)])
def test_the_estimate_is_near_what_python_allocates(family, nodes):
    graph = generate(family, nodes, 4, 1)
    EquivalenceClass(graph)  # Fills the caches of names, which the class does not hold.
    tracemalloc.start()
    try:
        mec = EquivalenceClass(graph)
        allocated = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert 0.6 < estimated_bytes([mec], {id(graph)}) / allocated < 2
