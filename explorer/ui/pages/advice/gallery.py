"""Small pictures of a class's DAGs, all on the same positions, with their differences marked."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.graphs.dags import Dag, arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.reversals import differing_arcs
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal
from explorer.views.drawing.marks import Marks
from explorer.views.drawing.miniature import MOST_ARROWS
from explorer.views.drawing.svg import graph_svg
from explorer.views.films.inputs import FilmInputs

_PER_PAGE = 9
# Of a graph with more nodes, only those on open edges are drawn: the DAGs agree on the rest.
_WHOLE_UP_TO = 24
# With more nodes, even the large picture has no room for names, and is drawn like a small one.
_MOST_NAMES = 48


@dataclass
class _GalleryPage(Remembered):
    number: int = 0


def _reference(inputs: FilmInputs) -> tuple[str, Dag]:
    """The DAG against which differences are marked."""
    case = inputs.case
    return ("advice", case.advice) if case.truth is None else ("truth", case.truth)


def _drawn_nodes(inputs: FilmInputs) -> list[int]:
    nodes, start = range(len(inputs.case.mec.names)), inputs.case.mec.start
    if len(nodes) <= _WHOLE_UP_TO or not start.open_count:
        return list(nodes)
    return [node for node in nodes if start.open[node]]


@cached
def _svg(inputs: FilmInputs, frozen: tuple[frozenset[int], ...], small: bool, dark: bool) -> str:
    mec, dag, nodes = inputs.case.mec, [set(parents) for parents in frozen], _drawn_nodes(inputs)
    graph = Pdag(mec.named(nodes), mec.named_arcs(filter(set(nodes).issuperset, arcs_of(dag))))
    places = {node["label"]: (node["x"], node["y"]) for node in inputs.drawing.data["nodes"]}
    marks = Marks(edges={"differs": mec.named_arcs(differing_arcs(dag, _reference(inputs)[1]))})
    return graph_svg(
        graph, places, marks, legend=False, dark=dark, thumbnail=small or len(nodes) > _MOST_NAMES
    )


def legend(inputs: FilmInputs) -> str:
    """Says how to read the pictures."""
    mec, nodes = inputs.case.mec, set(_drawn_nodes(inputs))
    sentences = [f"The thick red arrows point the other way in the {_reference(inputs)[0]}."]
    if len(nodes) < len(mec.names):
        sentences.append("Only the nodes on open edges are drawn.")
    if sum(len(mec.adjacent[node] & nodes) for node in nodes) > 2 * MOST_ARROWS:
        sentences.append("Where there is no room, the other arrows are drawn as plain lines.")
    return " ".join(sentences)


def show_picture(inputs: FilmInputs, dag: Dag, alt: str, *, small: bool = False) -> None:
    svg = _svg(inputs, tuple(map(frozenset, dag)), small, st.context.theme.type == "dark")
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    st.html(
        f'<img class="{"thumbnail" if small else "preview"}" alt="{escape(alt)}" src="{source}">'
    )


def show(
    work: Workspace,
    inputs: FilmInputs,
    dags: Sequence[Dag],
    captions: Sequence[str],
    previewed: int,
    preview: Callable[[int], None],
    bar: Any,
) -> None:
    """Shows the DAGs, nearest to the reference first, with the page buttons in ``bar``."""
    reference = _reference(inputs)[1]
    order = sorted(range(len(dags)), key=lambda at: len(differing_arcs(dags[at], reference)))
    state = work.state(_GalleryPage, str(hash(inputs.case.mec.graph)))
    last = (len(dags) - 1) // _PER_PAGE
    page = min(last, state.number)
    if last:
        bar.caption(f"Page {page + 1} of {last + 1}", width="content")
        for label, target in (("More alike", page - 1), ("Less alike", page + 1)):
            stuck = not 0 <= target <= last
            bar.button(label, disabled=stuck, on_click=setattr, args=(state, "number", target))
    with st.container(key="gallery"):
        for slot, place in enumerate(order[page * _PER_PAGE :][:_PER_PAGE]):
            with st.container(key=f"card-{slot}", gap=None):
                show_picture(inputs, dags[place], f"DAG {place + 1}", small=True)
                st.button(
                    literal(captions[place]),
                    key=f"pick-{slot}",
                    type="primary" if place == previewed else "tertiary",
                    on_click=preview,
                    args=(place,),
                    width="stretch",
                )
