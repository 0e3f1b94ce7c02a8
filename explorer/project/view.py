"""What of a project is on screen. Changing it is never a change of the work."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from explorer.project.state import Project

Page = Literal["search", "lab"]
Mode = Literal["watch", "play"]
LabStep = Literal["know", "plan", "report"]


@dataclass(frozen=True)
class View:
    """The page, mode and step that are open."""

    # Of Search and the Lab, the page that was visited last. The project opens there.
    page: Page = "search"
    mode: Mode = "watch"
    # Watch: the intervention to open at, counted from 1; 0 for the usual start.
    move: int = 0
    # A node whose chain component is looked at on its own.
    focus: str = ""
    lab_step: LabStep = "know"
    # The place in the Lab's log of the experiment that is open for correction.
    correcting: int | None = None

    def after_change(self, before: Project, after: Project) -> View:
        """Returns the view without whatever pointed into the project as it was ``before``."""
        view = replace(self, move=0)
        if len(after.lab.experiments) != len(before.lab.experiments):
            view = replace(view, correcting=None)
        if after.graph != before.graph:
            # In Play, a new game would start on the very graph that is being drawn, and hide it.
            view = replace(view, focus="", mode="watch")
        return view
