"""Which step of the Lab is on screen, and which part of a diagram too large to draw."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.project.case import mec_of
from explorer.project.lab.goal import effect_of
from explorer.project.lab.lab_plan import component_project
from explorer.project.state import Project
from explorer.project.view import LabStep
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.focus import component_labels, focus_control
from explorer.views.films.film import Film
from explorer.views.films.inputs import drawing_of
from explorer.views.layout.positions import fits_canvas


def go_to(work: Workspace, step: LabStep) -> None:
    work.change_view(lab_step=step, correcting=None)


def correct(work: Workspace, place: int) -> None:
    """Opens a recorded experiment on the form."""
    _focus_on(work, work.project.lab.experiments[place].nodes)
    work.change_view(lab_step="plan", correcting=place)


def resume(work: Workspace, nodes: tuple[str, ...]) -> None:
    """Puts the experiment on ``nodes`` on the form, with the answers that it has so far."""
    _focus_on(work, nodes)
    work.commit(work.project.with_lab(replace(work.project.lab, planned=nodes)))
    go_to(work, "plan")


def _focus_on(work: Workspace, nodes: tuple[str, ...]) -> None:
    mec = mec_of(work.project.graph)
    if _parts(mec):
        for group in mec.start.components(mec.numbered(n for n in nodes if n in mec.numbers)):
            work.change_view(focus=mec.named(group)[0])


def _parts(mec: EquivalenceClass) -> dict[str, str]:
    return {} if fits_canvas(mec.graph) else component_labels(mec, "variable")


def _part(work: Workspace) -> str:
    parts = _parts(mec_of(work.project.graph))
    if parts and (effect := effect_of(work.project)):
        # Only the exposure's part is worth an experiment.
        mec = mec_of(work.project.graph)
        for group in mec.start.components([mec.number(effect[0])]):
            return str(mec.named(group)[0])
    return work.view.focus if work.view.focus in parts else next(iter(parts), "")


def project_on_screen(work: Workspace) -> Project:
    """The part of the project that is on screen. Changes go to ``work.project``, never to this."""
    part = _part(work)
    return component_project(work.project, part) if part else work.project


def planned_project(work: Workspace) -> Project:
    """Returns what the plan is made for: the part on screen, or for an effect the whole project."""
    return work.project if effect_of(work.project) else project_on_screen(work)


def part_control(work: Workspace) -> None:
    part = _part(work)
    if part and effect_of(work.project):
        st.caption("The diagram is too large to draw, so only one part of it is shown.")
    elif part:
        parts = _parts(mec_of(work.project.graph))
        label = "The diagram is too large to draw. The plan and its totals are for this part:"
        focus_control(work, label, parts, part)


@dataclass
class _LastFilm:
    inputs: object = None
    text: str = ""


def film_text(
    work: Workspace, project: Project, make: Callable[..., Film], *arguments: object
) -> str:
    """The film ``make(project, drawing, *arguments)``, made again only if one of these changes."""
    inputs, last = (project, make, arguments), work.state(_LastFilm)
    if last.inputs != inputs:
        drawing = drawing_of(mec_of(project.graph), tuple(project.positions.items()))
        last.text, last.inputs = make(project, drawing, *arguments).to_text(), inputs
    return last.text
