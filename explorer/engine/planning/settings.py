"""What a plan is asked to respect: costs, confidence, excluded nodes and target edges."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import chain
from numbers import Real
from typing import Self

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass

DEFAULT_CONFIDENCE = 0.75
# Far above any price, and low enough that no sum overflows.
_HIGHEST_COST = 1e100


@dataclass(frozen=True)
class PlanSettings:
    """The costs, belief, excluded nodes and targets of a plan, on numbered nodes."""

    # The nodes that do not cost 1.
    costs: tuple[tuple[int, float], ...] = ()
    # The confidence that an edge points as advised, and that single arcs point as written here.
    confidence: float = DEFAULT_CONFIDENCE
    arc_confidence: tuple[tuple[Arc, float], ...] = ()
    excluded: frozenset[int] = frozenset()
    # The edges to settle, lower number first; None for all.
    targets: frozenset[Arc] | None = None

    def cost(self, nodes: Iterable[int]) -> float:
        """Returns the cost of an intervention, which is the sum of its nodes' costs."""
        return math.fsum(self._cost_of.get(node, 1.0) for node in nodes)

    def spent(self, interventions: Iterable[Iterable[int]]) -> float:
        nodes = list(chain.from_iterable(interventions))
        return self.cost(nodes) if self.costs else float(len(nodes))

    def costs_differ(self, node_count: int) -> bool:
        prices = set(self._cost_of.values())
        if len(self.costs) < node_count:
            prices.add(1.0)
        return len(prices) > 1

    def is_target(self, one: int, other: int) -> bool:
        return self.targets is None or (min(one, other), max(one, other)) in self.targets

    def unlimited(self) -> Self:
        """Returns the settings for a search that may use every node and must settle every edge."""
        return replace(self, excluded=frozenset(), targets=None)

    def undecided_on(self, edges: Iterable[Arc]) -> Self:
        """Returns the settings with even odds on these edges, unless they have their own."""
        own = self.confidence_in
        even = [((u, v), 0.5) for u, v in edges if (u, v) not in own and (v, u) not in own]
        return replace(self, arc_confidence=tuple(sorted((*self.arc_confidence, *even))))

    @cached_property
    def confidence_in(self) -> dict[Arc, float]:
        return dict(self.arc_confidence)

    @cached_property
    def _cost_of(self) -> dict[int, float]:
        return dict(self.costs)


DEFAULT_SETTINGS = PlanSettings()


def check_cost(name: Name, value: object) -> float:
    """Returns ``value`` as the cost of the node ``name``, or refuses it."""
    cost = _number(value)
    if not cost > 0 or cost == math.inf:
        raise ExplorerError(f"The cost of {name} must be a positive number, not {_shown(value)}.")
    if cost > _HIGHEST_COST:
        raise ExplorerError(f"The cost of {name}, {cost:g}, is too large; exclude it instead.")
    return cost


def check_confidence(value: object, arc: Pair | None = None) -> float:
    """Returns ``value`` as a confidence, or refuses it."""
    confidence = _number(value)
    if not 0 < confidence < 1:
        which = f" in {arc[0]} → {arc[1]}" if arc else ""
        raise ExplorerError(
            f"The confidence{which} must be a number above 0 and below 1, not {_shown(value)}."
        )
    return confidence


def plan_settings(
    mec: EquivalenceClass,
    costs: Mapping[Name, object] | None = None,
    confidence: object = DEFAULT_CONFIDENCE,
    arc_confidence: Mapping[Pair, object] | None = None,
    excluded: Iterable[Name] = (),
    targets: Iterable[Pair] | None = None,
) -> PlanSettings:
    """Checks the settings that a user gave by name, and returns them on numbered nodes."""
    priced = {
        _node(mec, name, "A cost is given for"): check_cost(name, cost)
        for name, cost in (costs or {}).items()
    }
    trusted: dict[Arc, float] = {}
    for pair, value in (arc_confidence or {}).items():
        tail, head = _edge(mec, pair, "A confidence is given for")
        trusted[tail, head] = check_confidence(value, pair)
        if (head, tail) in trusted and not math.isclose(
            trusted[tail, head] + trusted.pop((head, tail)), 1
        ):
            raise ExplorerError(
                f"The confidences in {pair[0]} → {pair[1]} and its reverse do not add up to 1; "
                "give one of them."
            )
    edges = [_edge(mec, pair, "The targets name") for pair in targets or ()]
    return PlanSettings(
        tuple(sorted(item for item in priced.items() if item[1] != 1)),
        check_confidence(confidence),
        tuple(sorted(trusted.items())),
        frozenset(_node(mec, name, "The excluded variables name") for name in excluded),
        None if targets is None else frozenset((min(edge), max(edge)) for edge in edges),
    )


def _node(mec: EquivalenceClass, name: Name, what: str) -> int:
    try:
        return mec.numbers[name]
    except (KeyError, TypeError):
        raise ExplorerError(f"{what} {name}, which is not a node of the graph.") from None


def _edge(mec: EquivalenceClass, pair: Pair, what: str) -> Arc:
    one, other = (_node(mec, name, what) for name in pair)
    if other not in mec.adjacent[one]:
        raise ExplorerError(f"{what} {pair[0]} – {pair[1]}, but the graph does not join the two.")
    return one, other


def _number(value: object) -> float:
    """Returns the value as a float, or NaN for whatever is no number, such as True or "3"."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return math.nan
    try:
        return float(value)
    except (OverflowError, ValueError):
        return math.nan


def _shown(value: object) -> str:
    if isinstance(value, int) and value.bit_length() > 1000:
        return "one of that size"
    return f"{value!r:.60}" if isinstance(value, str) else f"{value!s:.60}"
