"""The Lab's log: the experiments that were run, and the answers that each gave."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from explorer.engine.graphs.pdag import Pair

Reply = Literal["yes", "no", "unclear"]
# Two names and a number from 0 to 1. Tuples stand for dicts throughout, since caches key on them.
Shares = tuple[tuple[str, str, float], ...]


class Answer(NamedTuple):
    """The reply to the question "When you varied ``varied``, did ``other`` follow?"."""

    varied: str
    other: str
    reply: Reply

    @property
    def question(self) -> Pair:
        return self.varied, self.other

    @property
    def arc(self) -> Pair | None:
        """The arrow that the reply shows, cause first, or None for "can't tell"."""
        if self.reply == "unclear":
            return None
        return self.question if self.reply == "yes" else (self.other, self.varied)


@dataclass(frozen=True)
class Measured:
    """What an experiment's table said. It holds no row of the table."""

    table: str = ""
    rows: int = 0
    simulated: bool = False
    # For each question: the varied variable, the other, and the chance that the first causes it.
    probability: Shares = ()
    warnings: tuple[str, ...] = ()

    def only(self, wanted: Callable[[Pair], bool]) -> Measured | None:
        """Returns the evidence on the ``wanted`` questions, or None if there is none."""
        kept = tuple(item for item in self.probability if wanted(item[:2]))
        return replace(self, probability=kept) if kept else None


@dataclass(frozen=True)
class LabEntry:
    """One real experiment: the variables that were varied, and what it showed."""

    nodes: tuple[str, ...] = ()
    answers: tuple[Answer, ...] = ()
    measured: Measured | None = None
    # A withdrawn entry counts for nothing, but keeps its place so that it can be put back.
    withdrawn: bool = False

    @staticmethod
    def from_arcs(
        nodes: Iterable[str],
        arcs: Iterable[Pair],
        unclear: Iterable[Pair] = (),
        measured: Measured | None = None,
    ) -> LabEntry:
        """Returns the entry for an experiment that showed ``arcs`` and left ``unclear`` open."""
        nodes = tuple(nodes)
        answers = [Answer(u, v, "yes") if u in nodes else Answer(v, u, "no") for u, v in arcs]
        answers += [Answer(varied, other, "unclear") for varied, other in unclear]
        return LabEntry(nodes, tuple(answers), measured)

    @property
    def arcs(self) -> tuple[Pair, ...]:
        """The arrows that the experiment showed."""
        return tuple(answer.arc for answer in self.answers if answer.arc)

    @property
    def unclear(self) -> tuple[Pair, ...]:
        """The questions answered with "can't tell"."""
        return tuple(answer.question for answer in self.answers if not answer.arc)

    def reply_to(self, question: Pair) -> Reply | None:
        return next((a.reply for a in self.answers if a.question == question), None)

    def with_answers(self, answers: Iterable[Answer]) -> LabEntry:
        """Returns the entry with ``answers`` in place of its own to the same questions."""
        merged = {answer.question: answer for answer in (*self.answers, *answers)}
        # The project file lists the unclear answers after the others.
        ordered = sorted(merged.values(), key=lambda answer: answer.reply == "unclear")
        return replace(self, answers=tuple(ordered))

    def only(self, wanted: Callable[[Pair], bool]) -> LabEntry:
        """Returns the entry with only the answers and evidence on the ``wanted`` questions."""
        answers = tuple(answer for answer in self.answers if wanted(answer.question))
        return replace(self, answers=answers, measured=self.measured and self.measured.only(wanted))


@dataclass(frozen=True)
class Lab:
    """The experiments of a study: those recorded, and those whose answers are being entered."""

    log: tuple[LabEntry, ...] = ()
    # The variables that cannot be varied.
    excluded: tuple[str, ...] = ()
    # The variables of the next experiment, if the user chose them.
    planned: tuple[str, ...] = ()
    # Answers that are not recorded yet: at most one entry for each set of variables.
    drafts: tuple[LabEntry, ...] = ()

    @property
    def experiments(self) -> tuple[LabEntry, ...]:
        """The entries that count, in order. An experiment's ``place`` is its index here."""
        return tuple(entry for entry in self.log if not entry.withdrawn)

    @property
    def withdrawn(self) -> tuple[LabEntry, ...]:
        return tuple(entry for entry in self.log if entry.withdrawn)

    def draft_for(self, nodes: tuple[str, ...]) -> LabEntry:
        """Returns what has been entered, and not yet recorded, for an experiment on ``nodes``."""
        matching = (draft for draft in self.drafts if set(draft.nodes) == set(nodes))
        return replace(next(matching, LabEntry()), nodes=nodes)

    def with_draft(self, entry: LabEntry) -> Lab:
        """Replaces the draft for the entry's variables. An entry without answers removes it."""
        others = tuple(draft for draft in self.drafts if set(draft.nodes) != set(entry.nodes))
        return replace(self, drafts=(*others, entry) if entry.answers else others)

    def with_recorded(self, entry: LabEntry) -> Lab:
        """Adds the entry to the end of the log, and clears its draft."""
        return replace(self.with_draft(LabEntry(entry.nodes)), log=(*self.log, entry), planned=())

    def with_corrected(self, place: int, entry: LabEntry) -> Lab:
        """Puts ``entry`` where the experiment at ``place`` stands."""
        return self._with_entry(self._indices(withdrawn=False)[place], entry)

    def with_withdrawn(self, place: int) -> Lab:
        return self.with_corrected(place, replace(self.experiments[place], withdrawn=True))

    def with_put_back(self, number: int) -> Lab:
        """Makes ``withdrawn[number]`` count again, at the place in the order that it had."""
        index = self._indices(withdrawn=True)[number]
        return self._with_entry(index, replace(self.log[index], withdrawn=False))

    def _indices(self, *, withdrawn: bool) -> list[int]:
        return [index for index, entry in enumerate(self.log) if entry.withdrawn == withdrawn]

    def _with_entry(self, index: int, entry: LabEntry) -> Lab:
        return replace(self, log=(*self.log[:index], entry, *self.log[index + 1 :]))
