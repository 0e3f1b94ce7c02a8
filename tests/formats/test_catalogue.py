"""The examples and lessons are read, and the examples say true things."""

import pytest

from explorer.formats import catalogue
from explorer.project.case import case_of

EXAMPLES, LESSONS = catalogue.examples()[0], catalogue.lessons()[0]
SCREENS = {f"{key}-{n}": s for key, lesson in LESSONS.items() for n, s in enumerate(lesson.screens)}


def test_every_file_is_read():
    assert catalogue.examples()[1] == catalogue.lessons()[1] == []
    assert len(LESSONS) >= 8


@pytest.mark.parametrize(
    "project", [*(e.project() for e in EXAMPLES.values()), *(s.project for s in SCREENS.values())]
)
def test_advice_and_verifying_sets_fit_their_graphs(project):
    case = case_of(project)
    assert not case.misfit and not (case.fitted and case.fitted.discarded)
    assert project.settings.verifying_set in ((), case.mec.named(case.cover))


def test_the_psi_figure_costs_the_same_at_any_length():
    cases = [case_of(EXAMPLES["psi-figure"].project(n)) for n in (2, 3, 8, 50, 200)]
    assert {(case.quality.worst.value, case.cost("advice", 1)) for case in cases} == {(2, 4)}


@pytest.mark.parametrize(
    ("key", "edges", "still_open", "fewest"),
    [("sachs", 17, 17, 3), ("insurance", 52, 18, 1), ("asia", 8, 3, 2), ("preliminaries", 8, 4, 2)],
)
def test_the_numbers_that_the_examples_mention(key, edges, still_open, fewest):
    case = case_of(EXAMPLES[key].project())
    start = case.mec.start
    assert (start.edge_count, start.open_count, case.fewest) == (edges, still_open, fewest)


def test_one_intervention_does_most_of_the_work_in_child():
    case = case_of(EXAMPLES["child"].project())
    known = case.mec.start.copy()
    known.intervene(case.mec.numbered(["Disease"]), case.truth)
    assert (case.mec.start.open_count, known.open_count) == (12, 1)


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
