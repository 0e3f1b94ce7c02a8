"""Getting the two tables that an experiment is read from: its own rows, and observed ones."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import streamlit as st

from explorer.engine.phrases import listing
from explorer.formats import Options
from explorer.ui.data import tables
from explorer.ui.data.tables import Opened
from explorer.ui.shared import files
from explorer.ui.shared.widgets import literal, remembered, select, switch
from explorer.ui.shared.workspace import Workspace

if TYPE_CHECKING:
    from explorer.data.columns import Column, Kind

# The dialog forgets every key that starts like this when it closes.
_KEY = "data-experiment-table"
_SIZES = ["10", "30", "100", "1,000"]


@dataclass(frozen=True)
class Chosen:
    observed: list[Column]
    experiment: list[Column]
    kinds: Mapping[str, Kind]
    name: str
    simulated: bool
    # Differs whenever the rows do.
    key: str


def choose_tables(work: Workspace, varied: tuple[str, ...]) -> Chosen | None:
    before = tables.observed(work)
    if before and before.example:
        setting = remembered(work, f"{_KEY}-size", "100")
        size = switch("The experiment is simulated, with this many rows", _SIZES, **setting)
        after = tables.simulated(before.example, int(size.replace(",", "")), varied)
        return Chosen(before.columns, after.columns, {}, "a simulation", True, size)
    left, right = st.columns(2, gap="medium")
    with left:
        _observed_control(work, before)
    with right:
        found = _experiment_control(work, before)
    if not (before and found):
        return None
    columns, name, key = found
    selection = before.selection()
    observed = selection.rows(selection.is_observed)
    kinds = {name: kind for name, kind in before.kinds.items() if kind != "left out"}
    return Chosen(observed, columns, kinds, name, False, before.token + key)


def _observed_control(work: Workspace, before: Opened | None) -> None:
    learned = work.project.learned

    def accept(content: files.Content, name: str) -> None:
        tables.keep(work, tables.read_as_before(content, name, work.project))

    if before:
        _show_file("Observed", before, lambda: tables.forget(work))
        _check_for_experiments(work, before)
        return
    what = "Rows that were only observed"
    if learned:
        what = literal(f"The observed rows were not kept: open {learned.table} again")
    files.file_or_text(work, "data-observed", what, "a,b\n1.2,3.4", accept)


def _check_for_experiments(work: Workspace, before: Opened) -> None:
    """Rows that a graph was learned from have been through this question already."""
    markers = [] if work.project.learned else before.selection().possible_markers()
    if markers:
        st.warning(
            literal(f"Judging by {listing(markers)}, some of these rows may be experiments.")
        )
        if st.button("Say which rows were only observed"):
            tables.review(work, before.copy())
            st.rerun()


def _experiment_control(
    work: Workspace, before: Opened | None
) -> tuple[list[Column], str, str] | None:
    """The experiment's columns, what they are called, and a key that tells them from others."""

    def accept(content: files.Content, name: str) -> None:
        work.scratch[_KEY] = tables.read(content, name, Options())

    def forget() -> None:
        work.scratch.pop(_KEY, None)

    after: Opened | None = work.scratch.get(_KEY)
    if after:
        _show_file("Experiment", after, forget)
        return after.columns, after.name, after.token
    if before and (groups := before.selection().experiments()):
        label = f"The experiment's rows in {literal(before.name)}"
        setting = remembered(work, f"{_KEY}-group-{before.token}", "In another file")
        if (group := select(label, ["In another file", *groups], **setting)) in groups:
            return before.selection().rows(groups[group]), f"{before.name} ({group})", group
    files.file_or_text(work, "data-varied", "The experiment's rows", "a,b\n5.0,3.9", accept)
    return None


def _show_file(role: str, opened: Opened, forget: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(f"**{role}:** {literal(opened.name)}", width="content")
        st.button("Change", key=f"{_KEY}-change-{role}", type="tertiary", on_click=forget)
    for note in opened.notes:
        st.caption(literal(note.text))
