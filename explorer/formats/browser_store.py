"""Reads and writes the work that a visitor's browser keeps. See docs/project-file.md."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Annotated, Any, NamedTuple

from msgspec import Meta, Struct, to_builtins
from msgspec.structs import asdict

from explorer.engine.errors import ExplorerError
from explorer.formats.lessons.stored import StoredLessonsWriter, read_lesson_edit, read_own_lesson
from explorer.formats.project_entries import ViewJson
from explorer.formats.project_file import pack, unpack
from explorer.formats.typed_json import Count, Names, from_json
from explorer.project.history.history import History
from explorer.project.history.work import Source, Version, Work
from explorer.project.lessons.own_lessons import LessonEdit, OwnLesson, OwnLessons
from explorer.project.state import Project
from explorer.project.view import View

VERSION = 3
# Browsers hold about five million bytes for a site, and some take two for a character.
_LARGEST_STORE = 2_400_000
_MOST_CHARACTERS_IN_LESSONS = _LARGEST_STORE // 2
_MOST_EDGES = 200_000
# Undo and Redo travel to the browser on every rerun, so only the nearest steps are kept.
_MOST_STEPS = 25
_MOST_CHARACTERS_IN_STEPS = 100_000
# Unlike msgspec's own encoder, this one escapes all but ASCII, as earlier releases did.
_ENCODER = json.JSONEncoder(check_circular=False)
# What reading raises where the text is not JSON, or not laid out like a store.
_DAMAGE = (ValueError, KeyError, TypeError, AttributeError, RecursionError)
# What a refusal calls the store.
_STORED_WORK = "the stored work"

_Time = Annotated[float, Meta(ge=0, lt=1e11, description="a time in seconds since 1970")]


class _VersionJson(Struct, frozen=True):
    # Any value is accepted, and read as text.
    id: Any
    changes: dict[str, Count]


class _WorkJson(Struct, frozen=True, kw_only=True):
    # Empty, while writing, for a project that is too large to pack.
    project: Annotated[str, Meta(description="text")]
    view: ViewJson = ViewJson()
    id: Any
    changes: dict[str, Count]
    source: Source = "none"
    time: _Time | None = None
    saved: Names = ()


@dataclass(frozen=True)
class Stored:
    """What a browser's store holds."""

    current: Work | None = None
    earlier: tuple[Work, ...] = ()
    deleted: tuple[Version, ...] = ()
    # Identifies the file from the command line that the work started from.
    launched: str = ""
    # The title of the project that was open, if it was too large to keep.
    too_large: str = ""
    lessons: tuple[OwnLesson, ...] = ()

    @property
    def works(self) -> tuple[Work, ...]:
        """All stored projects, with the open one last."""
        return (*self.earlier, self.current) if self.current else self.earlier


class StoreTexts(NamedTuple):
    """The texts to hand to the browser, and the projects and lessons that did not fit."""

    store: str
    # The JSON of each step of Undo and of Redo, which belong to one tab.
    past: list[str]
    future: list[str]
    lesson_edits: list[str]
    left_out: list[Work]
    lessons_left_out: list[OwnLesson]


