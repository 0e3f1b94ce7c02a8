"""A lesson as one HTML file, with every picture, answer and film worked out ahead.

assets/canvas/lesson/offline_lesson.js reads the data, and takes the place of the Learn page.
"""

import json
from dataclasses import asdict

from explorer.engine.errors import ExplorerError
from explorer.project.lessons.answers import Picks, QuizAnswer, too_few_text, too_many_text
from explorer.project.lessons.lesson import Lesson, Screen, naming_screen
from explorer.project.lessons.quiz import quiz_of
from explorer.views.drawing.drawing import Json, compact_json
from explorer.views.films.inputs import inputs_of
from explorer.views.films.standalone import page_with_widget
from explorer.views.lessons.screen import (
    NOT_QUITE,
    RIGHT,
    Attempt,
    film_of,
    kicker_of,
    navigation,
    offered_numbers,
    panel_of,
)


def lesson_page(lesson: Lesson) -> str:
    """Returns the page, which needs neither Python nor a network."""
    if not lesson.screens:
        raise ExplorerError("The lesson has no screens yet.")
    # Drawings and films that several screens show are written once, and go by their place here.
    shared: dict[str, int] = {}
    screens = []
    for number, screen in enumerate(lesson.screens, start=1):
        with naming_screen(number, screen.heading):
            screens.append(_screen_data(lesson, number, shared))
    data = {"kind": "lesson", "key": "lesson", "screens": screens, "shared": list(shared)}
    return page_with_widget(lesson.title, data | {"words": {"right": RIGHT, "wrong": NOT_QUITE}})


def _screen_data(lesson: Lesson, number: int, shared: dict[str, int]) -> Json:
    screen = lesson.screens[number - 1]
    onward = "Next" if number < len(lesson.screens) else ""

    def place_of(part: Json) -> int:
        return shared.setdefault(compact_json(part), len(shared))

    def stage(attempt: Attempt) -> Json:
        film = json.loads(film_of(screen, attempt, kicker_of(lesson, number)))
        panel = panel_of(screen, attempt)
        panel.actions = navigation(panel, attempt, is_first=number == 1, onward=onward)
        drawing = place_of(film.pop("drawing"))
        return {"drawing": drawing, "film": place_of(film), "panel": place_of(asdict(panel))}

    data: Json = {"heading": screen.heading, "asking": stage(Attempt())}
    if screen.answer:
        answer = quiz_of(screen).answer(screen.answer)
        data["solved"] = stage(Attempt(answer.model, "shown"))
        data["answer"] = _answer_data(screen, answer)
    if screen.then:
        data["watching"] = stage(Attempt(watching=True))
    return data


def _answer_data(screen: Screen, answer: QuizAnswer) -> Json:
    """Returns the model answer, and the verdicts on all other picks. Edges go by their numbers."""
    drawing, kind = inputs_of(screen.project).drawing, answer.kind

    def ids(picks: Picks) -> list[int]:
        return sorted(drawing.edges(picks) if kind == "edge" else picks)

    words = quiz_of(screen).in_words(answer, answer.model)
    data: Json = {"kind": kind, "model": ids(answer.model), "words": words}
    if kind == "number":
        # The page compares places among the choices, since JavaScript rounds large numbers.
        values = offered_numbers(screen, answer)
        verdicts = [answer.objection(frozenset([value])) for value in values]
        rules = [("equal", [place], verdict) for place, verdict in enumerate(verdicts)]
        return data | {"model": [verdicts.index("")], "rules": rules}
    if answer.rules:
        return data | {"rules": [(when, ids(items), text) for when, items, text in answer.rules()]}
    others = len(drawing.data[f"{kind}s"]) - len(answer.model)
    return data | {
        "too_many": [too_many_text(count, kind) for count in range(others + 1)],
        "too_few": [too_few_text(count, kind) for count in range(len(answer.model) + 1)],
    }
