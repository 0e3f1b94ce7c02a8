"""Counts the DAGs that fit what is known, and samples from them uniformly."""

from dataclasses import dataclass
from math import prod
from random import Random
from typing import Protocol

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag, ranks, topological_order
from explorer.engine.mec.clique_picking import CliquePicker
from explorer.engine.meek.events import Rule
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.memory import collector_paused

# Counting is #P-hard once known arcs lie inside a component, so that case gets a budget, in edges
# looked at. It also keeps the recursion a few hundred calls deep at most.
_WORK_BUDGET = 1_500_000
_DEPTH_LIMIT = 100
_REJECTION_TRIES = 2_000


@dataclass(frozen=True)
class Count:
    """A number of DAGs; an upper bound unless ``exact``."""

    value: int
    exact: bool = True


class _Sampler(Protocol):
    count: int

    def sample_order(self, rng: Random) -> list[int]: ...


class _CountingTooHard(Exception):
    """Counting one component exactly would take too much work."""


class _SourcePicker:
    """Counts and samples a component with known arcs inside, by summing over its DAGs' sources."""

    def __init__(self, choices: list[tuple[int, list[_Sampler]]]) -> None:
        self._choices = [(prod(part.count for part in rest), top, rest) for top, rest in choices]
        self.count = sum(ways for ways, _, _ in self._choices)

    def sample_order(self, rng: Random) -> list[int]:
        ticket = rng.randrange(self.count)
        for ways, source, rest in self._choices:
            ticket -= ways
            if ticket < 0:
                return [source, *(node for part in rest for node in part.sample_order(rng))]
        raise AssertionError("the ticket is below the total")


class _RejectingPicker:
    """Stands in for a component that is too hard to count exactly.

    It counts as if the known arcs inside were open, and samples again until those arcs hold.
    """

    def __init__(self, known: Knowledge, component: set[int]) -> None:
        self._picker = CliquePicker(known.skeleton(component))
        self._inner = {node: known.parents[node] & component for node in component}
        self.count = self._picker.count

    def sample_order(self, rng: Random) -> list[int]:
        for _ in range(_REJECTION_TRIES):
            order = self._picker.sample_order(rng)
            place = ranks(order)
            if all(place[tail] < place[head] for head in order for tail in self._inner[head]):
                return order
        raise ExplorerError(
            "This graph has too many arrows beyond the essential ones to draw a DAG uniformly; "
            "make some of them undirected, or give a whole DAG."
        )


class _LoneNode:
    count = 1

    def __init__(self, node: int) -> None:
        self._node = node

    def sample_order(self, rng: Random) -> list[int]:
        return [self._node]


class DagCounter:
    """Counts and samples the DAGs at any stage of a search, reusing the work on each component.

    One instance serves one skeleton.
    """

    def __init__(self) -> None:
        self._samplers: dict[tuple[frozenset[int], frozenset[tuple[int, int]]], _Sampler] = {}
        self._work = 0

    @collector_paused()
    def count(self, known: Knowledge) -> Count:
        parts = self._component_samplers(known)
        exact = not any(isinstance(part, _RejectingPicker) for part in parts)
        return Count(prod(part.count for part in parts), exact)

    @collector_paused()
    def sample(self, known: Knowledge, rng: Random, how_many: int = 1) -> list[Dag]:
        parts = self._component_samplers(known)
        dags = []
        for _ in range(how_many):
            dag = list(known.parents)
            for part in parts:
                placed: set[int] = set()
                for node in part.sample_order(rng):
                    dag[node] = dag[node] | (known.open[node] & placed)
                    placed.add(node)
            dags.append(dag)
        return dags

    def _component_samplers(self, known: Knowledge) -> list[_Sampler]:
        scratch = known if known.is_chain_graph else known.copy()
        parts: list[_Sampler] = []
        for component in known.components():
            self._work = 0
            try:
                parts.append(self._sampler(scratch, component, 0))
            except _CountingTooHard:
                scratch.rewind(known.mark)
                parts.append(_RejectingPicker(known, component))
                self._samplers[_key(known, component)] = parts[-1]
        return parts

    def _sampler(self, known: Knowledge, component: set[int], depth: int) -> _Sampler:
        key = _key(known, component)
        if key not in self._samplers:
            _, inner_arcs = key
            if inner_arcs:
                self._samplers[key] = self._pick_sources(known, component, depth)
            else:
                self._samplers[key] = CliquePicker({node: known.open[node] for node in component})
        elif depth and isinstance(self._samplers[key], _RejectingPicker):
            raise _CountingTooHard
        return self._samplers[key]

    def _pick_sources(self, known: Knowledge, component: set[int], depth: int) -> _Sampler:
        choices = []
        mark = known.mark
        for source in sorted(component):
            if known.parents[source].isdisjoint(component):
                self._work += sum(len(known.adjacent[node]) for node in component)
                if self._work > _WORK_BUDGET or depth > _DEPTH_LIMIT:
                    raise _CountingTooHard
                for other in sorted(known.open[source]):
                    known.assume(source, other, Rule.GIVEN)
                known.close()
                rest = component - {source}
                groups = known.components(rest) + [{node} for node in rest if not known.open[node]]
                parts = [
                    self._sampler(known, group, depth + 1) if len(group) > 1 else _LoneNode(*group)
                    for group in _causal_order(known, groups, component)
                ]
                choices.append((source, parts))
                known.rewind(mark)
        return _SourcePicker(choices)


def _key(
    known: Knowledge, component: set[int]
) -> tuple[frozenset[int], frozenset[tuple[int, int]]]:
    if known.is_chain_graph:
        return frozenset(component), frozenset()
    inner = ((tail, head) for head in component for tail in known.parents[head] & component)
    return frozenset(component), frozenset(inner)


def _causal_order(known: Knowledge, groups: list[set[int]], within: set[int]) -> list[set[int]]:
    """Sorts the groups so that each comes after those that hold its parents."""
    home = {node: index for index, group in enumerate(groups) for node in group}
    above = [
        {home[tail] for head in group for tail in known.parents[head] & within if tail in home}
        - {index}
        for index, group in enumerate(groups)
    ]
    return [groups[index] for index in topological_order(above)]
