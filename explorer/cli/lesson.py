"""``causal-explorer lesson`` checks a lesson, and writes it as a web page."""

import os
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from explorer import formats
from explorer.cli.common.files import write_text
from explorer.cli.common.lessons import open_lesson
from explorer.cli.common.progress import Progress
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.formats import catalogue
from explorer.project.lessons.lesson import Lesson
from explorer.views.lessons.web_page import lesson_page


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a lesson file, or a built-in lesson's key, such as advice")
    add("--html", metavar="OUT", help="the web page to write; without it, the screens are listed")
    add("--encoding", help="the text encoding of FILE, such as cp1251")


def execute(arguments: Namespace) -> None:
    lesson = _lesson(arguments.file, formats.Options(encoding=arguments.encoding))
    out = Path(arguments.html) if arguments.html else None
    with suppress(OSError):
        if out and out.samefile(arguments.file):
            raise ExplorerError(f"{out} is the lesson itself; name another file for the web page.")
    # Making the page works out every answer and film, which is the whole check.
    with Progress("Working out the answers and films"):
        page = lesson_page(lesson)
    if out:
        write_text(out, page)
        print(f"Wrote {plural(len(lesson.screens), 'screen')} to {out}.")
        return
    print(f"{_one_line(lesson.title)}: {plural(len(lesson.screens), 'screen')}")
    for number, screen in enumerate(lesson.screens, start=1):
        print(f"{number:3}. {_one_line(screen.heading)}")


def _one_line(text: str) -> str:
    """Returns the text without line ends, and without the characters that steer a terminal."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def _lesson(source: str, options: formats.Options) -> Lesson:
    # Unlike pathlib, os.path raises no error for a name that is too long.
    if os.path.isfile(source):  # noqa: PTH113
        return open_lesson(source, options)
    built_in, _ = catalogue.lessons()
    if source not in built_in:
        raise ExplorerError(
            f"There is no file {source} and no built-in lesson with that key; the keys are "
            f"{', '.join(built_in)}."
        )
    return built_in[source]
