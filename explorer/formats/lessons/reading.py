"""Reads a lesson file of any version, and names a faulty entry with its screen."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import replace
from math import isfinite
from typing import Any, NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.engine.policies.registry import POLICIES
from explorer.formats.common import limits
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.unpack import decode, unpack
from explorer.formats.example_entries import (
    ENTRIES,
    expanded_length,
    project_from_setup,
    read_entry,
)
from explorer.formats.project_file import read_project, write_project
from explorer.project.lessons.lesson import Lesson, Screen, naming_screen
from explorer.project.state import Project

MARK = "causal-explorer-lesson"
# A file that names no version has version 1.
VERSION = 2
SUFFIX = ".lesson.toml"

MOST_CHARACTERS = 2_000_000
_MOST_SCREENS = 200
_MOST_ROWS = 10_000
_MOST_CHOICES = 20
_MOST_MOVES = 2_000
# The TOML parser takes quadratic time on a key with many dots.
_DEEP_KEY = re.compile(
    r"""^[ \t\[]*+(?:(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+)"""
    f"{{{limits.MAX_DEPTH}}}",
    re.MULTILINE,
)
_STEP = re.compile(r"[0-9]{1,9}[a-z]?")

_Entries = Mapping[str, Any]


class LessonReading(NamedTuple):
    lesson: Lesson
    # Remarks on how the file was read.
    notes: list[str]


def read_lesson(
    data: bytes | str, examples: Mapping[str, _Entries], options: Options = DEFAULTS
) -> LessonReading:
    """Reads a lesson that may come from anyone. ``examples`` has each example's entries, by key."""
    content = unpack(data)
    limits.check_size(len(content), MOST_CHARACTERS)
    text, notes = decode(content, options)
    if _DEEP_KEY.search(text):
        raise ExplorerError(f"The lesson file has a key of more than {limits.MAX_DEPTH} parts.")
    try:
        entries = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise ExplorerError(_syntax_refusal(text, error)) from error
    reader = LessonReader(examples)
    try:
        lesson = reader.lesson(entries)
    except KeyError as error:
        raise ExplorerError(f"The lesson file lacks the entry “{error.args[0]}”.") from error
    return LessonReading(lesson, [note.text for note in notes] + reader.notes)


def _syntax_refusal(text: str, error: Exception) -> str:
    """Passes on the parser's message, with the screen in which it stopped."""
    if isinstance(error, RecursionError):
        return "The lesson file is not valid TOML: its brackets are nested too deeply."
    line = re.search(r"at line (\d+)", str(error))
    before = text.split("\n")[: int(line[1]) if line else None]
    number = sum(row.replace(" ", "").startswith("[[screens]]") for row in before)
    if not number:
        return f"The lesson file is not valid TOML: {error}."
    return (
        f"Screen {number} is not valid TOML: {error}. Inside a text, a quotation mark is written "
        'as \\" and a backslash as \\\\.'
    )


class LessonReader:
    """Makes a lesson from the entries of one file.

    A file that ``is_installed`` in the app's own folder is trusted, as the code beside it is.
    """

    def __init__(self, examples: Mapping[str, _Entries], *, is_installed: bool = False) -> None:
        self.notes: list[str] = []
        self._examples, self._is_installed = examples, is_installed
        # What the typed graphs may still add up to, once their repeated lines are written out.
        self._room = MOST_CHARACTERS

    def lesson(self, data: _Entries) -> Lesson:
        """Returns the lesson. A missing title or list of screens raises ``KeyError``."""
        if read_entry(data, "version", _whole_number, "a whole number", 1) > VERSION:
            raise ExplorerError(
                f"This lesson was saved by a newer Causal Explorer (format {data['version']}, "
                f"where this one reads up to {VERSION}); please upgrade."
            )
        for name in ("title", "screens"):
            if name not in data:
                raise KeyError(name)
        title = read_entry(data, "title", _text, _TEXT, "") or Project.title
        tables = read_entry(data, "screens", _tables, "a list of [[screens]] tables", [])
        if not self._is_installed:
            check_screen_count(len(tables))
        screens: list[Screen] = []
        for number, entries in enumerate(tables, start=1):
            with naming_screen(number, entries.get("heading")):
                # A screen without a case of its own goes on with the one before.
                if "case" in entries or "project" in entries or not screens:
                    project = self._project(entries, title, number)
                screens.append(_screen(project, entries))
        return Lesson(title, tuple(screens))

    def _project(self, entries: _Entries, title: str, number: int) -> Project:
        if ("case" in entries) == ("project" in entries):
            raise ExplorerError("It must give its graph in one of the entries “case” and “project”")
        if "case" in entries:
            project = replace(self._case(entries["case"], number), title=title)
        elif isinstance(entries["project"], str):
            project = read_project(entries["project"])
        else:
            raise ExplorerError("“project” must be the text of a project file")
        if not self._is_installed:
            _check_policy(project)
        return project

    def _case(self, case: Any, number: int) -> Project:
        """Returns the project of a typed case, on top of the example that it may name."""
        if not isinstance(case, dict):
            raise ExplorerError("“case” must be a table with the entries of an example")
        self.notes += [
            f"Screen {number}: Its case has the unknown entry {excerpt(name)}, which was left out."
            for name in case
            if name not in (*ENTRIES, "example")
        ]
        if "example" in case:
            key = case["example"]
            if not isinstance(key, str) or key not in self._examples:
                raise ExplorerError(f"There is no example named {excerpt(str(key))}")
            case = {**self._examples[key], **case}
        if "graph" not in case:
            raise ExplorerError("Its case lacks the entry “graph”")
        if self._is_installed:
            return project_from_setup(case)
        self._room -= expanded_length(case)
        if self._room < 0:
            raise ExplorerError("Its case makes the lesson too large; choose a smaller “n”")
        project = project_from_setup(case)
        # The lesson is kept with its cases as project files, which take fewer values.
        read_project(write_project(project))
        return project


def check_screen_count(count: int) -> None:
    if count > _MOST_SCREENS:
        raise ExplorerError(f"A lesson can have at most {_MOST_SCREENS} screens.")


def _check_policy(project: Project) -> None:
    """Refuses any policy but the built-in ones, since another name can refer to a file to run."""
    if (policy := project.settings.policy) not in POLICIES:
        raise ExplorerError(
            f"A lesson runs no code, so its “policy” cannot be {excerpt(policy)}; choose "
            f"{', '.join(POLICIES)}."
        )


def _screen(project: Project, entries: _Entries) -> Screen:
    for name in entries:
        if name not in (*SCREEN_ENTRIES, "case", "project"):
            raise ExplorerError(f"It has the unknown entry {excerpt(name)}")
    for name in ("heading", "text"):
        if name not in entries:
            raise ExplorerError(f"It lacks the entry “{name}”")
    values = {
        name: read_entry(entries, name, convert, expected, None)
        for name, (convert, expected) in SCREEN_ENTRIES.items()
        if name in entries
    }
    return Screen(project, **values)


def _tables(value: Any) -> list[dict[str, Any]]:
    if not all(isinstance(item, dict) for item in _list(value)):
        raise TypeError
    return list(value)


def _list(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError
    return value


def _text(value: Any) -> str:
    if isinstance(value, bool | list | dict):
        raise TypeError
    return str(value)


def _names(value: Any) -> tuple[str, ...]:
    return tuple(map(_text, [value] if isinstance(value, str) else _list(value)))


def _moves(value: Any) -> tuple[tuple[str, ...], ...]:
    if len(_list(value)) > _MOST_MOVES:
        raise ValueError
    return tuple(map(_names, value))


def _whole_number(value: Any) -> int:
    if isinstance(value, bool) or int(value) != float(value) or int(value) < 0:
        raise ValueError
    return int(value)


def _choices(value: Any) -> tuple[float, ...]:
    if len(_list(value)) > _MOST_CHOICES or not all(map(isfinite, value)):
        raise ValueError
    return tuple(number + 0 for number in value)  # Adding 0 turns true and false into numbers.


def _rows(value: Any) -> int:
    if (rows := _whole_number(value)) == 1 or rows > _MOST_ROWS:
        raise ValueError
    return rows


def _step(value: Any) -> str:
    if not _STEP.fullmatch(_text(value)):
        raise ValueError
    return str(value)


_TEXT = "text in quotation marks"
_NAME, _NAMES = "a name in quotation marks", "a list of names"
_MOVES = f'a list of at most {_MOST_MOVES:,} lists of names, such as [["a"], ["b", "c"]]'
# How each field of a screen is read, and what it must be, in the order in which they are written.
SCREEN_ENTRIES: dict[str, tuple[Callable[[Any], Any], str]] = {
    "heading": (_text, _TEXT),
    "text": (_text, _TEXT),
    "film": (_text, _NAME),
    "step": (_step, 'the number of a step, such as 7 or "7a"'),
    "view": (_text, _NAME),
    "pinned": (_names, _NAMES),
    "display": (_names, _NAMES),
    "show": (_text, _NAME),
    "layers": (_names, _NAMES),
    "earlier": (_moves, _MOVES),
    "interventions": (_moves, _MOVES),
    "rows": (_rows, f"a whole number from 2 to {_MOST_ROWS:,}"),
    "ask": (_text, _TEXT),
    "answer": (_text, _NAME),
    "choices": (_choices, f"a list of at most {_MOST_CHOICES} numbers"),
    "because": (_text, _TEXT),
    "then": (_text, _NAME),
}
