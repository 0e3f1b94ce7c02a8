"""The File menu: open, paste and earlier work on one side, save and link on the other."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlencode, urlsplit

import streamlit as st
from streamlit.elements.lib.mutable_popover_container import PopoverContainer

from explorer import formats
from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag, Point
from explorer.formats import Options
from explorer.formats.browser_store import is_packable
from explorer.formats.project_file import pack
from explorer.project.game import hides_graph
from explorer.project.lab.study import learned_graph
from explorer.ui.data import tables
from explorer.ui.shared import canvas, earlier_work, undo
from explorer.ui.shared.downloads import download, named_after, project_download
from explorer.ui.shared.examples import example_of
from explorer.ui.shared.opening import open_advice, open_graph, remedies
from explorer.ui.shared.widgets import bound, literal, remembered, select, switch
from explorer.ui.shared.workspace import Workspace

# Longer addresses are cut by many servers and mail programs.
_LONGEST_LINK = 8_000

# Two columns of this width are the most that a Streamlit menu holds.
_WIDTH = 308
_PAGES_WITH_UNDO = ("advice", "lab")
_GRAPH, _ADVICE = "A graph or data", "Advice for this graph"

Content = bytes | str


def file_or_text(
    work: Workspace, name: str, what: str, example: str, accept: Callable[[Content, str], None]
) -> tuple[ExplorerError, Content, str] | None:
    """An uploader and a box to paste in. Shows and returns the last refusal, with its input."""
    round_ = work.scratch.get(f"{name}-round", 0)
    upload_key, text_key, problem_key = f"{name}-upload-{round_}", f"{name}-text", f"{name}-problem"

    def attempt(data: Content, title: str) -> None:
        try:
            accept(data, title)
        except ExplorerError as refusal:
            work.scratch[problem_key] = refusal, data, title
        else:
            close(work, name)

    def uploaded() -> None:
        work.scratch.pop(problem_key, None)
        if file := st.session_state[upload_key]:
            attempt(file.getvalue(), file.name)

    problem: tuple[ExplorerError, Content, str] | None = work.scratch.get(problem_key)
    st.file_uploader(what, key=upload_key, on_change=uploaded, width=_WIDTH)
    pasted = remembered(work, text_key, "")
    st.text_area("Or paste it", placeholder=example, width=_WIDTH, height=96, **pasted)
    st.button(
        "Read the text",
        key=f"{name}-read",
        on_click=lambda: attempt(st.session_state[pasted["key"]], "Pasted graph"),
    )
    if problem:
        st.error(literal(str(problem[0])), width=_WIDTH)
    return problem


def close(work: Workspace, name: str) -> None:
    """A new key closes the menu and empties its uploader. What was pasted goes too."""
    work.scratch[f"{name}-round"] = work.scratch.get(f"{name}-round", 0) + 1
    for part in ("problem", "text"):
        work.scratch.pop(f"{name}-{part}", None)


def menu(work: Workspace, name: str, label: str, **details: Any) -> PopoverContainer:
    key = f"{name}-menu-{work.scratch.get(f'{name}-round', 0)}"
    if _is_playing(work):
        details["on_change"] = "rerun"
    return st.container(key=key, width="content").popover(label, key=f"open-{key}", **details)


def needs_filling(work: Workspace, opened: PopoverContainer) -> bool:
    """In a game every click reruns the page, so there a menu is filled only once it is opened."""
    return bool(opened.open) or not _is_playing(work)


def _is_playing(work: Workspace) -> bool:
    return work.page == "search" and work.view.mode == "play"


def file_menu(work: Workspace) -> None:
    """Ends a page's top row. Undo stands beside it on the pages where work is entered."""
    with st.container(
        horizontal=True, vertical_alignment="center", gap="small", width="content", key="row-end"
    ):
        if work.page in _PAGES_WITH_UNDO:
            with st.container(horizontal=True, gap="xsmall", width="content", key="undo-and-redo"):
                undo.buttons(work)
        opened = menu(work, "file", "File", on_change="rerun")
    if not needs_filling(work, opened):
        return
    with opened, st.container(horizontal=True, gap="medium"):
        with st.container(width=_WIDTH, gap="xsmall"):
            st.markdown("**Open**")
            _open(work)
            if opened.open:
                earlier_work.show(work, partial(close, work, "file"))
        with st.container(width=_WIDTH, gap="xsmall"):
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


