"""Writes a lesson file, which needs no other file: each case in it is a whole project."""

import json
import re

from explorer.engine.errors import ExplorerError
from explorer.formats.lessons.reading import (
    MARK,
    MOST_CHARACTERS,
    SCREEN_ENTRIES,
    VERSION,
    check_screen_count,
)
from explorer.formats.project_file import write_project
from explorer.project.case import with_advice_recorded
from explorer.project.lessons.lesson import Lesson, Screen
from explorer.project.state import Project

# TOML forbids the first of these in a string, and reading a text file drops or changes the others.
_NEEDS_ESCAPE = re.compile("[\x7f\u200b\u2028\u2029\ufeff]")
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")
_DEFAULTS = Screen(Project(), "", "")


def write_lesson(lesson: Lesson) -> str:
    """Returns the text of the lesson's file. Refuses a lesson that is too large to read again."""
    check_screen_count(len(lesson.screens))
    lines = [_entry("format", MARK), _entry("version", VERSION), _entry("title", lesson.title)]
    if not lesson.screens:
        lines.append("screens = []")
    previous = None
    for screen in lesson.screens:
        lines += ["", "[[screens]]"]
        for name in SCREEN_ENTRIES:
            value = getattr(screen, name)
            if name in ("heading", "text") or value != getattr(_DEFAULTS, name):
                lines.append(_entry(name, value))
        if screen.project != previous:
            project = write_project(with_advice_recorded(screen.project), skip_defaults=True)
            # An apostrophe can only stand in a JSON string, where its escape means the same.
            lines.append("project = '''\n" + _escaped(project).replace("'", "\\u0027") + "'''")
        previous = screen.project
    text = "\n".join(lines) + "\n"
    if len(text.encode()) > MOST_CHARACTERS:
        raise ExplorerError(f"A lesson can hold at most {MOST_CHARACTERS // 10**6} MB.")
    return text


def _entry(name: str, value: object) -> str:
    """Returns one line of TOML. JSON spells texts, numbers and lists of them in the same way."""
    return f"{name} = {_escaped(json.dumps(value, ensure_ascii=False))}"


def _escaped(text: str) -> str:
    whole = _HALF_A_CHARACTER.sub("\ufffd", text)
    return _NEEDS_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", whole)
