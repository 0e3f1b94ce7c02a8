"""What was read from a table, to be checked and changed before anything is learned from it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from explorer.data.thresholds import MAX_ROWS, MAX_VARIABLES
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import listing, plural
from explorer.formats import Note, Options, catalogue
from explorer.project.learning import has_mostly_these_variables
from explorer.ui.session import learning, tables
from explorer.ui.session.tables import OpenTable
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.opening import open_graph
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import choose, literal, row, select_many
from explorer.ui.widgets.job_progress import show_progress

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Column, Kind
    from explorer.data.preparing.selection import Selection

_KINDS: dict[Kind, str] = {"number": "Number", "category": "Category", "left out": "Left out"}
_MOST_MARKER_VALUES = 50


def show(work: Workspace) -> bool:
    """Shows the table under review in place of the page. Returns whether there is one."""
    opened = tables.under_review(work)
    if opened and opened.graph_format:
        _ask_which(work, opened)
    elif opened:
        selection = opened.selection()
        listed, side = st.columns([6, 4], gap="medium")
        with listed:
            _show_columns(opened, selection)
        with side:
            _show_summary(work, opened, selection)
    return opened is not None


def _ask_which(work: Workspace, opened: OpenTable) -> None:
    def as_data() -> None:
        table = tables.read(opened.content, opened.name, Options(header="yes"))
        project = tables.project_with_table(work, opened.name)
        tables.review(
            work, table.with_choices(project.table) if project and project.table else table
        )

    def as_graph() -> None:
        open_graph(work, opened.content, opened.name, Options(format=opened.graph_format), "edit")
        tables.end_review(work)

    st.subheader(literal(f"What does {opened.name} hold?"), anchor=False)
    st.markdown(
        "It can be read in two ways. In **data**, each row is one observation and each column one "
        "variable. In **a graph**, the cells say which variables are joined."
    )
    with row():
        st.button("Data: learn a graph from it", on_click=work.attempt, args=(as_data,))
        st.button("A graph: open it as it is", on_click=work.attempt, args=(as_graph,))
        st.button("Cancel", type="tertiary", on_click=tables.end_review, args=(work,))


def _show_columns(opened: OpenTable, selection: Selection) -> None:
    st.subheader(literal(f"What was read from {opened.name}"), anchor=False)
    used = selection.variables
    unused = [column for column in opened.columns if column not in used]
    with st.container(
        height=510 if len(opened.columns) > 9 else "content", gap="xsmall", border=True
    ):
        # By the kind that it was read as, so that a row stays in place when the user changes it.
        for column in sorted(opened.columns, key=lambda column: column.kind == "left out"):
            with st.container(horizontal=True, vertical_alignment="center", gap="small"):
                _kind_control(opened, selection, column)
                remark = selection.remark(column)
                colour = "gray" if column in unused else "orange"
                said = f" :{colour}[{literal(remark)}]" if remark else ""
                holds = literal(_contents(column, selection.kind(column)))
                st.markdown(f"**{literal(column.name)}** :gray[{holds}]{said}", width="stretch")


def _kind_control(opened: OpenTable, selection: Selection, column: Column) -> None:
    is_marker = column.name in opened.observed
    choose(
        literal(f"Type of {column.name}"),
        {kind: label for kind, label in _KINDS.items() if kind != "number" or not column.words},
        "left out" if is_marker else selection.kind(column),
        partial(opened.kinds.__setitem__, column.name),
        f"kind-{opened.token}-{column.name}",
        label_visibility="collapsed",
        disabled=is_marker,
        width=125,
    )


def _contents(column: Column, kind: Kind) -> str:
    if column.missing == len(column.values):
        return ""
    if column.words or kind == "category":
        text = listing((label[:24] for label in column.labels()), 5)
    else:
        text = " to ".join(dict.fromkeys(f"{end:,.6g}" for end in map(_rounded, column.span)))
        text = text.replace("-", "−")
    return text + (f"; {column.missing:,} missing" if column.missing else "")


def _rounded(value: float) -> float:
    return round(value) if abs(value) >= 1000 else float(f"{value:.3g}")


def _show_summary(work: Workspace, opened: OpenTable, selection: Selection) -> None:
    rows, left_out = int(selection.is_used.sum()), len(opened.columns) - len(selection.variables)
    size = f"{plural(len(selection.variables), 'variable')}, {plural(rows, 'row')}"
    st.subheader(size, anchor=False)
    if opened.example:
        st.info(literal(catalogue.examples()[0][opened.example].story))
    said = [f"{plural(left_out, 'column')} left out."] if left_out else []
    if said := [*said, *selection.row_notes()]:
        st.markdown(literal(" ".join(said)))
    for place, note in enumerate(opened.notes):
        _show_note(work, opened, place, note)
    for doubt in selection.doubts():
        st.warning(literal(doubt))
    _experiments_control(opened)
    try:
        selection.check()
    except ExplorerError as refusal:
        st.error(literal(str(refusal)))
        st.button("Cancel", on_click=tables.end_review, args=(work,))
    else:
        _show_buttons(work, opened, tuple(column.name for column in selection.variables))
    limits = f"Up to {MAX_VARIABLES} variables and {MAX_ROWS:,} rows."
    st.caption(f"{limits} {tables.PRIVACY} The learned graph and its support are kept.")


def _show_note(work: Workspace, opened: OpenTable, place: int, note: Note) -> None:
    def read_again() -> None:
        change: dict[str, Any] = {str(note.option): note.value}
        options = replace(opened.options, **change)
        again = tables.read(opened.content, opened.name, options)
        tables.review(work, again.with_choices(opened.choices))

    st.markdown(literal(note.text))
    if note.offer:
        st.button(literal(note.offer), f"reread-{place}", on_click=work.attempt, args=(read_again,))


def _experiments_control(opened: OpenTable) -> None:
    labels = {c.name: c.labels() for c in opened.columns if 1 < c.distinct <= _MOST_MARKER_VALUES}
    if not labels:
        return

    def mark(names: list[str]) -> None:
        opened.observed = {name: opened.observed.get(name, labels[name][0]) for name in names}

    select_many(
        "Do some rows come from experiments? Pick the columns that tell",
        list(labels),
        placeholder="No: all rows were only observed",
        **bound(f"markers-{opened.token}", [n for n in opened.observed if n in labels], mark),
    )
    if not opened.observed:
        return
    st.caption("The rows that were only observed have:")
    with row():
        for name in filter(labels.__contains__, opened.observed):
            values = {label: label for label in (*labels[name], opened.observed[name])}
            apply = partial(opened.observed.__setitem__, name)
            key = f"observed-{opened.token}-{name}"
            choose(literal(name), values, opened.observed[name], apply, key, width=92)


def _show_buttons(work: Workspace, opened: OpenTable, names: tuple[str, ...]) -> None:
    def keep_graph() -> None:
        work.commit(replace(work.project, table=opened.choices))
        tables.use_as_observed(work, opened)
        tables.end_review(work)

    project = work.project
    is_same = not opened.example and has_mostly_these_variables(project, names)
    if is_same and project.graph.arcs and not project.learned:
        st.markdown("The graph that you have open becomes advice on the learned one.")
    if _show_learning(work, opened):
        return
    with row():
        st.button("Learn the graph", type="primary", on_click=learning.start, args=(work, opened))
        if is_same:
            what = "Nothing is learned. The Lab compares experiments with these rows."
            st.button("Keep my graph", on_click=keep_graph, help=what)
        st.button("Cancel", type="tertiary", on_click=tables.end_review, args=(work,))


def _show_learning(work: Workspace, opened: OpenTable) -> bool:
    """Shows the progress of learning, and opens its result. Returns whether it is under way."""
    job = learning.learning_job(work, opened)
    if job is None:
        return False
    status = show_progress(job, "learning", "Searching for the graph that fits best")
    if status == "ended":
        work.attempt(learning.open_learned_graph, work, opened, job)
        st.rerun()
    return status == "running"
