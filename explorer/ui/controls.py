"""The controls that several pages share: the example, the advice, the policy and k."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.engine.case import drawn_arcs
from explorer.engine.project import Advice, AdviceKind
from explorer.formats import catalogue
from explorer.ui import files
from explorer.ui.launch import launch
from explorer.ui.widgets import bound, choose
from explorer.ui.work import Work

LARGEST_NUMBER = 10**9
_LARGEST_EXAMPLE = 200

_ADVICE_LABELS: dict[AdviceKind, str] = {
    "perfect": "Perfect",
    "random": "Random",
    "reversals": "Near the truth",
    "chosen": "Given, or a file",
    "statements": "Statements",
}
_LAB_LABELS: dict[AdviceKind, str] = {"perfect": "As drawn", "reversals": "Near the drawing"}


def example_control(work: Work) -> None:
    project, examples = work.project, catalogue.examples()[0]
    example = examples.get(project.example)
    options = {key: entry.title for key, entry in examples.items()}
    if not example:
        options = {"": f"Your graph: {project.title}", **options}

    def open_example(key: str, n: int | None = None) -> None:
        if key:
            work.open(replace(examples[key].project(n), mode=work.project.mode))

    choose("Example", options, example.key if example else "", open_example, "example", width=225)
    if example and example.adjustable:
        n = min(_LARGEST_EXAMPLE, max(2, example.size_of(project.graph)))
        resize = bound("example-n", n, lambda n: open_example(project.example, n))
        st.number_input("Length n", 2, _LARGEST_EXAMPLE, width=80, **resize)


def advice_control(work: Work) -> None:
    advice = work.project.advice
    has_truth = bool(work.project.truth) or not work.project.graph.undirected

    def set_advice(new: Advice) -> None:
        work.commit(work.project.with_advice(new))

    def set_kind(kind: AdviceKind) -> None:
        # "Given" returns to the user's own DAG, or starts from the one on screen unless that
        # would show the truth of a game.
        reveals = work.project.mode == "play" and advice.follows_truth
        start = drawn_arcs(work.project.graph, None) if reveals else advice.arcs
        arcs = (advice.set_aside or start) if kind == "chosen" else ()
        set_advice(replace(advice, kind=kind, arcs=arcs))
        if kind == "statements":
            work.destination, work.scratch["advice-section"] = "advice", "Statements"

    options = {
        kind: label
        for kind, label in _ADVICE_LABELS.items()
        if has_truth or kind == advice.kind or kind not in ("perfect", "reversals")
    }
    if work.project.mode == "lab":
        options |= {kind: label for kind, label in _LAB_LABELS.items() if kind in options}
    what = "An expert's guess at the true DAG. The better it is, the cheaper the search."
    choose(
        "Advice",
        options,
        advice.kind,
        lambda kind: work.attempt(partial(set_kind, kind)),
        "advice-kind",
        width=160,
        help=what,
    )
    if advice.kind == "random":
        reseed = bound(
            "advice-seed", advice.seed, lambda seed: set_advice(replace(advice, seed=seed, arcs=()))
        )
        uniform = "Each seed draws one DAG of the class, all equally likely."
        st.number_input("Seed", 0, LARGEST_NUMBER, width=125, help=uniform, **reseed)
    elif advice.kind == "reversals":
        move = bound(
            "advice-far",
            advice.reversals,
            lambda n: set_advice(replace(advice, reversals=n, arcs=())),
        )
        limit = "How many covered edges are reversed, or as many as can be."
        st.number_input("Reversals", 0, LARGEST_NUMBER, width=125, help=limit, **move)
    elif advice.kind != "perfect":
        files.advice_menu(work, "Load")


def policy_control(work: Work) -> None:
    project = work.project
    options = launch().policies
    what = "The rule that chooses the next intervention. It never sees the truth."
    choose(
        "Policy",
        options,
        project.policy,
        lambda name: work.change(policy=name),
        "policy",
        width=205,
        help=what,
    )
    size_control(work)


def size_control(work: Work) -> None:
    size = bound("k", work.project.k, lambda k: work.change(k=k))
    st.number_input(
        "Size k", 1, LARGEST_NUMBER, width=125, help="The most nodes in one intervention.", **size
    )
