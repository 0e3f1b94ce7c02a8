"""The Lab's knowledge: what is observed, what the user is certain of, and the log replayed."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from explorer.engine.caches import cached
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.meek.reasons import root_facts
from explorer.project.analysis.edge_support import knowledge_arrows
from explorer.project.case import mec_of
from explorer.project.lab.beliefs import with_mark
from explorer.project.lab_log import LabEntry
from explorer.project.state import Project


@dataclass(frozen=True)
class Conflict:
    """An answer or a certain arrow that is left out, because the diagram cannot have it."""

    arc: Pair
    # The place in the log of the experiment that gave the answer; none for a certain arrow.
    place: int | None
    # What makes the edge point the other way. Empty if the diagram lacks the edge.
    facts: tuple[Oriented, ...] = ()


@dataclass
class Round:
    """The arrows that came of one experiment, or of the certain arrows, in order."""

    entry: LabEntry
    nodes: tuple[int, ...] = ()
    arrows: list[Oriented] = field(default_factory=list)
    # The answers that fit, also those that were known before.
    answers: list[Arc] = field(default_factory=list)
    unclear: list[Arc] = field(default_factory=list)


class Study:
    """What is known after the certain arrows and the log, and the answers that conflict.

    One instance is shared between reruns, so it must never be changed.
    """

    def __init__(
        self,
        mec: EquivalenceClass,
        certain: Iterable[Pair],
        log: Iterable[LabEntry],
        from_knowledge: tuple[Pair, ...] = (),
    ) -> None:
        self.mec = mec
        # A graph without undirected edges stands for its class, so the arrows that background
        # knowledge gave it have to be stated again.
        self.from_knowledge = from_knowledge
        self.conflicts: list[Conflict] = []
        self._steps: list[Step] = list(mec.observation)
        self.known = mec.start.copy(self._steps)
        self.stated = self._replay(LabEntry.from_arcs((), (*from_knowledge, *certain)), None)
        self.rounds = [self._replay(entry, place) for place, entry in enumerate(log)]
        self.known.log = None
        self.reasons = {(s.tail, s.head): s for s in self._steps if isinstance(s, Oriented)}
        # The questions answered with "can't tell" whose edges are still open.
        self.unclear_and_open = tuple(
            (u, v) for round_ in self.rounds for u, v in round_.unclear if v in self.known.open[u]
        )

    def edge(self, pair: Pair) -> Arc | None:
        """Returns the pair as numbers, if the diagram joins the two."""
        u, v = map(self.mec.numbers.get, pair)
        if u is None or v is None or v not in self.mec.adjacent[u]:
            return None
        return u, v

    def edges(self, pairs: Iterable[Pair]) -> list[Arc]:
        return [edge for edge in map(self.edge, pairs) if edge]

    def _replay(self, entry: LabEntry, place: int | None) -> Round:
        """Adds one entry's arrows to what is known, and notes those that conflict with it."""
        known, numbers, since = self.known, self.mec.numbers, len(self._steps)
        nodes = tuple(sorted({numbers[name] for name in entry.nodes if name in numbers}))
        round_ = Round(entry, nodes, unclear=self.edges(entry.unclear))
        # One at a time, since any direction of an open edge fits once Meek's rules have run.
        for pair in entry.arcs:
            if (arc := self.edge(pair)) is None:
                self.conflicts.append(Conflict(pair, place))
            elif arc[1] in known.parents[arc[0]]:
                facts = root_facts(arc[::-1], self._steps)
                self.conflicts.append(Conflict(pair, place, tuple(facts)))
            else:
                round_.answers.append(arc)
                if arc[1] in known.open[arc[0]]:
                    step = step_for(arc, nodes, place)
                    known.assume(*arc, step.rule, *step.witnesses)
                    known.close()
        known.note_chain_graph()
        # Answers are listed first, and as answers, even where one would follow from another.
        arrows = {(s.tail, s.head): s for s in self._steps[since:] if isinstance(s, Oriented)}
        for arc in round_.answers:
            if arrows.pop(arc, None):
                round_.arrows.append(step_for(arc, nodes, place))
        round_.arrows += arrows.values()
        self._steps[since:] = round_.arrows
        return round_


def step_for(arc: Arc, nodes: tuple[int, ...], place: int | None) -> Oriented:
    """Returns the step for a certain arrow, or for an answer of the experiment on ``nodes``."""
    tail, head = arc
    if place is None:
        return Oriented(tail, head, Rule.STATED)
    return Oriented(tail, head, Rule.CUT, (tail if tail in nodes else head,))


_study = cached(Study)


def study_of(project: Project) -> Study:
    """Returns the project's study, or raises an error if no DAG fits its graph."""
    certain, known = project.applicable.certain, knowledge_arrows(project.learned, project.graph)
    return _study(mec_of(project.graph), certain, project.lab.experiments, known)


def learned_graph(project: Project) -> Pdag:
    """Returns the graph of the settled arrows. An edge that is only believed stays undirected."""
    study = study_of(project)
    return study.mec.known_graph(study.known)


def without_conflict(project: Project, conflict: Conflict) -> Project:
    """Drops the one answer or mark. The experiment stays in the log, since it was paid for."""
    if conflict.place is None:
        return with_mark(project, conflict.arc, None)
    entry = project.lab.experiments[conflict.place]
    rest = entry.only(lambda question: set(question) != set(conflict.arc))
    return project.with_lab(project.lab.with_corrected(conflict.place, rest))


def doubted_marks(study: Study, conflict: Conflict) -> list[Pair]:
    """Returns the arrows marked as certain that take part in a conflict."""
    stated = [(fact.tail, fact.head) for fact in conflict.facts if fact.rule is Rule.STATED]
    own = [conflict.arc] if conflict.place is None else []
    return [*own, *(a for a in study.mec.named_arcs(stated) if a not in study.from_knowledge)]


def doubted_experiments(study: Study, conflict: Conflict) -> list[int]:
    """Returns the places of the experiments that take part in a conflict, its own first."""
    shown = {(fact.tail, fact.head) for fact in conflict.facts if fact.rule is Rule.CUT}
    others = [at for at, round_ in enumerate(study.rounds) if not shown.isdisjoint(round_.answers)]
    return list(dict.fromkeys(at for at in (conflict.place, *others) if at is not None))
