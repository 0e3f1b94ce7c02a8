"""A conflict between the diagram, the certain arrows and the log, and the ways out of it."""

from collections.abc import Callable
from functools import partial

from explorer.engine.meek.events import Rule
from explorer.engine.phrases import plural
from explorer.project.beliefs import with_mark
from explorer.project.study import study_of, without_conflict
from explorer.ui.lab import shown
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.reasons import conflict_text

_MOST_MARKS = 2


def text(work: Workspace) -> str:
    project = shown.project_of(work)
    study = study_of(project)
    if not study.conflicts:
        return ""
    more = len(study.conflicts) - 1
    after = f" ({plural(more, 'more conflict')} after this one.)" if more else ""
    return conflict_text(project, study, study.conflicts[0]) + after


def remedies(work: Workspace) -> dict[str, Callable[[], None]]:
    """For the first conflict, by their labels."""
    project, study = work.project, study_of(shown.project_of(work))
    if not study.conflicts:
        return {}
    conflict, changes = study.conflicts[0], {}
    stated = [(fact.tail, fact.head) for fact in conflict.facts if fact.rule is Rule.STATED]
    doubted = [conflict.arc] * (conflict.place is None) + [*study.mec.named_arcs(stated)]
    for arc in doubted[:_MOST_MARKS]:
        changes[f"{arc[0]} → {arc[1]} is not certain"] = with_mark(project, arc, None)
    if conflict.place is not None:
        changes["Drop that answer"] = without_conflict(project, conflict)
        label = f"Take back experiment {conflict.place + 1}"
        changes[label] = project.with_taken_back(conflict.place)
    return {
        "Edit the diagram": partial(setattr, work, "destination", "graph"),
        **{label: partial(work.commit, changed) for label, changed in changes.items()},
    }
