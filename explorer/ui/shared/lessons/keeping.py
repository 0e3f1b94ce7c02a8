"""Changes the visitor's own lessons, opens lesson files, and says which screen Learn shows next."""

from dataclasses import dataclass, replace
from hashlib import sha256

from explorer.formats import Options
from explorer.formats.catalogue import example_entries
from explorer.formats.common.names import made_distinct
from explorer.formats.lessons.reading import read_lesson
from explorer.formats.lessons.stored import pack_lesson, unpack_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.project.lessons.lesson import Lesson, Screen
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
    unpack_lesson(pack_lesson(lesson))
    work.lessons.change(key, lesson, description, index)


def insert_screen(work: Workspace, key: str, lesson: Lesson, index: int, screen: Screen) -> None:
    """Keeps the lesson with one more screen, which Learn then shows."""
    keep(work, key, lesson.with_inserted(index, screen), "adding a screen", index)
    want_screen(work, key, index + 1)


def free_title(work: Workspace, title: str = _FIRST_TITLE) -> str:
    """Returns the title, with a number if one of the visitor's lessons has it already."""
    taken = {lesson.title for lesson in work.lessons.lessons.values()}
    numbered = (f"{title} {number}" for number in range(2, len(taken) + 3))
    return next(free for free in (title, *numbered) if free not in taken)


def file_key(data: bytes | str) -> str:
    """Returns the key of the lesson that was first opened from this content."""
    content = data.encode(errors="replace") if isinstance(data, str) else data
    return sha256(content).hexdigest()[:12]


def _is_same(own: Lesson, opened: Lesson) -> bool:
    """Returns whether a lesson has been opened before, perhaps with a number after its title."""
    is_alike = own.title.startswith(opened.title)
    return is_alike and write_lesson(replace(own, title=opened.title)) == write_lesson(opened)


def lesson_titles(work: Workspace) -> dict[str, str]:
    """Returns a title for each own lesson by its key. A list needs them to differ."""
    own = work.lessons.lessons
    keys = sorted(own, key=lambda key: (own[key].title, key))
    return dict(zip(keys, made_distinct(own[key].title for key in keys), strict=True))


def open_lesson(work: Workspace, data: bytes | str, options: Options) -> None:
    """Shows a lesson file on Learn. It joins the visitor's lessons, and replaces none of them."""
    lesson, notes = read_lesson(data, example_entries(), options)
    notes += check_lesson(lesson)
    own = work.lessons.lessons
    key = next((key for key in own if _is_same(own[key], lesson)), "")
    if not key:
        key, title = new_key() if file_key(data) in own else file_key(data), lesson.title
        lesson = replace(lesson, title=free_title(work, title))
        if lesson.title != title:
            notes.append(f"You have another “{title}”, so this one is called “{lesson.title}”.")
        keep(work, key, lesson, f"opening “{lesson.title}”")
    work.notices = [Notice(note) for note in notes]
    want_screen(work, key, section=TEACH if work.page == "learn" and not work.arrived else LESSONS)
    work.destination = "learn"
