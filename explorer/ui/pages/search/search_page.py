"""The Search page: its menus, and Watch or Play under them."""

from functools import partial

import streamlit as st

from explorer.project.view import Mode
from explorer.ui.pages.search import details, play, watch
from explorer.ui.session.workspace import current
from explorer.ui.shared import controls, file_menu
from explorer.ui.shared.examples import introduce
from explorer.ui.shared.film_inputs import prepare, show_discarded
from explorer.ui.shared.truth import truth_seed_control
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import switch, top_row

_MODES: list[Mode] = ["watch", "play"]


def show() -> None:
    work = current()
    # Before the controls, because an event can change the mode that they show.
    for name, mode in (("watch", watch), ("play", play)):
        canvas.handle_events(work, canvas.key_of(name), partial(mode.handle, work))
    playing = work.view.mode == "play"
    if playing:
        play.ensure_truth(work)
    with top_row():
        controls.example_menu(work)
        binding = bound("mode", _MODES[playing], lambda mode: work.change_view(mode=mode))
        switch("Mode", _MODES, format_func=str.title, label_visibility="collapsed", **binding)
        controls.settings_menu(work)
        truth_seed_control(work)
        if not playing:
            details.details_control(work)
        file_menu.show(work)
    with st.container(key="remarks", gap="xsmall"):
        introduce(work)
        inputs = prepare(work)
        if inputs:
            show_discarded(inputs.case)
    if inputs:
        (play if playing else watch).show(work, inputs)
