"""The cheapest plan of experiments for a graph whose truth is unknown."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from explorer.api.arguments import Graph, check_size, class_of, node_set
from explorer.api.foreign import as_pdag
from explorer.engine.effects.effect_planner import EffectPlanner, effect_ends
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag, ranks, topological_order
from explorer.engine.graphs.pdag import Name, Pair, Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.extension import order_or_refuse_cycle
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import DEFAULT_CONFIDENCE, PlanSettings, plan_settings

Confidence: TypeAlias = float | Mapping[Pair, float]


@dataclass(frozen=True)
class Plan:
    """The next experiment of the cheapest plan, and what the whole plan is expected to cost."""

    # Empty when nothing is left to do.
    next: frozenset[Name]
    expected_cost: float
    # For each allowed node on an open edge, the expected total if it goes first; cheapest first.
    options: dict[Name, float]
    # If false, the figures are estimates.
    exact: bool
    # If the plan is not exact, this is the most expensive run that was tried, and is no bound.
    worst_cost: float
    # The open targets, or the open edges on which the effect depends, that nothing allowed settles.
    unreachable: frozenset[frozenset[Name]]

    def _repr_html_(self) -> str | None:
        from explorer.views.notebook import plan_html

        return plan_html(self.next, self.expected_cost, self.options, self.exact)


def plan(
    graph: Graph,
    advice: Graph | None = None,
    confidence: Confidence = DEFAULT_CONFIDENCE,
    costs: Mapping[Name, float] | None = None,
    excluded: Iterable[Name] = (),
    targets: Iterable[Iterable[Name]] | None = None,
    k: int = 1,
    *,
    effect: Iterable[Name] | None = None,
) -> Plan:
    """Returns the next experiment of the plan that settles the ``targets`` at least expected cost.

    A DAG stands for its class; in a partly directed graph every arc is known. Each edge is believed
    to point as in ``advice`` with ``confidence``, one number or a mapping from arcs to numbers.
    With ``effect=(exposure, outcome)``, the plan ends as soon as that effect is identified.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> best = plan(chain, costs={"b": 10})
    >>> best.next, round(best.expected_cost, 2), best.options["b"]
    (frozenset({'a'}), 1.67, 10.0)
    """
    check_size(k)
    mec = class_of(graph)
    settings = checked_settings(mec, confidence, costs, excluded, targets)
    settings = replace(
        settings, excluded=settings.excluded | {*mec.numbered(mec.graph.roles.latent)}
    )
    dag = None
    if advice is not None:
        dag, silent = _completed_advice(mec, as_pdag(advice))
        settings = settings.undecided_on(silent)
    planner = Planner(settings, dag, int(k))
    if effect is None:
        result = planner.plan(mec.start)
    elif targets is None:
        result = EffectPlanner(planner, *_ends_of(mec, effect)).plan(mec.start)
    else:
        raise ExplorerError("A plan is for an effect or for targets; give only one of the two.")
    ranked = sorted(
        result.options, key=lambda node: (result.options[node], node not in result.next)
    )
    return Plan(
        frozenset(mec.named(result.next)),
        result.expected_cost,
        {mec.names[node]: result.options[node] for node in ranked},
        result.exact,
        result.worst_cost,
        frozenset(map(frozenset, mec.named_arcs(result.unreachable))),
    )


def _ends_of(mec: EquivalenceClass, effect: Iterable[Name]) -> tuple[int, int]:
    what = "An effect is a pair (exposure, outcome)"
    # A set has no first member, so it cannot say which is the exposure.
    if len(ends := node_set(effect, what)) != 2 or isinstance(effect, set | frozenset):
        raise ExplorerError(f"{what}, not {effect!r}.")
    return effect_ends(mec, *ends)


def checked_settings(
    mec: EquivalenceClass, confidence: Any, costs: Any, excluded: Any, targets: Any
) -> PlanSettings:
    """Checks the shape of each argument, and returns the settings that they make."""
    by_arc = None
    if hasattr(confidence, "items"):
        by_arc = _mapping(confidence, "The confidence")
        if malformed := [arc for arc in by_arc if not isinstance(arc, tuple) or len(arc) != 2]:
            raise ExplorerError(
                f"A confidence is for an arc (cause, effect), not {malformed[0]!r}."
            )
        confidence = DEFAULT_CONFIDENCE
    if targets is not None:
        edges = node_set(targets, "The targets are a list of edges")
        targets = [node_set(edge, "A target is a pair of nodes") for edge in edges]
        if malformed := [edge for edge in targets if len(edge) != 2]:
            raise ExplorerError(f"A target is a pair of nodes, not {malformed[0]!r}.")
    return plan_settings(
        mec,
        None if costs is None else _mapping(costs, "The costs"),
        confidence,
        by_arc,
        () if excluded is None else node_set(excluded, "The excluded variables are a list"),
        targets,
    )


def _mapping(given: Any, what: str) -> dict[Any, Any]:
    """Returns a dict or a pandas Series as a dict, and refuses a label that repeats."""
    if not hasattr(given, "items"):
        raise ExplorerError(f"{what} must be a mapping, such as a dict, not {given!r:.60}.")
    result = {}
    for key, value in given.items():
        if key in result:
            raise ExplorerError(f"{what} must name {key} only once.")
        result[key] = value
    return result


def _completed_advice(mec: EquivalenceClass, advice: Pdag) -> tuple[Dag, list[tuple[int, int]]]:
    """Returns a direction for every edge, and the open edges on which ``advice`` is silent.

    Advice may be partial, and may be wrong about what experiments have shown since.
    """
    if mec.dag is not None and not advice.undirected:
        return mec.member(advice), []
    stated: Dag = [set() for _ in mec.names]
    for name in advice.nodes:
        if name not in mec.numbers:
            raise ExplorerError(f"The advice names {name}, which is not a node of the graph.")
    for pair in (*advice.sorted_arcs(), *advice.sorted_undirected()):
        tail, head = map(mec.number, pair)
        if head not in mec.adjacent[tail]:
            raise ExplorerError(
                f"The advice joins {pair[0]} and {pair[1]}, but the graph does not."
            )
        if pair in advice.arcs:
            stated[head].add(tail)
    order_or_refuse_cycle(stated, mec.names)
    place = ranks(topological_order(stated))
    dag = [{u for u in near if place[u] < place[v]} for v, near in enumerate(mec.adjacent)]
    return dag, [
        (u, v) for u, v in mec.start.open_edges() if u not in stated[v] and v not in stated[u]
    ]
