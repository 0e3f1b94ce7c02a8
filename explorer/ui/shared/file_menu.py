"""The File menu: open, paste and earlier work on one side, save and link on the other."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from explorer import formats
from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag, Point
from explorer.engine.graphs.roles import Roles
from explorer.formats import Options
from explorer.formats.browser_store import is_packable
from explorer.formats.common.limits import LONGEST_LINK
from explorer.formats.project_file import pack
from explorer.project.game import hides_graph
from explorer.project.lab.study import learned_graph
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import earlier_work
from explorer.ui.shared.examples import example_of
from explorer.ui.shared.opening import open_advice, open_content, remedies
from explorer.ui.widgets import canvas, undo
from explorer.ui.widgets.binding import bound, bound_field
from explorer.ui.widgets.downloads import download, named_after, project_download
from explorer.ui.widgets.elements import literal, row_end, select, switch
from explorer.ui.widgets.menus import (
    COLUMN_WIDTH,
    MenuState,
    close,
    file_or_text,
    menu,
    needs_filling,
)

_PAGES_WITH_UNDO = ("advice", "lab")
_GRAPH, _ADVICE = "A graph or data", "Advice for this graph"
_LEARNED, _AS_DRAWN = "Learned", "As drawn"


@dataclass
class _FileMenuState(Remembered):
    opens_as: str = _GRAPH
    # The menu's ``times_closed`` when ``opens_as`` was last shown. Closing the menu resets it.
    opening_number: int = 0
    saved_graph: str = _LEARNED
    format: str = ""


def show(work: Workspace) -> None:
    """Shows the menu at the end of the top row, with Undo on the pages where work is entered."""
    with row_end():
        if work.page in _PAGES_WITH_UNDO:
            with undo.slot():
                undo.buttons(work)
        opened = menu(work, "file", "File", on_change="rerun")
    if not needs_filling(work, opened):
        return
    with opened, st.container(horizontal=True, gap="medium"):
        with st.container(width=COLUMN_WIDTH, gap="xsmall"):
            st.markdown("**Open**")
            _open(work)
            if opened.open:
                earlier_work.show(work, partial(close, work, "file"))
        with st.container(width=COLUMN_WIDTH, gap="xsmall"):
            st.markdown("**Save**")
            # Filled only while the menu is open: writing a large graph takes a moment.
            if opened.open:
                _save(work)
                if work.page not in (*_PAGES_WITH_UNDO, "graph"):
                    with st.container(horizontal=True):
                        undo.buttons(work)


def title_field(work: Workspace, label: str, key: str, **details: Any) -> None:
    def retitle(text: str) -> None:
        work.commit(replace(work.project, title=" ".join(text.split()) or work.project.title))

    st.text_input(label, **bound(key, work.project.title, retitle), **details)


def _then_close(work: Workspace, action: Callable[[], None]) -> None:
    work.attempt(action)
    close(work, "file")


def _open(work: Workspace) -> None:
    state, times_closed = work.state(_FileMenuState), work.state(MenuState, "file").times_closed
    if state.opening_number != times_closed:
        state.opens_as, state.opening_number = _GRAPH, times_closed
    setting = bound_field(state, "opens_as")
    if switch("Open as", [_GRAPH, _ADVICE], label_visibility="collapsed", **setting) == _ADVICE:
        what = "A DAG, typed statements or a Tetrad knowledge file"
        advise = partial(open_advice, work, options=Options())
        file_or_text(work, "file", what, "a -> b\nc -/> a\ntier 1: a, d", advise)
        return

    what = "A graph, project, lesson or table of data"
    problem = file_or_text(
        work, "file", what, "smoking -> tar -> cancer", partial(open_content, work)
    )
    for label, action in remedies(work, *problem) if problem else ():
        st.button(label, type="primary", on_click=_then_close, args=(work, action))


def _save(work: Workspace) -> None:
    title_field(work, "Name of this project", "project-name", width=COLUMN_WIDTH)
    project_download(work, "Project file", type="primary")
    st.caption("The file holds the graph, positions, advice, settings and interventions.")
    if hides_graph(work.project, work.view):
        st.caption("The graph alone is not offered during a game, since it is the hidden truth.")
    else:
        _save_graph(work)
    _link(work)


def _save_graph(work: Workspace) -> None:
    """Offers the graph alone. Once experiments are logged, the default is what they have shown."""
    project, label = work.project, "The graph alone, as"
    if project.lab.experiments:
        setting = bound_field(work.state(_FileMenuState), "saved_graph")
        which = switch("Graph", [_LEARNED, _AS_DRAWN], label_visibility="collapsed", **setting)
        if which == _LEARNED:
            try:
                learned = learned_graph(project)
            except ExplorerError as refusal:
                st.error(literal(str(refusal)))
            else:
                _graph_download(work, "The learned graph, as", learned, "-learned")
            return
    _graph_download(work, label, project.graph)


def _route(work: Workspace) -> str:
    """The route and query that reopen what is on screen; empty if the project is too large."""
    project, view, example = work.project, work.view, example_of(work.project)
    route = "/" if work.page == "search" else f"/{work.page}"
    if (
        example
        and work.history.present.source == "menu"
        and example.project().graph == project.graph
        and example.view == (view if route == "/" else replace(view, page=example.view.page))
    ):
        query = {"example": example.key}
    else:
        query = {"project": pack(project, view) if is_packable(project) else ""}
    link = f"{route}?{urlencode(query | ({'section': work.section} if work.section else {}))}"
    return link if all(query.values()) and len(link) <= LONGEST_LINK else ""


def app_address(work: Workspace) -> str:
    """The address of the app as the browser has it. A proxy may hide its path from the server."""
    address = (st.context.url or "").rstrip("/")
    return address if work.page == "search" else address.removesuffix(f"/{work.page}")


def _link(work: Workspace) -> None:
    if link := _route(work):
        st.caption("A link to this set-up, page and step")
        canvas.copy_link(work, app_address(work) + link)
    else:
        st.caption("This project is too large for a link; send the file instead.")


@cached
def _written(
    graph: Pdag,
    order: tuple[str, ...],
    positions: tuple[tuple[str, Point], ...],
    roles: Roles,
    format: str,
) -> formats.Written:
    return formats.write(Pdag(order, graph.arcs, graph.undirected, dict(positions), roles), format)


def _graph_download(work: Workspace, label: str, graph: Pdag, ending: str = "") -> None:
    writers = formats.WRITERS
    state = work.state(_FileMenuState)
    if state.format not in writers:
        state.format = next(iter(writers))
    setting = bound_field(state, "format")
    format = select(
        label, list(writers), format_func=lambda f: writers[f].label, width=COLUMN_WIDTH, **setting
    )
    positions, roles = tuple(work.project.positions.items()), work.project.applicable.roles
    written = _written(graph, graph.nodes, positions, roles, format)
    name = named_after(work, ending + writers[format].suffix)
    download("Download the graph", lambda: written.text, name, key=f"get-{label}")
    for loss in written.losses:
        st.caption(literal(loss))
