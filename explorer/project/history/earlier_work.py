"""The projects that something else has replaced, kept so that the user can return to them."""

from dataclasses import dataclass, field

from explorer.project.history.work import Version, Work
from explorer.project.state import Project

_MOST_UNCHANGED_FILES = 8
_MOST_DELETIONS_REMEMBERED = 200


@dataclass
class EarlierWork:
    """The list of replaced projects. The only copy of one stays here until the user deletes it."""

    # The latest first.
    entries: list[Work] = field(default_factory=list)
    # What the user deleted. Without this, another tab would bring it back.
    deleted: list[Version] = field(default_factory=list)

    def keep(self, work: Work) -> bool:
        """Adds ``work`` in place of its older versions, and returns whether it is kept.

        An empty project is not, and neither is one that a menu opens again.
        """
        project = work.project
        if work.source == "menu" or not (project.graph.nodes or project.lab.log):
            return False
        if self.was_deleted(work.version):
            return False
        if any(entry.version.includes(work.version) for entry in self.entries):
            return True
        self.discard(work.version)
        if same := self.find(project):
            if same.source == "none":
                return True
            self.entries.remove(same)
        entries = sorted([work, *self.entries], key=lambda entry: -(entry.time or 0))
        surplus = [entry for entry in entries if entry.source == "file"][_MOST_UNCHANGED_FILES:]
        self.entries = [entry for entry in entries if entry not in surplus]
        return True

    def find(self, project: Project) -> Work | None:
        """Returns the entry that holds exactly this project."""
        return next((entry for entry in self.entries if entry.project == project), None)

    def newest(self, version: Version) -> Work | None:
        """Returns the entry that holds this version, or a later one."""
        return next((entry for entry in self.entries if entry.version.includes(version)), None)

    def was_deleted(self, version: Version) -> bool:
        return any(deleted.includes(version) for deleted in self.deleted)

    def discard(self, version: Version) -> None:
        """Removes the entries that hold this version, or an earlier one."""
        self.entries = [entry for entry in self.entries if not version.includes(entry.version)]

    def delete(self, version: Version) -> None:
        """Discards a version for good, in other tabs too."""
        self.discard(version)
        if version not in self.deleted:
            self.deleted = [*self.deleted, version][-_MOST_DELETIONS_REMEMBERED:]
