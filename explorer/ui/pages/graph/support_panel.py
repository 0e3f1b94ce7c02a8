"""Beside a learned graph: how far to trust it, and where the user's own view differs."""

from typing import Any

import streamlit as st

from explorer.data.thresholds import RESAMPLES
from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.phrases import listing, plural
from explorer.project.analysis.doubtful_edges import DoubtfulEdge, Offer, doubts, offers
from explorer.project.analysis.edge_support import knowledge_arrows
from explorer.project.analysis.hand_edits import hand_edits
from explorer.project.learning import disagreements
from explorer.project.state import Learned
from explorer.ui.pages.graph.checked_graph import known_arcs
from explorer.ui.pages.graph.repair_offer import commit_graph
from explorer.ui.session import learning, tables
from explorer.ui.session.jobs import Job
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.cautions import show_cautions
from explorer.ui.widgets.elements import bullet_list, literal
from explorer.ui.widgets.job_progress import offer_to_resume, show_progress
from explorer.views.captions.graph_edits import doubt_text, hand_edit_text, offer_text
from explorer.views.lab.doubt_text import few_resamples_text

_MOST_LISTED = 25


def show(work: Workspace) -> None:
    learned, graph = work.project.learned, work.project.graph
    if learned is None:
        return
    with st.container(gap="xsmall"):
        show_cautions(learned)
        rows = plural(learned.rows, "simulated row" if learned.example else "row")
        st.markdown(
            f"**Learned from {literal(learned.table)}** ({rows}). It is an estimate that assumes "
            "no hidden common causes. Correct it where you know better."
        )
        if job := learning.resampling_job(work):
            _show_resampling(job, learned)
        elif not learned.resamples:
            st.warning("The edges' support was not finished. Open the table and learn again.")
        elif learned.resamples < RESAMPLES:
            st.warning(few_resamples_text(learned))
        if learned.resamples:
            _show_doubts(work, learned, graph)
        _show_knowledge(learned, graph)
        _show_hand_edits(learned, graph)
        if learned.drawn:
            _show_disagreements(learned, graph)
        if learned.notes:
            with st.expander(f"Notes on the learning: {len(learned.notes)}", key="data-notes"):
                st.markdown(bullet_list(learned.notes))
        _show_source(work, learned)


def _show_resampling(job: Job[Any], learned: Learned) -> None:
    status = show_progress(job, "resampling", "Measuring support", stop_label="Stop")
    if status == "cancelled":
        text = "The support of the edges has not been measured."
        if learned.resamples:
            text = few_resamples_text(learned)
        offer_to_resume(job, "resampling", text)
    elif status == "ended":
        # It ended during this run, after the graph was drawn without its support.
        st.rerun()


@cached
def _offers(learned: Learned, graph: Pdag, _order: tuple[str, ...]) -> list[list[Offer]]:
    """Returns the edits on offer for each of the doubts that are listed."""
    return [offers(learned, graph, doubt) for doubt in doubts(learned, graph)[:_MOST_LISTED]]


def _show_doubts(work: Workspace, learned: Learned, graph: Pdag) -> None:
    found = doubts(learned, graph)
    with st.expander(f"Doubtful edges: {len(found) or 'none'}", key="data-doubts"):
        st.caption(
            f"A percentage is the share of {learned.resamples} resamples of the rows that have the "
            "link in any direction, or this very arrow. High support means stable, not true."
        )
        for doubt, edits in zip(found, _offers(learned, graph, graph.nodes), strict=False):
            with st.container(gap="xxsmall"):
                _show_doubt(work, doubt, edits)
        if len(found) > _MOST_LISTED:
            st.caption(f"And {len(found) - _MOST_LISTED} more.")


def _show_doubt(work: Workspace, doubt: DoubtfulEdge, edits: list[Offer]) -> None:
    """Shows a doubt with its button. An edit that does more than its label says gets a line."""
    graph, text = work.project.graph, doubt_text(work.project.graph, doubt)
    label = "Add" if doubt.kind == "absent" else "Remove"
    remarks = [offer_text(graph, offer) for offer in edits]
    if any(remarks) or not edits:
        st.markdown(literal(text))
    for place, (offer, remark) in enumerate(zip(edits, remarks, strict=True)):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            (st.caption if remark else st.markdown)(literal(remark or text), width="stretch")
            key = f"doubt-{label}-{doubt.edge}-{place}"
            st.button(label, key, on_click=commit_graph, args=(work, graph, offer.result))


def _show_knowledge(learned: Learned, graph: Pdag) -> None:
    if not (arrows := knowledge_arrows(learned, graph)):
        return
    with st.expander(f"Arrows from your knowledge: {len(arrows)}", key="data-knowledge"):
        st.markdown(literal(listing((" → ".join(arc) for arc in arrows), _MOST_LISTED)))
        st.caption(
            "Your background knowledge states these directions, or the data do not give them "
            "without it. A required arrow has no support figure."
        )


def _show_hand_edits(learned: Learned, graph: Pdag) -> None:
    if not (edits := list(hand_edits(learned, graph).values())):
        return
    known = known_arcs(graph)
    with st.expander(f"Your changes: {len(edits)}", expanded=True, key="data-changes"):
        listed = (hand_edit_text(graph, edit, known) for edit in edits[:_MOST_LISTED])
        st.markdown(bullet_list(listed))
        if len(edits) > _MOST_LISTED:
            st.caption(f"And {len(edits) - _MOST_LISTED} more.")
        st.caption("These are your assumptions, not findings of the data.")


def _show_disagreements(learned: Learned, graph: Pdag) -> None:
    sentences = list(disagreements(learned.drawn, graph))
    title = f"Disagreements with your drawing: {len(sentences) or 'none'}"
    with st.expander(title, expanded=0 < len(sentences) <= 4, key="data-disagreements"):
        st.markdown(bullet_list(sentences))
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
