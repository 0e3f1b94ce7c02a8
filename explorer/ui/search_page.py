"""The Search page: its controls, and the three modes under them."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.engine.project import Advice, Mode
from explorer.formats import catalogue
from explorer.ui import canvas, controls, files, lab, play, watch
from explorer.ui.stage import prepare, show_discarded
from explorer.ui.widgets import bound, literal, row, switch
from explorer.ui.work import Work, current

_MODES: list[Mode] = ["watch", "play", "lab"]
_MODE_HELP = (
    "**Watch** a policy search. **Play**: you choose, and a hidden truth answers. "
    "**Lab**: there is no truth; you run real experiments and enter the results."
)


def show() -> None:
    work = current()
    # Before the controls, because an event can change the mode that they show.
    for name, mode in (("watch", watch), ("play", play), ("lab", lab)):
        canvas.handle_events(work, canvas.key_of(name), partial(mode.handle, work))
    with row():
        controls.example_control(work)
        controls.advice_control(work)
        controls.policy_control(work)
        binding = bound("mode", work.project.mode, partial(_set_mode, work))
        switch("Mode", _MODES, format_func=str.title, help=_MODE_HELP, **binding)
        files.open_menu(work)
        files.save_menu(work)
    if work.project.mode == "play":
        play.ensure_truth(work)
    with st.container(key="remarks", gap="xsmall"):
        _introduce(work)
        stage = prepare(work)
        if stage:
            show_discarded(stage.case)
    if stage:
        {"watch": watch, "play": play, "lab": lab}[work.project.mode].show(work, stage)


def _set_mode(work: Work, mode: Mode) -> None:
    project = work.project
    is_own_drawing = not (project.example or project.graph.undirected or project.experiments)
    if mode == "lab" and is_own_drawing and replace(project.advice, arcs=()) == Advice():
        # Whoever brings a drawing to the Lab believes its arrows, and has not asked for others.
        project = project.with_advice(Advice("perfect"))
    work.commit(replace(project, mode=mode))


def _introduce(work: Work) -> None:
    examples, problems = catalogue.examples()
    for problem in problems:
        st.warning(literal(problem))
    example = examples.get(work.project.example)
    # What to look for often gives the truth away.
    if example and work.project.mode == "watch":
        st.caption(f"{literal(example.look_for)} *{literal(example.source)}*")
    elif (
        work.project.mode == "lab" and work.project.graph.arcs and not work.project.graph.undirected
    ):
        st.caption(
            "The Lab takes the drawing's links and colliders as observed, and tests the rest."
        )
