"""One piece of work: a graph, advice, settings and the interventions made."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pair, Pdag, Point
from explorer.project import carrying

AdviceKind = Literal["perfect", "random", "reversals", "chosen", "statements"]
Mode = Literal["watch", "play", "lab"]
LabStep = Literal["know", "plan", "report"]
# Two names and a number from 0 to 1. Tuples stand for dicts throughout, since caches key on them.
Shares = tuple[tuple[str, str, float], ...]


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
class Learned:
    """Where a graph that was learned from a table came from. It holds no row of the table."""

    table: str = ""
    rows: int = 0
    resamples: int = 0
    # The share of the resamples that join two variables, which the graph may or may not.
    support: Shares = ()
    # The columns read as categories, and the (column, value) that mark the observed rows.
    categories: tuple[str, ...] = ()
    observed: tuple[tuple[str, str], ...] = ()
    # The user's earlier drawing.
    drawn: tuple[Pair, ...] = ()
    # The built-in example that the table was simulated from, if it was.
    example: str = ""
    # The share of the resamples that have each learned arrow, in that very direction.
    arrows: Shares = ()


@dataclass(frozen=True)
class Measured:
    """What an experiment's table said. It holds no row of the table."""

    table: str = ""
    rows: int = 0
    simulated: bool = False
    # For each question: the varied variable, the other, and the chance that the first causes it.
    probability: Shares = ()
    warnings: tuple[str, ...] = ()

    def only(self, wanted: Callable[[frozenset[str]], bool]) -> Measured | None:
        kept = tuple(item for item in self.probability if wanted(frozenset(item[:2])))
        return replace(self, probability=kept) if kept else None


