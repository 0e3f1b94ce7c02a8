"""Learns a graph from the open table, and then measures its edges' support by resampling.

Both are jobs. The graph is shown, and can be edited, while its support is being measured.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from explorer.data.thresholds import RESAMPLES
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned, Project
from explorer.ui.session import tables
from explorer.ui.session.jobs import Job, report_progress
from explorer.ui.session.tables import OpenTable
from explorer.ui.session.workspace import Workspace

if TYPE_CHECKING:
    from explorer.data.learning.learn import LearnedClass

_LEARNING, _RESAMPLING = "learning", "resampling"
# A small table is learned within this time, before any progress needs to be shown.
_HEAD_START_SECONDS = 0.5
# Pairs that the graph lacks are kept from this share on, to be offered as edges.
_LEAST_SHARE_KEPT = 0.3


@dataclass
class _Resampled:
    """The learner whose support is being measured, for the resamples done when it is stopped."""

    found: LearnedClass | None = None


def start(work: Workspace, table: OpenTable) -> None:
    from explorer.data.learning.learn import LearnedClass

    selection = table.selection()
    task = partial(LearnedClass, selection, 0, table.statements(selection))
    work.jobs.add(_LEARNING, (table.token, table.choices), task)


def learning_job(work: Workspace, table: OpenTable) -> Job[LearnedClass] | None:
    """The job that learns from the table with its present choices, if one was started."""
    return work.jobs.find(_LEARNING, (table.token, table.choices), _HEAD_START_SECONDS)


def open_learned_graph(work: Workspace, table: OpenTable, job: Job[LearnedClass]) -> None:
    """Opens the result of an ended job as a project, and starts measuring its support."""
    work.jobs.discard(_LEARNING)
    found, selection = job.result(), table.selection()
    learned = Learned(
        table.name,
        found.rows,
        categories=tuple(c.name for c in selection.variables if selection.kind(c) == "category"),
        observed=tuple(table.observed.items()),
        example=table.example,
        cautions=tuple(found.cautions),
        notes=tuple(filter(None, (selection.filled_cells_text(), *found.method_notes))),
        from_knowledge=tuple(found.knowledge_arcs()),
    )
    before = work.project
    if table.example and not (before.learned and before.learned.example == table.example):
        before = tables.drawing_of(table.example)
    project = replace(with_learned_graph(before, found.graph, learned), table=table.choices)
    work.open(project, source="none")
    # If the same graph was open already, opening it has not ended the review.
    tables.end_review(work)
    tables.use_as_observed(work, table)
    work.state(_Resampled).found = found
    work.jobs.add(_RESAMPLING, tables.source_of(project), partial(_resampled, found))


def _resampled(found: LearnedClass) -> LearnedClass:
    for done in chain([found.resamples], found.resampling()):
        text = f"Measuring support: {done} of {RESAMPLES} resamples"
        if wait := found.long_wait():
            text += f". {wait} If you stop, those that are done are used."
        report_progress(text, done / RESAMPLES)
    return found


def resampling_job(work: Workspace) -> Job[LearnedClass] | None:
    """The job that measures the support of the project's graph, until it has been collected."""
    return work.jobs.find(_RESAMPLING, tables.source_of(work.project))


def collect_support(work: Workspace) -> None:
    """Keeps the resampling going, and writes its result into the project when it ends or stops."""
    job, unfinished = resampling_job(work), work.project.learned
    if not (job and unfinished and job.status in ("ended", "cancelled")):
        return
    job.wait()
    found = job.result() if job.status == "ended" else work.state(_Resampled).found
    if job.status == "ended":
        work.jobs.discard(_RESAMPLING)
        work.states.forget(_Resampled)
    if found is None or found.resamples == unfinished.resamples:
        return
    edges = map(frozenset, (*found.graph.arcs, *found.graph.undirected))
    # A required edge is in every resample, which says nothing about it.
    required, shares = set(map(frozenset, found.required)), found.shares()
    kept = {pair for pair, share in shares.items() if share >= _LEAST_SHARE_KEPT}.union(edges)
    support = ((min(p), max(p), round(shares.get(p, 0.0), 3)) for p in kept - required)
    arrows = tuple(
        (*arc, round(share, 3))
        for arc, share in found.arrow_shares().items()
        if arc not in found.required
    )
    finished = replace(
        unfinished, resamples=found.resamples, support=tuple(sorted(support)), arrows=arrows
    )

    def with_support(project: Project) -> Project:
        return replace(project, learned=finished) if project.learned == unfinished else project

    work.history.amend_every_step(with_support)
