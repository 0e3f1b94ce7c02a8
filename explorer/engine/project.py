"""One piece of work: a graph, advice, settings and the interventions made."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from explorer.engine.pdag import Pair, Pdag, Point
from explorer.engine.statements import Statements

AdviceKind = Literal["perfect", "random", "reversals", "chosen", "statements"]
Mode = Literal["watch", "play", "lab"]


@dataclass(frozen=True)
class Advice:
    """How the advice is made, and the DAG that came of it.

    ``arcs`` are kept even where a seed could give them again, so that saved work does not depend
    on the sampler. Only for the kind "chosen" may they lie outside the class.
    """

    kind: AdviceKind = "random"
    seed: int = 1
    reversals: int = 2
    statements: Statements = field(default_factory=Statements)
    arcs: tuple[Pair, ...] = ()


@dataclass(frozen=True)
class Experiment:
    """A real intervention on ``nodes``, and the directions that it showed."""

    nodes: tuple[str, ...] = ()
    answers: tuple[Pair, ...] = ()


@dataclass(frozen=True)
class Project:
    title: str = "Untitled"
    graph: Pdag = field(default_factory=Pdag)
    # In canvas pixels. Nodes left out are placed automatically.
    positions: Mapping[str, Point] = field(default_factory=dict)
    # The built-in example that the graph still is, if any.
    example: str = ""
    # The true DAG of a graph with undirected edges, unless it is unknown.
    truth: tuple[Pair, ...] = ()
    advice: Advice = field(default_factory=Advice)
    policy: str = "advice"
    policy_seed: int = 0
    k: int = 1
    mode: Mode = "watch"
    # The verifying set of the advice to start from, if not the default one.
    verifying_set: tuple[str, ...] = ()
    # A node whose chain component is looked at on its own.
    focus: str = ""
    # Play: a truth drawn for the game in place of the graph's own, and the moves so far.
    hidden: tuple[Pair, ...] = ()
    played: tuple[tuple[str, ...], ...] = ()
    # Lab: the log, and the variables that cannot be intervened on.
    experiments: tuple[Experiment, ...] = ()
    excluded: tuple[str, ...] = ()
    # The intervention being prepared, if it is not simply the policy's, and its answers so far.
    planned: Experiment = field(default_factory=Experiment)

    def with_advice(self, advice: Advice) -> Project:
        return replace(self, advice=advice, verifying_set=())

    def with_truth(self, truth: Iterable[Pair]) -> Project:
        follows_truth = self.advice.kind in ("perfect", "reversals")
        advice = replace(self.advice, arcs=()) if follows_truth else self.advice
        return replace(self.with_advice(advice), truth=tuple(truth), hidden=(), played=())

    def with_graph(self, graph: Pdag) -> Project:
        """An edit of the graph. The Lab log stays whole, even where it no longer fits."""
        if graph == self.graph:
            return replace(self, graph=graph)
        names = set(graph.nodes)
        advice = self.advice if self.advice.kind == "chosen" else replace(self.advice, arcs=())
        return replace(
            self.with_truth(()).with_advice(advice),
            graph=graph,
            positions={name: point for name, point in self.positions.items() if name in names},
            example="",
            focus="",
            planned=Experiment(),
            excluded=tuple(name for name in self.excluded if name in names),
        )

    def with_node_renamed(self, old: str, new: str) -> Project:
        def one(name: str) -> str:
            return new if name == old else name

        def each(names: Iterable[str]) -> tuple[str, ...]:
            return tuple(map(one, names))

        def pairs(arcs: Iterable[Pair]) -> tuple[Pair, ...]:
            return tuple((one(tail), one(head)) for tail, head in arcs)

        def experiment(entry: Experiment) -> Experiment:
            return Experiment(each(entry.nodes), pairs(entry.answers))

        graph, said = self.graph, self.advice.statements
        statements = Statements(
            pairs(said.required), pairs(said.forbidden), tuple(map(each, said.tiers))
        )
        return replace(
            self,
            graph=Pdag(each(graph.nodes), pairs(graph.arcs), pairs(graph.sorted_undirected())),
            positions={one(name): point for name, point in self.positions.items()},
            example="",
            truth=pairs(self.truth),
            advice=replace(self.advice, statements=statements, arcs=pairs(self.advice.arcs)),
            verifying_set=each(self.verifying_set),
            focus=one(self.focus),
            hidden=pairs(self.hidden),
            played=tuple(map(each, self.played)),
            experiments=tuple(map(experiment, self.experiments)),
            planned=experiment(self.planned),
            excluded=each(self.excluded),
        )
