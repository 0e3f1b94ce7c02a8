"""Reads a project file of version 1 or 2, by way of the entries that it shares with version 3."""

from collections import defaultdict
from dataclasses import replace
from typing import Any, Literal

from msgspec import UNSET, Struct, UnsetType

from explorer.engine.graphs.pdag import Pair
from explorer.formats.project_conversion import experiment_from_json, project_from_json
from explorer.formats.project_entries import PROJECT_FILE, ExperimentJson, ProjectJson
from explorer.formats.typed_json import Count, Text, from_json
from explorer.project.lab_log import LabEntry
from explorer.project.state import Project
from explorer.project.view import LabStep, View

_Variables = tuple[str, ...]


class _OldSettingsJson(Struct, frozen=True):
    mode: Literal["watch", "play", "lab"] = "watch"
    move: Count = 0
    focus: Text = ""


class _OldLabJson(Struct, frozen=True):
    step: LabStep | UnsetType = UNSET
    # The variables of the next experiment, with the unrecorded answers for all variables.
    planned: ExperimentJson = ExperimentJson()
    withdrawn: list[ExperimentJson] = []


class _OldProjectJson(Struct, frozen=True):
    """The entries of versions 1 and 2 from which the view and the Lab's drafts are made."""

    version: int
    settings: _OldSettingsJson = _OldSettingsJson()
    lab: _OldLabJson = _OldLabJson()


def read_old_project(content: dict[str, Any]) -> tuple[Project, View]:
    """Returns the project and the view in the parsed JSON of a file of version 1 or 2."""
    old = from_json(content, _OldProjectJson, PROJECT_FILE)
    # These three entries were different or unknown then, and are made from ``old`` below.
    lab: dict[str, Any] = dict(content.get("lab", {}), planned=[], drafts=[])
    shared = dict(content, view={}, lab=lab)
    project = project_from_json(from_json(shared, ProjectJson, PROJECT_FILE))
    planned = experiment_from_json(old.lab.planned)
    drafts = _drafts(planned, list(map(experiment_from_json, old.lab.withdrawn)))
    return project.with_lab(replace(project.lab, planned=planned.nodes, drafts=drafts)), _view(old)


def _view(old: _OldProjectJson) -> View:
    mode, step = old.settings.mode, old.lab.step
    if step is UNSET:
        # Version 1 had no steps: its Lab was what is now the step "plan".
        step = "plan" if old.version == 1 and mode == "lab" else "know"
    return View(
        page="lab" if mode == "lab" else "search",
        mode="play" if mode == "play" else "watch",
        move=old.settings.move,
        focus=old.settings.focus,
        lab_step=step,
    )


def _drafts(planned: LabEntry, withdrawn: list[LabEntry]) -> tuple[LabEntry, ...]:
    """Divides the one list of unrecorded answers into a draft for each set of varied variables."""
    arcs: dict[_Variables, list[Pair]] = defaultdict(list)
    unclear: dict[_Variables, list[Pair]] = defaultdict(list)
    for arc in planned.arcs:
        for nodes in _varied_for(arc, planned, withdrawn):
            arcs[nodes].append(arc)
    for varied, other in planned.unclear:
        nodes = planned.nodes if varied in planned.nodes else (varied,)
        unclear[nodes].append((varied, other))

    def draft(nodes: _Variables) -> LabEntry:
        measured = planned.only(lambda question: question[0] in nodes).measured
        return LabEntry.from_arcs(nodes, arcs[nodes], unclear[nodes], measured)

    return tuple(map(draft, arcs | unclear))


def _varied_for(arc: Pair, planned: LabEntry, withdrawn: list[LabEntry]) -> list[_Variables]:
    """Returns the variables of each experiment to which an unrecorded answer belongs."""
    if not set(arc).isdisjoint(planned.nodes):
        return [planned.nodes]
    if planned.measured:
        for varied, other, _ in planned.measured.probability:
            if {varied, other} == set(arc):
                return [(varied,)]
    for entry in withdrawn:
        if arc in entry.arcs:
            return [entry.nodes]
    # The file does not say which end was varied, and its form showed the answer for either.
    return [(arc[0],), (arc[1],)]
