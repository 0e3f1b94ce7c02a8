"""The status of each edge in the Lab: which way it points, and on what evidence."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from explorer.engine.graphs.pdag import Pair
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.edge_support import edge_support
from explorer.project.lab.beliefs import ArrowBelief, beliefs_of
from explorer.project.lab.study import Study, study_of
from explorer.project.lab_log import Measured
from explorer.project.state import Project

StatusKind = Literal["tested", "inferred", "certain", "observed", "believed", "open"]


@dataclass(frozen=True)
class ArrowStatus:
    # The edge in its settled direction, or else in the believed one.
    arc: Pair
    kind: StatusKind
    # The step that settled the edge, and the place in the log of the experiment that led to it.
    step: Oriented | None = None
    place: int | None = None
    belief: ArrowBelief | None = None
    # For an open edge, the variables that were varied without a clear answer on it.
    varied_in_vain: tuple[str, ...] = ()
    # For a learned graph, the shares of the resamples that have this link, and this direction.
    link_support: float | None = None
    direction_support: float | None = None
    # For a tested arrow, the probability that the experiment's table gives it.
    probability: float | None = None

    @property
    def refuted(self) -> ArrowBelief | None:
        """The user's belief, if the edge turned out to point the other way."""
        return self.belief if self.belief and self.belief.arc != self.arc else None


def arrow_statuses(project: Project) -> list[ArrowStatus]:
    """Returns every edge's status: first those that experiments settled, last the open ones."""
    study, beliefs = study_of(project), beliefs_of(project)
    shares = edge_support(project.learned, project.graph)
    support = {frozenset(edge): share for edge, share in shares.items()}
    statuses: dict[frozenset[str], ArrowStatus] = {}
    # An arrow can have several grounds, of which the first counts.
    for status in (
        *_tested(project, study),
        *_inferred_from_experiments(study),
        *_from_certain_arrows(study),
        *_observed(project, study),
        *_open(study, beliefs),
    ):
        edge = frozenset(status.arc)
        if edge not in statuses:
            statuses[edge] = replace(
                status, belief=beliefs.get(edge), link_support=support.get(edge)
            )
    return list(statuses.values())


def _named(study: Study, step: Oriented) -> Pair:
    return study.mec.names[step.tail], study.mec.names[step.head]


def _tested(project: Project, study: Study) -> Iterator[ArrowStatus]:
    for place, experiment in enumerate(study.rounds):
        measured = project.lab.experiments[place].measured
        for tail, head in experiment.answers:
            varied = tail if tail in experiment.nodes else head
            step = Oriented(tail, head, Rule.CUT, (varied,))
            arc = _named(study, step)
            yield ArrowStatus(arc, "tested", step, place, probability=_probability(measured, arc))


def _probability(measured: Measured | None, arc: Pair) -> float | None:
    for varied, other, chance in measured.probability if measured else ():
        if {varied, other} == set(arc):
            return chance if (varied, other) == arc else 1 - chance
    return None


def _inferred_from_experiments(study: Study) -> Iterator[ArrowStatus]:
    for place, experiment in enumerate(study.rounds):
        for step in experiment.arrows:
            yield ArrowStatus(_named(study, step), "inferred", step, place)


def _from_certain_arrows(study: Study) -> Iterator[ArrowStatus]:
    for step in study.stated.arrows:
        kind: StatusKind = "certain" if step.rule is Rule.STATED else "inferred"
        yield ArrowStatus(_named(study, step), kind, step)


def _observed(project: Project, study: Study) -> Iterator[ArrowStatus]:
    learned_arrows = project.learned.arrows if project.learned else ()
    support = {(tail, head): share for tail, head, share in learned_arrows}
    for numbered in study.mec.start.arcs():
        step = study.reasons[numbered]
        arc = _named(study, step)
        yield ArrowStatus(arc, "observed", step, direction_support=support.get(arc))


def _open(study: Study, beliefs: dict[frozenset[str], ArrowBelief]) -> Iterator[ArrowStatus]:
    names = study.mec.names
    for one, other in study.known.open_edges():
        edge = names[one], names[other]
        tried = (
            names[varied]
            for varied, asked in study.unclear_and_open
            if {varied, asked} == {one, other}
        )
        in_vain = tuple(dict.fromkeys(tried))
        if belief := beliefs.get(frozenset(edge)):
            yield ArrowStatus(belief.arc, "believed", varied_in_vain=in_vain)
        else:
            yield ArrowStatus(edge, "open", varied_in_vain=in_vain)
