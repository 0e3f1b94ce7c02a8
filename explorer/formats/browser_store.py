"""The work that a visitor's browser keeps, as text. docs/project-file.md describes it."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple, get_args

from explorer.engine.errors import ExplorerError
from explorer.formats.common.checked_json import Part, Range
from explorer.formats.project_entries import read_view
from explorer.formats.project_file import pack, unpack
from explorer.project.history.history import History
from explorer.project.history.work import Source, Version, Work
from explorer.project.state import Project

VERSION = 3
# Browsers hold about five million bytes for a site, and some take two for a character.
_LARGEST_STORE = 2_400_000
_MOST_EDGES = 200_000
# Undo and Redo travel to the browser on every rerun, so only the nearest steps are kept.
_MOST_STEPS, _LARGEST_STEPS = 25, 100_000
_TIME = Range(lambda seconds: 0 <= seconds < 1e11, "a time in seconds since 1970")

_Json = dict[str, Any]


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

    @property
    def works(self) -> tuple[Work, ...]:
        return (*self.earlier, self.current) if self.current else self.earlier


class Written(NamedTuple):
    store: str
    # Undo and Redo, which belong to one tab.
    steps: str
    # The projects for which the store has no room.
    left_out: list[Work]


@dataclass
class StoreWriter:
    """Writes one visitor's store, and packs each project only once."""

    _packed: dict[int, tuple[Project, str]] = field(default_factory=dict)

    def write(self, history: History, launched: str = "") -> Written:
        present, earlier = history.present, history.earlier.entries
        past, future = history.past[-_MOST_STEPS:], history.future[-_MOST_STEPS:]
        in_use = {id(work.project) for work in (present, *earlier, *past, *future)}
        self._packed = {key: item for key, item in self._packed.items() if key in in_use}
        # Only copies get room before what a file or a menu can open again.
        works = sorted([present, *earlier], key=lambda work: work.source != "none")
        kept = self._fitting(works)
        store = {
            "version": VERSION,
            "current": kept.get(id(present)),
            "shelf": [kept[id(work)] for work in earlier if id(work) in kept],
            "deleted": list(map(_version_entry, history.earlier.deleted)),
            "launched": launched,
            "too_large": "" if id(present) in kept else present.project.title,
        }
        steps = {"past": self._nearest(past), "future": self._nearest(future)}
        left_out = [work for work in works if id(work) not in kept]
        return Written(json.dumps(store), json.dumps(steps), left_out)

    def _fitting(self, works: Iterable[Work]) -> dict[int, _Json]:
        entries, room = {}, _LARGEST_STORE
        for work in works:
            entry = self._entry(work)
            if entry["project"] and (size := len(json.dumps(entry))) <= room:
                entries[id(work)] = entry
                room -= size
        return entries

    def _nearest(self, steps: Sequence[Work]) -> list[_Json]:
        """The last of ``steps``, as many as fit without a gap."""
        entries: list[_Json] = []
        room = _LARGEST_STEPS
        for entry in map(self._entry, reversed(steps)):
            room -= len(entry["project"])
            if room < 0 or not entry["project"]:
                break
            entries.append(entry)
        return entries[::-1]

    def _entry(self, work: Work) -> _Json:
        project = work.project
        if id(project) not in self._packed:
            self._packed[id(project)] = project, pack(project) if is_packable(project) else ""
        return {
            "project": self._packed[id(project)][1],
            "view": vars(work.view),
            **_version_entry(work.version),
            "source": work.source,
            "time": work.time,
            "saved": work.saved_experiments,
        }


def is_packable(project: Project) -> bool:
    """Whether the graph is small enough to be packed anew on every change."""
    return project.graph.edge_count <= _MOST_EDGES


def _version_entry(version: Version) -> _Json:
    return {"id": version.id, "changes": dict(version.changes)}


def read_store(text: str) -> Stored:
    """Reads a store of this version or an earlier one. An empty text is an empty store."""
    if not text:
        return Stored()
    try:
        store = json.loads(text)
        if store["version"] <= VERSION:
            return _stored(store) if store["version"] == VERSION else _migrated(store)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ExplorerError("It is damaged.") from error
    raise ExplorerError("It comes from a newer Causal Explorer.")


def read_steps(text: str) -> tuple[list[Work], list[Work]]:
    """The steps of Undo and of Redo. Damaged ones are given up, since the work itself is whole."""
    try:
        steps = json.loads(text)
        return list(map(_work, steps["past"])), list(map(_work, steps["future"]))
    except (ExplorerError, ValueError, KeyError, TypeError, AttributeError):
        return [], []


def _stored(store: _Json) -> Stored:
    return Stored(
        _work(store["current"]) if store["current"] else None,
        tuple(map(_work, store["shelf"])),
        tuple(map(_version, store.get("deleted", ()))),
        str(store.get("launched", "")),
        str(store.get("too_large", "")),
    )


def _work(entry: _Json) -> Work:
    part = Part(entry, "")
    return Work(
        unpack(entry["project"]).project,
        read_view(part.part("view")),
        part.choice("source", get_args(Source), "none"),
        _version(entry),
        part.real("time", 0, _TIME) if part.has("time") else None,
        part.names("saved"),
    )


def _version(entry: _Json) -> Version:
    numbers = Part(entry, "").part("changes")
    changes = sorted((visit, numbers.number(visit, 0)) for visit in entry["changes"])
    return Version(str(entry["id"]), tuple(changes))


def _migrated(store: _Json) -> Stored:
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
