"""The Graph page's text box, and what becomes of the project when another graph is typed in it."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer import formats
from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.phrases import listing
from explorer.project.state import Project
from explorer.project.typed_graph import TypedGraph, typed_over
from explorer.ui.session.workspace import WHERE_KEPT, Notice, Workspace
from explorer.ui.shared import opening
from explorer.ui.shared.opening import offer_notes, remedies
from explorer.ui.widgets.text_fields import text_form
from explorer.views.layout.positions import from_file_units

_HELP = (
    "One edge a line: `a -> b`, or `a -- b` if its direction is unknown. A lone name is a node."
    " A graph in any other format can be pasted here too."
)


def show(work: Workspace) -> None:
    problem = text_form(
        work,
        "As text (Ctrl+Enter applies it)",
        "graph-text",
        lambda: _text(work.project.graph, work.project.graph.nodes),
        partial(_apply, work),
        height=240,
        help=_HELP,
    )
    for label, action in remedies(work, *problem, "Pasted graph") if problem else ():
        st.button(label, key=f"text-remedy-{label}", on_click=work.attempt, args=(action,))


@cached
def _text(graph: Pdag, _order: tuple[str, ...]) -> str:
    return formats.write(graph, "edges").text


def _apply(work: Workspace, text: str, options: formats.Options | None = None) -> None:
    options = options or formats.Options()
    try:
        reading = formats.read_typed(text, options)
    except formats.IsDataTable:
        reading = None
    if reading is None or formats.is_project(reading):
        opening.open_content(work, text, Project.title)
        return
    # The notes about the previous text are removed, even if this text gives the same graph.
    work.notices = [notice for notice in work.notices if notice.about is None]
    typed = typed_over(work.project, reading.graph)
    if typed.extent == "new graph":
        _start_new_project(work, typed)
    else:
        _edit(work, typed)
    offer_notes(work, reading.notes, options, partial(_apply, work, text), about=work.project)


def _edit(work: Workspace, typed: TypedGraph) -> None:
    """Edits the project. Before a large edit, a copy of it goes to the earlier work."""
    history, copy = work.history, work.history.present.as_separate_project()
    work.commit(typed.as_edit())
    has_more_nodes = len(work.project.graph.nodes) > len(typed.before.graph.nodes)
    if has_more_nodes or not work.project.positions.items() & typed.before.positions.items():
        work.picture_number += 1
    if typed.extent == "small edit":
        return

    def start_anew() -> None:
        history.earlier.discard(copy.version)
        history.retract()
        _start_new_project(work, typed)

    def swap_names() -> None:
        history.retract()
        work.commit(typed.as_swap())

    offers = {"Start a new project instead": start_anew}
    text = f"The text is taken as an edit of “{typed.before.title}”."
    if typed.renames:
        text += f" It renames {listing((f'{a} to {b}' for a, b in typed.renames.items()), 4)}."
    if typed.swap:
        one, other = typed.swap
        text += f" It moves edges; what you entered for {one} and {other} stays with each name."
        offers = {"Swap the two names instead": swap_names}
    if history.earlier.keep(copy):
        text += f" The version before it is kept {WHERE_KEPT}."
    work.notices.append(Notice(text, offers, work.project))


def _start_new_project(work: Workspace, typed: TypedGraph) -> None:
    previous = work.history.present
    project = replace(typed.as_new_project(), positions=from_file_units(typed.graph))
    opened = work.open(project, source="none")

    def edit_instead() -> None:
        if work.history.present.version == opened.version:
            work.history.retract()
        else:
            work.reopen(previous)
        _edit(work, replace(typed, before=work.project, extent="large edit"))

    if previous.source == "menu" and set(typed.graph.nodes).isdisjoint(typed.before.graph.nodes):
        return  # An unchanged example with no name in common leaves nothing to ask.
    why = "The text is taken as a new graph, so it starts a new project."
    work.explain_opening(previous, why, {"Treat it as an edit": edit_instead})
