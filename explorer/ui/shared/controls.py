"""The menus that several pages share: Example, and Settings with the advice, policy and k."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import plural, shortened
from explorer.formats import catalogue
from explorer.formats.catalogue import Example
from explorer.project.case import drawn_arcs
from explorer.project.state import AdviceKind, Project
from explorer.ui.session.launch import launch
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import cost_table
from explorer.ui.shared.examples import example_of, has_own_advice, open_example
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import (
    LARGEST_NUMBER,
    SectionState,
    choose,
    literal,
    row,
    size_input,
)
from explorer.ui.widgets.option_groups import group_options

_LARGEST_EXAMPLE = 200
_LONGEST_TITLE = 32

_ADVICE_LABELS: dict[AdviceKind, str] = {
    "perfect": "Perfect",
    "random": "Random",
    "reversals": "Near the truth",
    "chosen": "Given, or a file",
    "statements": "Statements",
}


def example_menu(work: Workspace) -> None:
    """Shows the menu of examples, whose label names the open project."""
    project, examples = work.project, catalogue.examples()[0]
    title = shortened(project.title, _LONGEST_TITLE)
    label = f"Example: {title}" if project.example in examples else f"{title} · Examples"
    groups: dict[str, list[Example]] = {}
    for example in examples.values():
        groups.setdefault(example.group, []).append(example)

    def pick(example: Example) -> None:
        menus.close(work, "example")
        open_example(work, example)

    opened = menus.menu(work, "example", literal(label))
    if not menus.needs_filling(work, opened):
        return
    with opened, st.container(horizontal=True, gap="medium"):
        for group, members in groups.items():
            with st.container(width="content", gap=None):
                st.caption(literal(group))
                for example in members:
                    name, key = literal(example.title), f"example-{example.key}"
                    st.button(name, key, on_click=pick, args=(example,), type="tertiary")


def settings_menu(work: Workspace, *, policy: bool = True) -> None:
    """Shows the menu for the advice, the policy and k, whose label says how they are set."""
    project = work.project
    launched = launch()
    chosen = launched.policies[project.settings.policy]
    said = [chosen.in_sentence] if policy else []
    said.append(_advice_words(project))
    said += [f"k = {project.settings.k}"] if project.settings.k > 1 else []
    said += ["with costs"] if project.applicable.costs else []
    opened = menus.menu(work, "settings", literal(f"Settings: {', '.join(said)}"))
    if not menus.needs_filling(work, opened):
        return
    group_options("Policy", launched.policy_groups)
    with opened:
        with row():
            _advice_control(work)
        with row():
            if policy:
                _policy_control(work, launched.policy_labels)
            size_input(**bound("k", project.settings.k, partial(_set_size, work)))
            _length_control(work)
        # Under any policy, the grades depend on these.
        with st.expander("Costs and confidence", width=480):
            cost_table.settings(work)


def _set_size(work: Workspace, k: int) -> None:
    work.commit(work.project.with_settings(k=k))


def _advice_words(project: Project) -> str:
    advice, example = project.advice, example_of(project)
    match advice.kind:
        case "reversals":
            return f"advice with up to {plural(advice.reversals, 'wrong arrow')}"
        case "statements":
            return "advice from statements"
        case "chosen" if example and has_own_advice(project, example):
            return example.advice_name
        case "chosen":
            return "given advice"
    return f"{advice.kind} advice"


def _advice_control(work: Workspace) -> None:
    advice = work.project.advice
    has_truth = bool(work.project.truth) or not work.project.graph.undirected

    def redraw(arcs: tuple[Pair, ...] = (), **changes: Any) -> None:
        work.commit(work.project.with_advice(replace(work.project.advice, arcs=arcs, **changes)))

    def set_kind(kind: AdviceKind) -> None:
        # "Given" returns to the user's own DAG, or starts from the one on screen unless that
        # would show the truth of a game.
        reveals = work.view.mode == "play" and advice.follows_truth
        start = drawn_arcs(work.project.graph, None) if reveals else advice.arcs
        arcs = (advice.set_aside or start) if kind == "chosen" else ()
        redraw(kind=kind, arcs=arcs)
        if kind == "statements":
            menus.close(work, "settings")
            work.destination = "advice"
            work.state(SectionState, "advice-section").chosen = "Statements"

    options = {
        kind: label
        for kind, label in _ADVICE_LABELS.items()
        if has_truth or kind == advice.kind or kind not in ("perfect", "reversals")
    }
    what = (
        "The advice is an expert's guess at the true DAG. A search uses it to choose "
        "interventions, and finds the true DAG even if the advice is wrong."
    )
    guarded = partial(work.attempt, set_kind)
    choose("Advice", options, advice.kind, guarded, "advice-kind", width=250, help=what)
    if advice.kind == "random":
        reseed = bound("advice-seed", advice.seed, lambda seed: redraw(seed=seed))
        uniform = (
            "The advice is sampled from the DAGs that observation cannot tell from the truth, all "
            "equally likely. The same seed gives the same advice."
        )
        st.number_input("Seed", 0, LARGEST_NUMBER, width=125, help=uniform, **reseed)
    elif advice.kind == "reversals":
        move = bound("advice-far", advice.reversals, lambda n: redraw(reversals=n))
        limit = (
            "The advice is the truth with this many arrows reversed, one covered edge at a time. "
            "It has fewer if no more can be reversed."
        )
        st.number_input("Reversals", 0, LARGEST_NUMBER, width=125, help=limit, **move)
    elif advice.kind != "perfect":
        st.caption("Edit it on the Advice page, or open your own in the File menu.", width=190)


def _policy_control(work: Workspace, labels: dict[str, str]) -> None:
    what = "The rule that chooses the next intervention. It never sees the truth."

    def change(name: str) -> None:
        work.commit(work.project.with_settings(policy=name))

    policy = work.project.settings.policy
    choose("Policy", labels, policy, change, "policy", width=250, help=what)


def _length_control(work: Workspace) -> None:
    example = example_of(work.project)
    if example and example.adjustable:
        n = min(_LARGEST_EXAMPLE, max(2, example.size_of(work.project.graph)))
        resize = bound("example-n", n, partial(open_example, work, example))
        st.number_input("Length n", 2, _LARGEST_EXAMPLE, width=125, **resize)
