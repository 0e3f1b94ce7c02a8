"""A lesson and its screens. docs/teaching.md explains the fields."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import shortened
from explorer.project.state import Moves, Project

_LONGEST_HEADING_IN_REFUSAL = 40


@dataclass(frozen=True)
class Screen:
    """One picture with its caption, and perhaps a question and a film that follows."""

    project: Project
    # The heading is plain text. In ``text``, ``ask`` and ``because``, braces stand for numbers.
    heading: str
    text: str
    show: str = "known"
    layers: tuple[str, ...] = ()
    # The interventions that were made before the screen, and those that it is about.
    earlier: Moves = ()
    interventions: Moves = ()
    ask: str = ""
    answer: str = ""
    choices: tuple[int, ...] = ()
    because: str = ""
    then: str = ""
    rows: int = 0
    # With a film, the picture is one of its steps, and ``show`` and ``layers`` do not apply.
    film: str = ""
    step: str = ""
    # What was chosen in the player at that step: whose arrows, further marks, and in what form.
    view: str = ""
    pinned: tuple[str, ...] = ()
    display: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lesson:
    title: str
    screens: tuple[Screen, ...] = ()

    def with_inserted(self, index: int, screen: Screen) -> Lesson:
        return replace(self, screens=(*self.screens[:index], screen, *self.screens[index:]))

    def without(self, index: int) -> Lesson:
        return replace(self, screens=(*self.screens[:index], *self.screens[index + 1 :]))

    def with_replaced(self, index: int, screen: Screen) -> Lesson:
        return self.without(index).with_inserted(index, screen)

    def with_moved(self, index: int, to: int) -> Lesson:
        return self.without(index).with_inserted(to, self.screens[index])


@contextmanager
def naming_screen(number: int, heading: object) -> Iterator[None]:
    """Adds a screen's number, from 1, and its heading to any refusal that is raised inside."""
    try:
        yield
    except ExplorerError as refusal:
        name = f"Screen {number}"
        if heading and isinstance(heading, str):
            name += f" (“{shortened(' '.join(heading.split()), _LONGEST_HEADING_IN_REFUSAL)}”)"
        raise ExplorerError(f"{name}: {str(refusal).rstrip('.')}.") from refusal
