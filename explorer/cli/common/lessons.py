"""Opens a lesson file for the two commands that take one."""

from explorer import formats
from explorer.cli.common.files import remark
from explorer.formats.catalogue import example_entries
from explorer.formats.lessons.reading import read_lesson
from explorer.project.lessons.lesson import Lesson
from explorer.views.lessons.checks import check_lesson


def open_lesson(path: str, options: formats.Options) -> Lesson:
    """Reads and checks a lesson file, and prints the remarks on it."""
    lesson, notes = read_lesson(formats.file_bytes(path), example_entries(), options)
    for note in (*notes, *check_lesson(lesson)):
        remark(note)
    return lesson
