"""An experiment's table proposes answers to the Lab's questions. The person decides."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from secrets import token_hex
from typing import TYPE_CHECKING, TypeAlias

import streamlit as st

from explorer.data.thresholds import DECISIVE, shown_probability, verdict
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.phrases import listing
from explorer.project.case import mec_of
from explorer.project.lab_log import Answer, Measured, Reply
from explorer.ui.pages.lab import experiment_tables
from explorer.ui.session import tables
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import bullet_list, literal, row, switch
from explorer.views.lab.reasons import REPLIES

if TYPE_CHECKING:
    from explorer.data.experiments.evidence import Evidence

Accept: TypeAlias = Callable[[list[Answer], Measured], None]

_KEY = "data-experiment"
_WORDS = {True: "Yes", False: "No", None: "Can't tell"}
_ABOUT_IDEAL = (
    "Leave this off if the experiment only pushed the variable up or down, as a drug or a "
    "knock-down does, or may have touched other variables. The cautious model then allows for "
    "that. Turning it on settles more arrows, but gives wrong answers if it is not true."
)
# By whether the experiment is taken as ideal.
_WHAT_TO_LOOK_FOR = {
    True: "An effect keeps its tie to the varied variable in the experiment; a cause loses it.",
    False: (
        "An effect takes other values in the experiment than before. A cause keeps its usual "
        "values, even if it is still correlated with the varied variable."
    ),
}


@dataclass
class _DataDialog(Remembered):
    is_open: bool = False
    # Names the answers of one opening of the dialog, so that the next starts without them.
    token: str = ""
    # Whether the person says that they set the variables directly.
    is_ideal: bool = False


@dataclass
class _ChosenAnswer(Remembered):
    word: str = ""


@dataclass
class _LastEvidence:
    """The evidence last worked out. It holds a visitor's rows, so it is in no shared cache."""

    inputs: tuple[object, ...] = ()
    evidence: Evidence | None = None


def open_dialog(work: Workspace) -> None:
    state = work.state(_DataDialog)
    state.is_open, state.token = True, state.token or token_hex(4)


def show(work: Workspace, known: Pdag, varied: tuple[str, ...], accept: Accept) -> None:
    """Shows the dialog if it is open. ``accept`` gets the answers that the person chooses."""
    if not (work.state(_DataDialog).is_open and varied):
        return

    @st.dialog("Answer from data", width="large", on_dismiss=lambda: close(work))
    def dialog() -> None:
        try:
            if chosen := experiment_tables.choose_tables(work, varied):
                _show_evidence(work, known, varied, chosen, accept)
        except ExplorerError as refusal:
            st.error(literal(str(refusal)))
        st.caption(f"{tables.PRIVACY} The probabilities that you record are kept.")

    dialog()


def close(work: Workspace) -> None:
    for kind in (_DataDialog, _LastEvidence, experiment_tables.ExperimentTableState):
        work.states.forget(kind)


def _evidence(
    work: Workspace, known: Pdag, varied: tuple[str, ...], chosen: experiment_tables.ChosenTables
) -> Evidence:
    from explorer.data.experiments.evidence import weigh

    ideal = work.state(_DataDialog).is_ideal
    inputs, last = (known, varied, chosen.key, ideal), work.state(_LastEvidence)
    if last.evidence is None or last.inputs != inputs:
        sides = chosen.observed, chosen.experiment
        last.evidence = weigh(mec_of(known), *sides, varied, chosen.kinds, ideal=ideal)
        last.inputs = inputs
    return last.evidence


def _show_evidence(
    work: Workspace,
    known: Pdag,
    varied: tuple[str, ...],
    chosen: experiment_tables.ChosenTables,
    accept: Accept,
) -> None:
    state, its = work.state(_DataDialog), "its" if len(varied) == 1 else "their"
    st.checkbox(
        literal(f"I set {listing(varied)} directly, so that {its} usual causes played no part"),
        help=_ABOUT_IDEAL,
        **bound_field(state, "is_ideal"),
    )
    evidence = _evidence(work, known, varied, chosen)
    both, warnings = evidence.comparison, (*evidence.warnings, *evidence.cautions)
    if warnings:
        heading = "**A check failed, so Can't tell is proposed.**"
        if state.is_ideal and evidence.warnings:
            heading += " If the usual causes may have played a part, untick the box above."
        st.warning(f"{heading}\n{bullet_list(warnings)}")
    questions = {pair: p for pair, p in evidence.probability.items() if pair[0] in varied}
    answers = []
    # A third column keeps the button under the questions on screen.
    places = st.columns(2 if len(questions) < 3 else 3, gap="small")
    for at, (pair, probability) in enumerate(questions.items()):
        with places[at % len(places)].container(border=True, gap="xsmall"):
            source = f"{chosen.key}-{state.is_ideal}"
            answers.append(Answer(*pair, _question(work, evidence, pair, probability, source)))
    rows = both.table.rows - both.observed
    moved = listing(sorted(evidence.changed)) or "none"
    facts = [
        f"{both.observed:,} observed rows against {rows:,} from the experiment.",
        f"Other variables that moved: {moved}.",
        _WHAT_TO_LOOK_FOR[state.is_ideal],
        f"Yes and No are proposed from a probability of {DECISIVE}.",
        *(note for note in evidence.notes if note not in warnings),
    ]
    st.caption(literal(" ".join(facts)))
    with row():
        pressed = st.button("Use these answers", type="primary", disabled=not answers)
        if work.view.correcting is None:
            st.caption("They fill in the Lab's form. Nothing is recorded until you press Record.")
        else:
            st.caption("They replace the recorded answers to these questions.")
    if pressed:
        shares = tuple((*pair, round(probability, 6)) for pair, probability in questions.items())
        accept(answers, Measured(chosen.name, rows, chosen.simulated, shares, warnings))
        close(work)
        st.rerun()


def _question(
    work: Workspace, evidence: Evidence, pair: Pair, probability: float, source: str
) -> Reply:
    from explorer.views.charts.samples import question_chart

    has_failed_check = evidence.warnings or evidence.cautions
    both, proposed = evidence.comparison, _WORDS[None if has_failed_check else verdict(probability)]
    st.markdown(f"**{literal(f'When you varied {pair[0]}, did {pair[1]} follow?')}**")
    chart = question_chart(both, *map(both.table.names.index, pair))
    st.plotly_chart(chart, key=f"{_KEY}-chart-{pair}", config={"staticPlot": True})
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        name = f"answer-{work.state(_DataDialog).token}-{source}-{pair}"
        chosen = work.state(_ChosenAnswer, name)
        chosen.word = chosen.word or proposed
        setting = bound_field(chosen, "word", name)
        label = literal(f"Did {pair[1]} follow {pair[0]}?")
        answer = switch(label, list(REPLIES), label_visibility="collapsed", **setting)
        label = "Probability of Yes" + (", not to be trusted" if has_failed_check else "")
        said = f"Proposed: **{proposed}**. {label}: {shown_probability(probability)}"
        st.markdown(said, width="content")
    return REPLIES[answer]
