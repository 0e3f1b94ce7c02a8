"""The addresses that a release handed out still lead to the same page, section and screen."""

import csv
import json
from pathlib import Path

import pytest

from tests.promises.visits import canvas, chosen, downloaded, film, headings, nodes, press, visit

SAMPLES = Path(__file__).parents[1] / "samples"
LINK = (SAMPLES / "version-2.link.txt").read_text("utf-8").strip()
ASIA = {"asia", "tub", "smoke", "lung", "bronc", "either", "xray", "dysp"}
EXAMPLE_SIZES = {
    "microservices": 14,
    "psi-figure": 13,
    "lab-greenhouse": 10,
    "preliminaries": 6,
    "blow-up": 8,
    "factor-two": 4,
    "reversal": 5,
    "misleading-path": 24,
    "asia": 8,
    "sachs": 11,
    "child": 20,
    "insurance": 27,
}
LAST_SCREENS = {
    "observation": 3,
    "meek-rules": 4,
    "interventions": 3,
    "verifying": 3,
    "blind": 2,
    "advice": 3,
    "waiting": 3,
    "more": 3,
    "data": 3,
}
SECTIONS = {
    "/advice": ["Beside the truth", "Statements", "Browse the class", "Walk to the truth"],
    "/lab": ["How sure", "Costs", "What matters"],
    "/compare": ["Many truths", "One truth (the paper)", "Two policies", "Stress test"],
    "/learn": ["Lessons", "Glossary", "Assumptions"],
}
DETAILS = ["How ψ comes about", "Grades", "Progress", "Table of steps", "Judge a list", "Export"]


def test_the_first_page_watches_a_search_and_the_graph_page_edits():
    watching, editing = visit("/?example=asia"), visit("/graph?example=asia")
    assert (chosen(watching, "Mode"), nodes(watching)) == ("watch", ASIA)
    assert (canvas(editing)["kind"], nodes(editing)) == ("editor", ASIA)


@pytest.mark.parametrize("key", EXAMPLE_SIZES)
def test_a_link_opens_its_example(key):
    app = visit(f"/?example={key}")
    assert len(nodes(app)) == EXAMPLE_SIZES[key] and not app.info


def test_the_examples_for_the_lab_and_for_data_open_there():
    for route in ("/", "/lab"):
        assert chosen(visit(f"{route}?example=lab-greenhouse"), "Step") == "know"
    assert "8 variables, 500 rows" in headings(visit("/graph?example=data-lake"))


@pytest.mark.parametrize(
    ("route", "section"), [(route, name) for route, names in SECTIONS.items() for name in names]
)
def test_a_link_opens_its_section(route, section):
    assert chosen(visit(f"{route}?example=asia&section={section}"), "Section") == section


@pytest.mark.parametrize("section", DETAILS)
def test_a_link_chooses_the_section_of_the_details(section):
    app = press(visit(f"/?example=asia&section={section}"), "Details")
    assert chosen(app, "Section") == section


@pytest.mark.parametrize(("key", "screen"), LAST_SCREENS.items())
def test_a_link_opens_its_lesson_and_screen(key, screen):
    # An unknown lesson or screen would lead to a first screen.
    app = visit(f"/learn?lesson={key}&screen={screen}")
    assert f"· {screen} of" in film(app)["frames"][0]["kicker"]


@pytest.mark.parametrize("route", ["/", "/graph", "/advice", "/lab"])
def test_a_project_link_opens_on_any_route(route):
    app = visit(LINK.replace("/lab", route, 1))
    assert len(nodes(app)) == 12 and "収量" in nodes(app)


def test_a_step_in_a_link_reaches_the_player_and_names_the_same_moment():
    """The browser reads ``step`` from the address; tests/ui covers that half."""
    app = visit("/?example=asia&section=Export&step=12")
    assert (app.query_params["step"], canvas(app)["address"]) == ("12", "search")
    press(app, "Details")
    header, *rows = csv.reader(downloaded(app, "Steps as CSV").splitlines())
    assert header[:5] == ["Step", "Intervention", "What happened", "Why", "Open edges"]
    # A frame that only explains has a letter, and moves no other frame's number.
    steps = [frame["number"] for frame in film(app)["frames"] if "letter" not in frame]
    assert [int(row[0]) for row in rows] == steps
    assert [int(row[0]) for row in rows] == list(range(1, 17))
    assert " ".join(row[4] for row in rows) == "8 7 6 5 4 3 3 3 3 2 1 1 1 0 0 0"
    assert set(json.loads(downloaded(app, "Run as JSON"))["nodes"]) == ASIA


def test_the_labs_log_keeps_its_columns():
    app = visit(LINK)
    header, first, second, _ = csv.reader(downloaded(app, "Download the log").splitlines())
    assert header[:5] == ["Experiment", "Intervened on", "Cause", "Effect", "Could not tell"]
    assert first[:5] == ["1", "Stock", "Demand", "Stock", ""]
    assert second[:5] == ["1", "Stock", "", "", "Waste"]
