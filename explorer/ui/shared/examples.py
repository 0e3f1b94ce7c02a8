"""Opens a built-in example, and tells its story for as long as that is true."""

from dataclasses import replace

import streamlit as st

from explorer.formats import catalogue
from explorer.formats.catalogue import Example
from explorer.project.state import Project
from explorer.project.view import View
from explorer.ui.session import tables
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal


def open_example(work: Workspace, example: Example, n: int | None = None) -> None:
    if "rows" in example.setup:
        tables.open_simulated(work, example)
        return
    view = example.view
    if work.page == view.page == "search":
        view = replace(view, mode=work.view.mode)
    work.open(example.project(n), view)


def example_of(project: Project) -> Example | None:
    return catalogue.examples()[0].get(project.example)


def has_own_advice(project: Project, example: Example) -> bool:
    """Whether the advice is still the one that the example came with."""
    mine, given = project.advice, example.as_sized(project.graph).advice
    if given.kind == "chosen":
        return set(mine.arcs) == set(given.arcs)
    return replace(mine, arcs=(), set_aside=()) == given


def story(project: Project, view: View) -> str:
    """Returns the example's story, with what to look for if its own run is being watched."""
    example = example_of(project)
    if not example:
        return ""
    given = example.as_sized(project.graph)
    holds = (
        has_own_advice(project, example)
        and (view.page, view.mode) == (example.view.page, "watch")
        and (project.settings, project.planning.costs) == (given.settings, given.planning.costs)
    )
    return f"{example.story} {example.look_for if holds else ''}".strip()


def introduce(work: Workspace) -> None:
    for problem in catalogue.examples()[1]:
        st.warning(literal(problem))
    if example := example_of(work.project):
        with st.container(key="story"):
            st.caption(f"{literal(story(work.project, work.view))} *{literal(example.source)}*")
