"""The examples say true things, and every screen of every lesson works."""

import pytest

from explorer.engine.case import case_of
from explorer.engine.quiz import Quiz
from explorer.formats import catalogue
from explorer.views.drawing import Drawing
from explorer.views.film import Frame
from explorer.views.lesson_films import sequel_film, still_film

EXAMPLES, LESSONS = catalogue.examples()[0], catalogue.lessons()[0]
SCREENS = {f"{key}-{n}": s for key, lesson in LESSONS.items() for n, s in enumerate(lesson.screens)}


def quiz_of(screen):
    project = screen.project
    return Quiz(case_of(project), project.policy, project.k, screen.interventions)


def test_every_file_is_read():
    assert catalogue.examples()[1] == catalogue.lessons()[1] == []
    assert len(LESSONS) >= 8


@pytest.mark.parametrize(
    "project", [*(e.project() for e in EXAMPLES.values()), *(s.project for s in SCREENS.values())]
)
def test_advice_and_verifying_sets_fit_their_graphs(project):
    case = case_of(project)
    assert not case.misfit and not (case.fitted and case.fitted.discarded)
    assert project.verifying_set in ((), case.space.named(case.cover))


def test_last_months_map_beats_blind_search():
    case = case_of(EXAMPLES["microservices"].project())
    assert case.advice != case.truth and case.cost("advice", 1) < case.cost("blind", 1)


def test_the_psi_figure_costs_the_same_at_any_length():
    cases = [case_of(EXAMPLES["psi-figure"].project(n)) for n in (3, 8, 50, 200)]
    assert {(case.quality.worst.value, case.cost("advice", 1)) for case in cases} == {(2, 4)}


@pytest.mark.parametrize(
    ("key", "edges", "still_open", "fewest"),
    [("sachs", 17, 17, 3), ("insurance", 52, 18, 1), ("asia", 8, 3, 2), ("preliminaries", 8, 4, 2)],
)
def test_the_numbers_that_the_examples_mention(key, edges, still_open, fewest):
    case = case_of(EXAMPLES[key].project())
    start = case.space.start
    assert (start.edge_count, start.open_count, case.fewest) == (edges, still_open, fewest)


@pytest.mark.parametrize("screen", SCREENS.values(), ids=SCREENS)
def test_a_lesson_screen(screen):
    quiz = quiz_of(screen)
    answer, drawing = quiz.answer(screen.answer), Drawing(quiz.case.space, screen.project.positions)
    assert answer.model and answer.accepts(answer.model)
    assert not answer.accepts(frozenset(list(answer.model)[1:]))
    assert all(
        "{" not in text.format_map(quiz) for text in (screen.text, screen.ask, screen.because)
    )
    assert still_film(drawing, quiz, Frame(""), screen.show, screen.layers, ()).to_text()
    if screen.then:
        film = sequel_film(drawing, quiz, screen.then)
        assert 0 <= film.start < len(film.frames)
    if screen.then == "psi":
        assert quiz["counted"] == quiz["psi"]
    if screen.answer in ("R1", "R2", "R3", "R4", "unstated"):
        assert len(answer.model) == 1


def test_a_teachers_faulty_file_is_named_and_spares_the_others(tmp_path, monkeypatch):
    (tmp_path / "lessons").mkdir()
    good = 'title = "T"\n[[screens]]\nheading = "H"\ntext = "x"\ncase.graph = "a -> b"\n'
    files = {
        "1-good": good,
        "2-syntax": "title = ",
        "3-empty": 'title = "T"',
        "4-typo": good + "shw = 1",
    }
    for name, text in files.items():
        (tmp_path / "lessons" / f"{name}.toml").write_text(text)
    monkeypatch.setattr(catalogue, "ASSETS", tmp_path)
    lessons, problems = catalogue.lessons()
    assert list(lessons) == ["good"]
    assert [problem.split()[0] for problem in problems] == [
        "2-syntax.toml",
        "3-empty.toml",
        "4-typo.toml",
    ]
    assert "shw" in problems[2]
