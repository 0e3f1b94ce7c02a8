"""The paper's experiment in the app: its settings, its progress and its plot."""

from dataclasses import replace
from functools import partial
from statistics import median_low
from time import monotonic
from typing import Any

import streamlit as st

from explorer import formats
from explorer.engine.dags import arcs_of
from explorer.engine.experiment import Plan, Results
from explorer.engine.project import Advice, Project
from explorer.ui import files, play
from explorer.ui.controls import LARGEST_NUMBER
from explorer.ui.generator import family_controls
from explorer.ui.launch import launch
from explorer.ui.widgets import download, literal, remembered, row, select, select_many
from explorer.ui.work import Work
from explorer.views.charts import experiment_chart
from explorer.views.layout import from_file_units
from explorer.views.reports import conclusion, trial_table

# Edges times searches up to which the experiment starts unasked: about a second.
_STARTS_UNASKED = 200_000
_PROGRESS_SECONDS = 0.2
_MOST_SAMPLES = 100_000
_SOURCES = ["The current graph", "A generated family", "A file"]


def show(work: Work, top: Any) -> None:
    with top:
        source = _source(work)
    with row():
        plan = _plan(work, source or Project())
    if source is None or not source.graph.nodes or not plan.policies:
        st.info("Choose a graph with some nodes, and at least one policy.")
        return
    if source is work.project and play.is_undecided(source):
        play.show_truth_withheld(work)
        return
    results: Results | None = work.scratch.get("results")
    signature = plan, tuple(map(launch().policy_version, plan.policies))
    if results is None or work.scratch["results-of"] != signature:
        size = len(plan.graph.nodes) + len(plan.graph.arcs) + len(plan.graph.undirected)
        results = Results(plan)
        running = size * plan.samples * len(plan.policies) <= _STARTS_UNASKED
        work.scratch |= {"results": results, "results-of": signature, "running": running}
    _advance(work, results)
    if results.trials:
        _show_results(work, source, results)


def _source(work: Work) -> Project | None:
    kind = select("Graph", _SOURCES, width=200, **remembered(work, "compare-source", _SOURCES[0]))
    if kind == _SOURCES[0]:
        st.text(work.project.title)
        return work.project
    if kind == _SOURCES[1]:
        title, build = family_controls(work, "compare")
        return Project(title, build())

    def accept(data: bytes | str, name: str) -> None:
        reading = formats.read(data, name)
        work.scratch["compare-file"] = (
            Project(name, reading.graph, from_file_units(reading.graph)),
            reading.notes,
        )

    with st.container(key=files.menu_key(work, "compare"), width="content"), st.popover("Choose"):
        files.file_or_text(work, "compare", "A graph file", "a -- b -- c", accept)
    chosen: tuple[Project | None, tuple[formats.Note, ...]] = work.scratch.get(
        "compare-file", (None, ())
    )
    found, notes = chosen
    if found:
        advice = " To read it another way, open it on the Graph page." if notes else ""
        st.text(" ".join([found.title, *(note.text for note in notes)]) + advice)
    return found


def _plan(work: Work, source: Project) -> Plan:
    setting = partial(remembered, work)
    policies = select_many(
        "Policies",
        list(launch().policies),
        format_func=launch().policies.__getitem__,
        width=470,
        **setting("compare-policies", list(Plan.policies)),
    )
    k = st.number_input(
        "Size k",
        1,
        LARGEST_NUMBER,
        width=125,
        help="The most nodes in one intervention.",
        **setting("compare-k", 1),
    )
    samples = st.number_input(
        "Advice DAGs",
        1,
        _MOST_SAMPLES,
        step=100,
        width=150,
        **setting("compare-samples", Plan.samples),
    )
    seed = st.number_input("Seed", 0, LARGEST_NUMBER, width=125, **setting("compare-draw", 0))
    drawn = select(
        "Advice", ["Uniform", "Near the truth"], width=160, **setting("compare-advice", "Uniform")
    )
    reversals = None
    if drawn != "Uniform":
        reversals = st.number_input(
            "Reversals", 0, 1000, width=125, **setting("compare-reversals", 3)
        )
    return Plan(
        source.graph, launch().only_offered(policies), k, samples, seed, reversals, source.truth
    )


def _advance(work: Work, results: Results) -> None:
    """Works in the script itself. A click on Stop reruns the script, and the trials made stay."""
    place, total = st.empty(), results.plan.samples
    if results.complete:
        return
    if not work.scratch["running"]:
        label = (
            f"Go on from {len(results.trials):,} of {total:,}"
            if results.trials
            else "Run the experiment"
        )
        place.button(label, type="primary", on_click=lambda: work.scratch.update(running=True))
        return
    with place.container(horizontal=True, vertical_alignment="center"):
        st.button("Stop", on_click=lambda: work.scratch.update(running=False))
        bar = st.progress(0.0)
    while not results.complete:
        bar.progress(
            len(results.trials) / total, f"{len(results.trials):,} of {total:,} advice DAGs"
        )
        with work.lock:
            deadline = monotonic() + _PROGRESS_SECONDS
            while not results.complete and monotonic() < deadline:
                results.trials.append(results.bench.trial(len(results.trials)))
    place.empty()


def _show_results(work: Work, source: Project, results: Results) -> None:
    made = work.scratch.get("chart")
    if not made or made[0] is not results or made[1] != len(results.trials):
        made = work.scratch["chart"] = (
            results,
            len(results.trials),
            conclusion(results),
            experiment_chart(results),
        )
    sentence, figure = made[2:]
    key = f"experiment-{work.scratch.get('chart-round', 0)}"

    def open_point() -> None:
        work.scratch["chart-round"] = work.scratch.get("chart-round", 0) + 1
        for point in st.session_state[key].selection.points:
            if "customdata" in point:
                _open_run(
                    work,
                    source,
                    results,
                    results.plan.policies[int(point["customdata"][0])],
                    point["x"],
                )
                return

    st.markdown(f"**{literal(sentence)}**")
    alt = "Interventions against the error of the advice, and the share of advice up to each error"
    st.plotly_chart(
        figure,
        key=key,
        on_select=open_point,
        selection_mode="points",
        config={"displaylogo": False},
        alt=alt,
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "Click a point to watch one of its runs. Bars show one standard deviation; "
            "the band holds the true share with 99% confidence.",
            width="stretch",
        )
        download("Trials as CSV", lambda: formats.table_text(trial_table(results)), "trials.csv")
        download("Figure as a web page", lambda: str(figure.to_html()), "experiment.html")


def _open_run(work: Work, source: Project, results: Results, policy: str, psi: float) -> None:
    """Opens the run of median cost among those behind a point."""
    bench, costs = results.bench, results.costs(policy)
    level = min(results.levels(policy), key=lambda level: abs(level.psi - psi))
    _, sample = median_low((costs[sample], sample) for sample in level.samples)
    named = bench.space.named_arcs
    run = replace(
        Project(source.title, source.graph, source.positions),
        truth=named(arcs_of(bench.truth)) if source.graph.undirected else (),
        advice=Advice("chosen", arcs=named(arcs_of(bench.advice(sample)))),
        policy=policy,
        policy_seed=bench.policy_seed(sample),
        k=results.plan.k,
    )
    work.open(run)
    work.destination = "search"
