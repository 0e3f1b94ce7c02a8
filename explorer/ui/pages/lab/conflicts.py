"""A conflict between the diagram, the certain arrows and the log, and the ways out of it."""

from collections.abc import Callable
from functools import partial

from explorer.engine.phrases import plural
from explorer.project.lab.beliefs import with_mark
from explorer.project.lab.study import (
    Conflict,
    doubted_experiments,
    doubted_marks,
    study_of,
    without_conflict,
)
from explorer.ui.pages.lab import navigation
from explorer.ui.session.workspace import Workspace
from explorer.views.lab.reasons import conflict_text

_MOST_OF_A_KIND = 2


def text(work: Workspace) -> str:
    project = navigation.project_on_screen(work)
    study = study_of(project)
    if not study.conflicts:
        return ""
    more = len(study.conflicts) - 1
    after = f" ({plural(more, 'more conflict')} after this one.)" if more else ""
    return conflict_text(project, study, study.conflicts[0]) + after


def remedies(work: Workspace) -> dict[str, Callable[[], None]]:
    """Returns the ways to resolve the first conflict, by their labels."""
    project, study = work.project, study_of(navigation.project_on_screen(work))
    if not study.conflicts:
        return {}
    conflict = study.conflicts[0]
    found: dict[str, Callable[[], None]] = {
        "Edit the diagram": partial(setattr, work, "destination", "graph")
    }
    for arc in doubted_marks(study, conflict)[:_MOST_OF_A_KIND]:
        label = f"{arc[0]} → {arc[1]} is not certain"
        found[label] = partial(work.commit, with_mark(project, arc, None))
    if conflict.place is not None:
        found["Drop that answer"] = partial(_drop, work, conflict)
    for place in doubted_experiments(study, conflict)[:_MOST_OF_A_KIND]:
        found[f"Correct experiment {place + 1}"] = partial(navigation.correct, work, place)
    return found


def _drop(work: Workspace, conflict: Conflict) -> None:
    work.commit(without_conflict(work.project, conflict))
    work.offer_undo(f"The answer {' → '.join(conflict.arc)} is dropped from the log.")
