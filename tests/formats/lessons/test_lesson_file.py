"""Lesson files open whole, hold only data, and name what is wrong with them."""

import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from explorer import ExplorerError, formats
from explorer.formats import catalogue
from explorer.formats.lessons.reading import read_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.project.case import with_advice_recorded
from explorer.project.lessons.lesson import Lesson
from explorer.project.lessons.texts import verbatim
from explorer.views.lessons.checks import check_lesson
from explorer.views.lessons.screen import shown_text

SAMPLES = Path(__file__).parents[2] / "samples"
BUILT_IN = catalogue.lessons()[0]
FIRST = 'title = "T"\n[[screens]]\nheading = "One"\ntext = "x"\ncase.graph = "a -> b -> c"\n'
SECOND = FIRST + '[[screens]]\nheading = "Two"\n'


def opened(text, examples=None):
    lesson, notes = read_lesson(text, examples or catalogue.example_entries())
    return lesson, notes + check_lesson(lesson)


def recorded(lesson):
    screens = (replace(s, project=with_advice_recorded(s.project)) for s in lesson.screens)
    return replace(lesson, screens=tuple(screens))


@pytest.mark.parametrize("key", BUILT_IN)
def test_a_built_in_lesson_is_saved_whole_and_needs_no_example(key):
    assert read_lesson(write_lesson(BUILT_IN[key]), {}) == (recorded(BUILT_IN[key]), [])
    assert check_lesson(BUILT_IN[key]) == []


def test_a_lesson_without_a_version_opens_as_a_file_and_is_saved_whole():
    weirs = tomllib.loads((SAMPLES / "version-2.example.toml").read_text("utf-8"))
    lesson, notes = opened((SAMPLES / "version-2.lesson.toml").read_bytes(), {"weirs": weirs})
    assert (lesson.title, len(lesson.screens), notes) == ("Down the Mühlbach", 15, [])
    first = lesson.screens[0]
    assert shown_text(first, first.text) == "7 nodes, 14 DAGs, 7 open; then 2 and 1; ν₁ 1 and 2."
    assert opened(write_lesson(lesson))[0] == recorded(lesson)


def test_the_sample_of_version_2_opens_whole_and_is_written_back_letter_for_letter():
    text = (SAMPLES / "saved-by-the-app.lesson.toml").read_text("utf-8")
    lesson, notes = opened(text)
    films = ["search", "search", "", "psi", "advice", "walk", "diagram", "lab"]
    assert ([screen.film for screen in lesson.screens], notes) == (films, [])
    second, last = lesson.screens[1], lesson.screens[-1]
    assert (second.step, second.then) == ("3", "rest")
    assert second.project.settings.verifying_set == ("a", "e", "z2")
    assert shown_text(second, second.text) == "Ṽ = {a, e, z2} <b>bold</b> **md** {h}"
    assert dict(last.project.planning.costs)["Leaf wetness"] == 250
    assert write_lesson(lesson) == text


@pytest.mark.parametrize(
    "text",
    [
        "'''\n[[screens]]\nheading = \"x\" \\ \\u0041",
        "{h} {{h}} {} {a, b} }{ {nodes.__class__}",
        "\x00\x1b\x7f\u200b\u2028\ufeff\r\n\tx😀",
        "```\n<script>alert(1)</script>\n```",
    ],
)
def test_any_text_and_name_is_saved_as_it_is(text):
    (screen,) = opened(FIRST)[0].screens
    project = replace(screen.project, title=text)
    screen = replace(screen, project=project, heading=text, text=verbatim(text))
    lesson, _ = opened(write_lesson(Lesson(text, (screen,))).encode())
    (read,) = lesson.screens
    assert [lesson.title, read.heading, read.project.title] == [text] * 3
    assert shown_text(read, read.text) == text.strip()


