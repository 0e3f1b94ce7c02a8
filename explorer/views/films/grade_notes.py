"""Puts each move's grade into words: was the choice good, and was the answer lucky?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from explorer.engine.phrases import plural
from explorer.engine.planning.grades import Grade
from explorer.engine.planning.settings import PlanSettings
from explorer.project.analysis.ratings import ChoiceRating, LuckRating, Rating, rate
from explorer.views.films.captions import node_list
from explorer.views.films.film import FrameNote
from explorer.views.prices import Prices


class _ChoiceWords(NamedTuple):
    symbol: str
    as_label: str
    in_sentence: str


_CHOICES: dict[ChoiceRating, _ChoiceWords] = {
    "good": _ChoiceWords("✓", "Best choice", "best choice"),
    "fair": _ChoiceWords("?!", "Close to the best", "close to the best"),
    "bad": _ChoiceWords("?", "Poor choice", "poor choice"),
}
_LUCK_AFTER_CHOICE: dict[LuckRating, str] = {"good": ", lucky", "bad": ", unlucky"}
_LUCK_OPENINGS: dict[LuckRating, str] = {
    "slight": "The answer",
    "good": "Good luck: the answer",
    "bad": "Bad luck: the answer",
}


def belief_text(settings: PlanSettings, advised: bool) -> str:
    """Says on which belief about the DAGs the grades rest."""
    if not advised or (settings.confidence == 0.5 and not settings.arc_confidence):
        return "Belief: every DAG that fits is equally likely."
    own = len(settings.arc_confidence)
    apart = f", but other odds on {plural(own, 'edge')}" if own else ""
    return f"Belief: {100 * settings.confidence:g}% confidence in each arrow of the advice{apart}."


@dataclass(frozen=True)
class GradeDescriptions:
    """Describes the grades of a run's moves. Those of the last moves may still be missing."""

    grades: Sequence[Grade]
    belief: str
    names: Sequence[str]
    prices: Prices

    def verdict(self, grade: Grade) -> str:
        """Returns the grade in a few words, such as "Best choice, lucky"."""
        return _CHOICES[self._rating(grade).choice].as_label + self._qualifiers(grade)

    def better(self, grade: Grade) -> Sequence[int]:
        """Returns the nodes of a better move, or none if no move was better."""
        return () if self._rating(grade).choice == "good" else grade.best

    def notes(self, moves: Sequence[range], *, secret: bool = False) -> list[FrameNote]:
        """Returns the notes for the player. ``moves`` are the frames of each intervention.

        ``secret`` leaves out the better moves, since in a game what was best often still is.
        """
        notes = []
        for grade, frames in zip(self.grades, moves, strict=False):
            note = self.note(grade, frames[0], secret=secret)
            notes.append(note if secret else self._with_options(note, grade))
            if len(frames) > 1:
                # The longer jumps land here, where the picture is no longer that of the choice.
                notes.append(replace(note, frame=frames[-1], symbol=""))
        return notes

    def note(self, grade: Grade, frame: int, *, secret: bool) -> FrameNote:
        """Returns the note that explains one grade, for the frame with this index."""
        choice = self._rating(grade).choice
        words, chosen = _CHOICES[choice], node_list(grade.nodes, self.names)
        sentences = [self._choice_text(grade, secret), self._luck_text(grade), self.belief]
        if not grade.exact:
            sentences.append("These figures are estimates.")
        return FrameNote(
            frame,
            label=self.verdict(grade),
            symbol=words.symbol,
            tone=choice,
            heading=f"{chosen}: {words.in_sentence}{self._qualifiers(grade)}",
            text="\n".join(sentences),
            picked=grade.nodes,
        )

    def summary(self) -> str:
        """Says how the best plan's expected cost, the regret and the luck add up."""
        regret = sum(grade.regret for grade in self.grades)
        luck = sum(grade.luck for grade in self.grades)
        amount = self.prices.amount
        text = (
            f"The best plan expected {self.prices.with_unit(self.grades[0].expected_cost)}. "
            f"The choices added {amount(regret)}, and luck {'saved' if luck >= 0 else 'added'} "
            f"{amount(abs(luck))}."
        )
        return text if all(grade.exact for grade in self.grades) else f"{text} (Estimates.)"

    def _rating(self, grade: Grade) -> Rating:
        return rate(grade, self.prices.costs)

    def _qualifiers(self, grade: Grade) -> str:
        """Returns what follows the words for the choice: notable luck, and "(estimate)"."""
        luck = _LUCK_AFTER_CHOICE.get(self._rating(grade).luck, "")
        return luck if grade.exact else f"{luck} (estimate)"

    def _with_options(self, note: FrameNote, grade: Grade) -> FrameNote:
        """Adds the better move to a note, and labels each node with its expected total."""
        about = "" if grade.exact else "≈ "
        total = "expected total if it goes first"
        return replace(
            note,
            suggested=self.better(grade),
            node_labels={n: about + self.prices.amount(cost) for n, cost in grade.options.items()},
            labels={
                "node_label": total if grade.exact else f"{total} (estimate)",
                "suggested": "better choice",
            },
        )

    def _choice_text(self, grade: Grade, secret: bool) -> str:
        if not grade.best:
            return "Nothing was left to settle."
        total = self.prices.with_unit(grade.expected_cost + grade.regret)
        text = f"Starting with this choice, settling the rest was expected to take {total}"
        if self._rating(grade).choice == "good":
            found = "No choice was better" if grade.exact else "No better choice was found"
            return f"{text}. {found}: the regret is 0."
        best = "the best" if secret else node_list(grade.best, self.names)
        text += (
            f"; with {best}, {self.prices.amount(grade.expected_cost)}. "
            f"The regret is {self.prices.amount(grade.regret)}."
        )
        return f"{text} The best choice is shown after the game." if secret else text

    def _luck_text(self, grade: Grade) -> str:
        luck = self._rating(grade).luck
        if luck == "none":
            return "Luck played no part."
        amount, way = self.prices.amount(abs(grade.luck)), "less" if grade.luck > 0 else "more"
        return f"{_LUCK_OPENINGS[luck]} left {amount} {way} to do than expected."
