"""What the user knows of a table: its experiments, its codes for missing values, and causes."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from explorer import formats
from explorer.engine.advice.statements import Statements
from explorer.formats.advice.background_knowledge import knowledge_in_file
from explorer.project.learning import has_mostly_these_variables
from explorer.ui.session.tables import OpenTable
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.widgets.binding import bound, bound_field
from explorer.ui.widgets.elements import choose, literal, row, select_many

if TYPE_CHECKING:
    from explorer.data.preparing.selection import Selection

_SYNTAX = "tier 1: age, sex\ntier 2: dose\ndose -> response\nweight -/> height"


def show_experiments(opened: OpenTable, selection: Selection) -> None:
    from explorer.data.preparing.experiment_marks import marker_labels

    labels = {c.name: found for c in opened.columns if (found := marker_labels(c))}
    if not labels:
        return

    def mark(names: list[str]) -> None:
        opened.observed = {name: opened.observed.get(name, labels[name][0]) for name in names}

    is_relevant = bool(opened.observed or selection.possible_markers)
    with st.expander("Rows from experiments", is_relevant, key=f"experiments-{opened.token}"):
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
                values = {v: v or "(blank)" for v in (*labels[name], opened.observed[name])}
                apply = partial(opened.observed.__setitem__, name)
                key, width = f"observed-{opened.token}-{name}", min(240, 80 + 6 * len(name))
                choose(literal(name), values, opened.observed[name], apply, key, width=width)


def show_missing_codes(opened: OpenTable) -> None:
    from explorer.data.preparing.missing_codes import code_text, parsed_code

    def declare(texts: list[str]) -> None:
        names = [column.name for column in opened.columns]
        opened.declare_missing(parsed_code(text, names) for text in texts)

    declared = list(map(code_text, opened.missing))
    with st.expander("Codes for missing values", key=f"missing-codes-{opened.token}"):
        select_many(
            "Type a code such as -999, or a column and its code such as glucose = 0",
            declared,
            placeholder="Empty cells, NA, ? and * need no code",
            accept_new_options=True,
            select_all=False,
            **bound(f"missing-{opened.token}", declared, declare),
        )


def show_knowledge(work: Workspace, opened: OpenTable, selection: Selection) -> None:
    with st.expander("Background knowledge", key=f"knowledge-box-{opened.token}"):
        st.text_area(
            "What you know for certain (Ctrl+Enter applies it)",
            placeholder=_SYNTAX,
            height=122,
            **bound_field(opened, "knowledge", f"knowledge-{opened.token}"),
        )
        st.caption(
            "Nothing causes a variable in an earlier tier. `->` requires an arrow, and `-/>` "
            "forbids it. Put a name in double quotes if it has a comma or a semicolon."
        )
        _offer_other_sources(work, opened, selection)


def _offer_other_sources(work: Workspace, opened: OpenTable, selection: Selection) -> None:
    variables = tuple(column.name for column in selection.variables)
    upload_key = f"knowledge-file-{opened.token}"

    def add(said: Statements) -> None:
        parts = (opened.knowledge.strip(), formats.write_statements(said))
        opened.knowledge = "\n".join(filter(None, parts))

    def read_file() -> None:
        if file := st.session_state[upload_key]:
            said, notes = knowledge_in_file(
                file.getvalue(), file.name, list(selection.by_name), variables
            )
            add(said)
            work.notices += [Notice(note.text) for note in notes]

    advised = work.project.applicable.advice.statements
    is_offered = advised != Statements() and not opened.knowledge.strip()
    if is_offered and has_mostly_these_variables(work.project, variables):
        st.button("Copy the statements from Advice", on_click=add, args=(advised,))
    st.file_uploader(
        "Or add a file of statements, such as Tetrad's",
        key=upload_key,
        on_change=work.attempt,
        args=(read_file,),
    )