@pytest.mark.parametrize("text", ["{nodes.__class__}", "{nodes!r:>999999999}", "{a, b}", "{", "{}"])
def test_braces_that_name_no_number_are_text(text):
    (screen,) = opened(FIRST.replace('"x"', f'"{text}"'))[0].screens
    assert shown_text(screen, screen.text) == text


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("", "It lacks the entry “text”"),
        ("text = []", "“text” must be text in quotation marks"),
        ('text = "{dgas}"', "No number is named “dgas”"),
        ('text = ""\nshw = 1', "It has the unknown entry “shw”"),
        ('text = ""\nshow = "all"', "“show” cannot be “all”"),
        ('text = ""\nlayers = ["star"]', "“layers” cannot be “star”"),
        ('text = ""\nlayers = ["effect"]', "needs an “exposure” and an “outcome”"),
        ('text = ""\nanswer = "coverd"', "No kind of answer is named “coverd”"),
        ('text = ""\nanswer = "unstated"', "needs a case with “statements”"),
        ('text = ""\nthen = "rest"', "No film is named “rest”"),
        ('text = ""\nfilm = "search"\nstep = "last"', "“step” must be the number of a step"),
        ('text = ""\ninterventions = [["z"]]', "no node named z"),
        ('text = ""\nchoices = ["many"]', "“choices” must be a list of at most 20 numbers"),
        ('text = ""\nrows = 1_000_000_000', "“rows” must be a whole number from 2 to 10,000"),
        ('text = "{psi}"\ncase.graph = "a -- b"', "“psi” needs the true DAG"),
        ('text = ""\nthen = "walk"\ncase.graph = "a -- b"', "“walk” needs the true DAG"),
        ('text = ""\nanswer = "separator"\ncase.graph = "a -> c <- b"', "has open edges"),
        ('text = ""\ncase.graph = "a -> b -> c -> a"', "cycle"),
        ('text = ""\ncase.advice = "perfect"', "Its case lacks the entry “graph”"),
        ('text = ""\ncase.example = "nowhere"', "There is no example named “nowhere”"),
        ('text = ""\ncase = { graph = "a -> b", k = 0 }', "k” must be a whole number from 1"),
        ('text = ""\ncase = { graph = "a", policy = 2027-01-02 }', "cannot be “2027-01-02”"),
        ('text = ""\nproject = "{}"', "This is not a Causal Explorer project file"),
        (
            'text = ""\ncase = { example = "misleading-path", n = 1e12 }',
            "makes the lesson too large",
        ),
        ('text = ""\ncase = { example = "misleading-path", n = 2001 }', "up to 2,000 nodes"),
    ],
)
def test_a_faulty_entry_is_named_with_its_screen(entries, cause):
    with pytest.raises(ExplorerError) as refusal:
        opened(SECOND + entries)
    assert str(refusal.value).startswith("Screen 2 (“Two”): ") and cause in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 3\n" + FIRST, "saved by a newer Causal Explorer"),
        (FIRST.replace('title = "T"', ""), "lacks the entry “title”"),
        (SECOND + 'text = "a "b""', "Screen 2 is not valid TOML: .* line 8"),
        (FIRST + '[[screens]]\nheading = ""\ntext = ""\n' * 200, "at most 200 screens"),
        (FIRST + "#" * 2_000_000, "past the limit of 2 MB"),
        (FIRST + 'a."b".' * 10_000 + "c = 1", "a key of more than 100 parts"),
    ],
    ids=range(6),
)
def test_a_faulty_file_is_refused(text, cause):
    with pytest.raises(ExplorerError, match=cause):
        opened(text)


def test_a_lesson_cannot_name_code_to_run(tmp_path):
    code = tmp_path / "code.py"
    code.write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    policy = f"{code.as_posix()}:go"
    saved = write_lesson(opened(FIRST + 'case.policy = "blind"')[0]).replace("blind", policy)
    for text in (f'{FIRST}case.policy = "{policy}"\nthen = "search"', saved):
        with pytest.raises(ExplorerError, match=r"Screen 1 .* A lesson runs no code"):
            opened(text)
    assert not (tmp_path / "ran").exists()


def test_what_is_left_out_of_a_case_is_remarked_on():
    _, (typo, misfit) = opened(FIRST + 'case.polcy = "blind"\ncase.advice = "a -> b <- c"')
    assert typo == "Screen 1: Its case has the unknown entry “polcy”, which was left out."
    assert misfit.startswith("Screen 1: ") and "collider" in misfit


@pytest.mark.parametrize("text", [FIRST, FIRST.replace("\n", "\r\n"), write_lesson(Lesson("T"))])
def test_a_lesson_is_not_misread_as_a_graph(text):
    with pytest.raises(formats.IsLesson):
        formats.read(text.encode(), "lecture.txt")
