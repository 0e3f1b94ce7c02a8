"""Add to my lesson keeps the picture that was on screen, from each player that offers it."""

import json
from dataclasses import replace

import pytest

from explorer.formats import catalogue
from explorer.formats.lessons.reading import read_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.formats.project_file import pack, read_project
from explorer.project.state import Advice, Game, Project
from explorer.project.view import View
from explorer.views.lessons.question_cases import question_case
from explorer.views.lessons.screen import Attempt, film_of
from tests import oracle
from tests.promises.test_stored_work import SAMPLES
from tests.promises.visits import canvas, film, press, rerun, visit

EXAMPLES = catalogue.examples()[0]
PSI, TRAINS = EXAMPLES["psi-figure"].project(), EXAMPLES["late-trains"].project()
PLAYED = replace(PSI, play=Game(moves=(("z4",), ("a",))))
TWO_PARTS = Project(graph=oracle.graph("a>b b>c a>c c>d x>y y>z"))
STATED = catalogue.lessons()[0]["more"].screens[2].project
LAB = (SAMPLES / "version-2-lab.project.json").read_text("utf-8")


def link(route, project, section="", **view):
    return f"/{route}?project={pack(project, View(**view))}&section={section}"


def lab_link(step):
    return link("lab", read_project(LAB), page="lab", lab_step=step)


PLAYERS = {
    "search": link("", PSI),
    "costs and seed": link(
        "", EXAMPLES["microservices"].project().with_settings(policy="random", policy_seed=7)
    ),
    "no truth": link("", Project(graph=oracle.graph("a-b b-c c>e d>e"))),
    "component": link("", TWO_PARTS, focus="a"),
    "game": link("", PLAYED, mode="play"),
    "game, advice hidden": link("", PLAYED.with_advice(Advice("perfect")), mode="play"),
    "advice": link("advice", TRAINS),
    "walk": link("advice", PSI, "Walk to the truth"),
    "statements": link("advice", STATED, "Statements"),
    "diagram": lab_link("know"),
    "plan": lab_link("plan"),
}


def picture(film, index, view=""):
    """What the player draws at a frame."""

    def at(spans):
        return sorted(s[:2] for s in spans if s[2] <= index < (s[3:] or [index + 1])[0])

    panes = [
        (
            at(pane["views"].get(view, next(iter(pane["views"].values())))),
            {key: at(spans) for key, spans in pane["marks"].items() if at(spans)},
        )
        for pane in film["panes"]
    ]
    lit = ("current", "premise", "picked", "gap", "marks", "layers", "counters")
    nodes = [(node["label"], node["x"], node["y"]) for node in film["drawing"]["nodes"]]
    return panes, [film["frames"][index].get(key) for key in lit], nodes


def report(app, frame, **chosen):
    data, step = canvas(app), f"{frame['number']}{frame.get('letter', '')}"
    event = {"type": "add_to_lesson", "step": step, "view": "", "pinned": [], "side_film": ""}
    events = [event | {"choices": {}} | chosen | {"number": data["acknowledged"] + 1}]
    app.session_state[data["key"]] = {"outbox": {"visit": data["visit"], "events": events}}
    return rerun(app)


def added(app, frame, **chosen):
    """Adds a step, and returns its screen as it is read from the lesson's file."""
    (lesson,) = press(
        report(app, frame, **chosen), "Add"
    ).session_state.work.lessons.lessons.values()
    return read_lesson(write_lesson(lesson), {}).lesson.screens[-1]


@pytest.mark.parametrize("name", PLAYERS)
def test_the_screen_shows_the_step_that_was_added(name):
    app = visit(PLAYERS[name])
    shown = film(app)
    assert canvas(app)["suits_lesson"]
    for index in sorted({len(shown["frames"]) // 2, len(shown["frames"]) - 1}):
        view = list(shown["panes"][0]["views"])[-1] if index % 2 else ""
        screen = added(app, shown["frames"][index], view=view)
        kept = json.loads(film_of(screen, Attempt(), ""))
        assert picture(kept, 0) == picture(shown, index, view)
        assert "Click " not in kept["frames"][0].get("text", "") and not kept["clicks"]


def test_a_step_of_an_explanation_with_a_pinned_mark():
    app = visit(PLAYERS["search"])
    psi = film(app)["side_films"]["psi"] | {"drawing": film(app)["drawing"]}
    screen = added(app, psi["frames"][3], side_film="psi")
    assert picture(json.loads(film_of(screen, Attempt(), "")), 0) == picture(psi, 3)
    screen = added(app, film(app)["frames"][0], pinned=["truth_covered"])
    assert "truth_covered" in json.loads(film_of(screen, Attempt(), ""))["frames"][0]["layers"]


def test_a_question_goes_on_from_the_interventions_that_the_step_has_shown():
    app = visit(PLAYERS["search"])
    choice = next(frame for frame in film(app)["frames"] if frame.get("used") == 2)
    case = question_case(added(app, choice))
    assert (case.earlier, case.next_nodes) == ((("a",),), ("e",))


def test_the_form_of_the_picture_is_kept_and_the_truth_is_labelled():
    app = visit(PLAYERS["search"])
    screen = added(app, film(app)["frames"][0], view="Truth", choices={"matrix": True, "x": True})
    kept = json.loads(film_of(screen, Attempt(), ""))
    assert kept["preset"] == {"matrix": True}
    assert kept["panes"][0]["title"] == "The arrows of the true DAG"


def test_the_film_after_a_step_can_end_with_one_intervention():
    app = visit(PLAYERS["search"])
    frames = film(app)["frames"]
    choice = next(index for index, frame in enumerate(frames) if frame.get("used") == 2)
    screen = replace(added(app, frames[choice]), then="one_intervention")
    played = json.loads(film_of(screen, Attempt(watching=True), ""))
    assert played["start"] == choice + 1 and played["frames"][-1]["used"] == 2
    assert frames[len(played["frames"])]["used"] == 3


def test_cancel_adds_nothing():
    app = visit(PLAYERS["search"])
    assert not press(
        report(app, film(app)["frames"][0]), "Cancel"
    ).session_state.work.lessons.lessons
