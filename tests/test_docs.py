"""The examples in the README and docs/ run, and their links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from explorer.cli import main
from explorer.formats import catalogue
from explorer.formats.project_file import read_project
from explorer.project.case import case_of
from explorer.project.lab.study import study_of
from explorer.project.lessons.quiz import quiz_of
from explorer.project.lessons.texts import filled
from explorer.resources import ASSETS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_and_command_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for code in blocks(page, "python"):
        exec(code, {})
        if "yield" in code:
            with (tmp_path / "mine.py").open("a", encoding="utf-8") as file:
                file.write(code)
    assert capsys.readouterr().out
    for line in "".join(blocks(page, "console")).splitlines():
        assert main(shlex.split(line)[1:]) == 0, line


def test_the_example_and_lesson_for_teachers(tmp_path, monkeypatch):
    shutil.copytree(ASSETS / "examples", tmp_path / "examples")
    (tmp_path / "lessons").mkdir()
    lesson, example = blocks("docs/teaching.md", "toml")
    (tmp_path / "examples" / "90-rain.toml").write_text(example, "utf-8")
    (tmp_path / "lessons" / "first.toml").write_text(lesson, "utf-8")
    monkeypatch.setattr(catalogue, "ASSETS", tmp_path)
    assert case_of(catalogue.examples()[0]["rain"].project()).fewest == 1
    (screen,) = catalogue.lessons()[0]["first"].screens
    quiz = quiz_of(screen)
    assert len(quiz.answer(screen.answer).model) == 2
    assert filled(screen.because, quiz.number) == "That leaves 1 open."


def test_the_project_file_example():
    project = read_project(*blocks("docs/project-file.md", "json"))
    study = study_of(project)
    assert not study.conflicts and study.known.open_count == 1


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
