"""The screen after the last lesson."""

import shutil

import pytest

from explorer.formats import catalogue
from explorer.project.lessons.quiz import quiz_of
from explorer.resources import ASSETS
from explorer.ui.pages.learn import ending
from tests.promises.visits import canvas, press, visit

OWN_LESSON = 'title = "Rivers"\n[[screens]]\nheading = "H"\ntext = "x"\ncase.graph = "a -> b"\n'


def test_each_built_in_lesson_has_its_main_point():
    lessons = catalogue.lessons()[0]
    lines = ending.panel(lessons).lines
    assert len(lines) == len(lessons) and "covered “" not in "".join(lines)


def test_one_intervention_verifies_the_dag_in_the_picture():
    quiz = quiz_of(ending.screen())
    assert (len(quiz.case.cover), quiz.number("cost"), quiz.number("psi")) == (1, 1, 0)


@pytest.mark.parametrize(
    ("kept", "last_line"),
    [([], "The course covered “Rivers”."), (["9-data.toml"], "The course also covered “Rivers”.")],
)
def test_the_ending_follows_a_teachers_own_lesson(tmp_path, monkeypatch, kept, last_line):
    (tmp_path / "lessons").mkdir()
    shutil.copytree(ASSETS / "examples", tmp_path / "examples")
    for name in kept:
        shutil.copy(ASSETS / "lessons" / name, tmp_path / "lessons")
    (tmp_path / "lessons" / "99-end.toml").write_text(OWN_LESSON)
    monkeypatch.setattr(catalogue, "ASSETS", tmp_path)
    app = press(visit("/learn?lesson=end"), "Finish")
    assert canvas(app)["panel"]["lines"][len(kept) :] == [last_line]
    assert canvas(press(app, "Back"))["panel"]["actions"][-1]["label"] == "Finish"


@pytest.mark.parametrize(
    ("label", "page"), [("Draw your own graph", "graph"), ("Plan real experiments", "lab")]
)
def test_a_button_leads_to_its_page(label, page):
    assert press(visit("/learn?screen=end"), label).session_state.work.page == page


def test_a_button_leads_to_the_theorem():
    app = press(visit("/learn?screen=end"), "See the theorem")
    assert app.button_group[0].value == "The theorem"
