"""Getting the two tables that an experiment is read from: its own rows, and observed ones."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import streamlit as st

from explorer.engine.phrases import listing
from explorer.formats import Options
from explorer.ui.session import tables
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.tables import OpenTable
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.missing_codes import offer_likely_codes
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal, select, switch

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Column, Kind

_ANOTHER_FILE = "In another file"
_ALL_ROWS = "All rows"
_SIZES = ["10", "30", "100", "1,000"]


@dataclass
class ExperimentTableState(Remembered):
    table: OpenTable | None = None
    # Which rows of the observed table are the experiment's, if they are not in a file of their own.
    group: str = _ANOTHER_FILE
    simulated_rows: str = "100"


@dataclass(frozen=True)
class ChosenTables:
    observed: list[Column]
    experiment: list[Column]
    kinds: Mapping[str, Kind]
    name: str
    simulated: bool
    # Differs whenever the rows do.
    key: str


def choose_tables(work: Workspace, varied: tuple[str, ...]) -> ChosenTables | None:
    before = tables.observed(work)
    if before and before.example:
        setting = bound_field(work.state(ExperimentTableState), "simulated_rows")
        size = switch("The experiment is simulated, with this many rows", _SIZES, **setting)
        after = tables.simulated(before.example, int(size.replace(",", "")), varied)
        return ChosenTables(before.columns, after.columns, {}, "a simulation", True, size)
    left, right = st.columns(2, gap="medium")
    with left:
        observed_control(work, before)
    with right:
        found = _experiment_control(work, before)
    if not (before and found):
        return None
    from explorer.data.experiments.comparison import columns_by_node

    columns, name, key = found
    selection = before.selection()
    observed = selection.rows(selection.is_observed)
    kinds = {name: kind for name, kind in before.kinds.items() if kind != "left out"}
    nodes = work.project.graph.nodes
    sides = (columns_by_node(nodes, side).values() for side in (observed, columns))
    offer_likely_codes(before, [column for side in sides for column in side])
    return ChosenTables(
        observed, columns, kinds, name, False, f"{before.token}{key}{before.missing}"
    )


def observed_control(work: Workspace, before: OpenTable | None) -> None:
    """Shows the open table of observed rows, or a field to open one."""
    learned = work.project.learned

    def accept(content: menus.Content, name: str) -> None:
        tables.use_as_observed(work, tables.read_as_before(content, name, work.project))

    if before:
        _show_file("Observed", before, lambda: tables.forget_observed(work))
        _check_for_experiments(work, before)
        return
    what = "Rows that were only observed"
    if learned:
        what = literal(f"The observed rows were not kept: open {learned.table} again")
    menus.file_or_text(work, "data-observed", what, "a,b\n1.2,3.4", accept)


def _check_for_experiments(work: Workspace, before: OpenTable) -> None:
    """Warns if some rows look like experiments. For a learned graph, that was asked already."""
    markers = [] if work.project.learned else before.selection().possible_markers
    if markers:
        st.warning(
            literal(f"Judging by {listing(markers)}, some of these rows may be experiments.")
        )
        if st.button("Say which rows were only observed"):
            tables.review(work, before.copy())
            st.rerun()


def _experiment_control(
    work: Workspace, before: OpenTable | None
) -> tuple[list[Column], str, str] | None:
    """The experiment's columns, what they are called, and a key that tells them from others."""
    state = work.state(ExperimentTableState)

    def accept(content: menus.Content, name: str) -> None:
        state.table = tables.read(content, name, Options())

    def forget() -> None:
        state.table = None

    if after := state.table:
        _show_file("Experiment", after, forget)
        if before and after.missing != before.missing:
            after.declare_missing(before.missing)
        return _rows_of_experiment(work, after)
    if before and (groups := before.selection().experiments()):
        label = f"The experiment's rows in {literal(before.name)}"
        if state.group not in groups:
            state.group = _ANOTHER_FILE
        setting = bound_field(state, "group", f"experiment-group-{before.token}")
        if (group := select(label, [_ANOTHER_FILE, *groups], **setting)) in groups:
            return before.selection().rows(groups[group]), f"{before.name} ({group})", group
    menus.file_or_text(work, "data-varied", "The experiment's rows", "a,b\n5.0,3.9", accept)
    return None


def _rows_of_experiment(work: Workspace, after: OpenTable) -> tuple[list[Column], str, str]:
    """Lets the user pick the experiment's rows, if a column marks several groups in its file."""
    selection, nodes = after.selection(), {node.casefold() for node in work.project.graph.nodes}
    markers = [name for name in selection.possible_markers if name.casefold() not in nodes]
    if not markers:
        return after.columns, after.name, after.token
    column, state = selection.by_name[markers[0]], work.state(ExperimentTableState)
    groups = {f"{column.name} = {label}": column.holds(label) for label in column.labels()}
    if state.group not in groups:
        state.group = _ALL_ROWS
    setting = bound_field(state, "group", f"experiment-group-{after.token}")
    group = select(
        f"The experiment's rows in {literal(after.name)}", [_ALL_ROWS, *groups], **setting
    )
    if group in groups:
        return selection.rows(groups[group]), f"{after.name} ({group})", after.token + group
    st.warning(literal(f"Judging by {column.name}, these rows may not all be the experiment's."))
    return after.columns, after.name, after.token


def _show_file(role: str, opened: OpenTable, forget: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(f"**{role}:** {literal(opened.name)}", width="content")
        st.button("Change", key=f"change-table-{role}", type="tertiary", on_click=forget)
    for note in opened.notes:
        st.caption(literal(note.text))
