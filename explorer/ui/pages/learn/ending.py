"""The screen after the last lesson: what the lessons have shown, and where to go next."""

from collections.abc import Mapping
from functools import cache

from explorer.engine.phrases import listing
from explorer.formats.example_entries import project_from_setup
from explorer.project.lessons.lesson import Lesson, Screen
from explorer.ui.session.workspace import Workspace
from explorer.views.panel import Action, Panel

TITLE = "Summary and next steps"

# The main point of each built-in lesson, by its key. A teacher may remove lessons, or add others.
_MAIN_POINTS = {
    "observation": "Observation finds only a Markov equivalence class.",
    "meek-rules": "Meek's rules derive further arrows from the known ones.",
    "interventions": "An intervention on a node shows the direction of each edge at that node.",
    "verifying": "Verifying a DAG takes ν₁ interventions, on a vertex cover of its covered edges.",
    "blind": "Without advice, a search takes up to about ν₁ × log n interventions for n nodes.",
    "advice": "Right advice needs only ν₁. With advice error ψ, the bound is about ν₁ × log ψ.",
    "waiting": "The threshold limits the cost of bad advice.",
    "more": "We can set several nodes, or use partial advice.",
    "data": "Results from real samples can be uncertain.",
    "effects": "For one effect, adjustment can be enough.",
}
_SETUP = {
    "graph": "a -> b -> c; a -> c; b -> d; c -> d -> e",
    "advice": "perfect",
    "positions": {"a": [0, 0], "b": [100, 170], "c": [200, 0], "d": [300, 170], "e": [500, 170]},
}
_WAYS_ON = (
    Action("See the theorem", {"type": "section", "name": "The theorem"}, primary=True),
    Action("Play a search yourself", {"type": "page", "name": "search"}),
    Action("Draw your own graph", {"type": "page", "name": "graph"}),
    Action("Plan real experiments", {"type": "page", "name": "lab"}),
)


@cache
def screen() -> Screen:
    """Returns the ending's picture and caption, which need no lesson or example file."""
    return Screen(
        project_from_setup({**_SETUP, "title": TITLE}),
        "Good advice saves experiments",
        "If an expert guesses this DAG, one intervention on the starred node verifies it.",
        show="advice",
        layers=("cover", "advice_covered"),
    )


def panel(lessons: Mapping[str, Lesson]) -> Panel:
    """Returns a summary of these lessons, with buttons that lead to other parts of the app."""
    lines = [_MAIN_POINTS[key] for key in lessons if key in _MAIN_POINTS]
    if others := [
        f"“{lesson.title}”" for key, lesson in lessons.items() if key not in _MAIN_POINTS
    ]:
        lines.append(f"The course {'also ' if lines else ''}covered {listing(others)}.")
    return Panel("What you have learned", lines, actions=_WAYS_ON)


def open_page(work: Workspace, page: str) -> None:
    """Goes to the page that a button of the ending names. Search opens in Play."""
    if page == "search":
        work.change_view(mode="play")
    work.destination = page
