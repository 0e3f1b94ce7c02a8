"""An experiment's conclusion, plot and downloads, and the way from a point to its run."""

import re
from dataclasses import dataclass, replace
from statistics import median_low

import streamlit as st

from explorer import formats
from explorer.engine.experiments.paired import points
from explorer.engine.experiments.trials import Results
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.project.analysis.experiments import compared
from explorer.project.case import case_of
from explorer.project.state import Advice, Project, Settings
from explorer.project.view import View
from explorer.ui.pages.compare.experiment_settings import Experiment, advice_words
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import literal
from explorer.views.charts.experiment import experiment_chart, separate_charts
from explorer.views.reports.experiments import (
    many_truths_conclusion,
    one_truth_conclusion,
    trial_table,
)
from explorer.views.terms import count_text

_TRIAL = re.compile(r"^Trial \d+ on ")


@dataclass
class _PlotState:
    # Part of the plot's key, since only a new key clears its selection.
    clicks: int = 0


def conclusion(experiment: Experiment, results: Results) -> str:
    """The sentences above the plot, as Markdown."""
    currency = experiment.source.planning.currency
    if results.settings.truths == 1:
        luck = "One truth can be lucky for a policy; “Many truths” is the fair comparison."
        return f"**{literal(one_truth_conclusion(results, currency))}** {luck}"
    first, *rest = map(literal, many_truths_conclusion(results, experiment.baseline, currency))
    return "  \n".join([f"**{first}**", *rest])


def show_plot(work: Workspace, experiment: Experiment, results: Results) -> None:
    groups, state = points(results), work.state(_PlotState)
    key = f"experiment-{state.clicks}-{len(results.trials)}"

    def open_point() -> None:
        """Opens the run of median cost among those behind a point."""
        state.clicks += 1
        for point in st.session_state[key].selection.points:
            if "customdata" in point:
                policy = compared(results, BLIND)[int(point["customdata"][0])]
                trials = groups[int(point["customdata"][1])]
                runs = zip(results.costs(policy, trials), (t.sample for t in trials), strict=True)
                open_run(work, experiment, results, policy, median_low(runs)[1])
                return

    currency = experiment.source.planning.currency
    costs, differences = separate_charts(results, experiment.baseline, currency)
    # Columns stack on a narrow screen, where two plots in one figure would write over each other.
    columns = st.columns([3, 2] if differences else 1)
    columns[0].plotly_chart(
        costs,
        key=key,
        on_select=open_point,
        selection_mode="points",
        config={"displayModeBar": False},
        alt="Each policy's cost against the error of the advice",
    )
    if differences:
        columns[1].plotly_chart(
            differences,
            key=f"{key}-differences",
            config={"displayModeBar": False},
            alt="What each policy costs more or less than the baseline, on the same truths",
        )


def show_footer(experiment: Experiment, results: Results) -> None:
    settings = results.settings
    if settings.truths == 1:
        facts = (
            "Bars show one standard deviation; the band holds the true share with 99% confidence."
        )
    else:
        dags = count_text(results.runner.mec.size)
        facts = (
            f"Truths are drawn evenly from the {dags} DAGs that fit, and every policy meets the "
            "same ones. Bars are 95% intervals."
        )

    def page() -> str:
        chart = results.trials and experiment_chart(
            results, experiment.baseline, experiment.source.planning.currency
        )
        return str(chart.to_html()) if chart else "No trial has run yet."

    size = f", k = {settings.k}" if settings.k > 1 else ""
    caption, buttons = st.columns([2.7, 1], vertical_alignment="center")
    caption.caption(
        f"{literal(experiment.source.title)}{size}. {facts} The advice is "
        f"{advice_words(settings)}. Click a point on a line to watch one of its runs."
    )
    with buttons, st.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        download("Trials as CSV", lambda: formats.table_text(trial_table(results)), "trials.csv")
        download("Figure as a web page", page, "experiment.html")


def open_run(
    work: Workspace,
    experiment: Experiment,
    results: Results,
    policy: Policy,
    sample: int,
    at_end: bool = False,
) -> None:
    """Opens one run of the experiment as a project of its own."""
    source, runner, many = experiment.source, results.runner, results.settings.truths > 1
    mec, truth = runner.mec, runner.truth(sample)
    # A DAG stands for its own truth, so another truth needs the class as the graph.
    is_own = not many and mec.dag in (None, truth)
    graph: Pdag = source.graph if is_own else mec.known_graph(mec.start)
    run = Project(
        f"Trial {sample + 1} on {_TRIAL.sub('', source.title)}",
        graph,
        source.positions,
        truth=mec.named_arcs(arcs_of(truth)) if graph.undirected else (),
        advice=Advice("chosen", arcs=mec.named_arcs(arcs_of(runner.advice(sample)))),
        settings=Settings(policy.name, runner.policy_seed(sample), results.settings.k),
        planning=replace(
            source.planning,
            costs=source.applicable.costs,
            arc_confidence=source.applicable.arc_confidence,
            certain=(),
            targets=(),
        ),
    )
    view, previous = View(), work.history.present
    if at_end:
        search = case_of(run).search(policy, results.settings.k, explain=False).finish(truth)
        view = View(move=len(search.interventions) + 1)
    work.open(run, view)
    work.explain_opening(previous, "This run from Compare is a project of its own.")
    work.destination = "search"
