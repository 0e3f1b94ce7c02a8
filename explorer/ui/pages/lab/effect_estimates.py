"""Estimates the effect that the Lab is asked about, from the table that the visitor has open."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from explorer.engine.phrases import listing
from explorer.project.lab.effect_answer import effect_answer_of
from explorer.ui.session import tables
from explorer.ui.session.workspace import Workspace
from explorer.views.lab.effect_figure import adjustment_sets

if TYPE_CHECKING:
    from explorer.data.estimate import Estimates


@dataclass
class _LastEstimates:
    """The estimates last worked out. No shared cache may hold what a visitor's rows gave."""

    inputs: tuple[object, ...] = ()
    estimates: Estimates | None = None


def estimates_of(work: Workspace) -> Estimates | None:
    """Returns the estimates for the possible answers, if there is an effect and a table."""
    answer = effect_answer_of(work.project)
    table = answer and tables.observed(work)
    if not (answer and table):
        return None
    from explorer.data.estimate import estimates_for

    names, ends = work.project.graph.nodes, (answer.exposure, answer.outcome)
    sets, last = adjustment_sets(work.project, answer), work.state(_LastEstimates)
    inputs = table.token, table.choices, names, ends, sets
    if last.inputs != inputs:
        selection = table.selection()
        found = estimates_for(selection, names, ends, sets)
        if found.by_set:
            notes = [f"The data is {'simulated' if table.example else f'from {table.name}'}."]
            if not work.project.learned and (markers := selection.possible_markers):
                notes.append(f"Judging by {listing(markers)}, some rows may be experiments.")
            found = replace(found, notes=(*found.notes, *notes))
        last.inputs, last.estimates = inputs, found
    return last.estimates
