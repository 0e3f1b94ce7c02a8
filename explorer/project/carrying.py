"""Carries all that a project says of its nodes and edges through a change of its graph."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pair, Pdag

if TYPE_CHECKING:
    from explorer.project.state import LabEntry, Project, Shares


def through_edit(project: Project, graph: Pdag) -> Project:
    names, edges = set(graph.nodes), graph.undirected | set(map(frozenset, graph.arcs))
    redrawn = graph.arcs - project.graph.arcs

    def present(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple(pair for pair in pairs if frozenset(pair) in edges)

    def among_names(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple(filter(names.issuperset, pairs))

    def stands(arc: Pair) -> bool:
        return frozenset(arc) in edges and arc[::-1] not in redrawn

    def own(arcs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        # Advice that was the drawing itself goes on being so.
        follows = arcs and set(arcs) == project.graph.arcs and not graph.undirected
        return tuple(graph.sorted_arcs()) if follows else present(arcs)

    old, said = project.advice, project.advice.statements
    tiers = (tuple(name for name in tier if name in names) for tier in said.tiers)
    advice = replace(
        old,
        statements=Statements(
            among_names(said.required), among_names(said.forbidden), tuple(filter(None, tiers))
        ),
        arcs=own(old.arcs) if old.kind == "chosen" else (),
        set_aside=own(old.set_aside),
    )
    return replace(
        project.with_truth(()),
        graph=graph,
        positions={name: point for name, point in project.positions.items() if name in names},
        example="",
        advice=advice,
        focus="",
        costs=tuple(item for item in project.costs if item[0] in names),
        arc_confidence=tuple(item for item in project.arc_confidence if stands(item[0])),
        certain=tuple(filter(stands, project.certain)),
        targets=present(project.targets),
        excluded=tuple(name for name in project.excluded if name in names),
    )


def through_rename(project: Project, old: str, new: str) -> Project:
    def one(name: str) -> str:
        return new if name == old else name

    def each(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(one, names))

    def pair(arc: Pair) -> Pair:
        return one(arc[0]), one(arc[1])

    def pairs(arcs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple(map(pair, arcs))

    def shares(items: Shares) -> Shares:
        return tuple((one(u), one(v), share) for u, v, share in items)

    def experiment(entry: LabEntry) -> LabEntry:
        seen = entry.measured
        seen = seen and replace(seen, probability=shares(seen.probability))
        return replace(
            entry,
            nodes=each(entry.nodes),
            answers=pairs(entry.answers),
            unclear=pairs(entry.unclear),
            measured=seen,
        )

    learned = project.learned and replace(
        project.learned,
        support=shares(project.learned.support),
        arrows=shares(project.learned.arrows),
        categories=each(project.learned.categories),
        drawn=pairs(project.learned.drawn),
    )
    graph, said = project.graph, project.advice.statements
    statements = Statements(
        pairs(said.required), pairs(said.forbidden), tuple(map(each, said.tiers))
    )
    return replace(
        project,
        graph=Pdag(each(graph.nodes), pairs(graph.arcs), pairs(graph.sorted_undirected())),
        positions={one(name): point for name, point in project.positions.items()},
        example="",
        truth=pairs(project.truth),
        learned=learned,
        advice=replace(
            project.advice,
            statements=statements,
            arcs=pairs(project.advice.arcs),
            set_aside=pairs(project.advice.set_aside),
        ),
        verifying_set=each(project.verifying_set),
        focus=one(project.focus),
        costs=tuple((one(name), cost) for name, cost in project.costs),
        arc_confidence=tuple((pair(arc), chance) for arc, chance in project.arc_confidence),
        certain=pairs(project.certain),
        targets=pairs(project.targets),
        hidden=pairs(project.hidden),
        played=tuple(map(each, project.played)),
        experiments=tuple(map(experiment, project.experiments)),
        planned=experiment(project.planned),
        withdrawn=tuple(map(experiment, project.withdrawn)),
        excluded=each(project.excluded),
    )
