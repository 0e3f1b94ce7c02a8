"""The Advice page: the advice beside the truth, and the ways to pick another."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import GraphFault, edges_at_fault
from explorer.engine.graphs.pdag import Pair
from explorer.engine.mec.bounds import bounds
from explorer.engine.mec.reversals import reverse_covered
from explorer.project.advice_quality import fewest_range
from explorer.ui.pages.advice import advice_class, advice_statements
from explorer.ui.pages.advice.advice_class import adopt
from explorer.ui.session.workspace import Workspace, current
from explorer.ui.shared import controls, file_menu, truth
from explorer.ui.shared.film_inputs import current_inputs, prepare, show_discarded
from explorer.ui.shared.lessons import adding
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import sections, top_row
from explorer.views.drawing.drawing import Json
from explorer.views.films.advice_films import beside_truth_film, search_counters, walk_film
from explorer.views.films.inputs import FilmInputs
from explorer.views.panel import Action, Panel

_SECTIONS = ["Beside the truth", "Statements", "Browse the class", "Walk to the truth"]
# With more covered edges than this, they are picked on the graph or by name.
_MOST_BUTTONS = 6


def show() -> None:
    work = current()
    canvas.handle_events(work, canvas.key_of("advice"), partial(_handle, work))
    canvas.handle_events(work, canvas.key_of("statements"), partial(advice_statements.handle, work))
    with top_row():
        section = sections(work, "advice-section", _SECTIONS)
        controls.settings_menu(work)
        file_menu.show(work)
    with st.container(key="remarks", gap="xsmall"):
        inputs = prepare(work)
        if inputs and section != "Statements":
            show_discarded(inputs.case)
    if not inputs:
        return
    hidden = truth.is_undecided(work)
    if hidden and section != "Statements":
        truth.show_truth_withheld(work)
        if work.project.advice.follows_truth:
            return
        inputs = _without_truth(inputs)
    match section:
        case "Beside the truth":
            _show_beside(work, inputs)
        case "Statements":
            advice_statements.show(work, inputs)
        case "Browse the class":
            advice_class.show(work, inputs)
        case _ if inputs.case.truth is not None:
            _show_walk(work, inputs)
        case _ if not hidden:
            truth.ask_for_truth(work)


@cached
def _without_truth(inputs: FilmInputs) -> FilmInputs:
    return replace(inputs, case=replace(inputs.case, truth=None))


def _handle(work: Workspace, event: Json) -> None:
    case = current_inputs(work).case
    if not set(event["ends"]) <= case.mec.numbers.keys():
        return
    one, other = map(case.mec.number, event["ends"])
    try:
        if event.get("pane"):
            raise GraphFault(
                "That edge belongs to the truth, which you can edit on the Graph page. Click an "
                "edge of the advice instead."
            )
        arc = (one, other) if one in case.advice[other] else (other, one)
        adopt(work, case, reverse_covered(case.mec, case.advice, arc))
    except GraphFault as refusal:
        work.refuse("advice", refusal)


@cached
def _beside_film(inputs: FilmInputs, faults: tuple[Pair, ...]) -> tuple[str, str]:
    """Returns the film, and the reason if it lacks the cost of a search."""
    counters, problem = search_counters(inputs)
    return beside_truth_film(inputs.drawing, inputs.case, counters, faults).to_text(), problem


def _show_beside(work: Workspace, inputs: FilmInputs) -> None:
    refusal, arcs = work.refusal("advice"), inputs.case.forest.arcs
    covered = inputs.case.mec.named_arcs(arcs if len(arcs) <= _MOST_BUTTONS else ())
    actions = [Action(f"{u} → {v}", {"type": "edge", "ends": [u, v]}) for u, v in covered]
    film, problem = _beside_film(inputs, edges_at_fault(refusal))
    title = "Reverse a covered edge" if actions else ""
    panel = Panel(title, actions=actions, problem=str(refusal or problem))
    adding.player(work, "advice", film, adding.open_project(work, "advice"), panel)


@cached
def _walk(inputs: FilmInputs) -> tuple[str, list[str]]:
    mec = inputs.case.mec
    low, high, whole = fewest_range(mec)
    limits = bounds(mec.start)
    span = f"ranges from {low} to {high}" if low < high else f"is always {low}"
    among = "all the DAGs" if whole else "a uniform sample of the DAGs"
    lines = [
        "ν₁ is the fewest single-node interventions that prove a DAG. "
        f"Over {among} of this equivalence class, it {span}."
    ]
    if mec.start.is_chain_graph and low:
        ratio = f"{'' if whole else 'at least '}{high / low:.3g}"
        lines.append(
            "In any class, the largest ν₁ is at most twice the smallest. "
            f"Here the ratio is {ratio}."
        )
    if not whole:
        lines.append(
            f"For every DAG of this class, ν₁ is between {limits.fewest} and {limits.most}."
        )
    return walk_film(inputs.drawing, inputs.case).to_text(), lines


def _show_walk(work: Workspace, inputs: FilmInputs) -> None:
    film, lines = _walk(inputs)
    adding.player(
        work, "walk", film, adding.open_project(work, "walk"), Panel("How much ν₁ varies", lines)
    )
