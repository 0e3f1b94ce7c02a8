"""Writes and reads a visitor's own lessons, and their steps of Undo, as the browser keeps them."""

import json
from collections.abc import Sequence
from typing import Annotated, Any

from msgspec import Meta, Struct, to_builtins

from explorer.engine.caches import cached
from explorer.formats.common.unpack import compress, decompress
from explorer.formats.lessons.reading import read_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.formats.typed_json import Count, Name, from_json
from explorer.project.history.work import Version
from explorer.project.lessons.lesson import Lesson
from explorer.project.lessons.own_lessons import LessonEdit, OwnLesson

_MOST_STEPS = 10
_MOST_CHARACTERS_IN_STEPS = 200_000
_DOCUMENT = "a stored lesson"

# A compressed lesson file. It is empty for a lesson that is deleted, or not yet made.
_Packed = Annotated[str, Meta(description="text")]


class _LessonJson(Struct, frozen=True):
    id: Name
    changes: dict[str, Count]
    lesson: _Packed


class _LessonEditJson(Struct, frozen=True):
    description: Annotated[str, Meta(description="text")]
    id: Name
    lesson: _Packed
    screen: Count


@cached
def pack_lesson(lesson: Lesson | None) -> str:
    """Returns the lesson's file, compressed as in a link."""
    return compress(write_lesson(lesson)) if lesson else ""


def unpack_lesson(packed: str) -> Lesson | None:
    """Reads what ``pack_lesson`` wrote."""
    return read_lesson(decompress(packed), {}).lesson if packed else None


class StoredLessonsWriter:
    """Writes one visitor's lessons on every click, and so looks at each lesson only once."""

    def __init__(self) -> None:
        # Keyed by identity. Holding the lesson keeps its identity from being reused.
        self._packed: dict[int, tuple[Lesson | None, str]] = {}
        self._packed_before: dict[int, tuple[Lesson | None, str]] = {}

    def entries(self, lessons: Sequence[OwnLesson], room: int) -> dict[Version, _LessonJson]:
        """Returns the entry of each lesson that fits, the latest getting room first."""
        self._packed_before, self._packed = self._packed, {}
        kept = {}
        for version, lesson in reversed(lessons):
            if len(packed := self._pack_once(lesson)) <= room:
                kept[version] = _LessonJson(version.id, dict(version.changes), packed)
                room -= len(packed)
        return dict(reversed(kept.items()))

    def steps(self, edits: Sequence[LessonEdit]) -> list[str]:
        """Returns the JSON of the last ``edits``, as many as fit without skipping one."""
        texts, room = [], _MOST_CHARACTERS_IN_STEPS
        for description, key, before, screen in reversed(edits[-_MOST_STEPS:]):
            entry = _LessonEditJson(description, key, self._pack_once(before), screen)
            if (room := room - len(entry.lesson)) < 0:
                break
            texts.append(json.dumps(to_builtins(entry)))
        return texts[::-1]

    def _pack_once(self, lesson: Lesson | None) -> str:
        known = self._packed.get(id(lesson)) or self._packed_before.get(id(lesson))
        entry = self._packed[id(lesson)] = known or (lesson, pack_lesson(lesson))
        return entry[1]


def read_own_lesson(data: dict[str, Any]) -> OwnLesson:
    entry = from_json(data, _LessonJson, _DOCUMENT)
    return OwnLesson(Version.of(entry.id, entry.changes), unpack_lesson(entry.lesson))


def read_lesson_edit(data: dict[str, Any]) -> LessonEdit:
    entry = from_json(data, _LessonEditJson, _DOCUMENT)
    return LessonEdit(entry.description, entry.id, unpack_lesson(entry.lesson), entry.screen)
