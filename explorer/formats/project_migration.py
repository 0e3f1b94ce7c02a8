"""Rewrites a project file of version 1 or 2 as one of version 3."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any, get_args

from explorer.engine.graphs.pdag import Pair
from explorer.formats.common.checked_json import Part
from explorer.formats.project_entries import read_experiment
from explorer.project.lab_log import LabEntry
from explorer.project.view import LabStep

_Json = dict[str, Any]


def migrated(content: _Json, version: int) -> _Json:
    """Entries that move are checked here, so that a refusal names them as the file does."""
    if version >= 3:
        return content
    top = Part(content, "")
    settings, lab = top.part("settings"), top.part("lab")
    mode = settings.choice("mode", ("watch", "play", "lab"), "watch")
    # Version 1 had no steps: its Lab was what is now the second.
    usual_step = "plan" if version == 1 and mode == "lab" else "know"
    view = {
        "page": "lab" if mode == "lab" else "search",
        "mode": "play" if mode == "play" else "watch",
        "move": settings.number("move", 0),
        "focus": settings.get("focus", str, ""),
        "lab_step": lab.choice("step", get_args(LabStep), usual_step),
    }
    planned = read_experiment(lab.part("planned"))
    withdrawn = list(map(read_experiment, lab.parts("withdrawn")))
    form = {"planned": list(planned.nodes), "drafts": _drafts(planned, withdrawn)}
    return content | {"view": view, "lab": top.get("lab", dict, {}) | form}


def _drafts(planned: LabEntry, withdrawn: list[LabEntry]) -> list[_Json]:
    """Divides the one list of unrecorded answers, which covered all variables, by variable."""
    drafts: dict[tuple[str, ...], _Json] = defaultdict(lambda: {"answers": [], "unclear": []})
    for arc in planned.arcs:
        for nodes in _varied_for(arc, planned, withdrawn):
            drafts[nodes]["answers"].append(list(arc))
    for varied, other in planned.unclear:
        nodes = planned.nodes if varied in planned.nodes else (varied,)
        drafts[nodes]["unclear"].append([varied, other])
    return [
        {"nodes": list(nodes), **draft, "measured": _evidence_on(nodes, planned)}
        for nodes, draft in drafts.items()
    ]


def _varied_for(arc: Pair, planned: LabEntry, withdrawn: list[LabEntry]) -> list[tuple[str, ...]]:
    """The experiments to which an unrecorded answer belongs."""
    if not set(arc).isdisjoint(planned.nodes):
        return [planned.nodes]
    for varied, other, _ in planned.measured.probability if planned.measured else ():
        if {varied, other} == set(arc):
            return [(varied,)]
    for entry in withdrawn:
        if arc in entry.arcs:
            return [entry.nodes]
    # The file does not say which end was varied, and its form showed the answer for either.
    return [(arc[0],), (arc[1],)]


def _evidence_on(nodes: tuple[str, ...], planned: LabEntry) -> _Json | None:
    measured = planned.measured and planned.measured.only(lambda question: question[0] in nodes)
    if measured is None:
        return None
    lists = {"probability": list(map(list, measured.probability)), "warnings": [*measured.warnings]}
    return asdict(measured) | lists
