"""One piece of work: a graph, advice, settings and the interventions made."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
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
    # The user's own DAG, set aside while another kind is being tried.
    set_aside: tuple[Pair, ...] = ()

    @property
    def follows_truth(self) -> bool:
        return self.kind in ("perfect", "reversals")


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
    # The nodes of the next experiment, unless they are the policy's, and answers not yet recorded.
    planned: Experiment = field(default_factory=Experiment)
    # Entries taken back from the log, which can be put back.
    withdrawn: tuple[Experiment, ...] = ()

    def with_advice(self, advice: Advice) -> Project:
        old = self.advice
        own = old.arcs if old.kind == "chosen" else old.set_aside
        advice = replace(advice, set_aside=() if advice.kind == "chosen" else own)
        return replace(self, advice=advice, verifying_set=())

    def with_plan(self, nodes: Iterable[str], answers: Iterable[Pair] = ()) -> Project:
        """Answers entered earlier stay, except on the edges that ``answers`` speak of."""
        by_edge = {frozenset(arc): arc for arc in (*self.planned.answers, *answers)}
        return replace(self, planned=Experiment(tuple(nodes), tuple(by_edge.values())))

    def without_answers(self, answers: Collection[Pair]) -> Project:
        rest = tuple(arc for arc in self.planned.answers if arc not in answers)
        return replace(self, planned=replace(self.planned, answers=rest))

    def with_recorded(self, entry: Experiment) -> Project:
        return replace(
            self.with_plan(()).without_answers(entry.answers),
            experiments=(*self.experiments, entry),
            withdrawn=tuple(e for e in self.withdrawn if set(e.nodes) != set(entry.nodes)),
        )

    def with_taken_back(self, place: int) -> Project:
        """The entry returns to the form, so that one answer can be changed alone."""
        log, entry = self.experiments, self.experiments[place]
        return replace(
            self.with_plan(entry.nodes, entry.answers),
            experiments=log[:place] + log[place + 1 :],
            withdrawn=(entry, *self.withdrawn),
        )

    def with_truth(self, truth: Iterable[Pair]) -> Project:
        advice = replace(self.advice, arcs=()) if self.advice.follows_truth else self.advice
        return replace(self.with_advice(advice), truth=tuple(truth), hidden=(), played=())

    def with_graph(self, graph: Pdag) -> Project:
        """An edit of the graph. The Lab log stays whole, even where it no longer fits."""
        if graph == self.graph:
            return replace(self, graph=graph)
        names = set(graph.nodes)
        gone, new = set(self.graph.nodes) - names, names.difference(self.graph.nodes)
        if len(gone) == len(new) == 1:
            renamed = self.with_node_renamed(gone.pop(), new.pop())
            if renamed.graph == graph:
                return renamed
        advice = self.advice if self.advice.kind == "chosen" else replace(self.advice, arcs=())
        return replace(
            self.with_truth(()).with_advice(advice),
            graph=graph,
            positions={name: point for name, point in self.positions.items() if name in names},
            example="",
            focus="",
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
            advice=replace(
                self.advice,
                statements=statements,
                arcs=pairs(self.advice.arcs),
                set_aside=pairs(self.advice.set_aside),
            ),
            verifying_set=each(self.verifying_set),
            focus=one(self.focus),
            hidden=pairs(self.hidden),
            played=tuple(map(each, self.played)),
            experiments=tuple(map(experiment, self.experiments)),
            planned=experiment(self.planned),
            withdrawn=tuple(map(experiment, self.withdrawn)),
            excluded=each(self.excluded),
        )
