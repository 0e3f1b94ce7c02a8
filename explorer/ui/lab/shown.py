"""Which step of the Lab is on screen, and which part of a diagram too large to draw."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural
from explorer.project.case import mec_of
from explorer.project.lab.lab_plan import component_project
from explorer.project.state import Project
from explorer.project.view import LabStep
from explorer.ui.shared.widgets import choose
from explorer.ui.shared.workspace import Workspace
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import Film
from explorer.views.layout.positions import fits_canvas

_MOST_PARTS = 300


def go_to(work: Workspace, step: LabStep) -> None:
    work.look(lab_step=step, correcting=None)


def correct(work: Workspace, place: int) -> None:
    """Opens a recorded experiment on the form."""
    _focus_on(work, work.project.lab.experiments[place].nodes)
    work.look(lab_step="plan", correcting=place)


def resume(work: Workspace, nodes: tuple[str, ...]) -> None:
    """Puts the experiment on ``nodes`` on the form, with the answers that it has so far."""
    _focus_on(work, nodes)
    work.commit(work.project.with_lab(replace(work.project.lab, planned=nodes)))
    go_to(work, "plan")


def _focus_on(work: Workspace, nodes: tuple[str, ...]) -> None:
    mec = mec_of(work.project.graph)
    if _parts(mec):
        for group in mec.start.components(mec.numbered(n for n in nodes if n in mec.numbers)):
            work.look(focus=mec.named(group)[0])


@cached
def _parts(mec: EquivalenceClass) -> dict[str, str]:
    if fits_canvas(mec.graph):
        return {}
    groups = map(mec.named, sorted(mec.start.components(), key=len, reverse=True)[:_MOST_PARTS])
    return {names[0]: f"{plural(len(names), 'variable')}: {listing(names, 3)}" for names in groups}


def _part(work: Workspace) -> str:
    parts = _parts(mec_of(work.project.graph))
    return work.view.focus if work.view.focus in parts else next(iter(parts), "")


def project_of(work: Workspace) -> Project:
    """The part of the project that is on screen. Changes go to ``work.project``, never to this."""
    part = _part(work)
    return component_project(work.project, part) if part else work.project


def part_control(work: Workspace) -> None:
    if part := _part(work):
        parts = _parts(mec_of(work.project.graph))
        label = "Too large to draw whole. The plan and its totals are for this part:"
        choose(label, parts, part, lambda name: work.look(focus=name), "lab-part", width=420)


@cached
def _drawing(mec: EquivalenceClass, positions: tuple[tuple[str, Point], ...]) -> Drawing:
    return Drawing(mec, dict(positions))


def film_text(project: Project, make: Callable[..., Film], *arguments: object) -> str:
    """``make(project, drawing, *arguments)``, made again only when one of them has changed."""
    inputs, kept = (project, make, arguments), st.session_state.get("lab-film")
    if not kept or kept[0] != inputs:
        drawing = _drawing(mec_of(project.graph), tuple(project.positions.items()))
        kept = st.session_state["lab-film"] = inputs, make(project, drawing, *arguments).to_text()
    text: str = kept[1]
    return text
