"""Traces each settled arrow back to what it rests on, and passes doubts on to what follows."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, islice
from typing import Literal, NamedTuple, TypeVar

from explorer.data.thresholds import DECISIVE, WEAK_SUPPORT
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Pair
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.hand_edits import HandEdit, hand_edits
from explorer.project.lab.study import Study
from explorer.project.lab_log import Measured
from explorer.project.state import Learned

_Item = TypeVar("_Item")
# An arrow at the end of a long chain can rest on very many facts, and a reader needs only a few.
_MOST_OF_A_KIND = 3

DoubtKind = Literal[
    "warned", "against_data", "undecided", "weak_link", "weak_arrow", "missing_link"
]


class Doubt(NamedTuple):
    """A reason not to trust an arrow, a link, or the absence of a link."""

    kind: DoubtKind
    pair: Pair
    # The place in the log of the experiment that it comes from, or None if it comes from learning.
    place: int | None = None


@dataclass(frozen=True)
class Grounds:
    """The first few facts of each kind that an arrow rests on, directly or through others."""

    # Each as one cause, the effect and the other cause.
    colliders: tuple[tuple[str, str, str], ...] = ()
    # The arrows that the user marked as certain, or gave as known in a partly directed graph.
    stated: tuple[Pair, ...] = ()
    edits: tuple[HandEdit, ...] = ()
    doubts: tuple[Doubt, ...] = ()


class GroundsTracer:
    """Works out the grounds of a study's arrows. It must get each arrow after its premises."""

    def __init__(self, study: Study, learned: Learned | None) -> None:
        self._study, self._learned = study, learned
        self.edits = hand_edits(learned, study.mec.graph)
        links, arrows = (learned.support, learned.arrows) if learned else ((), ())
        self.link_support = {frozenset(item[:2]): item[2] for item in links}
        self.direction_support = {frozenset(item[:2]): item[2] for item in arrows}
        self._traced: dict[Arc, Grounds] = {}

    def is_learned(self, step: Oriented) -> bool:
        """Whether the table gave this arrow, and it is known before any experiment."""
        is_users = self.is_set_by_hand(step) or self.is_from_knowledge(step)
        return bool(self._learned) and self._is_given(step) and not is_users

    def is_from_knowledge(self, step: Oriented) -> bool:
        """Whether this arrow rests on the background knowledge with which it was learned."""
        names = self._study.mec.names
        return (names[step.tail], names[step.head]) in self._study.from_knowledge

    def is_set_by_hand(self, step: Oriented) -> bool:
        """Whether the user put this arrow into a learned graph, where it counts as known."""
        edge = frozenset(self._study.mec.named((step.tail, step.head)))
        return edge in self.edits and self._is_given(step)

    def _is_given(self, step: Oriented) -> bool:
        mec = self._study.mec
        arc = mec.names[step.tail], mec.names[step.head]
        return arc in mec.graph.arcs and step.tail in mec.start.parents[step.head]

    def _measured(self, place: int | None) -> Measured | None:
        return None if place is None else self._study.rounds[place].entry.measured

    def probability(self, arc: Pair, place: int | None) -> float | None:
        """Returns the probability that the table of the experiment at ``place`` gives the arc."""
        measured = self._measured(place)
        for varied, other, chance in measured.probability if measured else ():
            if {varied, other} == set(arc):
                return chance if (varied, other) == arc else 1 - chance
        return None

    def doubts_about_link(self, edge: Pair) -> tuple[Doubt, ...]:
        """Returns a doubt if the link was learned with weak support."""
        edit = self.edits.get(frozenset(edge))
        is_weak = self.link_support.get(frozenset(edge), 1) < WEAK_SUPPORT
        return (
            (Doubt("weak_link", edge),) if is_weak and not (edit and edit.kind == "added") else ()
        )

    def trace(self, step: Oriented, place: int | None) -> Grounds:
        """Returns the grounds of a step, which the experiment at ``place`` led to if any did."""
        own = self._own_grounds(step, place)
        every = [own, *(self._traced[premise] for premise in step.premises)]
        grounds = self._traced[step.tail, step.head] = Grounds(
            _first_few(part.colliders for part in every),
            _first_few(part.stated for part in every),
            _first_few(part.edits for part in every),
            _first_few(part.doubts for part in every),
        )
        return grounds

    def _own_grounds(self, step: Oriented, place: int | None) -> Grounds:
        names = self._study.mec.names
        arc, gap = (names[step.tail], names[step.head]), missing_link(step)
        doubts = list(self.doubts_about_link(arc))
        if step.rule is Rule.CUT:
            return Grounds(doubts=(*self._doubts_about_answer(arc, place), *doubts))
        pairs, colliders = [arc], []
        if gap:
            pairs.append((names[gap[0]], names[gap[1]]))
        if step.rule is Rule.COLLIDER:
            colliders.append((*arc, names[step.witnesses[0]]))
            pairs.append((names[step.witnesses[0]], arc[1]))
        edits = tuple(self.edits[edge] for edge in map(frozenset, pairs) if edge in self.edits)
        if self.is_learned(step):
            if not doubts and self.direction_support.get(frozenset(arc), 1) < WEAK_SUPPORT:
                doubts.append(Doubt("weak_arrow", arc))
        elif gap and self._may_be_linked(frozenset(pairs[1])):
            doubts.append(Doubt("missing_link", pairs[1]))
        is_own = not self._learned or self.is_from_knowledge(step)
        is_stated = step.rule is Rule.STATED or (step.rule is Rule.GIVEN and is_own)
        return Grounds(tuple(colliders), (arc,) if is_stated else (), edits, tuple(doubts))

    def _may_be_linked(self, pair: frozenset[str]) -> bool:
        """Whether many resamples link two variables that the learned graph does not."""
        return pair not in self.edits and self.link_support.get(pair, 0) > 1 - WEAK_SUPPORT

    def _doubts_about_answer(self, arc: Pair, place: int | None) -> tuple[Doubt, ...]:
        measured = self._measured(place)
        probability = self.probability(arc, place)
        if measured and measured.warnings:
            return (Doubt("warned", arc, place),)
        if probability is None or probability >= DECISIVE:
            return ()
        return (Doubt("against_data" if probability < 0.5 else "undecided", arc, place),)


def missing_link(step: Oriented) -> Arc | None:
    """Returns the two nodes that must not be adjacent for the step's rule to apply, if any."""
    match step.rule, step.witnesses:
        case Rule.COLLIDER, (other,):
            return step.tail, other
        case (Rule.R1, (first,)) | (Rule.R4, (first, _)):
            return first, step.head
        case Rule.R3, (one, other):
            return one, other
    return None


def _first_few(groups: Iterable[tuple[_Item, ...]]) -> tuple[_Item, ...]:
    return tuple(islice(dict.fromkeys(chain.from_iterable(groups)), _MOST_OF_A_KIND))