def open_content(work: Workspace, data: Content, name: str) -> None:
    """A graph, a project or a table of data, whichever it is."""
    try:
        open_graph(work, data, name, Options(), "edit" if work.page == "graph" else "refuse")
    except formats.IsDataTable as table:
        tables.open_table(work, data, name, table.graph_format or "")


def _then_close(work: Workspace, action: Callable[[], None]) -> None:
    work.attempt(action)
    close(work, "file")


def _open(work: Workspace) -> None:
    setting = remembered(work, f"open-as-{work.scratch.get('file-round', 0)}", _GRAPH)
    if switch("Open as", [_GRAPH, _ADVICE], label_visibility="collapsed", **setting) == _ADVICE:
        what = "A DAG, typed statements or a Tetrad knowledge file"
        advise = partial(open_advice, work, options=Options())
        file_or_text(work, "file", what, "a -> b\nc -/> a\ntier 1: a, d", advise)
        return

    what = "A graph, a project or a table of data"
    problem = file_or_text(
        work, "file", what, "smoking -> tar -> cancer", partial(open_content, work)
    )
    for label, action in remedies(work, *problem) if problem else ():
        st.button(label, type="primary", on_click=_then_close, args=(work, action))


def _save(work: Workspace) -> None:
    title_field(work, "Name of this project", "project-name", width=_WIDTH)
    project_download(work, "Project file", type="primary")
    st.caption("Graph, positions, advice, settings and interventions. Open brings it all back.")
    if hides_graph(work.project, work.view):
        st.caption("The graph alone is not offered during a game, since it is the hidden truth.")
    else:
        _save_graph(work)
    _link(work)


def _save_graph(work: Workspace) -> None:
    """Once experiments are logged, the graph that a user wants is the one that they showed."""
    project, label = work.project, "The graph alone, as"
    if project.lab.experiments:
        setting = remembered(work, "save-which", "Learned")
        which = switch("Graph", ["Learned", "As drawn"], label_visibility="collapsed", **setting)
        if which == "Learned":
            try:
                learned = learned_graph(project)
            except ExplorerError as refusal:
                st.error(literal(str(refusal)))
            else:
                graph_download(work, "The learned graph, as", learned, "-learned")
            return
    graph_download(work, label, project.graph)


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
    return link if all(query.values()) and len(link) <= _LONGEST_LINK else ""


def _link(work: Workspace) -> None:
    if link := _route(work):
        address, folder = urlsplit(st.context.url or ""), st.get_option("server.baseUrlPath")
        st.caption("A link to this set-up, page and step")
        base = f"{address.scheme}://{address.netloc}/{folder.strip('/')}".rstrip("/")
        canvas.copy_link(work, base + link)
    else:
        st.caption("This project is too large for a link; send the file instead.")


@cached
def _written(
    graph: Pdag, order: tuple[str, ...], positions: tuple[tuple[str, Point], ...], format: str
) -> formats.Written:
    return formats.write(Pdag(order, graph.arcs, graph.undirected, dict(positions)), format)


def graph_download(work: Workspace, label: str, graph: Pdag, ending: str = "") -> None:
    writers = formats.WRITERS
    setting = remembered(work, f"format-{label}", next(iter(writers)))
    format = select(
        label, list(writers), format_func=lambda f: writers[f].label, width=_WIDTH, **setting
    )
    written = _written(graph, graph.nodes, tuple(work.project.positions.items()), format)
    name = named_after(work, ending + writers[format].suffix)
    download("Download the graph", lambda: written.text, name, key=f"get-{label}")
    for loss in written.losses:
        st.caption(literal(loss))
