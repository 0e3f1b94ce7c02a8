"""Partial advice: required arcs, forbidden arcs and tiers, by clicking or typing."""

from dataclasses import dataclass, replace

import streamlit as st

from explorer import formats
from explorer.engine.advice.partial_advice import Discarded
from explorer.engine.advice.statements import HIGHEST_TIER, Statements
from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import plural
from explorer.project.analysis.advice import fitted_statements
from explorer.project.case import mec_of
from explorer.project.state import Advice, Project
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.lessons import adding
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.text_fields import text_form
from explorer.views.drawing.drawing import Drawing, Json
from explorer.views.films.inputs import FilmInputs
from explorer.views.films.statements_film import statements_film
from explorer.views.panel import Action, Panel, Question

_MOST_LISTED = 200
_SYNTAX = (
    "a -> b          (required)\nc -/> a         (forbidden)\ntier 1: a, d    (earlier tiers first)"
)


@dataclass
class _StatementSelection(Remembered):
    # One name for a node, or two for an edge.
    names: tuple[str, ...] = ()


def _with_statements(project: Project, statements: Statements) -> Project:
    advice: Advice = replace(project.advice, kind="statements", statements=statements, arcs=())
    return project.with_advice(advice)


def _edit_statements(work: Workspace, statements: Statements) -> None:
    """Stores the statements. They replace other advice only if they direct an open edge."""
    project = work.project
    earlier = project.advice
    if earlier.kind == "statements" and statements == Statements() and earlier.own_arcs:
        earlier = replace(earlier, kind="chosen", arcs=earlier.own_arcs)
    project = _with_statements(project, statements)
    if (
        earlier.kind != "statements"
        and not fitted_statements(mec_of(project.graph), statements).kept
    ):
        project = project.with_advice(earlier)
    work.commit(project)


def handle(work: Workspace, event: Json) -> None:
    said = work.project.applicable.advice.statements
    match event["type"]:
        case "node":
            work.state(_StatementSelection).names = (event["node"],)
        case "edge":
            work.state(_StatementSelection).names = tuple(event["ends"])
        case "required" | "forbidden" as kind:
            arc: Pair = (event["arc"][0], event["arc"][1])
            lists = {
                name: tuple(other for other in getattr(said, name) if set(other) != set(arc))
                for name in ("required", "forbidden")
            }
            # Pressing the chosen option again takes the statement back.
            if arc not in getattr(said, kind):
                lists[kind] += (arc,)
            _edit_statements(work, said.with_arcs(lists["required"], lists["forbidden"]))
        case "tier":
            _edit_statements(work, _with_tier_pressed(said, event["node"], event["tier"]))


def _with_tier_pressed(said: Statements, name: str, number: int) -> Statements:
    """Moves a node to the tier with this number, or out of it if it is there already."""
    before = said.numbered_tiers
    tiers = {n: [other for other in tier if other != name] for n, tier in before.items()}
    if name not in before.get(number, ()):
        tiers.setdefault(number, []).append(name)
    return said.with_tiers(tiers)


def _tiers_on_offer(in_use: list[int]) -> list[int]:
    """Returns the numbers in use, the one after each, and the one before a first tier above 1."""
    following = (number + 1 for number in in_use if number < HIGHEST_TIER)
    first = min(in_use, default=2)
    return sorted({*in_use, *following, first - 1 if first > 1 else first})


def _panel(said: Statements, selected: tuple[str, ...]) -> Panel:
    if len(selected) == 2:
        arcs = [selected, selected[::-1]]
        questions = [
            Question(
                kind,
                [Action(f"{verb} {u} → {v}", {"type": kind, "arc": [u, v]}) for u, v in arcs],
                next((at for at, arc in enumerate(arcs) if arc in getattr(said, kind)), None),
            )
            for kind, verb in (("required", "Require"), ("forbidden", "Forbid"))
        ]
        return Panel(" – ".join(selected), questions=questions)
    if selected:
        tiers = said.numbered_tiers
        numbers = _tiers_on_offer(list(tiers))
        options = [
            Action(str(n), {"type": "tier", "node": selected[0], "tier": n}) for n in numbers
        ]
        chosen = next((at for at, n in enumerate(numbers) if selected[0] in tiers.get(n, ())), None)
        meaning = (
            "Tiers put variables in order of time. A variable cannot cause one in a tier with a "
            "lower number."
        )
        return Panel(f"The tier of {selected[0]}", [meaning], [Question("Tier", options, chosen)])
    return Panel(
        "Say what you know",
        ["Click an edge to require or forbid a direction. Click a node to put it in a tier."],
    )


@cached
def _film(drawing: Drawing, said: Statements, selected: tuple[str, ...], in_use: bool) -> str:
    film = statements_film(drawing, fitted_statements(drawing.mec, said), in_use=in_use)
    if len(selected) == 2:
        film.frames[-1].current = drawing.named_edges([(selected[0], selected[1])])
        film.labels["current"] = "selected, or this step"
    else:
        film.frames[-1].picked = drawing.mec.numbered(selected)
    return film.to_text()


def show(work: Workspace, inputs: FilmInputs) -> None:
    advice, selected = work.project.applicable.advice, work.state(_StatementSelection).names
    if not set(selected) <= inputs.case.mec.numbers.keys():
        selected = ()
    film = _film(inputs.drawing, advice.statements, selected, advice.kind == "statements")

    def apply(text: str) -> None:
        said = formats.read_statements(text, work.project.graph)
        if not said.forbidden_by:
            # The box shows the sources as comments, which an edit of another line must not lose.
            sources = tuple(entry for entry in advice.statements.forbidden_by if entry[1] in text)
            said = replace(said, forbidden_by=sources).with_arcs(said.required, said.forbidden)
        _edit_statements(work, said)

    def text() -> str:
        return formats.write_statements(work.project.applicable.advice.statements)

    picture, side = st.columns([10, 3])
    with picture:
        adding.player(
            work,
            "statements",
            film,
            adding.open_project(work, "statements"),
            _panel(advice.statements, selected),
        )
    with side:
        text_form(
            work,
            "Statements (Ctrl+Enter applies them)",
            "statement-text",
            text,
            apply,
            height=200,
            placeholder=_SYNTAX,
        )
        st.caption("To open a file of statements or a Tetrad knowledge file, use the File menu.")
        if advice.kind != "statements" and advice.statements != Statements():
            st.button(
                "Use these as the advice",
                on_click=lambda: work.commit(_with_statements(work.project, advice.statements)),
            )
        # With one component in focus, the statements are still about the whole graph.
        discarded = fitted_statements(mec_of(work.project.graph), advice.statements).discarded
        if discarded and work.project.learned:
            st.caption(
                "Are you sure of a statement that is left out below? Then open the table on the "
                "Graph page, and learn again with that statement as background knowledge."
            )
        _show_left_out(discarded)


def _show_left_out(discarded: list[Discarded]) -> None:
    if discarded:
        st.markdown(f"**{plural(len(discarded), 'statement')} could not be used**")
        with st.container(height=280, border=False):
            for entry in discarded[:_MOST_LISTED]:
                st.warning(f"**Left out: “{literal(entry.statement)}”**\\. {literal(entry.reason)}")
