"""One visitor's work. All pages share it, since Streamlit drops widget state on a page switch."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from secrets import token_hex
from threading import Lock
from typing import Any

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.formats import catalogue
from explorer.project.case import settled
from explorer.project.state import Project
from explorer.ui.shared.launch import launch
from explorer.views.pictures.layout import arrange, fits_canvas

_UNDO_STEPS = 100
_SHELF_SIZE = 8
_ENTERED = (
    "graph",
    "positions",
    "learned",
    "costs",
    "excluded",
    "targets",
    "certain",
    "arc_confidence",
)


@dataclass(frozen=True)
class Notice:
    """A remark above the page, perhaps with a button that offers an alternative."""

    text: str
    offer: str = ""
    accept: Callable[[], None] | None = None


@dataclass(frozen=True)
class _Edit:
    before: Project
    after: Project
    # Whether something else was opened, as opposed to the graph being changed.
    replaces: bool = False


@dataclass
class Workspace:
    project: Project = field(default_factory=Project)
    # Whether the user has changed the project since it was opened.
    touched: bool = False
    # Changed projects that something else was opened over, latest first.
    shelf: list[Project] = field(default_factory=list)
    past: deque[_Edit] = field(default_factory=lambda: deque(maxlen=_UNDO_STEPS))
    future: list[_Edit] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    # The page on screen, and the one to switch to.
    page: str = ""
    destination: str = ""
    # Whether this run is the first of a stay on the page.
    arrived: bool = True
    # The part of the page that is on screen, for links.
    section: str = ""
    # Counts the times that the picture was replaced, so that the editor frames it anew.
    framing: int = 0
    # Tells this visit's canvas events from those that a browser resends after a restart.
    visit: str = field(default_factory=lambda: token_hex(8))
    acknowledged: dict[str, int] = field(default_factory=dict)
    lock: Lock = field(default_factory=Lock)
    # What pages remember that is not worth saving, such as the open section or a hint.
    scratch: dict[str, Any] = field(default_factory=dict)

    def commit(self, project: Project) -> None:
        self.future.clear()
        self.project, self.touched = self._checked(project), True

    def change(self, **changes: Any) -> None:
        self.commit(replace(self.project, **changes))

    def edit(self, project: Project, *, replaces: bool = False) -> None:
        """A change that the editor's Undo takes back."""
        if project != self.project:
            before = self.project
            self.commit(_placed(project))
            if before.graph.nodes or not replaces:
                self.past.append(_Edit(before, self.project, replaces))

    def open(self, project: Project, *, precious: bool = False) -> None:
        """Replaces the work. ``precious`` work is shelved in its turn even if it is not changed."""
        if self.touched:
            self.shelve(self.project)
        self.notices = []
        self.framing += 1
        self.edit(project, replaces=True)
        self.touched = precious
        if project.mode == "lab":
            self.destination = "lab"
        elif project.move or (project.mode == "play" and self.page == "lab"):
            self.destination = "search"

    def enter(self, page: str) -> None:
        """Work remembers that it was last in the Lab, so that it opens there again."""
        mode = self.project.mode
        if page == "lab" and mode != "lab":
            self.scratch["search-mode"] = self.framing, mode
            self.project = replace(self.project, mode="lab")
        elif page == "search" and mode == "lab":
            framing, before = self.scratch.get("search-mode", (None, "watch"))
            self.project = replace(
                self.project, mode=before if framing == self.framing else "watch"
            )

    def shelve(self, project: Project) -> None:
        if project.graph.nodes and project not in self.shelf:
            self.shelf = [project, *(kept for kept in self.shelf if not _supersedes(project, kept))]
        if len(self.shelf) > _SHELF_SIZE:
            # Trying out examples must not push a drawing or a Lab log off the shelf.
            oldest_first = reversed(self.shelf)
            self.shelf.remove(min(oldest_first, key=lambda p: (bool(p.experiments), not p.example)))

    def refuse(self, canvas: str, refusal: ExplorerError) -> None:
        """Keeps why a gesture on a canvas was refused, until the project changes."""
        self.scratch[canvas] = self.project, refusal

    def refusal(self, canvas: str) -> ExplorerError | None:
        project, refusal = self.scratch.get(canvas, (None, None))
        return refusal if project is self.project else None

    def attempt(self, action: Callable[..., None], *arguments: object) -> None:
        """For a widget's callback, which runs before the page can show a refusal."""
        try:
            action(*arguments)
        except ExplorerError as refusal:
            self.notices.append(Notice(str(refusal)))

    def undo(self) -> None:
        if self.past:
            self.future.append(self._reverse(self.past.pop()))

    def redo(self) -> None:
        if self.future:
            self.past.append(self._reverse(self.future.pop()))

    def _reverse(self, edit: _Edit) -> _Edit:
        """Takes back one edit, but not what was done on other pages since."""
        now, target = self.project, edit.before
        if now != edit.after:
            if edit.replaces:
                self.shelve(now)
            else:
                kept = {name: getattr(target, name) for name in ("positions", "title", "example")}
                target = settled(replace(now.with_graph(target.graph), **kept))
        self.framing += not (target.positions.items() & now.positions.items())
        self.project, self.touched = target, True
        return _Edit(now, target, edit.replaces)

    def _checked(self, project: Project) -> Project:
        # Every project passes here, so a link or a file can never name code to run.
        offered = launch().offered(project.policy)
        if not offered:
            name = project.policy.rpartition(":")[2]
            way = f"To use it, start the app with --policy FILE.py:{name}."
            self.notices.append(Notice(f"This server does not offer the policy {name}. {way}"))
            project = replace(project, policy="advice", move=0)
        elif offered != project.policy:
            project = replace(project, policy=offered)
        return settled(project)


def _supersedes(new: Project, old: Project) -> bool:
    """Whether ``new`` has all of ``old`` that would take effort to make again."""

    def effort(project: Project) -> tuple[object, ...]:
        advice = project.advice
        own_dag = advice.arcs if advice.kind == "chosen" else advice.set_aside
        return advice.statements, own_dag, *(getattr(project, name) for name in _ENTERED)

    log, answers = {*new.experiments, *new.withdrawn}, set(new.planned.answers)
    answers.update(arc for entry in new.experiments for arc in entry.answers)
    return (
        effort(new) == effort(old)
        and log.issuperset(old.experiments)
        and answers.issuperset(old.planned.answers)
    )


def _placed(project: Project) -> Project:
    if not fits_canvas(project.graph):
        return project
    return replace(project, positions=arrange(project.graph, project.positions))


def current() -> Workspace:
    if "work" not in st.session_state:
        work = Workspace()
        work.open(next(iter(catalogue.examples()[0].values())).project())
        st.session_state.work = work
    found: Workspace = st.session_state.work
    return found
