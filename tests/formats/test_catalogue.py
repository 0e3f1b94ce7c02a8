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


EXAMPLE = 'title = "T"\nsource = "S"\ngraph = "a -> b"\n'
LESSON = 'title = "T"\n[[screens]]\nheading = "H"\ntext = "x"\ncase.graph = "a -> b"\n'


@pytest.fixture
def assets(tmp_path, monkeypatch):
    for folder in ("examples", "lessons"):
        (tmp_path / folder).mkdir()
    monkeypatch.setattr(catalogue, "ASSETS", tmp_path)
    return tmp_path


def test_a_teachers_faulty_file_is_named_and_spares_the_others(assets):
    files = {
        "1-good": LESSON,
        "2-syntax": "title = ",
        "3-empty": 'title = "T"',
        "4-typo": LESSON + "shw = 1",
    }
    for name, text in files.items():
        (assets / "lessons" / f"{name}.toml").write_text(text)
    lessons, (syntax, empty, typo) = catalogue.lessons()
    assert list(lessons) == ["good"]
    assert syntax.startswith("2-syntax.toml cannot be used: Invalid value")
    assert empty == "3-empty.toml lacks the entry 'screens'."
    assert typo == "4-typo.toml cannot be used: Screen 1 (“H”): It has the unknown entry “shw”."


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("k = inf", "“k” must be a whole number"),
        ("advice = 3", "“advice” must be typed edges in quotation marks"),
        ("costs = [1]", "“costs” must be a table such as { a = 200 }"),
        ('certain = [["a"]]', "“certain” must be a list of pairs of names"),
    ],
)
def test_a_faulty_entry_of_an_example_is_named(assets, line, cause):
    (assets / "examples" / "x.toml").write_text(EXAMPLE + line)
    assert catalogue.examples() == ({}, [f"x.toml cannot be used: {cause}."])


def test_a_number_in_quotation_marks_is_a_number(assets):
    (assets / "examples" / "x.toml").write_text(EXAMPLE + 'k = "2"')
    assert catalogue.examples()[0]["x"].project().settings.k == 2


def test_files_are_read_again_only_after_a_change(assets):
    file = assets / "examples" / "x.toml"
    assert catalogue.examples() == ({}, [])
    file.write_text(EXAMPLE)
    assert catalogue.examples()[0]["x"] is catalogue.examples()[0]["x"]
    file.write_text(EXAMPLE.replace('"T"', '"Edited"'))
    assert catalogue.examples()[0]["x"].title == "Edited"
    file.unlink()
    assert catalogue.examples() == ({}, [])


def test_a_lesson_follows_an_edit_of_its_example(assets):
    (assets / "lessons" / "x.toml").write_text(LESSON.replace('graph = "a -> b"', 'example = "x"'))
    for graph, nodes in [("a -> b", 2), ("a -> b -> c", 3)]:
        (assets / "examples" / "x.toml").write_text(EXAMPLE.replace("a -> b", graph))
        assert len(catalogue.lessons()[0]["x"].screens[0].project.graph.nodes) == nodes
