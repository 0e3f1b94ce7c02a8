"""The form in the player's sidebar: its text, questions and buttons."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer.views.charts.strip_plots import StripPlots
from explorer.views.drawing.drawing import Json


@dataclass(frozen=True)
class Action:
    label: str
    event: Json
    primary: bool = False
    disabled: bool = False


@dataclass(frozen=True)
class Question:
    name: str
    options: Sequence[Action]
    chosen: int | None = None
    # Shown above the options and below them; ``name`` alone is only for screen readers.
    prompt: str = ""
    remark: str = ""


@dataclass
class Panel:
    """A small form in the player's sidebar. Each control sends its event."""

    title: str = ""
    lines: Sequence[str] = ()
    questions: Sequence[Question] = ()
    actions: Sequence[Action] = ()
    problem: str = ""
    # Leads the sidebar, on every frame, with the ways to resolve it.
    conflict: str = ""
    remedies: Sequence[Action] = ()
    # Whether the form is about the film's last frame. On others, a way back stands in for it.
    at_end: bool = False
    # Shown above the title.
    figure: StripPlots | None = None
    # Comes back as "subject" in the event of a control, which may arrive after the form has been
    # replaced. A clicker's key press has none, since it means "one further" wherever it arrives.
    subject: str = ""
