"""Beside a learned graph: how far to trust it, and where it departs from the user's drawing."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.phrases import plural
from explorer.project import editing
from explorer.project.analysis.edge_support import edge_support
from explorer.project.graph_changes import with_graph
from explorer.project.learning import disagreements
from explorer.project.state import Learned
from explorer.ui.session import learning, tables
from explorer.ui.session.jobs import Job
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.job_progress import offer_to_resume, show_progress

_MOST_LISTED = 25


def show(work: Workspace) -> None:
    learned, graph = work.project.learned, work.project.graph
    if learned is None:
        return
    with st.container(gap="xsmall"):
        rows = plural(learned.rows, "simulated row" if learned.example else "row")
        st.markdown(
            f"**Learned from {literal(learned.table)}** ({rows}). It is an estimate that assumes "
            "no hidden common causes. Correct it where you know better."
        )
        if job := learning.resampling_job(work):
            _show_resampling(job)
        elif not learned.resamples:
            st.warning("The edges' support was not finished. Open the table and learn again.")
        for caution in learning.cautions(work):
            st.warning(literal(caution))
        if learned.resamples:
            _show_doubts(work, learned, graph)
        if learned.drawn:
            _show_disagreements(learned, graph)
        _show_source(work, learned)


def _show_resampling(job: Job[Any]) -> None:
    status = show_progress(job, "resampling", "Measuring support")
    if status == "cancelled":
        offer_to_resume(job, "resampling", "The support of the edges has not been measured.")
    elif status == "ended":
        # It ended during this run, after the graph was drawn without its support.
        st.rerun()


def _show_doubts(work: Workspace, learned: Learned, graph: Pdag) -> None:
    def edit(change: Callable[[Pdag, str, str], Pdag], edge: Pair) -> None:
        work.commit(with_graph(work.project, change(work.project.graph, *edge)))

    support, names = edge_support(learned, graph), set(graph.nodes)
    doubts: list[tuple[str, str, Callable[[], None] | None]] = []
    for edge in sorted(support, key=support.__getitem__):
        if support[edge] < WEAK_SUPPORT:
            text = f"{edge[0]} {'→' if edge in graph.arcs else '–'} {edge[1]}: {support[edge]:.0%}"
            doubts.append((text, "Remove", partial(edit, editing.without_edge, edge)))
    for tail, head, share in learned.arrows:
        if share < WEAK_SUPPORT <= support.get((tail, head), 0) and (tail, head) in graph.arcs:
            doubts.append((f"{tail} → {head}: this direction in only {share:.0%}", "", None))
    joined = set(map(frozenset, support))
    for one, other, share in sorted(learned.support, key=lambda item: -item[2]):
        if {one, other} <= names and frozenset((one, other)) not in joined:
            add = partial(edit, _with_open_edge, (one, other))
            doubts.append((f"{one} – {other}, not in the graph: {share:.0%}", "Add", add))
    with st.expander(f"Doubtful edges: {len(doubts) or 'none'}", key="data-doubts"):
        st.caption(
            f"A percentage is the share of {learned.resamples} resamples of the rows that have the "
            "edge. High support means stable, not true."
        )
        for place, (text, label, action) in enumerate(doubts[:_MOST_LISTED]):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.markdown(literal(text), width="stretch")
                if action:
                    st.button(label, f"doubt-{place}-{text}", on_click=work.attempt, args=(action,))
        if len(doubts) > _MOST_LISTED:
            st.caption(f"And {len(doubts) - _MOST_LISTED} more.")


def _with_open_edge(graph: Pdag, one: str, other: str) -> Pdag:
    return Pdag(graph.nodes, graph.arcs, [*graph.undirected, (one, other)])


def _show_disagreements(learned: Learned, graph: Pdag) -> None:
    sentences = list(disagreements(learned.drawn, graph))
    title = f"Disagreements with your drawing: {len(sentences) or 'none'}"
    with st.expander(title, expanded=0 < len(sentences) <= 4, key="data-disagreements"):
        st.markdown("\n".join(f"- {literal(sentence)}" for sentence in sentences))
        st.caption("Your drawing is now the advice on the edges that the data leave open.")


def _show_source(work: Workspace, learned: Learned) -> None:
    opened = tables.observed(work)
    if opened is None:
        st.caption(
            literal(
                f"The rows themselves were not kept. Open {learned.table} again to learn anew, or "
                "to compare an experiment with it."
            )
        )
        return
    st.button(
        "See what was read", type="tertiary", on_click=tables.review, args=(work, opened.copy())
    )
    if not learned.example:
        st.caption(literal(f"The rows are not saved: after a refresh, open {learned.table} again."))
