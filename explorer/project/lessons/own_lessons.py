"""The lessons that a visitor has made or opened, with Undo, and their merging across tabs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import NamedTuple

from explorer.project.history.work import Version
from explorer.project.lessons.lesson import Lesson

_MOST_STEPS = 200


class OwnLesson(NamedTuple):
    """A lesson as it is kept. A deleted one stays as None, or another tab would bring it back."""

    version: Version
    lesson: Lesson | None


class LessonEdit(NamedTuple):
    """A change that can be undone: its words, and the lesson as it was before."""

    description: str
    key: str
    before: Lesson | None
    # The index of the screen to show when the change is undone.
    screen: int


@dataclass
class OwnLessons:
    # By key, which is the id of the version, with the one that was changed last at the end.
    entries: dict[str, OwnLesson] = field(default_factory=dict)
    edits: list[LessonEdit] = field(default_factory=list)
    undone: list[LessonEdit] = field(default_factory=list)
    _visit: str = field(default_factory=lambda: token_hex(4))
    _changes: int = 0

    @property
    def lessons(self) -> dict[str, Lesson]:
        """The lessons that are not deleted, by key."""
        return {key: entry.lesson for key, entry in self.entries.items() if entry.lesson}

    @property
    def latest(self) -> str:
        """The key of the lesson that was changed last, or an empty one if there is none."""
        return next(reversed(self.lessons), "")

    def change(self, key: str, lesson: Lesson | None, description: str, screen: int = 0) -> None:
        """Adds or replaces a lesson, or deletes it if ``lesson`` is None."""
        before = self.lessons.get(key)
        if lesson != before:
            self.edits = [*self.edits, LessonEdit(description, key, before, screen)][-_MOST_STEPS:]
            self.undone = []
            self._put(key, lesson)

    def undo(self) -> LessonEdit:
        """Takes back the latest change, and returns it."""
        return self._revert(self.edits, self.undone)

    def redo(self) -> LessonEdit:
        """Makes again the change that was undone last, and returns it."""
        return self._revert(self.undone, self.edits)

    def _revert(self, source: list[LessonEdit], target: list[LessonEdit]) -> LessonEdit:
        edit = source.pop()
        target.append(edit._replace(before=self.lessons.get(edit.key)))
        self._put(edit.key, edit.before)
        return edit

    def _put(self, key: str, lesson: Lesson | None) -> None:
        self._changes += 1
        version = self.entries.pop(key).version if key in self.entries else Version(key)
        self.entries[key] = OwnLesson(version.with_change(self._visit, self._changes), lesson)

    def merge(self, others: Iterable[OwnLesson]) -> list[str]:
        """Takes in the lessons of the browser's store, or of another tab.

        Where both sides changed a lesson, this tab's version becomes a lesson of its own. Returns
        the titles of those.
        """
        copies = []
        for other in others:
            key = other.version.id
            own = self.entries.get(key)
            if own and own.version.includes(other.version):
                continue
            if own and own.lesson and not other.version.includes(own.version):
                copy = replace(own.lesson, title=f"{own.lesson.title} (from this tab)")
                self._put(new_key(), copy)
                copies.append(copy.title)
            self.entries.pop(key, None)
            self.entries[key] = other
            # Undoing an older change would also take back what the other tab has done.
            self.edits = [edit for edit in self.edits if edit.key != key]
            self.undone = [edit for edit in self.undone if edit.key != key]
        return copies


def new_key() -> str:
    return token_hex(6)
