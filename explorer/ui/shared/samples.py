"""Simulated rows before and during an intervention: where the answers of a search come from."""

from dataclasses import dataclass
from math import sqrt

import streamlit as st

from explorer.engine.graphs.pdag import Pdag
from explorer.engine.phrases import listing
from explorer.project.case import mec_of
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal, switch

_SIZES = ["5", "20", "100", "1,000"]
_MOST_SHOWN = 12
_SEED = 1
_SIMULATED = "Simulated from the true graph, with made-up linear effects. A bar marks each mean."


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
            + "Effects follow and causes do not, but few rows can hide a shift or feign one."
        )
        size = switch("Rows on each side", _SIZES, **bound_field(state, "size"))
        _show_chart(truth, varied, int(size.replace(",", "")), 170, with_roles=True)

    dialog(state.truth, state.varied)


def show_in_lesson(truth: Pdag, varied: tuple[str, ...], rows: int) -> None:
    """Shows the plots without saying which variables are effects, since the lesson asks that."""
    _show_chart(truth, varied, rows, 140, with_roles=False)


def _show_chart(
    truth: Pdag, varied: tuple[str, ...], rows: int, height: int, *, with_roles: bool
) -> None:
    from explorer.data.comparison import simulated_comparison
    from explorer.views.charts.samples import shift_chart

    roles = dict.fromkeys(varied, "set from outside")
    for tail, head in sorted(truth.arcs):
        if tail in varied:
            roles.setdefault(head, "an effect")
        if head in varied:
            roles.setdefault(tail, "a cause")
    names = [*varied, *sorted(roles.keys() - set(varied))] if with_roles else list(truth.nodes)
    both = simulated_comparison(mec_of(truth), names[:_MOST_SHOWN], varied, rows, _SEED)
    titles = []
    for name, before, after in zip(names, both.before.values, both.after.values, strict=False):
        shift = after.mean() - before.mean()
        margin = 2 * sqrt((before.var(ddof=1) + after.var(ddof=1)) / rows)
        moved = (
            f"{'moved' if abs(shift) > margin else 'no clear shift'}: {shift:+.2f} ± {margin:.2f}"
        )
        role = roles[name] if with_roles or name in varied else " "
        titles.append([name, role, moved.replace("-", "−")])
    st.plotly_chart(shift_chart(both, titles, height), config={"staticPlot": True})
    more = f" {len(names) - _MOST_SHOWN} more neighbours are not shown."
    size = f"{rows:,} rows a side; ± is two standard errors."
    st.caption(f"{_SIMULATED} {size}{more if len(names) > _MOST_SHOWN else ''}")