@dataclass(frozen=True)
class LabEntry:
    """A real intervention on ``nodes``, and the directions that it showed."""

    nodes: tuple[str, ...] = ()
    answers: tuple[Pair, ...] = ()
    # The edges answered with "can't tell", the varied end first.
    unclear: tuple[Pair, ...] = ()
    measured: Measured | None = None

    def only(self, wanted: Callable[[frozenset[str]], bool]) -> LabEntry:
        """What the entry says of the edges that are ``wanted``."""
        return LabEntry(
            self.nodes,
            tuple(arc for arc in self.answers if wanted(frozenset(arc))),
            tuple(edge for edge in self.unclear if wanted(frozenset(edge))),
            self.measured and self.measured.only(wanted),
        )

    @property
    def edges(self) -> set[frozenset[str]]:
        """The edges with an answer of any kind."""
        return set(map(frozenset, (*self.answers, *self.unclear)))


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
    # The seed that drew the truth, if one did.
    truth_seed: int | None = None
    learned: Learned | None = None
    advice: Advice = field(default_factory=Advice)
    policy: str = "advice"
    policy_seed: int = 0
    k: int = 1
    mode: Mode = "watch"
    # The verifying set of the advice to start from, if not the default one.
    verifying_set: tuple[str, ...] = ()
    # Watch: the intervention to open at, counted from 1; 0 for the usual start.
    move: int = 0
    # A node whose chain component is looked at on its own.
    focus: str = ""
    # What an intervention on each node costs; 1 for those left out.
    costs: tuple[tuple[str, float], ...] = ()
    currency: str = ""
    # The chance that an edge points as advised, and that single arcs point as they are written.
    confidence: float = 0.75
    arc_confidence: tuple[tuple[Pair, float], ...] = ()
    certain: tuple[Pair, ...] = ()
    # The edges to settle, in either order; all of them if there are none.
    targets: tuple[Pair, ...] = ()
    # Play: a truth drawn for the game in place of the graph's own, and the moves so far.
    hidden: tuple[Pair, ...] = ()
    hidden_seed: int | None = None
    played: tuple[tuple[str, ...], ...] = ()
    # Lab: the log, and the variables that cannot be intervened on.
    experiments: tuple[LabEntry, ...] = ()
    excluded: tuple[str, ...] = ()
    # The nodes of the next experiment, unless they are the policy's, and answers not yet recorded.
    planned: LabEntry = field(default_factory=LabEntry)
    # Entries taken back from the log, which can be put back.
    withdrawn: tuple[LabEntry, ...] = ()
    lab_step: LabStep = "know"

    def with_advice(self, advice: Advice) -> Project:
        old = self.advice
        own = old.arcs if old.kind == "chosen" else old.set_aside
        advice = replace(advice, set_aside=() if advice.kind == "chosen" else own)
        return replace(self, advice=advice, verifying_set=(), move=0)

    def with_plan(
        self,
        nodes: Iterable[str],
        answers: Iterable[Pair] = (),
        unclear: Iterable[Pair] = (),
        measured: Measured | None = None,
    ) -> Project:
        """What was entered earlier stays, except on the edges that are spoken of now."""
        new = LabEntry(tuple(nodes), tuple(answers), tuple(unclear))
        old = self.planned.only(lambda edge: edge not in new.edges)
        # A table's word stays beside an answer that is changed, so that a report can tell both.
        measured = measured or self.planned.measured
        planned = LabEntry(
            new.nodes, old.answers + new.answers, old.unclear + new.unclear, measured
        )
        return replace(self, planned=planned)

    def without_answers(self, edges: Collection[Iterable[str]]) -> Project:
        gone = set(map(frozenset, edges))
        return replace(self, planned=self.planned.only(lambda edge: edge not in gone))

    def with_recorded(self, entry: LabEntry) -> Project:
        return replace(
            self.with_plan(()).without_answers(entry.edges),
            experiments=(*self.experiments, entry),
            withdrawn=tuple(e for e in self.withdrawn if set(e.nodes) != set(entry.nodes)),
        )

    def with_taken_back(self, place: int) -> Project:
        """The entry returns to the form, so that one answer can be changed alone."""
        log, entry = self.experiments, self.experiments[place]
        return replace(
            self.with_plan(entry.nodes, entry.answers, entry.unclear, entry.measured),
            experiments=log[:place] + log[place + 1 :],
            withdrawn=(entry, *self.withdrawn),
        )

    def with_truth(self, truth: Iterable[Pair], seed: int | None = None) -> Project:
        advice = replace(self.advice, arcs=()) if self.advice.follows_truth else self.advice
        return replace(
            self.with_advice(advice),
            truth=tuple(truth),
            truth_seed=seed,
            hidden=(),
            hidden_seed=None,
            played=(),
        )

    def is_replaced_by(self, graph: Pdag) -> bool:
        """Whether ``graph`` is a new one rather than an edit: most names of the smaller differ."""
        old, new = set(self.graph.nodes), set(graph.nodes)
        if not old or self._renamed_to(graph):
            return False
        return not old & new or 2 * len(old & new) < min(len(old), len(new))

    def with_graph(self, graph: Pdag) -> Project:
        """A new graph starts clean, and an edit keeps what still applies.

        Through an edit the Lab's log stays whole, even where it no longer fits: it was paid for.
        """
        if graph == self.graph:
            return replace(self, graph=graph)
        if renamed := self._renamed_to(graph):
            return renamed
        if self.is_replaced_by(graph):
            settings = {
                name: getattr(self, name) for name in ("policy", "policy_seed", "k", "mode")
            }
            return Project(graph=graph, **settings)
        return carrying.through_edit(self, graph)

    def _renamed_to(self, graph: Pdag) -> Project | None:
        old, names = set(self.graph.nodes), set(graph.nodes)
        gone, new = old - names, names - old
        if len(gone) == len(new) == 1:
            renamed = self.with_node_renamed(gone.pop(), new.pop())
            return renamed if renamed.graph == graph else None
        return None

    def with_node_renamed(self, old: str, new: str) -> Project:
        return carrying.through_rename(self, old, new)
