"""What was read from a table, to be checked and changed before anything is learned from it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from explorer.data.thresholds import MAX_ROWS, MAX_VARIABLES, MOST_STEPS
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import listing, plural, shortened
from explorer.formats import Note, Options, catalogue
from explorer.project.learning import has_mostly_these_variables
from explorer.ui.pages.graph import table_options
from explorer.ui.session import learning, tables
from explorer.ui.session.tables import OpenTable
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.missing_codes import offer_likely_codes
from explorer.ui.shared.opening import open_graph, other_reading
from explorer.ui.widgets.elements import choose, literal, row
from explorer.ui.widgets.job_progress import show_progress

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Column, Kind
    from explorer.data.preparing.selection import Selection

_KINDS: dict[Kind, str] = {
    "number": "Number",
    "ordered": "Ordered",
    "category": "Category",
    "left out": "Left out",
}
_LONGEST_LABEL = 28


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
            with st.container(
                horizontal=True, wrap=False, vertical_alignment="center", gap="small"
            ):
                _kind_control(opened, selection, column)
                remark = selection.remark(column)
                colour = "gray" if column in unused else "orange"
                said = f" :{colour}[({literal(remark)})]" if remark else ""
                holds = literal(_contents(column, selection.kind(column)))
                st.markdown(f"**{literal(column.name)}** :gray[{holds}]{said}", width="stretch")


def _kind_control(opened: OpenTable, selection: Selection, column: Column) -> None:
    is_marker = column.name in opened.observed
    choose(
        literal(f"Type of {column.name}"),
        {kind: label for kind, label in _KINDS.items() if column.allows(kind)},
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
    if kind == "ordered" and column.distinct <= MOST_STEPS:
        text = " < ".join(
            shortened(column.label(level), _LONGEST_LABEL) for level in column.tally[0]
        )
    elif column.words or kind == "category":
        text = listing((shortened(label, _LONGEST_LABEL) for label in column.labels()), 5)
    else:
        text = " to ".join(dict.fromkeys(f"{end:,.6g}" for end in map(_rounded, column.span)))
        text = text.replace("-", "−")
    return text + (f"; {column.missing:,} missing" if column.missing else "")


def _rounded(value: float) -> float:
    return round(value) if abs(value) >= 1000 else float(f"{value:.3g}")


def _show_summary(work: Workspace, opened: OpenTable, selection: Selection) -> None:
    from explorer.data.learning.cautions import cautions_about_rows
    from explorer.data.preparing.missing_codes import missing_codes_text

    rows, left_out = int(selection.is_used.sum()), len(opened.columns) - len(selection.variables)
    size = f"{plural(len(selection.variables), 'variable')}, {plural(rows, 'row')}"
    st.subheader(size, anchor=False)
    offer_likely_codes(opened, selection.variables)
    for caution in cautions_about_rows(selection):
        st.warning(literal(caution))
    if opened.example:
        st.info(literal(catalogue.examples()[0][opened.example].story))
    said = [f"{plural(left_out, 'column')} left out."] if left_out else []
    if said := [*said, *filter(None, [missing_codes_text(opened.columns)]), *selection.row_notes()]:
        st.markdown(literal(" ".join(said)))
    for place, note in enumerate(opened.notes):
        _show_note(work, opened, place, note)
    # Above the options, so that opening them does not push the buttons off the screen.
    buttons = st.container()
    with st.container(gap="xxsmall"):
        table_options.show_experiments(opened, selection)
        table_options.show_missing_codes(opened)
        table_options.show_knowledge(work, opened, selection)
    with buttons:
        if _is_usable(opened, selection):
            _show_buttons(work, opened, selection)
        else:
            with row():
                st.button("Learn the graph", "cannot-learn", type="primary", disabled=True)
                st.button("Cancel", type="tertiary", on_click=tables.end_review, args=(work,))
    limits = f"Up to {MAX_VARIABLES} variables and {MAX_ROWS:,} rows."
    st.caption(f"{limits} {tables.PRIVACY} The learned graph and its support are kept.")


def _is_usable(opened: OpenTable, selection: Selection) -> bool:
    """Shows why nothing can be learned, or else what background knowledge was understood."""
    from explorer.data.preparing.missing_codes import check_columns_named

    try:
        check_columns_named(opened.missing, opened.columns)
        selection.check()
        said = opened.statements(selection)
    except ExplorerError as refusal:
        st.error(literal(str(refusal)))
        return False
    counts = {
        "tier": said.tiers,
        "required arrow": said.required,
        "forbidden arrow": said.forbidden,
    }
    if parts := [plural(len(items), noun) for noun, items in counts.items() if items]:
        st.markdown(f"The graph will obey your background knowledge: {listing(parts)}.")
    return True


def _show_note(work: Workspace, opened: OpenTable, place: int, note: Note) -> None:
    def read_again() -> None:
        again = tables.read(opened.content, opened.name, other_reading(opened.options, note))
        tables.review(work, again.with_choices(opened.choices))

    st.markdown(literal(note.text))
    if note.offer:
        st.button(literal(note.offer), f"reread-{place}", on_click=work.attempt, args=(read_again,))


def _show_buttons(work: Workspace, opened: OpenTable, selection: Selection) -> None:
    def keep_graph() -> None:
        work.commit(replace(work.project, table=opened.choices))
        tables.use_as_observed(work, opened)
        tables.end_review(work)

    project, names = work.project, tuple(column.name for column in selection.variables)
    is_same = not opened.example and has_mostly_these_variables(project, names)
    if is_same and project.graph.arcs and not project.learned:
        st.markdown("The graph that you have open becomes advice on the learned one.")
    if _show_learning(work, opened):
        return
    with row():
        start = partial(learning.start, work, opened)
        st.button("Learn the graph", type="primary", on_click=work.attempt, args=(start,))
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
