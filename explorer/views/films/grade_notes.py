"""Puts each move's grade into words: was the choice good, and was the result lucky?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose
from typing import NamedTuple

from explorer.engine.phrases import listing, plural
from explorer.engine.planning.grades import Grade
from explorer.engine.planning.settings import DEFAULT_CONFIDENCE, PlanSettings
from explorer.project.analysis.ratings import ChoiceRating, LuckRating, Rating, rate
from explorer.views.captions.arrows import node_list
from explorer.views.films.film import FrameNote
from explorer.views.prices import Prices


class _ChoiceWords(NamedTuple):
    symbol: str
    words: str


_CHOICES: dict[ChoiceRating, _ChoiceWords] = {
    "good": _ChoiceWords("✓", "the best choice"),
    "fair": _ChoiceWords("(✓)", "a good choice"),
    "bad": _ChoiceWords("?", "a poor choice"),
}
_RESULTS: dict[LuckRating, str] = {"good": "a lucky result", "bad": "an unlucky result"}
_LEAST_LUCK_SHOWN = 0.01
_MEANINGS = (f"{choice.symbol} marks {choice.words}" for choice in _CHOICES.values())
SYMBOLS_TEXT = f"On the timeline, {listing(_MEANINGS)}."


def belief_text(settings: PlanSettings, advised: bool) -> str:
    """Says which belief about the DAGs the grades assume, and whether it is only the default."""
    if not advised or (settings.confidence == 0.5 and not settings.arc_confidence):
        return "The grades assume that every DAG that fits is equally likely."
    text = (
        f"The grades assume that each arrow of the advice is right with a chance of "
        f"{100 * settings.confidence:g}%"
    )
    text += ", which is only the default." if settings.confidence == DEFAULT_CONFIDENCE else "."
    if own := len(settings.arc_confidence):
        text += (
            f" They use another chance for {plural(own, 'edge')}: the one set in the Lab, or else "
            "50% where the advice gives no direction."
        )
    return text


@dataclass(frozen=True)
class GradeDescriptions:
    """Describes the grades of a run's moves. Those of the last moves may still be missing."""

    grades: Sequence[Grade]
    belief: str
    names: Sequence[str]
    prices: Prices
    # Whether each note gives the belief and the symbols, because nothing beside it does.
    notes_stand_alone: bool = True

    def verdict(self, grade: Grade) -> str:
        """Returns the grade in a few words, such as "A good choice, and a lucky result"."""
        return self.verdict_in_sentence(grade).capitalize()

    def verdict_in_sentence(self, grade: Grade) -> str:
        """Returns the verdict as it stands after a colon."""
        rating = self._rating(grade)
        text = _CHOICES[rating.choice].words
        if rating.luck in _RESULTS:
            agree = (rating.choice == "bad") == (rating.luck == "bad")
            text += f", {'and' if agree else 'but'} {_RESULTS[rating.luck]}"
        return text if grade.exact else f"{text} (estimate)"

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
        sentences = [self._choice_text(grade, secret), self._luck_text(grade)]
        if not grade.exact:
            sentences.append("These figures are estimates.")
        if self.notes_stand_alone:
            sentences += [self.belief, SYMBOLS_TEXT]
        return FrameNote(
            frame,
            label=self.verdict(grade),
            symbol=_CHOICES[choice].symbol,
            tone=choice,
            heading=f"{node_list(grade.nodes, self.names)}: {self.verdict_in_sentence(grade)}",
            text="\n".join(sentences),
            picked=grade.nodes,
        )

    def summary(self) -> str:
        """Says how the best plan's expected cost, the regret and the luck add up."""
        regret = sum(grade.regret for grade in self.grades)
        luck = sum(grade.luck for grade in self.grades)
        amount = self.prices.amount
        text = (
            "Averaged over the DAGs that could have been true, the best plan takes "
            f"{self.prices.with_unit(self.grades[0].expected_cost)}. "
            f"The moves that were chosen added {amount(regret)} to that, and luck with this truth "
            f"{'saved' if luck >= 0 else 'added'} {amount(abs(luck))}."
        )
        is_exact = all(grade.exact for grade in self.grades)
        return text if is_exact else f"{text} These figures are estimates."

    def _rating(self, grade: Grade) -> Rating:
        return rate(grade, self.prices.costs)

    def _with_options(self, note: FrameNote, grade: Grade) -> FrameNote:
        """Adds the better move to a note, and labels each node with its expected total."""
        about = "" if grade.exact else "≈ "
        total = "expected total if chosen now"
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
            return "No edge was open any more, so this intervention was not needed."
        prices = self.prices
        verb = "cost" if prices.in_money else "take"
        total = prices.with_unit(grade.expected_cost + grade.regret)
        text = f"With this choice, settling all open edges was expected to {verb} {total}."
        if self._rating(grade).choice == "good":
            found = "No choice was better" if grade.exact else "No better choice was found"
            return f"{text} {found}."
        best = "the best choice" if secret else node_list(grade.best, self.names)
        # Rounded totals need not differ by exactly the rounded regret.
        about = "" if isclose(grade.regret, round(grade.regret, 2)) else "about "
        text += (
            f" With {best}, it was expected to {verb} {prices.amount(grade.expected_cost)}. "
            f"The difference, called the regret, is {about}{prices.amount(grade.regret)}."
        )
        return f"{text} The best choice is shown after the game." if secret else text

    def _luck_text(self, grade: Grade) -> str:
        luck = self._rating(grade).luck
        if luck == "none":
            return "Luck played no part."
        if luck == "slight" and abs(grade.luck) < _LEAST_LUCK_SHOWN:
            return "Luck played almost no part."
        amount = self.prices.with_unit(abs(grade.luck))
        way = "lowered" if grade.luck > 0 else "raised"
        return f"The result of the intervention then {way} the expected total by {amount}."
