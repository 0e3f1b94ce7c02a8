"""The Advice page: the advice beside the truth, and the ways to pick another."""

from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from explorer.engine.bounds import bounds
from explorer.engine.errors import GraphFault, edges_at_fault
from explorer.engine.pdag import Pair
from explorer.engine.reversals import reverse_covered
from explorer.engine.survey import fewest_range
from explorer.ui import advice_class, advice_statements, canvas, controls, files, play
from explorer.ui.advice_class import adopt
from explorer.ui.canvas import Action, Panel
from explorer.ui.stage import Stage, ask_for_truth, prepare, show_discarded, stage_of
from explorer.ui.widgets import row, sections
from explorer.ui.work import Work, current
from explorer.views.advice_films import beside_truth_film, walk_film
from explorer.views.drawing import Json

_SECTIONS = ["Beside the truth", "Statements", "Browse the class", "Walk to the truth"]
_MOST_BUTTONS = 40


def show() -> None:
    work = current()
    canvas.handle_events(work, canvas.key_of("advice"), partial(_handle, work))
    canvas.handle_events(work, canvas.key_of("statements"), partial(advice_statements.handle, work))
    with row():
        section = sections(work, "advice-section", _SECTIONS)
        controls.advice_control(work)
        controls.policy_control(work)
        files.save_menu(work)
    with st.container(key="remarks", gap="xsmall"):
        stage = prepare(work)
        if stage and section != "Statements":
            show_discarded(stage.case)
    if not stage:
        return
    hidden = play.is_undecided(work.project)
    if hidden and section != "Statements":
        play.show_truth_withheld(work)
        if work.project.advice.follows_truth:
            return
        stage = _without_truth(stage)
    match section:
        case "Beside the truth":
            _show_beside(work, stage)
        case "Statements":
            advice_statements.show(work, stage)
        case "Browse the class":
            advice_class.show(work, stage)
        case _ if stage.case.truth is not None:
            _show_walk(work, stage)
        case _ if not hidden:
            ask_for_truth(work)


@lru_cache(maxsize=16)
def _without_truth(stage: Stage) -> Stage:
    return replace(stage, case=replace(stage.case, truth=None))


def _handle(work: Work, event: Json) -> None:
    case = stage_of(work.project).case
    if not set(event["ends"]) <= case.space.numbers.keys():
        return
    one, other = map(case.space.number, event["ends"])
    try:
        if event.get("pane"):
            raise GraphFault(
                "That is the truth, which the Graph page edits. Click the advice instead."
            )
        arc = (one, other) if one in case.advice[other] else (other, one)
        adopt(work, case, reverse_covered(case.space, case.advice, arc))
    except GraphFault as refusal:
        work.refuse("advice", refusal)


@lru_cache(maxsize=64)
def _beside_film(stage: Stage, faults: tuple[Pair, ...]) -> str:
    case = stage.case
    cost = None if case.truth is None else case.cost(stage.policy, stage.k, stage.seed)
    return beside_truth_film(stage.drawing, case, cost, faults).to_text()


def _show_beside(work: Work, stage: Stage) -> None:
    refusal = work.refusal("advice")
    covered = stage.case.space.named_arcs(stage.case.forest.arcs[:_MOST_BUTTONS])
    actions = [Action(f"{u} → {v}", {"type": "edge", "ends": [u, v]}) for u, v in covered]
    panel = Panel(
        "Reverse a covered edge" if actions else "", actions=actions, problem=str(refusal or "")
    )
    canvas.player(work, "advice", _beside_film(stage, edges_at_fault(refusal)), panel)


@lru_cache(maxsize=32)
def _walk(stage: Stage) -> tuple[str, list[str]]:
    space = stage.case.space
    low, high, whole = fewest_range(space)
    limits = bounds(space.start)
    seen = "Over the whole class" if whole else "In a uniform sample of the class"
    lines = [
        f"{seen}, ν₁ " + (f"runs from {low} to {high}." if low < high else f"is always {low}.")
    ]
    if space.start.is_chain_graph and low:
        lines.append(f"It can never vary by more than a factor of 2; here it is {high / low:.3g}.")
    if not whole:
        lines.append(
            f"For every DAG of the class it lies between {limits.fewest} and {limits.most}."
        )
    return walk_film(stage.drawing, stage.case).to_text(), lines


def _show_walk(work: Work, stage: Stage) -> None:
    film, lines = _walk(stage)
    canvas.player(work, "walk", film, Panel("The factor 2", lines))
