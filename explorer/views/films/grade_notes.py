"""Each move's grade in words: was the choice good, and was the answer lucky?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Literal

from explorer.engine.phrases import plural
from explorer.engine.planning.grades import Grade
from explorer.engine.planning.settings import PlanSettings
from explorer.views.films.captions import node_list
from explorer.views.films.film import FrameNote
from explorer.views.prices import Prices

# Shares of a typical move's cost: regret from which a choice is poor, and luck worth a word.
_POOR = 0.5
_NOTABLE_LUCK = 0.25
_ROUNDING = 1e-9

_Tone = Literal["good", "fair", "bad"]
_VERDICTS: dict[_Tone, tuple[str, str]] = {
    "good": ("✓", "Best choice"),
    "fair": ("?!", "Close to the best"),
    "bad": ("?", "Poor choice"),
}


def belief_text(settings: PlanSettings, advised: bool) -> str:
    if not advised or (settings.confidence == 0.5 and not settings.arc_confidence):
        return "Belief: every DAG that fits is equally likely."
    own = len(settings.arc_confidence)
    apart = f", but other odds on {plural(own, 'edge')}" if own else ""
    return f"Belief: {100 * settings.confidence:g}% confidence in each arrow of the advice{apart}."


@dataclass(frozen=True)
class Review:
    """The grades of a run's first moves, or of all of them."""

    grades: Sequence[Grade]
    belief: str
    names: Sequence[str]
    prices: Prices

    def verdict(self, grade: Grade) -> str:
        luck = self._luck(grade)
        words = (
            _VERDICTS[self._tone(grade)][1] + {"good": ", lucky", "bad": ", unlucky", "": ""}[luck]
        )
        return words if grade.exact else f"{words} (estimate)"

    def better(self, grade: Grade) -> Sequence[int]:
        return () if self._tone(grade) == "good" else grade.best

    def notes(self, moves: Sequence[range], *, secret: bool = False) -> list[FrameNote]:
        """``moves`` are the frames of each intervention.

        In a game, what was best a move ago often still is: ``secret`` leaves that out.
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
        tone, verdict = self._tone(grade), self.verdict(grade)
        sentences = [self._choice(grade, secret), self._outcome(grade), self.belief]
        if not grade.exact:
            sentences.append("These figures are estimates.")
        heading = f"{node_list(grade.nodes, self.names)}: {verdict[0].lower()}{verdict[1:]}"
        symbol = _VERDICTS[tone][0]
        return FrameNote(frame, verdict, symbol, tone, heading, "\n".join(sentences), grade.nodes)

    def summary(self) -> str:
        """How the best plan's expectation, the choices and luck add up."""
        regret = sum(grade.regret for grade in self.grades)
        luck = sum(grade.luck for grade in self.grades)
        amount = self.prices.amount
        text = (
            f"The best plan expected {self.prices.expected(self.grades[0].expected_cost)}. "
            f"The choices added {amount(regret)}, and luck {'saved' if luck >= 0 else 'added'} "
            f"{amount(abs(luck))}."
        )
        return text if all(grade.exact for grade in self.grades) else f"{text} (Estimates.)"

    def _with_options(self, note: FrameNote, grade: Grade) -> FrameNote:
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

    def _choice(self, grade: Grade, secret: bool) -> str:
        if not grade.best:
            return "Nothing was left to settle."
        total = self.prices.expected(grade.expected_cost + grade.regret)
        text = f"Starting with this choice, settling the rest was expected to take {total}"
        if self._tone(grade) == "good":
            found = "No choice was better" if grade.exact else "No better choice was found"
            return f"{text}. {found}: the regret is 0."
        best = "the best" if secret else node_list(grade.best, self.names)
        text += (
            f"; with {best}, {self.prices.amount(grade.expected_cost)}. "
            f"The regret is {self.prices.amount(grade.regret)}."
        )
        return f"{text} The best choice is shown after the game." if secret else text

    def _outcome(self, grade: Grade) -> str:
        if abs(grade.luck) <= _ROUNDING * self._scale(grade):
            return "Luck played no part."
        luck, amount = self._luck(grade), self.prices.amount(abs(grade.luck))
        opening = f"{luck.title()} luck: the" if luck else "The"
        way = "less" if grade.luck > 0 else "more"
        return f"{opening} answer left {amount} {way} to do than expected."

    def _scale(self, grade: Grade) -> float:
        if not self.prices.differ:
            return 1
        typical = median(self.prices.costs[node] for node in grade.options or grade.nodes)
        return min(typical, grade.expected_cost or typical)

    def _tone(self, grade: Grade) -> _Tone:
        share = grade.regret / self._scale(grade)
        return "good" if share <= _ROUNDING else "fair" if share < _POOR else "bad"

    def _luck(self, grade: Grade) -> str:
        if abs(grade.luck) < _NOTABLE_LUCK * self._scale(grade):
            return ""
        return "good" if grade.luck > 0 else "bad"
