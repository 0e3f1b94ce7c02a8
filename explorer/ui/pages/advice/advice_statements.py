"""Partial advice: required arcs, forbidden arcs and tiers, by clicking or typing."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from explorer import formats
from explorer.engine.advice.partial_advice import FittedAdvice, fit_statements
from explorer.engine.advice.statements import Statements
from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import plural
from explorer.project.state import Advice
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.film_inputs import FilmInputs
from explorer.ui.widgets import canvas
from explorer.ui.widgets.canvas import Action, Panel, Question
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.text_fields import text_form
from explorer.views.drawing.drawing import Drawing, Json
from explorer.views.films.advice_films import statements_film

_MOST_LISTED = 200
_SYNTAX = (
    "a -> b          (required)\nc -/> a         (forbidden)\ntier 1: a, d    (earlier tiers first)"
)


@dataclass
class _StatementSelection(Remembered):
    # One name for a node, or two for an edge.
    names: tuple[str, ...] = ()


def _use_statements(work: Workspace, statements: Statements) -> None:
    advice: Advice = replace(work.project.advice, kind="statements", statements=statements, arcs=())
    work.commit(work.project.with_advice(advice))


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
            _use_statements(work, Statements(lists["required"], lists["forbidden"], said.tiers))
        case "tier":
            name, level = event["node"], event["tier"]
            tiers = [[other for other in tier if other != name] for tier in (*said.tiers, ())]
            if level < len(tiers) and name not in (*said.tiers, ())[level]:
                tiers[level].append(name)
            _use_statements(work, replace(said, tiers=tuple(tuple(tier) for tier in tiers if tier)))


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
        levels = range(len(said.tiers) + 1)
        options = [
            Action(str(n + 1), {"type": "tier", "node": selected[0], "tier": n}) for n in levels
        ]
        chosen = next((n for n, tier in enumerate(said.tiers) if selected[0] in tier), None)
        meaning = "Nothing in a later tier causes anything in an earlier one."
        return Panel(f"The tier of {selected[0]}", [meaning], [Question("Tier", options, chosen)])
    return Panel(
        "Say what you know",
        ["Click an edge to require or forbid a direction, or a node to give it a tier."],
    )


@cached
def _fitted(
    drawing: Drawing, said: Statements, selected: tuple[str, ...], in_use: bool
) -> tuple[FittedAdvice, str]:
    fitted = fit_statements(drawing.mec, said)
    film = statements_film(drawing, fitted, in_use=in_use)
    if len(selected) == 2:
        film.frames[-1].current = drawing.named_edges([(selected[0], selected[1])])
        film.labels = {"current": "chosen, or this step"}
    else:
        film.frames[-1].picked = drawing.mec.numbered(selected)
    return fitted, film.to_text()


def show(work: Workspace, inputs: FilmInputs) -> None:
    advice, selected = work.project.applicable.advice, work.state(_StatementSelection).names
    if not set(selected) <= inputs.case.mec.numbers.keys():
        selected = ()
    fitted, film = _fitted(inputs.drawing, advice.statements, selected, advice.kind == "statements")

    def apply(text: str) -> None:
        _use_statements(work, formats.read_statements(text, work.project.graph))

    def text() -> str:
        return formats.write_statements(work.project.applicable.advice.statements)

    picture, side = st.columns([10, 3])
    with picture:
        canvas.player(work, "statements", film, _panel(advice.statements, selected))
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
        st.caption("A file of statements or Tetrad knowledge opens under File.")
        if advice.kind != "statements" and advice.statements != Statements():
            st.button(
                "Use these as the advice",
                on_click=partial(_use_statements, work, advice.statements),
            )
        if fitted.discarded:
            st.markdown(f"**{plural(len(fitted.discarded), 'statement')} left out**")
            with st.container(height=280, border=False):
                for entry in fitted.discarded[:_MOST_LISTED]:
                    st.warning(f"**{literal(entry.statement)}\\.** {literal(entry.reason)}")