@dataclass
class StoreWriter:
    """Writes one visitor's store, and converts each project and each work only once."""

    # Both are keyed by identity. Holding the object keeps its identity from being reused.
    _packed: dict[int, tuple[Project, str]] = field(default_factory=dict)
    _entries: dict[int, tuple[Work, _WorkJson]] = field(default_factory=dict)
    _lessons: StoredLessonsWriter = field(default_factory=StoredLessonsWriter)

    def write(
        self, history: History, launched: str = "", lessons: OwnLessons | None = None
    ) -> StoreTexts:
        """Returns the store for ``history``, with as many of its projects and steps as fit."""
        present, earlier = history.present, history.earlier.entries
        past, future = history.past[-_MOST_STEPS:], history.future[-_MOST_STEPS:]
        self._forget_all_but([present, *earlier, *past, *future])
        # Work that exists nowhere else gets room before what a file or a menu can open again.
        works = sorted([present, *earlier], key=lambda work: work.source != "none")
        own = list(lessons.entries.values()) if lessons else []
        kept_lessons = self._lessons.entries(own, _MOST_CHARACTERS_IN_LESSONS)
        room = _LARGEST_STORE - sum(len(entry.lesson) for entry in kept_lessons.values())
        kept = self._entries_that_fit(works, room)
        store: dict[str, object] = {
            "version": VERSION,
            "current": kept.get(id(present)),
            "shelf": [kept[id(work)] for work in earlier if id(work) in kept],
            "deleted": [_VersionJson(v.id, dict(v.changes)) for v in history.earlier.deleted],
            "launched": launched,
            "too_large": "" if id(present) in kept else present.project.title,
        }
        if kept_lessons:
            store["lessons"] = list(kept_lessons.values())
        return StoreTexts(
            _json_text(store),
            self._nearest_steps(past),
            self._nearest_steps(future),
            self._lessons.steps(lessons.edits if lessons else []),
            [work for work in works if id(work) not in kept],
            [lesson for lesson in own if lesson.version not in kept_lessons],
        )

    def _forget_all_but(self, in_use: list[Work]) -> None:
        works, projects = set(map(id, in_use)), {id(work.project) for work in in_use}
        self._entries = {key: item for key, item in self._entries.items() if key in works}
        self._packed = {key: item for key, item in self._packed.items() if key in projects}

    def _entries_that_fit(self, works: Iterable[Work], room: int) -> dict[int, _WorkJson]:
        """Returns the entry of each work for which room is left, by the identity of the work."""
        entries = {}
        for work in works:
            entry = self._entry(work)
            size = len(_json_text(entry))
            if entry.project and size <= room:
                entries[id(work)] = entry
                room -= size
        return entries

    def _nearest_steps(self, steps: Sequence[Work]) -> list[str]:
        """Returns the JSON of the last ``steps``, as many as fit without skipping one."""
        entries: list[str] = []
        room = _MOST_CHARACTERS_IN_STEPS
        for entry in map(self._entry, reversed(steps)):
            room -= len(entry.project)
            if room < 0 or not entry.project:
                break
            entries.append(_json_text(entry))
        return entries[::-1]

    def _entry(self, work: Work) -> _WorkJson:
        if id(work) not in self._entries:
            self._entries[id(work)] = work, self._new_entry(work)
        _, entry = self._entries[id(work)]
        return entry

    def _new_entry(self, work: Work) -> _WorkJson:
        return _WorkJson(
            project=self._pack_once(work.project),
            view=ViewJson(**vars(work.view)),
            id=work.version.id,
            changes=dict(work.version.changes),
            source=work.source,
            time=work.time,
            saved=work.saved_experiments,
        )

    def _pack_once(self, project: Project) -> str:
        """Returns the packed project, or an empty text if it is too large to pack."""
        if id(project) not in self._packed:
            self._packed[id(project)] = project, pack(project) if is_packable(project) else ""
        _, packed = self._packed[id(project)]
        return packed


def _json_text(value: object) -> str:
    return _ENCODER.encode(to_builtins(value))


def is_packable(project: Project) -> bool:
    """Tells whether the graph is small enough to be packed anew on every change."""
    return project.graph.edge_count <= _MOST_EDGES


def read_store(text: str) -> Stored:
    """Reads a store of this version or an earlier one. An empty text is an empty store."""
    if not text:
        return Stored()
    try:
        store = json.loads(text)
        if store["version"] == VERSION:
            return _read_current_store(store)
        if store["version"] < VERSION:
            return _read_old_store(store)
    except _DAMAGE as error:
        raise ExplorerError("It is damaged.") from error
    raise ExplorerError("It comes from a newer Causal Explorer.")


def read_steps(text: str) -> tuple[list[Work], list[Work]]:
    """Reads the steps of Undo and of Redo. Damaged ones are dropped, as the work itself is kept."""
    try:
        steps = json.loads(text)
        return list(map(_read_work, steps["past"])), list(map(_read_work, steps["future"]))
    except (ExplorerError, *_DAMAGE):
        return [], []


def read_lesson_edits(text: str) -> list[LessonEdit]:
    """Reads the lessons' steps of Undo from the same text, and likewise drops damaged ones."""
    try:
        return list(map(read_lesson_edit, json.loads(text)["lessons"]))
    except (ExplorerError, *_DAMAGE):
        return []


def _read_current_store(store: dict[str, Any]) -> Stored:
    deleted = (from_json(data, _VersionJson, _STORED_WORK) for data in store.get("deleted", ()))
    return Stored(
        current=_read_work(store["current"]) if store["current"] else None,
        earlier=tuple(map(_read_work, store["shelf"])),
        deleted=tuple(map(_version_of, deleted)),
        launched=str(store.get("launched", "")),
        too_large=str(store.get("too_large", "")),
        lessons=tuple(map(read_own_lesson, store.get("lessons", ()))),
    )


def _read_work(data: dict[str, Any]) -> Work:
    entry = from_json(data, _WorkJson, _STORED_WORK)
    project, view = unpack(entry.project).project, View(**asdict(entry.view))
    return Work(project, view, entry.source, _version_of(entry), entry.time, entry.saved)


def _version_of(entry: _VersionJson | _WorkJson) -> Version:
    return Version.of(str(entry.id), entry.changes)


def _read_old_store(store: dict[str, Any]) -> Stored:
    """Reads the store that goes with project files of versions 1 and 2."""

    def work(packed: str, source: Source) -> Work:
        # Two tabs that read the same old store must agree on which project is which.
        version = Version(sha256(packed.encode()).hexdigest()[:12])
        return Work(*unpack(packed), source, version, time=None)

    return Stored(
        work(store["current"], "none" if store.get("touched", True) else "menu"),
        tuple(work(packed, "none") for packed in store["shelf"]),
        launched=str(store.get("launched", "")),
    )
