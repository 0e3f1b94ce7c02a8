"""The theorem's screen, on which the user drags the truth away from the advice."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.project.analysis.theorem import case_at, measure_truth
from explorer.ui.session.jobs import report_progress
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import canvas
from explorer.ui.widgets.job_progress import offer_to_resume, show_progress
from explorer.views.drawing.drawing import Json
from explorer.views.films.psi_film import psi_film
from explorer.views.panel import Action, Panel
from explorer.views.theorem.graphs import GRAPHS, TheoremGraph, drawing_for
from explorer.views.theorem.screen import theorem_screen
from explorer.views.theorem.sentences import THEOREM

_HEAD_START_SECONDS = 1.0
_SCREEN, _FILM = "theorem", "theorem-psi"


@dataclass
class _TheoremState(Remembered):
    graph: str = next(iter(GRAPHS))
    # The browser reports the position only when it asks how ψ is counted there.
    position: int = 0
    shows_film: bool = False


def show(work: Workspace) -> None:
    """Shows the screen, or the film of how ψ is counted at the position chosen on it."""
    state = work.state(_TheoremState)
    for name in (_SCREEN, _FILM):
        canvas.handle_events(work, canvas.key_of(name), partial(_handle, state))
    if state.graph not in GRAPHS:
        state.graph = _TheoremState.graph
    graph = GRAPHS[state.graph]
    if state.position not in range(len(graph.family.sources)):
        state.position = 0
    if state.shows_film:
        back = Action("Back to the theorem", {"type": "back"})
        canvas.player(work, _FILM, _film(graph, state.position), Panel(actions=[back]))
        return
    # The widget keeps its place in the page while progress comes and goes, or Present would end.
    with st.container(key="remarks", gap="xsmall"):
        screen = _screen_when_ready(work, graph)
    data = {
        "theorem": THEOREM,
        "graphs": [(key, each.label) for key, each in GRAPHS.items()],
        "graph": state.graph,
        "screen": screen,
        "start": state.position,
    }
    canvas.mount(work, "theorem", canvas.key_of(_SCREEN), data)


def _handle(state: _TheoremState, event: Json) -> None:
    state.shows_film = event["type"] == "count"
    if event["type"] != "back":
        state.graph, state.position = event["graph"], event.get("position", 0)


def _screen_when_ready(work: Workspace, graph: TheoremGraph) -> str:
    """Returns the widget's data, or an empty text while a job is computing it."""
    job = work.jobs.ensure("theorem", graph, partial(_screen, graph), _HEAD_START_SECONDS)
    status = show_progress(job, "theorem", "Running the searches")
    if status == "cancelled":
        offer_to_resume(job, "theorem", "The searches on this graph have not been run.")
    return job.result() if status == "ended" else ""


@cached
def _screen(graph: TheoremGraph) -> str:
    count, truths = len(graph.family.sources), []
    for position in range(count):
        report_progress(
            f"Running the searches on truth {position + 1} of {count}", position / count
        )
        truths.append(measure_truth(graph.family, position))
    return theorem_screen(graph, truths)


@cached
def _film(graph: TheoremGraph, position: int) -> str:
    return psi_film(drawing_for(graph), case_at(graph.family, position)).to_text()
