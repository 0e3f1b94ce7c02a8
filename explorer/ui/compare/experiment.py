"""An experiment in the app: it runs in slices, and shows what it has while the rest fills in."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from time import monotonic
from typing import Any

import streamlit as st

from explorer.engine.experiments.trials import Results, TrialFault
from explorer.ui.compare import experiment_results
from explorer.ui.compare.experiment_settings import Experiment, settings_menu, uses_current_graph
from explorer.ui.search import play
from explorer.ui.shared import controls, files
from explorer.ui.shared.widgets import literal
from explorer.ui.shared.workspace import Workspace

# The work up to which an experiment starts unasked, in searches times nodes and edges: a few
# seconds. A search with `plan` or an own policy counts as this many.
_STARTS_UNASKED, _SLOW_POLICY = 1_000_000, 10
_FIRST_SLICE_SECONDS, _SLICE_SECONDS = 0.1, 0.5
# The first slice is drawn at once. Drawing keeps the browser busy, so the next waits this long,
# and each further one twice as long.
_REDRAW_SECONDS = 3.0


@dataclass
class _Job:
    results: Results
    running: bool
    fault: TrialFault | None = None


def show(work: Workspace, top: Any, many: bool) -> None:
    with top:
        if uses_current_graph(work):
            controls.example_menu(work)
        try:
            experiment = settings_menu(work, many)
        finally:
            files.file_menu(work)
    if experiment is None:
        st.info("Choose a graph with some nodes, and under Settings at least one policy.")
        return
    if not many and experiment.source is work.project and play.is_undecided(work):
        play.show_truth_withheld(work)
        return
    job = _job(work, experiment, many)
    if not job.results.runner.mec.start.open_count:
        st.info("Observation alone settles every edge of this graph, so no policy has work to do.")
        return
    words, plot, footer, progress = st.empty(), st.empty(), st.container(), st.empty()
    drawn = 0

    def draw() -> None:
        """The words and the plot together, so that they always speak of the same trials."""
        nonlocal drawn
        if drawn < len(job.results.trials):
            drawn = len(job.results.trials)
            words.markdown(experiment_results.conclusion(experiment, job.results))
            with plot:
                experiment_results.show_plot(work, experiment, job.results)

    with footer:
        experiment_results.show_footer(experiment, job.results)
    if job.running and not job.results.complete:
        _fill_in(work, job, progress, draw)
        progress.empty()
    draw()
    if not job.results.complete:
        with st.container(horizontal=True, vertical_alignment="center"):
            _show_way_on(work, experiment, job)


def _job(work: Workspace, experiment: Experiment, many: bool) -> _Job:
    settings, key = experiment.settings, f"experiment-job-{many}"
    job: _Job | None = work.scratch.get(key)
    if job is None or job.results.settings != settings:
        graph = settings.graph
        size = len(graph.nodes) + graph.edge_count
        searches = sum(_SLOW_POLICY if p.is_slow else 1 for p in settings.policies) + many
        unasked = size * searches * settings.samples <= _STARTS_UNASKED
        job = work.scratch[key] = _Job(Results(settings), unasked)
    return job


def _fill_in(work: Workspace, job: _Job, place: Any, draw: Callable[[], None]) -> None:
    """Works in the script itself. Any click reruns the script, and the trials made stay."""
    results, seconds = job.results, _FIRST_SLICE_SECONDS
    with place.container(horizontal=True, vertical_alignment="center"):
        st.button("Stop", on_click=setattr, args=(job, "running", False))
        bar = st.progress(0.0)
    redraw, pause = 0.0, _REDRAW_SECONDS
    while job.running and not results.complete:
        with work.lock:
            _run_slice(job, seconds)
        bar.progress(len(results.trials) / results.settings.samples, _progress(results))
        if monotonic() >= redraw:
            draw()
            redraw, pause = monotonic() + pause, 2 * pause
        seconds = _SLICE_SECONDS


def _run_slice(job: _Job, seconds: float) -> None:
    results, deadline = job.results, monotonic() + seconds
    try:
        while not results.complete and monotonic() < deadline:
            results.trials.append(results.runner.trial(len(results.trials)))
    except TrialFault as fault:
        job.running, job.fault = False, fault


def _progress(results: Results) -> str:
    unit = "truths" if results.settings.truths > 1 else "advice DAGs"
    return f"{len(results.trials):,} of {results.settings.samples:,} {unit}"


def _show_way_on(work: Workspace, experiment: Experiment, job: _Job) -> None:
    results = job.results
    if fault := job.fault:
        label = fault.policy.label
        text = f"“{label}” failed after {_progress(results)}. {fault.__cause__}"
        st.error(literal(text), width="stretch")
        run = work, experiment, results, fault.policy, fault.sample
        st.button("Watch that run", on_click=partial(experiment_results.open_run, *run, True))
    else:
        label = f"Go on from {_progress(results)}" if results.trials else "Run the experiment"
        st.button(label, type="primary", on_click=setattr, args=(job, "running", True))
