"""One screen of a lesson: what a learner's clicks do to it, and what it then shows."""

from dataclasses import dataclass, replace
from typing import Literal

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.roles import Roles
from explorer.formats.catalogue import Screen
from explorer.project.lessons.quiz import Picks, Quiz, QuizAnswer
from explorer.views.drawing.drawing import Json
from explorer.views.films.film import Frame
from explorer.views.films.inputs import FilmInputs, inputs_of
from explorer.views.lessons.films import follow_up_film, still_film
from explorer.views.panel import Action, Panel, Question

Verdict = Literal["", "wrong", "right", "shown"]


@dataclass(frozen=True)
class Attempt:
    picks: Picks = frozenset()
    verdict: Verdict = ""
    # Whether the film that follows the answer is on, in place of the question's picture.
    watching: bool = False

    @property
    def solved(self) -> bool:
        return self.verdict in ("right", "shown")


@cached
def _quiz_for(inputs: FilmInputs, interventions: tuple[tuple[str, ...], ...], roles: Roles) -> Quiz:
    return Quiz(inputs.case, inputs.policy, inputs.k, interventions, roles)


def quiz_of(screen: Screen) -> Quiz:
    return _quiz_for(inputs_of(screen.project), screen.interventions, screen.project.roles)


def attempted(screen: Screen, attempt: Attempt, event: Json) -> Attempt:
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


@cached
def _filled(text: str, quiz: Quiz) -> str:
    try:
        return text.strip().format_map(quiz)
    except (ValueError, AttributeError, TypeError) as error:
        raise ExplorerError(
            f"A lesson's text has a mistake in its braces ({error}): {text}"
        ) from error


@cached
def _follow_up(inputs: FilmInputs, quiz: Quiz, name: str) -> str:
    return follow_up_film(inputs.drawing, quiz, name).to_text()


def film_of(screen: Screen, attempt: Attempt, kicker: str) -> str:
    inputs, quiz = inputs_of(screen.project), quiz_of(screen)
    if attempt.watching:
        return _follow_up(inputs, quiz, screen.then)
    answer = quiz.answer(screen.answer) if screen.answer else None
    frame = Frame(screen.heading, _filled(screen.text, quiz), kicker)
    if not answer or answer.kind == "number":
        return still_film(inputs.drawing, quiz, frame, screen.show, screen.layers).to_text()
    arcs = answer.arcs if attempt.solved else ()
    film = still_film(inputs.drawing, quiz, frame, screen.show, screen.layers, attempt.picks, arcs)
    film.labels |= dict.fromkeys(
        ("picked", "current"), "the answer" if attempt.solved else "chosen"
    )
    film.clicks = [] if attempt.solved else [answer.kind]
    return film.to_text()


def panel_of(screen: Screen, attempt: Attempt) -> Panel:
    """The screen's question and buttons, without those that lead to other screens."""
    if attempt.watching:
        # The explanation speaks of the question's picture, which the film has replaced.
        return Panel()
    quiz = quiz_of(screen)
    # Of type "next", so that a clicker goes through the film before it leaves the screen.
    watch = [Action("Watch it", {"type": "next", "watch": True}, True)] if screen.then else []
    if not screen.answer:
        return Panel(actions=watch)
    answer, ask = quiz.answer(screen.answer), _filled(screen.ask, quiz)
    if attempt.solved:
        lead = "Right" if attempt.verdict == "right" else "The answer"
        title = f"{lead}: {quiz.in_words(answer, attempt.picks)}"
        again = Action("Ask again", {"type": "again"})
        return Panel(title, [_filled(screen.because, quiz)], actions=[*watch, again])
    panel = Panel(ask, actions=[Action("Show me", {"type": "reveal"})])
    if answer.kind == "number":
        values = sorted({*screen.choices, *answer.model})
        options = [Action(str(value), {"type": "number", "value": value}) for value in values]
        chosen = next((at for at, value in enumerate(values) if value in attempt.picks), None)
        panel.questions = [Question("Your prediction", options, chosen)]
    else:
        check = Action("Check", {"type": "check"}, True, not attempt.picks)
        panel.actions = [check, *panel.actions]
    if attempt.verdict == "wrong":
        panel.problem = f"Not quite. {answer.objection(attempt.picks)}"
    return panel
