"""Simulated rows before and during an intervention: where the answers of a search come from."""

from dataclasses import dataclass

import streamlit as st

from explorer.engine.graphs.pdag import Pdag
from explorer.engine.phrases import listing
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal, switch
from explorer.views.charts.simulated_plots import neighbour_plots

_SIZES = ["5", "20", "100", "1,000"]


@dataclass
class _SamplesDialog:
    # None while the dialog is closed.
    truth: Pdag | None = None
    varied: tuple[str, ...] = ()
    size: str = "100"


def open_dialog(work: Workspace, truth: Pdag, varied: tuple[str, ...]) -> None:
    state = work.state(_SamplesDialog)
    state.truth, state.varied = truth, varied


def show(work: Workspace) -> None:
    """Shows the dialog with the simulated rows, if it is open."""
    state = work.state(_SamplesDialog)
    if state.truth is None:
        return

    @st.dialog("Simulated data", width="large", on_dismiss=lambda: setattr(state, "truth", None))
    def dialog(truth: Pdag, varied: tuple[str, ...]) -> None:
        st.markdown(
            literal(f"The experiment sets {listing(varied)} higher than usual. ")
            + "Of the other variables, only direct and indirect effects change. With few samples, "
            "chance can hide a real change or suggest one that is not there."
        )
        size = switch("Samples in each group", _SIZES, **bound_field(state, "size"))
        st.html(neighbour_plots(truth, varied, int(size.replace(",", ""))).to_html())

    dialog(state.truth, state.varied)
