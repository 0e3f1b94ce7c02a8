"""The Learn page: guided lessons on the live canvas, the glossary and the assumptions."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

import streamlit as st

from explorer.engine.case import with_drawn_truth
from explorer.engine.errors import ExplorerError
from explorer.engine.quiz import Answer, Quiz
from explorer.formats import catalogue
from explorer.formats.catalogue import Lesson, Screen
from explorer.ui import canvas
from explorer.ui.canvas import Action, Panel, Question
from explorer.ui.stage import Stage, stage_of
from explorer.ui.widgets import choose, literal, row, sections
from explorer.ui.work import Work, current
from explorer.views.drawing import Json
from explorer.views.film import Frame
from explorer.views.lesson_films import sequel_film, still_film


@dataclass
class _Place:
    lesson: str
    screen: int = 0
    picks: set[Hashable] = field(default_factory=set)
    # "", "wrong", "right" or "shown".
    verdict: str = ""

    @property
    def solved(self) -> bool:
        return self.verdict in ("right", "shown")


def show() -> None:
    work = current()
    lessons, problems = catalogue.lessons()
    place: _Place | None = work.scratch.get("lesson")
    if (
        not place
        or place.lesson not in lessons
        or place.screen >= len(lessons[place.lesson].screens)
    ):
        work.scratch["lesson"] = _place_in_address(lessons)
    canvas.handle_events(work, canvas.key_of("lesson"), partial(_handle, work, lessons))
    with row():
        section = sections(work, "learn-section", ["Lessons", "Glossary", "Assumptions"])
        if section == "Lessons":
            _lesson_controls(work, lessons)
    for problem in problems:
        st.warning(literal(problem))
    if section == "Lessons":
        _show_screen(work, lessons)
        return
    with st.container(width=820):
        for term, meaning in catalogue.glossary()[section.lower()].items():
            st.markdown(f"**{literal(term)}.** {literal(meaning)}")


def _place_in_address(lessons: dict[str, Lesson]) -> _Place:
    key, screen = st.query_params.get("lesson", ""), st.query_params.get("screen", "")
    if key not in lessons:
        return _Place(next(iter(lessons)))
    numbers = [str(number + 1) for number in range(len(lessons[key].screens))]
    return _Place(key, numbers.index(screen) if screen in numbers else 0)


def _lesson_controls(work: Work, lessons: dict[str, Lesson]) -> None:
    place: _Place = work.scratch["lesson"]
    titles = {
        key: f"{n}. {lesson.title}" for n, (key, lesson) in enumerate(lessons.items(), start=1)
    }
    choose(
        "Lesson",
        titles,
        place.lesson,
        lambda key: work.scratch.update(lesson=_Place(key)),
        "lesson-choice",
        width=380,
    )

    def open_in_search() -> None:
        project = lessons[place.lesson].screens[place.screen].project
        work.open(with_drawn_truth(project, 0) if project.graph.undirected else project)
        work.destination = "search"

    st.button("Open this case in Search", on_click=open_in_search)


@lru_cache(maxsize=64)
def _quiz_for(stage: Stage, interventions: tuple[tuple[str, ...], ...]) -> Quiz:
    return Quiz(stage.case, stage.policy, stage.k, interventions)


def _setting(screen: Screen) -> tuple[Stage, Quiz]:
    stage = stage_of(screen.project)
    return stage, _quiz_for(stage, screen.interventions)


def _handle(work: Work, lessons: dict[str, Lesson], event: Json) -> None:
    place: _Place = work.scratch["lesson"]
    if event["type"] in ("next", "back"):
        order = [(key, at) for key, lesson in lessons.items() for at in range(len(lesson.screens))]
        target = order.index((place.lesson, place.screen)) + (1 if event["type"] == "next" else -1)
        work.scratch["lesson"] = _Place(*order[max(0, min(len(order) - 1, target))])
        return
    screen = lessons[place.lesson].screens[place.screen]
    if place.solved or not screen.answer:
        return
    stage, quiz = _setting(screen)
    answer, numbers = quiz.answer(screen.answer), stage.case.space.numbers
    place.verdict = ""
    match event["type"]:
        case "node" if answer.kind == "node" and event["node"] in numbers:
            place.picks ^= {numbers[event["node"]]}
        case "edge" if answer.kind == "edge" and numbers.keys() >= set(event["ends"]):
            place.picks ^= {stage.case.space.numbered(event["ends"])}
        case "number" | "check":
            place.picks = {event["value"]} if "value" in event else place.picks
            place.verdict = "right" if answer.accepts(frozenset(place.picks)) else "wrong"
        case "reveal":
            place.picks, place.verdict = set(answer.model), "shown"


@lru_cache(maxsize=256)
def _filled(text: str, quiz: Quiz) -> str:
    try:
        return text.strip().format_map(quiz)
    except (ValueError, AttributeError, TypeError) as error:
        raise ExplorerError(f"A lesson's text has a faulty gap ({error}): {text}") from error


@lru_cache(maxsize=32)
def _sequel(stage: Stage, quiz: Quiz, name: str) -> str:
    return sequel_film(stage.drawing, quiz, name).to_text()


def _show_screen(work: Work, lessons: dict[str, Lesson]) -> None:
    place: _Place = work.scratch["lesson"]
    # In the address, the place outlives a refresh and can be sent to a class.
    address = {"lesson": place.lesson, "screen": str(place.screen + 1)}
    if st.query_params.to_dict() != address:
        st.query_params.from_dict(address)
    lesson = lessons[place.lesson]
    screen = lesson.screens[place.screen]
    stage, quiz = _setting(screen)
    answer = quiz.answer(screen.answer) if screen.answer else None
    panel = _question(screen, quiz, answer, place) if answer else Panel()
    is_last = place.screen == len(lesson.screens) - 1
    onward = Action(
        "Next lesson" if is_last else "Next", {"type": "next"}, place.solved or not answer
    )
    panel.actions = [
        *panel.actions,
        Action(
            "Back",
            {"type": "back"},
            disabled=not place.screen and lesson.key == next(iter(lessons)),
        ),
        replace(onward, disabled=is_last and lesson.key == list(lessons)[-1]),
    ]
    if place.solved and screen.then:
        canvas.player(work, "lesson", _sequel(stage, quiz, screen.then), panel)
        return
    kicker = f"{lesson.title} · {place.screen + 1} of {len(lesson.screens)}"
    frame = Frame(screen.heading, _filled(screen.text, quiz), kicker)
    clicked = answer is not None and answer.kind != "number"
    film = still_film(
        stage.drawing, quiz, frame, screen.show, screen.layers, place.picks if clicked else ()
    )
    film.clicks = [answer.kind] if answer and clicked and not place.solved else []
    canvas.player(work, "lesson", film.to_text(), panel)


def _question(screen: Screen, quiz: Quiz, answer: Answer, place: _Place) -> Panel:
    if place.solved:
        return Panel(
            "Right." if place.verdict == "right" else "The answer", [_filled(screen.because, quiz)]
        )
    panel = Panel(_filled(screen.ask, quiz), actions=[Action("Show me", {"type": "reveal"})])
    if answer.kind == "number":
        values = sorted({*screen.choices, quiz[screen.answer]})
        options = [Action(str(value), {"type": "number", "value": value}) for value in values]
        chosen = next((at for at, value in enumerate(values) if value in place.picks), None)
        panel.questions = [Question("Your prediction", options, chosen)]
    else:
        panel.actions = [Action("Check", {"type": "check"}, True, not place.picks), *panel.actions]
    if place.verdict == "wrong":
        count = "" if answer.kind == "number" else f" The answer has {len(answer.model)}."
        panel.problem = f"Not quite.{count} Try again, or press Show me."
    return panel
