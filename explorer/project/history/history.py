"""The open project with its Undo and Redo, and the earlier work that it has replaced."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import Literal

from explorer.project.game import with_rules_kept
from explorer.project.history.earlier_work import EarlierWork
from explorer.project.history.work import Version, Work
from explorer.project.state import Project
from explorer.project.view import View

# Why a copy of a project went to the earlier work: it holds steps that were undone and can no
# longer be redone, or another tab changed the project at the same time.
Reason = Literal["undone", "other tab"]

_MOST_STEPS = 1000
# Each edit of a graph copies it, so a large graph gets fewer steps.
_MOST_EDGES_HELD, _FEWEST_STEPS = 500_000, 10
_UNDONE_STEPS_WORTH_KEEPING = 5


@dataclass
class History:
    """The open project, the steps before and after it, and the list of earlier work."""

    present: Work = field(default_factory=Work)
    # The next step of Undo and of Redo is the last of its list.
    past: list[Work] = field(default_factory=list)
    future: list[Work] = field(default_factory=list)
    earlier: EarlierWork = field(default_factory=EarlierWork)
    # Called for each copy that goes to the earlier work, so that the user can be told.
    on_kept: Callable[[Work, Reason], None] = lambda work, reason: None
    _visit: str = field(default_factory=lambda: token_hex(4))
    _changes: int = 0

    def look(self, view: View) -> None:
        """Changes the view, which is no step of Undo and no new version."""
        self.present = replace(self.present, view=view)

    def change(self, project: Project) -> None:
        """Makes a change that Undo takes back."""
        before = self.present.project
        if project != before:
            self._begin_step()
            self._make_next_version(
                replace(self.present, project=with_rules_kept(before, project), source="none")
            )

    def amend(self, change: Callable[[Work], Work]) -> None:
        """Makes a change that is no step of Undo, such as noting that the project was saved."""
        self.present = replace(change(self.present), version=self._next_version())

    def amend_every_step(self, change: Callable[[Project], Project]) -> None:
        """Adds a result that arrived late, so that Undo and Redo do not take it away again."""

        def amended(work: Work) -> Work:
            return replace(work, project=change(work.project))

        self.past, self.future = list(map(amended, self.past)), list(map(amended, self.future))
        self.amend(amended)

    def open(self, work: Work) -> None:
        """Replaces the open project, which goes to the earlier work."""
        same = self.present if work.project == self.present.project else None
        if same := same or self.earlier.find(work.project):
            # Opening it a second time must not make two projects of it.
            saved = work.saved_experiments or same.saved_experiments
            work = replace(same, view=work.view, saved_experiments=saved)
        if work.version != self.present.version:
            if self.present.project.graph.nodes or self.past or self.future:
                self._begin_step()
            self.earlier.keep(self.present)
        self._make_present(work)

    def undo(self) -> None:
        if self.past:
            self.future.append(self.present)
            self._return_to(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.present)
            self._return_to(self.future.pop())

    def retract(self) -> None:
        """Undoes the latest step with no Redo, so that the same input can be read another way."""
        # Earlier work does not keep a project with this source.
        self.present = replace(self.present, source="menu")
        self.undo()
        self.future = []

    def merge(self, works: Iterable[Work], deleted: Iterable[Version] = ()) -> None:
        """Takes in what the browser's store holds, which another tab may have written."""
        for version in deleted:
            self.earlier.delete(version)
        for work in works:
            if work.version.id != self.present.version.id:
                self.earlier.keep(work)
            elif not self.present.version.includes(work.version):
                self._follow(work)

    def _follow(self, stored: Work) -> None:
        """Moves on to a stored version of the open project that has changes this tab lacks."""
        own = self.present
        if stored.project != own.project:
            self._begin_step()
            if not stored.version.includes(own.version):
                self._keep_copy(own, "other tab")
        self.present = replace(stored, view=own.view.after_change(own.project, stored.project))

    def _return_to(self, target: Work) -> None:
        if target.version.id == self.present.version.id:
            self._make_next_version(
                replace(self.present, project=target.project, source=target.source)
            )
            return
        target = self.earlier.newest(target.version) or target
        self.earlier.keep(self.present)
        self._make_present(target)

    def _make_present(self, work: Work) -> None:
        """Makes ``work`` the open project, and takes it off the list of earlier work."""
        self.earlier.discard(work.version)
        self.present = work
        if self.earlier.was_deleted(work.version):
            # As a later version, it can be kept again.
            self.present = replace(work, version=self._next_version())

    def _make_next_version(self, changed: Work) -> None:
        """Makes ``changed`` the next version of the open project."""
        view = changed.view.after_change(self.present.project, changed.project)
        self.present = replace(changed, view=view, version=self._next_version(), time=time.time())

    def _next_version(self) -> Version:
        self._changes += 1
        return self.present.version.with_change(self._visit, self._changes)

    def _begin_step(self) -> None:
        self._give_up_redo()
        self.past.append(self.present)
        graphs = {id(work.project.graph): work.project.graph for work in self.past}.values()
        edges = sum(graph.edge_count for graph in graphs)
        if edges > _MOST_EDGES_HELD:
            del self.past[: -max(_FEWEST_STEPS, len(self.past) - 1)]
        del self.past[:-_MOST_STEPS]

    def _give_up_redo(self) -> None:
        """Empties Redo. Undone steps that are many, or hold an experiment, become earlier work."""
        undone, self.future = self.future, []
        for project_id in dict.fromkeys(work.version.id for work in undone):
            steps = [work for work in undone if work.version.id == project_id]
            fullest = max(steps, key=lambda work: len(work.project.lab.log))
            # Undoing its opening has already put the first version of another project aside.
            is_open = project_id == self.present.version.id
            remaining = self.present.project if is_open else steps[-1].project
            if len(steps) >= _UNDONE_STEPS_WORTH_KEEPING or _has_more_results(fullest, remaining):
                self._keep_copy(fullest, "undone")

    def _keep_copy(self, work: Work, reason: Reason) -> None:
        if self.earlier.keep(copy := work.as_separate_project()):
            self.on_kept(copy, reason)


def _has_more_results(work: Work, project: Project) -> bool:
    """Whether ``work`` has experiments that are neither in ``project``'s log nor on its form."""
    later = work.project.lab.log[len(project.lab.log) :]
    return any(not project.lab.draft_for(entry.nodes).answers for entry in later)
