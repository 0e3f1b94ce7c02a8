"""Changes the visitor's own lessons, opens lesson files, and says which screen Learn shows next."""

from dataclasses import dataclass
from hashlib import sha256

from explorer.formats import Options
from explorer.formats.catalogue import example_entries
from explorer.formats.lessons.reading import read_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.project.lessons.lesson import Lesson
from explorer.project.lessons.own_lessons import new_key
from explorer.ui.session.workspace import Notice, Workspace
from explorer.views.lessons.checks import check_lesson

LESSONS, TEACH = "Lessons", "Teach"
# The parameter of a link that holds a whole lesson.
LINK_PARAMETER = "own_lesson"
_FIRST_TITLE = "My lesson"


@dataclass
class WantedScreen:
    """The screen that Learn goes to when it is next shown, if ``lesson`` names one."""

    lesson: str = ""
    # From 1.
    number: int = 1
    section: str = TEACH


def want_screen(work: Workspace, key: str, number: int = 1, section: str = TEACH) -> None:
    wanted = work.state(WantedScreen)
    wanted.lesson, wanted.number, wanted.section = key, number, section


def keep(work: Workspace, key: str, lesson: Lesson, description: str, index: int = 0) -> None:
    """Stores a change that Undo takes back. ``index`` is that of the screen that it is about."""
    # The browser keeps the lesson's file, so one that could not be read again is refused now.
    read_lesson(write_lesson(lesson), {})
    work.lessons.change(key, lesson, description, index)


def free_title(work: Workspace, title: str = _FIRST_TITLE) -> str:
    """Returns the title, with a number if one of the visitor's lessons has it already."""
    taken = {lesson.title for lesson in work.lessons.lessons.values()}
    numbered = (f"{title} {number}" for number in range(2, len(taken) + 3))
    return next(free for free in (title, *numbered) if free not in taken)


def file_key(data: bytes | str) -> str:
    """Returns the key of the lesson that was first opened from this content."""
    content = data.encode(errors="replace") if isinstance(data, str) else data
    return sha256(content).hexdigest()[:12]


def open_lesson(work: Workspace, data: bytes | str, options: Options) -> None:
    """Shows a lesson file on Learn. It joins the visitor's lessons, and replaces none of them."""
    lesson, notes = read_lesson(data, example_entries(), options)
    notes += check_lesson(lesson)
    text, own = write_lesson(lesson), work.lessons.lessons
    key = next((key for key in own if write_lesson(own[key]) == text), "")
    if not key:
        key = new_key() if file_key(data) in own else file_key(data)
        keep(work, key, lesson, f"opening “{lesson.title}”")
    work.notices = [Notice(note) for note in notes]
    want_screen(work, key, section=TEACH if work.page == "learn" and not work.arrived else LESSONS)
    work.destination = "learn"
