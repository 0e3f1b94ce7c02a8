"""The Open and Save menus."""

from collections.abc import Callable
from functools import lru_cache, partial
from urllib.parse import urlsplit

import streamlit as st

from explorer import formats
from explorer.engine.errors import ExplorerError, GraphFault
from explorer.engine.pdag import Pdag, Point
from explorer.engine.reasons import plural
from explorer.formats import Options, catalogue
from explorer.formats.project_file import write_project
from explorer.ui import keeping
from explorer.ui.opening import open_advice, open_graph
from explorer.ui.widgets import download, literal, remembered, select
from explorer.ui.work import Work

# Longer addresses are cut by many servers and mail programs.
_LONGEST_LINK = 8_000

Content = bytes | str


def file_or_text(
    work: Work, name: str, what: str, example: str, accept: Callable[[Content, str], None]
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
    st.file_uploader(what, key=upload_key, on_change=uploaded, width=420)
    pasted = remembered(work, text_key, "")
    st.text_area("Or paste it", placeholder=example, width=420, **pasted)
    st.button(
        "Read the text",
        key=f"{name}-read",
        on_click=lambda: attempt(st.session_state[pasted["key"]], "Pasted graph"),
    )
    if problem:
        st.error(literal(str(problem[0])), width=420)
    return problem


def close(work: Work, name: str) -> None:
    """A new key closes the menu and empties its uploader."""
    work.scratch[f"{name}-round"] = work.scratch.get(f"{name}-round", 0) + 1
    work.scratch.pop(f"{name}-problem", None)


def menu_key(work: Work, name: str) -> str:
    return f"{name}-menu-{work.scratch.get(f'{name}-round', 0)}"


def open_menu(work: Work, *, in_editor: bool = False) -> None:
    def accept(data: Content, title: str) -> None:
        open_graph(work, data, title, Options(), "edit" if in_editor else "refuse")

    def then_close(action: Callable[[], None]) -> None:
        action()
        close(work, "open")

    with st.container(key=menu_key(work, "open"), width="content"), st.popover("Open"):
        what = "A graph or project file"
        problem = file_or_text(work, "open", what, "smoking -> tar -> cancer", accept)
        if problem and isinstance(problem[0], GraphFault):
            mend = partial(open_graph, work, problem[1], problem[2], Options(), "edit")
            st.button("Mend it in the editor", type="primary", on_click=then_close, args=(mend,))
        if work.shelf:
            st.caption("Earlier work")
        for place, project in enumerate(work.shelf):
            details = plural(len(project.graph.nodes), "node")
            if project.experiments:
                details += f", {plural(len(project.experiments), 'experiment')}"
            reopen = partial(work.open, project, precious=True)
            label = literal(f"{project.title} ({details})")
            st.button(
                label, key=f"shelf-{place}", type="tertiary", on_click=then_close, args=(reopen,)
            )


def advice_menu(work: Work, label: str) -> None:
    with st.container(key=menu_key(work, "advice"), width="content"), st.popover(label):
        what = "A DAG, typed statements or a Tetrad knowledge file"
        accept = partial(open_advice, work, options=Options())
        file_or_text(work, "advice", what, "a -> b\nc -/> a\ntier 1: a, d", accept)


def save_menu(work: Work) -> None:
    project = work.project
    # Filled only while it is open: writing a large graph takes a moment.
    menu = st.popover("Save", key="save-menu", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=420):
        stem = project.title.partition(".")[0]
        everything = (
            "Graph, positions, advice, settings and interventions. Open brings it all back."
        )
        download(
            "Project file",
            partial(write_project, project),
            f"{stem}.project.json",
            type="primary",
            help=everything,
        )
        _link(work)
        graph_download(work, "The graph alone, as", project.graph, stem)


def _link(work: Work) -> None:
    project, address = work.project, urlsplit(st.context.url or "")
    base = f"{address.scheme}://{address.netloc}/{st.get_option('server.baseUrlPath').strip('/')}"
    example = catalogue.examples()[0].get(project.example)
    query = f"project={keeping.packed(work, project)}"
    if example and not work.touched and example.project().graph == project.graph:
        query = f"example={example.key}"
    if len("project=") < len(query) <= _LONGEST_LINK:
        st.caption("A link to exactly this set-up")
        st.code(f"{base}?{query}", language=None)
    else:
        st.caption("This project is too large for a link; send the file instead.")


@lru_cache(maxsize=4)
def _written(
    graph: Pdag, order: tuple[str, ...], positions: tuple[tuple[str, Point], ...], format: str
) -> formats.Written:
    return formats.write(Pdag(order, graph.arcs, graph.undirected, dict(positions)), format)


def graph_download(work: Work, label: str, graph: Pdag, stem: str) -> None:
    writers = formats.WRITERS
    setting = remembered(work, f"format-{label}", next(iter(writers)))
    format = select(
        label, list(writers), format_func=lambda f: writers[f].label, width=420, **setting
    )
    written = _written(graph, graph.nodes, tuple(work.project.positions.items()), format)
    download(
        "Download the graph",
        lambda: written.text,
        stem + writers[format].suffix,
        key=f"get-{label}",
    )
    for loss in written.losses:
        st.caption(literal(loss))
