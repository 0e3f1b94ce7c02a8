"""The total effect of one variable on another: whether it is identified, and how to estimate it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from explorer.api.arguments import Graph, MissingCodes, class_of, node_set
from explorer.api.tables import Rows, read_columns, with_codes
from explorer.engine.effects.cases import orientation_cases
from explorer.engine.effects.effect_planner import effect_ends
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import DEFAULT_SETTINGS

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Kind
    from explorer.data.preparing.selection import Selection


@dataclass(frozen=True)
class EffectCase:
    """One way in which the open edges that matter can point, and the answer that it gives."""

    arcs: frozenset[Pair]
    # A minimal adjustment set. None if there is no effect, or each set needs a latent variable.
    adjust: frozenset[Name] | None
    # The share of the DAGs that fit which have these arcs.
    chance: float
    # Whether a directed path leads from the exposure to the outcome.
    has_effect: bool
    # The linear effect and its 95% confidence interval, if there is a table that allows them.
    estimate: float | None = None
    interval: tuple[float, float] | None = None


@dataclass(frozen=True)
class Effect:
    """What the DAGs that fit say about the total effect of an exposure on an outcome."""

    # Whether they all give the same effect.
    identified: bool
    # The open edges on which the effect depends.
    open_edges: frozenset[frozenset[Name]]
    # The adjustment set of the only case, if the effect is identified.
    adjust: frozenset[Name] | None
    # The likeliest first.
    cases: list[EffectCase]
    # If false, unlikely cases are missing, and the chances may be estimates.
    exact: bool
    # What the estimates assume, and why a set or an estimate is missing.
    notes: list[str]


def effect(
    graph: Graph,
    exposure: Name,
    outcome: Name,
    table: Rows | None = None,
    *,
    latent: Iterable[Name] = (),
    kinds: Mapping[Name, Kind] | None = None,
    missing: MissingCodes = None,
) -> Effect:
    """Returns whether the total effect is identified, and what to adjust for in each case.

    A DAG stands for its class; in a partly directed graph every arc is known. No set holds a
    variable that is in ``latent``, or that the graph's file marks so. With a ``table`` of observed
    rows, each case has a linear estimate; ``kinds`` and ``missing`` are as for ``learn``.

    >>> from explorer import Pdag
    >>> graph = Pdag(arcs=[("u", "x"), ("z", "x"), ("z", "y"), ("x", "y")])
    >>> effect(graph, "x", "y").adjust
    frozenset({'z'})
    """
    mec = class_of(graph)
    ends = effect_ends(mec, exposure, outcome)
    hidden = mec.numbered([*node_set(latent, "latent is a list of nodes"), *mec.graph.roles.latent])
    found = orientation_cases(Planner(DEFAULT_SETTINGS, None), mec.start, *ends, hidden)
    cases, notes = [], []
    for case in found.listed:
        has_effect, nodes = case.adjustment
        adjust = None if nodes is None else frozenset(mec.named(nodes))
        cases.append(
            EffectCase(frozenset(mec.named_arcs(case.arcs)), adjust, case.chance, has_effect)
        )
    open_edges = frozenset(map(frozenset, cases[0].arcs))
    if any(case.has_effect and case.adjust is None for case in cases):
        where = " in some cases" if open_edges else ""
        notes.append(
            f"The effect cannot be estimated by adjustment{where} without a latent variable."
        )
    if table is not None:
        from explorer.data.preparing.selection import Selection

        columns, reading_notes = read_columns(table)
        selection = Selection(with_codes(missing, columns)[0], kinds or {})
        cases, remarks = _with_estimates(cases, selection, mec.names, (exposure, outcome))
        notes += [*reading_notes, *remarks]
    adjust = None if open_edges else cases[0].adjust
    return Effect(not open_edges, open_edges, adjust, cases, found.exact and not found.rest, notes)


def _with_estimates(
    cases: list[EffectCase], selection: Selection, names: list[Name], ends: Pair
) -> tuple[list[EffectCase], list[str]]:
    """Returns the cases with the estimates that the table allows, and the notes on those."""
    from explorer.data.estimate import estimates_for

    found = estimates_for(selection, names, ends, [c.adjust for c in cases if c.adjust is not None])

    def estimated(case: EffectCase) -> EffectCase:
        if not (case.has_effect or found.is_refused):
            return replace(case, estimate=0.0, interval=(0.0, 0.0))
        if case.adjust is None or (estimate := found.by_set.get(case.adjust)) is None:
            return case
        return replace(case, estimate=estimate.value, interval=estimate.interval)

    return list(map(estimated, cases)), list(found.notes)
