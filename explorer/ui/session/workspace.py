"""One visitor's work, notices, page states and jobs.

All pages share this object, since Streamlit drops the state of widgets on a page switch.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from secrets import token_hex
from threading import Lock
from typing import Any

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.policies.registry import DEFAULT_POLICY
from explorer.formats import catalogue
from explorer.project.case import with_advice_recorded
from explorer.project.history.history import History, Reason
from explorer.project.history.step_descriptions import describe_step
from explorer.project.history.work import Source, Work
from explorer.project.lessons.own_lessons import OwnLessons
from explorer.project.state import Project
from explorer.project.view import View
from explorer.ui.session.jobs import Jobs
from explorer.ui.session.launch import launch
from explorer.ui.session.page_state import PageStates, State
from explorer.views.layout.positions import arrange, fits_canvas

WHERE_KEPT = "under File, in Earlier work"
_GO_BACK = "Go back to it"

Offers = Mapping[str, Callable[[], None]]


@dataclass(frozen=True, eq=False)
class Notice:
    """A remark above the page, with a button for each of its ``offers``."""

    text: str
    offers: Offers = field(default_factory=dict)
    # If set, the notice goes as soon as the project is no longer this one.
    about: Project | None = None
    is_error: bool = False


@dataclass
class Workspace:
    history: History = field(default_factory=History)
    lessons: OwnLessons = field(default_factory=OwnLessons)
    notices: list[Notice] = field(default_factory=list)
    # Remarks that show for a moment on the next run.
    toasts: list[str] = field(default_factory=list)
    # The page on screen, and the one to switch to.
    page: str = ""
    destination: str = ""
    # Whether this run is the first of a stay on the page.
    arrived: bool = True
    # The part of the page that is on screen, for links.
    section: str = ""
    # The section that the visit's link named, until a page has opened it.
    linked_section: str = ""
    # Goes up whenever the picture is replaced, so that the editor fits the new one into view.
    picture_number: int = 0
    # Tells this visit's canvas events from those that a browser resends after a restart.
    visit: str = field(default_factory=lambda: token_hex(8))
    acknowledged: dict[str, int] = field(default_factory=dict)
    lock: Lock = field(default_factory=Lock)
    states: PageStates = field(default_factory=PageStates)
    jobs: Jobs = field(default_factory=Jobs)
    # For each canvas, its last refused gesture and the project on which it was made.
    _refusals: dict[str, tuple[Project, ExplorerError]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.history.on_kept = self._announce_copy

    @property
    def project(self) -> Project:
        return self.history.present.project

    @property
    def view(self) -> View:
        return self.history.present.view

    def state(self, kind: type[State], name: str = "") -> State:
        """This visitor's instance of a page's state. ``name`` tells apart several of one type."""
        return self.states.get(kind, name)

    def change_view(self, **changes: Any) -> None:
        """Changes what is on screen. That is no change of the work, and Undo skips it."""
        self.history.look(replace(self.view, **changes))

    def commit(self, project: Project) -> None:
        """Makes a change that Undo takes back."""
        before = self.project
        if project != before:
            self.history.change(self.prepared(project))
        if before.play.moves and not self.project.play.moves and before.graph != project.graph:
            self.offer_undo("This change to the graph has ended the game that was played on it.")

    def offer_undo(self, text: str) -> None:
        """Reports what the latest change has replaced, with a button that brings it back."""
        self.notices.append(Notice(text, {"Undo that": self.undo}, about=self.project))

    def open(
        self,
        project: Project,
        view: View | None = None,
        source: Source = "menu",
        *,
        is_saved: bool = False,
    ) -> Work:
        """Replaces the open project, and says where that is kept.

        ``is_saved`` says that the new one comes from a project file, which holds its results.
        """
        self.notices = []
        opened = Work(self.prepared(project), view or View(), source)
        self._switch(partial(self.history.open, opened.as_saved() if is_saved else opened))
        self.follow_view()
        return opened

    def reopen(self, earlier: Work) -> None:
        """Returns to a project that was open before, and stays on this page."""
        self.notices = []
        newest = self.history.earlier.newest(earlier.version) or earlier
        checked = replace(newest, project=self.prepared(newest.project))
        self._switch(partial(self.history.open, checked))

    def explain_opening(self, previous: Work, why: str, offers: Offers | None = None) -> None:
        """Says why ``previous`` is no longer open, where the user did not ask for that."""
        self.withdraw_offers_to_go_back()
        title = previous.project.title
        text = f"{why} It has taken the place of “{title}”, which you had not changed."
        if self.history.earlier.find(previous.project):
            text = f"{why} “{title}” is kept {WHERE_KEPT}."
        back = {_GO_BACK: partial(self.reopen, previous)}
        # Another reading is on offer only until the user goes on with this one.
        about = self.project if offers else None
        self.notices.append(Notice(text, {**(offers or {}), **back}, about))

    def withdraw_offers_to_go_back(self) -> None:
        self.notices = [notice for notice in self.notices if _GO_BACK not in notice.offers]

    def follow_view(self) -> None:
        """Goes to the page on which the project was left, if this one cannot show its view."""
        view = self.view
        if view.page == "lab":
            self.destination = "lab"
        elif view.move or (view.mode == "play" and self.page == "lab"):
            self.destination = "search"

    def enter(self, page: str) -> None:
        """Notes whether the project was last in Search or in the Lab, to open it there again."""
        if page in ("search", "lab"):
            self.change_view(page=page)

    def refuse(self, canvas: str, refusal: ExplorerError) -> None:
        """Keeps why a gesture on a canvas was refused, until the project changes."""
        self._refusals[canvas] = self.project, refusal

    def clear_refusal(self, canvas: str) -> None:
        self._refusals.pop(canvas, None)

    def refusal(self, canvas: str) -> ExplorerError | None:
        project, refusal = self._refusals.get(canvas, (None, None))
        return refusal if project is self.project else None

    def attempt(self, action: Callable[..., None], *arguments: object) -> None:
        """Calls the action, and turns a refusal into a notice.

        A widget's callback needs this, since it runs before the page can show an error.
        """
        try:
            action(*arguments)
        except ExplorerError as refusal:
            self.notices.append(Notice(str(refusal)))

    @property
    def next_undo(self) -> str:
        """What Undo would take back, in words; empty if there is nothing."""
        history = self.history
        return describe_step(history.past[-1], history.present) if history.past else ""

    @property
    def next_redo(self) -> str:
        history = self.history
        return describe_step(history.present, history.future[-1]) if history.future else ""

    def undo(self) -> None:
        if self.history.past:
            self._step_through_history(
                self.history.undo, self.history.past[-1], f"Undid {self.next_undo}."
            )

    def redo(self) -> None:
        if self.history.future:
            self._step_through_history(
                self.history.redo, self.history.future[-1], f"Redid {self.next_redo}."
            )

    def prepared(self, project: Project) -> Project:
        """The project with a policy that this server offers, its advice DAG and its positions."""
        project, now = self._with_offered_policy(project), self.project
        is_placed = (project.graph, project.positions) == (now.graph, now.positions)
        return with_advice_recorded(project if is_placed else _placed(project))

    def _with_offered_policy(self, project: Project) -> Project:
        # Every project passes here, so a link, a file or a store can never name code to run.
        policy = project.settings.policy
        offered = launch().offered(policy)
        if not offered:
            name = policy.rpartition(":")[2]
            way = f"To use it, start the app with --policy FILE.py:{name}."
            self.notices.append(Notice(f"This server does not offer the policy {name}. {way}"))
        return (
            project
            if offered == policy
            else project.with_settings(policy=offered or DEFAULT_POLICY.name)
        )

    def _step_through_history(self, move: Callable[[], None], target: Work, remark: str) -> None:
        before = self.history.present
        if target.version.id != before.version.id:
            self.notices = []
        self._switch(move)
        old, new = before.project, self.project
        if not old.positions.items() & new.positions.items():
            self.picture_number += 1
        # The editor shows a change of its own picture, but not one made on another page.
        if self.page != "graph" or (old.graph, old.positions) == (new.graph, new.positions):
            self.toasts = [remark]

    def _switch(self, move: Callable[[], None]) -> None:
        """Calls ``move``, which may open another project, and says where the last one is kept."""
        previous = self.history.present
        move()
        checked = self._with_offered_policy(self.project)
        self.history.present = replace(self.history.present, project=checked)
        if self.history.present.version.id == previous.version.id:
            return
        self.picture_number += 1
        if previous.source == "none" and self.history.earlier.find(previous.project):
            text = f"“{previous.project.title}” is kept {WHERE_KEPT}."
            self.notices.append(Notice(text, {_GO_BACK: partial(self.reopen, previous)}))

    def _announce_copy(self, copy: Work, reason: Reason) -> None:
        title = copy.project.title
        text = {
            "undone": f"The steps that you undid are kept as a copy of “{title}” {WHERE_KEPT}.",
            "other tab": f"Another tab changed “{title}” at the same time, and its version is "
            f"shown. The version from this tab is kept {WHERE_KEPT}.",
        }[reason]
        self.notices.append(Notice(text, {"Open that version": partial(self.reopen, copy)}))


def _placed(project: Project) -> Project:
    """Gives each node a position. A removed node keeps its own, for its return."""
    if not fits_canvas(project.graph):
        return project
    waiting = {n: project.positions[n] for n in project.absent.nodes if n in project.positions}
    return replace(project, positions=waiting | arrange(project.graph, project.positions))


def current() -> Workspace:
    """The workspace of this visitor. A new one has the first example open."""
    if "work" not in st.session_state:
        work, first = Workspace(), next(iter(catalogue.examples()[0].values()))
        work.open(first.project(), first.view)
        st.session_state.work = work
    found: Workspace = st.session_state.work
    return found
