"""How sure the user is: of each arrow, and of those left unmarked."""

from functools import partial

import streamlit as st

from explorer.engine.graphs.pdag import Pair
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import (
    GUESS,
    LIKELY,
    ArrowBelief,
    advised_arcs,
    beliefs_of,
    with_mark,
)
from explorer.project.lab.study import study_of
from explorer.project.state import Advice, Project
from explorer.ui.pages.lab.long_lists import first_few
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.confidence import as_percent, confidence_field, read_chance
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.text_fields import checked_field
from explorer.views.lab.doubt_text import arrow_text
from explorer.views.lab.status_text import explained_status_text

_LEVELS = {"Certain": 1, "Likely": LIKELY, "A guess": GUESS}
_MEANING = (
    f"A certain arrow is not tested. Likely counts as {LIKELY:.0%}, and a guess as {GUESS:.0%}."
)


def open_arrows(project: Project) -> list[tuple[Pair, str]]:
    """Returns the edges that are open at the start, as believed, each with its sign."""
    mec, beliefs = study_of(project).mec, beliefs_of(project)
    edges = mec.named_arcs(mec.start.open_edges())
    return [(b.arc, " → ") if (b := beliefs.get(frozenset(e))) else (e, " – ") for e in edges]


def show(work: Workspace, project: Project, selected: tuple[str, ...]) -> None:
    beliefs, arrows = beliefs_of(project), open_arrows(project)
    for status in arrow_statuses(project) if selected else ():
        if set(status.arc) == set(selected) and (status.step or status.link_support or status.edit):
            text = explained_status_text(status, project)
            st.info(f"**{literal(arrow_text(status))}.** {literal(text)}")
    if not selected:
        st.caption("Click any arrow in the diagram to see where it came from.")
    if not arrows:
        return
    st.caption(_MEANING)
    _say_source(work, project)

    def is_selected(item: tuple[Pair, str]) -> bool:
        return set(item[0]) == set(selected)

    for item in sorted(first_few(arrows, is_selected, "arrow"), key=lambda i: not is_selected(i)):
        _row(work, item[0], beliefs.get(frozenset(item[0])), is_selected(item))
    if any(not belief.marked for belief in beliefs.values()):
        confidence_field(work, "Chance that an unmarked arrow is right")


def _say_source(work: Workspace, project: Project) -> None:
    if (
        project.graph.undirected
        or project.learned
        or set(advised_arcs(project)) <= project.graph.arcs
    ):
        return
    st.caption("The directions are those of the advice, where it differs from the drawing.")
    st.button(
        "Believe the drawing instead",
        on_click=lambda: work.commit(work.project.with_advice(Advice())),
    )


def _row(work: Workspace, edge: Pair, belief: ArrowBelief | None, is_selected: bool) -> None:
    key = f"mark-{sorted(edge)}"

    def mark(arc: Pair, chance: float | None) -> None:
        work.commit(with_mark(work.project, arc, chance))

    with st.container(border=is_selected, gap="xsmall"):
        if belief is None:
            st.markdown(literal(" – ".join(edge)))
            with st.container(horizontal=True, gap="xsmall"):
                for arc in (edge, edge[::-1]):
                    label = literal(f"{arc[0]} is the cause")
                    st.button(label, f"cause-{arc}", on_click=mark, args=(arc, LIKELY))
            return
        name = literal(" → ".join(belief.arc))
        level = next((w for w, c in _LEVELS.items() if belief.marked and c == belief.chance), None)
        if belief.marked and not level:
            name += f" ({as_percent(belief.chance)})"
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(name, width="stretch")
            binding = bound(key, level, lambda word: mark(belief.arc, _LEVELS.get(word or "")))
            default = binding.pop("value")
            st.segmented_control(
                name, list(_LEVELS), default=default, label_visibility="collapsed", **binding
            )
        if is_selected:
            _details(work, key, belief)


def _details(work: Workspace, key: str, belief: ArrowBelief) -> None:
    def set_chance(text: str) -> None:
        chance = read_chance(text, belief.arc) if text else None
        work.commit(with_mark(work.project, belief.arc, chance))

    own = as_percent(belief.chance) if belief.marked and belief.chance < 1 else ""
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        message = checked_field(
            work, "Or its own chance", f"{key}-own", own, set_chance, placeholder="80%"
        )
        turned = partial(with_mark, arc=belief.arc[::-1], chance=min(belief.chance, LIKELY))
        st.button("I believe the reverse", on_click=lambda: work.commit(turned(work.project)))
    message()
