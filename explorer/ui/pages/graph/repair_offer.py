"""The one-click repair of a graph that no DAG fits, or of an arrow that would close a cycle."""

from collections.abc import Iterator

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import CycleFault
from explorer.engine.graphs.pdag import Pdag
from explorer.project import editing
from explorer.project.analysis.hand_edits import hand_edits
from explorer.project.graph_changes import with_graph
from explorer.project.repair import Link, changed_links, repaired
from explorer.ui.pages.graph.checked_graph import cached_fault
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal
from explorer.views.captions.graph_edits import repair_text

# How far back to look for the last graph that a DAG fitted.
_MOST_EDITS_KEPT = 10


def show(work: Workspace) -> None:
    """Says what is wrong with the graph or with the last gesture, and offers a repair."""
    graph, refusal = work.project.graph, work.refusal("editor")
    if fault := cached_fault(graph):
        st.error(literal(str(fault)))
        if not any(_offer(work, graph, kept, "Repair the graph") for kept in _edits(work)):
            st.caption("Reverse, delete or undirect one of the marked edges.")
    elif isinstance(refusal, CycleFault):
        tail, head = map(str, refusal.edges[0])
        forced = editing.with_arc_despite_cycles(graph, tail, head)
        st.warning(literal(f"{tail} → {head} fits only if other arrows change too."))
        for kept in _sparing_own(work, changed_links(graph, forced)):
            if _offer(work, forced, kept, "Draw it and repair the graph"):
                break


def _edits(work: Workspace) -> Iterator[frozenset[Link] | None]:
    """Yields the edges to keep as they are, in order of preference.

    These are all that were edited since a DAG last fitted, with and then without the earlier
    changes to a learned graph, and then those of the latest edit. None stands for no edit at all,
    as in a file that was faulty when it was opened.
    """
    present = work.history.present
    earlier: list[Pdag] = []
    for step in reversed(work.history.past):
        if step.version.id != present.version.id or len(earlier) == _MOST_EDITS_KEPT:
            break
        if step.project.graph not in (present.project.graph, *earlier):
            earlier.append(step.project.graph)
            if not cached_fault(step.project.graph):
                break
    if earlier:
        yield from _sparing_own(work, changed_links(earlier[-1], present.project.graph))
        yield changed_links(earlier[0], present.project.graph)
    yield None


def _sparing_own(work: Workspace, kept: frozenset[Link]) -> tuple[frozenset[Link], ...]:
    return kept.union(hand_edits(work.project.learned, work.project.graph)), kept


@cached
def _repaired(graph: Pdag, _order: tuple[str, ...], kept: frozenset[Link]) -> Pdag | None:
    return repaired(graph, kept)


def _offer(work: Workspace, faulty: Pdag, kept: frozenset[Link] | None, label: str) -> bool:
    """Shows the repair that keeps these edges as they are, and returns whether there is one."""
    result = _repaired(faulty, faulty.nodes, kept or frozenset())
    if result is None:
        return False
    st.markdown(literal(repair_text(faulty, result, keeps_edit=kept is not None)))
    st.button(
        label,
        key="repair-graph",
        type="primary",
        on_click=commit_graph,
        args=(work, work.project.graph, result),
    )
    return True


def commit_graph(work: Workspace, shown: Pdag, result: Pdag) -> None:
    """Makes an offered change, unless the graph is no longer the one that it was offered for."""
    if work.project.graph == shown:
        work.commit(with_graph(work.project, result))
