"""One screen of a lesson: what a learner's clicks do to it, and what it then shows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from explorer.engine.caches import cached
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.project.lessons.answers import Picks, QuizAnswer
from explorer.project.lessons.lesson import Lesson, Screen
from explorer.project.lessons.quiz import quiz_of
from explorer.project.lessons.texts import filled
from explorer.views.charts.simulated_plots import lesson_plots
from explorer.views.charts.strip_plots import StripPlots
from explorer.views.drawing.drawing import Json
from explorer.views.films.film import Film, Frame
from explorer.views.lessons.films import follow_up_film
from explorer.views.lessons.pictures import still_film
from explorer.views.panel import Action, Panel, Question

Verdict = Literal["", "wrong", "right", "shown"]

RIGHT, NOT_QUITE = "Right:", "Not quite."


@dataclass(frozen=True)
class Attempt:
    picks: Picks = frozenset()
    verdict: Verdict = ""
    # Whether the film that follows the answer is on, in place of the question's picture.
    watching: bool = False

    @property
    def solved(self) -> bool:
        return self.verdict in ("right", "shown")


def attempted(screen: Screen, attempt: Attempt, event: Json) -> Attempt:
    """Returns the attempt after one of the player's events."""
    if event["type"] == "again":
        return Attempt()
    if "watch" in event:
        return replace(attempt, watching=bool(event["watch"] and screen.then))
    if attempt.solved or not screen.answer:
        return attempt
    quiz = quiz_of(screen)
    answer, mec = quiz.answer(screen.answer), quiz.case.mec
    match event["type"]:
        case "node" if answer.kind == "node" and event["node"] in mec.numbers:
            return Attempt(attempt.picks ^ {mec.number(event["node"])})
        case "edge" if answer.kind == "edge" and mec.numbers.keys() >= set(event["ends"]):
            return Attempt(attempt.picks ^ {mec.numbered(event["ends"])})
        case "number" if answer.kind == "number":
            return _judged(answer, frozenset([event["value"]]))
        case "check" if attempt.picks:
            return _judged(answer, attempt.picks)
        case "reveal":
            return Attempt(answer.model, "shown")
    return attempt


def _judged(answer: QuizAnswer, picks: Picks) -> Attempt:
    return Attempt(picks, "wrong" if answer.objection(picks) else "right")


def shown_text(screen: Screen, text: str) -> str:
    """Returns one of the screen's texts with its numbers filled in."""
    return filled(text, quiz_of(screen).number)


def kicker_of(lesson: Lesson, number: int) -> str:
    """Returns the line above the heading of the screen with this number, from 1."""
    return f"{lesson.title} · {number} of {len(lesson.screens)}"


@cached
def _follow_up_text(screen: Screen) -> str:
    return follow_up_film(screen).to_text()


def film_of(screen: Screen, attempt: Attempt, kicker: str) -> str:
    """Returns what the player shows at this point of the attempt, as JSON."""
    if attempt.watching:
        return _follow_up_text(screen)
    return _picture(screen, attempt, kicker).to_text()


def _picture(screen: Screen, attempt: Attempt, kicker: str) -> Film:
    answer = quiz_of(screen).answer(screen.answer) if screen.answer else None
    caption = Frame(screen.heading, shown_text(screen, screen.text), kicker)
    if not answer or answer.kind == "number":
        return still_film(screen, caption)
    film = still_film(screen, caption, answer.arcs if attempt.solved else ())
    (frame,), picks = film.frames, attempt.picks
    frame.picked = sorted(picks) if answer.kind == "node" else ()
    frame.current = sorted(film.drawing.edges(picks)) if answer.kind == "edge" else ()
    film.labels |= dict.fromkeys(
        ("picked", "current"), "the answer" if attempt.solved else "chosen"
    )
    film.clicks = [] if attempt.solved else [answer.kind]
    return film


def panel_of(screen: Screen, attempt: Attempt) -> Panel:
    """The screen's question and buttons, without those that lead to other screens."""
    if attempt.watching:
        # The explanation speaks of the question's picture, which the film has replaced.
        return Panel()
    return replace(_question_panel(screen, attempt), figure=_plots(screen))


def _question_panel(screen: Screen, attempt: Attempt) -> Panel:
    # Of type "next", so that a clicker goes through the film before it leaves the screen.
    watch = [Action("Watch it", {"type": "next", "watch": True}, True)] if screen.then else []
    if not screen.answer:
        return Panel(actions=watch)
    quiz = quiz_of(screen)
    answer = quiz.answer(screen.answer)
    if attempt.solved:
        lead = RIGHT if attempt.verdict == "right" else "The answer:"
        title = f"{lead} {quiz.in_words(answer, attempt.picks)}"
        again = Action("Ask again", {"type": "again"})
        return Panel(title, [shown_text(screen, screen.because)], actions=[*watch, again])
    panel = Panel(shown_text(screen, screen.ask), actions=[Action("Show me", {"type": "reveal"})])
    if answer.kind == "number":
        values = offered_numbers(screen, answer)
        options = [Action(f"{value:,}", {"type": "number", "value": value}) for value in values]
        chosen = next((at for at, value in enumerate(values) if value in attempt.picks), None)
        panel.questions = [Question("Your prediction", options, chosen)]
    else:
        check = Action("Check", {"type": "check"}, True, not attempt.picks)
        panel.actions = [check, *panel.actions]
    if attempt.verdict == "wrong":
        panel.problem = f"{NOT_QUITE} {answer.objection(attempt.picks)}"
    return panel


def offered_numbers(screen: Screen, answer: QuizAnswer) -> list[int]:
    """Returns the right number and the wrong ones, in the order of their buttons."""
    return sorted({*screen.choices, *answer.model})


def _plots(screen: Screen) -> StripPlots | None:
    if not (screen.rows and screen.interventions):
        return None
    case = quiz_of(screen).case
    truth = Pdag(screen.project.graph.nodes, case.mec.named_arcs(arcs_of(case.known_truth)))
    return lesson_plots(truth, screen.interventions[0], screen.rows)


def back_button(attempt: Attempt, *, is_first: bool) -> Action:
    """Returns the button that leads from a film to its screen, or else to the screen before."""
    if attempt.watching:
        return Action("Back", {"type": "back", "watch": False})
    return Action("Back", {"type": "back"}, disabled=is_first)


def navigation(
    panel: Panel, attempt: Attempt, *, is_first: bool, onward: str = ""
) -> Sequence[Action]:
    """Returns the panel's actions, followed by Back and by the button with the label ``onward``.

    Without that label, the button says that the lesson has ended.
    """
    back = back_button(attempt, is_first=is_first)
    leads = not any(action.primary or action.event["type"] == "reveal" for action in panel.actions)
    last = Action("End of the lesson", {"type": "next"}, disabled=True)
    return [*panel.actions, back, Action(onward, {"type": "next"}, leads) if onward else last]
