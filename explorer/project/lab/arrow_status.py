"""The status of each edge in the Lab: which way it points, on what grounds, and with what doubt."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pair
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.hand_edits import HandEdit
from explorer.project.lab.beliefs import ArrowBelief, beliefs_of
from explorer.project.lab.grounds import Grounds, GroundsTracer
from explorer.project.lab.study import Study, step_for, study_of
from explorer.project.state import Learned, Project

# "observed" is a direction that was learned from a table. "assumed" is one that follows from what
# the user drew, edited, marked as certain or gave as background knowledge.
StatusKind = Literal["tested", "inferred", "observed", "assumed", "believed", "open"]


@dataclass(frozen=True)
class ArrowStatus:
    # The edge in its settled direction, or else in the believed one.
    arc: Pair
    kind: StatusKind
    grounds: Grounds
    # The step that settled the edge, and the place in the log of the experiment that led to it.
    step: Oriented | None = None
    place: int | None = None
    belief: ArrowBelief | None = None
    # For an open edge, the variables that were varied without a clear answer on it.
    varied_in_vain: tuple[str, ...] = ()
    # For a learned graph: how the user changed this edge, and the shares of the resamples that
    # have the link and that have the direction as it was learned.
    edit: HandEdit | None = None
    link_support: float | None = None
    direction_support: float | None = None
    # For a tested arrow, the probability that the experiment's table gives it.
    probability: float | None = None

    @property
    def refuted(self) -> ArrowBelief | None:
        """The user's belief, if the edge turned out to point the other way."""
        return self.belief if self.belief and self.belief.arc != self.arc else None

    @property
    def is_doubtful(self) -> bool:
        return bool(self.grounds.doubts)


def arrow_statuses(project: Project) -> list[ArrowStatus]:
    """Returns every edge's status: first those that experiments settled, last the open ones."""
    beliefs, statuses = beliefs_of(project), []
    for status in _statuses_without_beliefs(study_of(project), project.learned):
        if belief := beliefs.get(frozenset(status.arc)):
            is_open = status.kind == "open"
            status = replace(status, arc=belief.arc, kind="believed") if is_open else status
            status = replace(status, belief=belief)
        statuses.append(status)
    return statuses


@cached
def _statuses_without_beliefs(study: Study, learned: Learned | None) -> list[ArrowStatus]:
    tracer, names = GroundsTracer(study, learned), study.mec.names
    # An answer counts as a test even if its arrow was known before.
    tests: dict[tuple[int, int], tuple[Oriented, int]] = {}
    places: dict[tuple[int, int], int] = {}
    for place, made in enumerate(study.rounds):
        places |= {(step.tail, step.head): place for step in made.arrows}
        for answer in made.answers:
            tests.setdefault(answer, (step_for(answer, made.nodes, place), place))
    settled = []
    for numbered, first_step in study.reasons.items():
        step, where = tests.get(numbered) or (first_step, places.get(numbered))
        arc = names[step.tail], names[step.head]
        if where is None and (tracer.is_set_by_hand(step) or tracer.is_from_knowledge(step)):
            # It rests on the user's word alone, even if it is also part of a collider.
            step = Oriented(step.tail, step.head, Rule.GIVEN)
        kind: StatusKind = "observed" if tracer.is_learned(step) else "assumed"
        if where is not None:
            kind = "tested" if step.rule is Rule.CUT else "inferred"
        probability = tracer.probability(arc, where) if kind == "tested" else None
        grounds = tracer.trace(step, where)
        settled.append(ArrowStatus(arc, kind, grounds, step, where, probability=probability))
    order = ("tested", "inferred", "assumed", "observed")
    settled.sort(key=lambda status: order.index(status.kind))
    return [
        replace(
            status,
            edit=tracer.edits.get(frozenset(status.arc)),
            link_support=tracer.link_support.get(frozenset(status.arc)),
            direction_support=tracer.direction_support.get(frozenset(status.arc)),
        )
        for status in (*settled, *_open(study, tracer))
    ]


def _open(study: Study, tracer: GroundsTracer) -> Iterator[ArrowStatus]:
    names = study.mec.names
    for one, other in study.known.open_edges():
        edge = names[one], names[other]
        tried = (
            names[varied]
            for varied, asked in study.unclear_and_open
            if {varied, asked} == {one, other}
        )
        grounds = Grounds(doubts=tracer.doubts_about_link(edge))
        yield ArrowStatus(edge, "open", grounds, varied_in_vain=tuple(dict.fromkeys(tried)))
