"""Learns a graph at once, and its support in the background while the graph is already shown."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from threading import Event, Thread
from typing import TYPE_CHECKING

from explorer.data.thresholds import RESAMPLES
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned, Project
from explorer.ui.data import tables
from explorer.ui.shared.workspace import Workspace

if TYPE_CHECKING:
    from explorer.data.learn import LearnedClass

_KEY = "data-resampling"
# Pairs that the graph lacks are kept from this share on, to be offered as edges.
_NOTABLE = 0.3
# Python runs one thread at a time, so the page gets this long to draw the graph first.
_HEAD_START = 1.0


@dataclass
class _Job:
    found: LearnedClass
    table: str
    cancelled: Event = field(default_factory=Event)

    def run(self) -> None:
        self.cancelled.wait(_HEAD_START)
        for _ in self.found.resampling():
            if self.cancelled.is_set():
                return


def learn(work: Workspace, opened: tables.Opened) -> None:
    from explorer.data.learn import LearnedClass

    if earlier := work.scratch.pop(_KEY, None):
        earlier.cancelled.set()
    selection = opened.selection()
    found = LearnedClass(selection)
    learned = Learned(
        opened.name,
        found.rows,
        categories=tuple(c.name for c in selection.variables if selection.kind(c) == "category"),
        observed=tuple(opened.observed.items()),
        example=opened.example,
    )
    before = work.project
    if opened.example and not (before.learned and before.learned.example == opened.example):
        before = tables.drawing_of(opened.example)
    project = replace(with_learned_graph(before, found.graph, learned), table=opened.choices)
    work.open(project, source="none")
    work.destination = "graph"
    tables.keep(work, opened)
    job = work.scratch[_KEY] = _Job(found, opened.name)
    work.scratch[f"{_KEY}-cautions"] = opened.token, found.cautions
    Thread(target=job.run, daemon=True).start()


def progress(work: Workspace) -> int | None:
    """How many resamples are done, while they are being done for the project's graph."""
    job, learned = work.scratch.get(_KEY), work.project.learned
    if job and learned and (learned.table, learned.rows) == (job.table, job.found.rows):
        return int(job.found.resamples)
    return None


def cautions(work: Workspace) -> list[str]:
    """What the rows at hand gave reason to doubt when the graph was learned from them."""
    token, sentences = work.scratch.get(f"{_KEY}-cautions", ("", []))
    opened = tables.observed(work) if sentences else None
    return list(sentences) if opened and opened.token == token else []


def collect(work: Workspace) -> None:
    """Writes finished resamples into the project, whichever page is open."""
    if progress(work) != RESAMPLES or not work.project.learned:
        return
    found: LearnedClass = work.scratch.pop(_KEY).found
    shares = {pair: share for pair, share in found.shares().items() if share >= _NOTABLE}
    support = ((min(p), max(p), round(share, 3)) for p, share in (shares | found.support).items())
    arrows = tuple((*arc, round(share, 3)) for arc, share in found.arrow_shares().items())
    unfinished = work.project.learned
    finished = replace(
        unfinished, resamples=RESAMPLES, support=tuple(sorted(support)), arrows=arrows
    )

    def with_support(project: Project) -> Project:
        return replace(project, learned=finished) if project.learned == unfinished else project

    work.history.amend_every_step(with_support)
