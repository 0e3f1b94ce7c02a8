"""A project as the app keeps it: with its view, its version and where else it exists."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from hashlib import sha256
from secrets import token_hex
from typing import Literal

from explorer.project.lab_log import LabEntry
from explorer.project.state import Project
from explorer.project.view import View

# Where an unchanged project can be opened again: from one of the app's menus, from the user's
# file or link, or nowhere, because this is its only copy.
Source = Literal["menu", "file", "none"]


@dataclass(frozen=True)
class Version:
    """Which project this is, and which changes it holds: a version vector.

    Two tabs can hold the same project. The vector tells which is newer, or that both have changed
    it, without relying on a clock.
    """

    id: str = field(default_factory=lambda: token_hex(6))
    # For each visit that changed the project, the number of its latest change.
    changes: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, id: str, changes: Mapping[str, int]) -> Version:
        """Returns the version with these changes, in whatever order they are given."""
        return cls(id, tuple(sorted(changes.items())))

    def includes(self, other: Version) -> bool:
        """Whether this is ``other``, or a later version of it."""
        own = dict(self.changes)
        return self.id == other.id and all(own.get(visit, 0) >= n for visit, n in other.changes)

    def with_change(self, visit: str, number: int) -> Version:
        return Version.of(self.id, dict(self.changes) | {visit: number})


@dataclass(frozen=True)
class Work:
    """A project together with its view, its version, and the places where it is saved."""

    project: Project = field(default_factory=Project)
    view: View = field(default_factory=View)
    source: Source = "none"
    version: Version = field(default_factory=Version)
    # When it was last changed, or else opened, in seconds since 1970. Unknown for older stores.
    time: float | None = field(default_factory=time.time)
    # A digest of each experiment in the project file that was last saved or opened.
    saved_experiments: tuple[str, ...] = ()

    @property
    def unsaved_experiments(self) -> int:
        """How many recorded experiments are in no saved file as they now stand."""
        saved = set(self.saved_experiments)
        return sum(_digest(entry) not in saved for entry in self.project.lab.experiments)

    def as_saved(self) -> Work:
        """Returns the work with all its experiments noted as saved."""
        return replace(self, saved_experiments=tuple(map(_digest, self.project.lab.experiments)))

    def as_separate_project(self) -> Work:
        """Returns a copy that no later version of this project replaces."""
        return replace(self, version=Version())


def _digest(entry: LabEntry) -> str:
    # Plain values only, so that stored digests outlive a change to these classes.
    content = entry.nodes, entry.arcs, entry.unclear, entry.measured and entry.measured.probability
    return sha256(ascii(content).encode()).hexdigest()[:10]
