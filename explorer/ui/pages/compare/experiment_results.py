"""An experiment's conclusion, plot and footer, and the way from a point to its run."""

import re
from dataclasses import dataclass, replace
from functools import partial
from statistics import median_low

import streamlit as st

from explorer.engine.experiments.paired import points
from explorer.engine.experiments.trials import Results
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.formats import catalogue
from explorer.project.analysis.experiments import compared
from explorer.project.case import case_of
from explorer.project.state import Advice, Project, Settings
from explorer.project.view import View
from explorer.ui.pages.compare.experiment_downloads import download_menu
from explorer.ui.pages.compare.experiment_settings import Experiment
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.psi_dialog import PsiSubject, psi_button
from explorer.ui.widgets.elements import literal
from explorer.views.charts.experiment import separate_charts
from explorer.views.films.inputs import inputs_of
from explorer.views.layout.positions import fits_canvas
from explorer.views.reports.experiments import (
    PROXY_TEXT,
    bars_text,
    many_truths_conclusion,
    one_truth_conclusion,
)
from explorer.views.reports.study_notes import advice_text
from explorer.views.terms import count_text

_TRIAL = re.compile(r"^Trial \d+ on ")
_SMALL_EXAMPLE = "psi-figure"


@dataclass
class _PlotState:
    # Part of the plot's key, since only a new key clears its selection.
    clicks: int = 0


def conclusion(experiment: Experiment, results: Results) -> str:
    """The sentences above the plot, as Markdown."""
    currency = experiment.source.planning.currency
    if results.settings.truths == 1:
        luck = "A policy can be lucky on a single truth, so “Many truths” is the fairer comparison."
        return f"{literal(one_truth_conclusion(results, currency))} {luck}"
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
        alt="Each policy's cost against the proxy for ψ",
    )
    if differences:
        columns[1].plotly_chart(
            differences,
            key=f"{key}-differences",
            config={"displayModeBar": False},
            alt="How much more or less each policy costs than the baseline, on the same truths",
        )


def explain_proxy(work: Workspace, experiment: Experiment, results: Results) -> None:
    """Says what the plot's horizontal axis counts, beside the button for the film of ψ."""
    words, button = st.columns([5, 1], vertical_alignment="center")
    words.caption(PROXY_TEXT)
    with button, st.container(horizontal=True, horizontal_alignment="right"):
        psi_button(work, partial(_psi_subject, experiment, results))


def _psi_subject(experiment: Experiment, results: Results) -> PsiSubject:
    """Chooses a trial in the middle of those that have something to count."""
    if not fits_canvas(results.settings.graph):
        inputs = inputs_of(catalogue.examples()[0][_SMALL_EXAMPLE].project())
        text = "This graph is too large to draw, so here is an example from the paper."
        return PsiSubject(text, inputs.drawing, inputs.case)
    trials = [trial for trial in results.trials if trial.psi] or results.trials
    value, sample = median_low((trial.psi, trial.sample) for trial in trials)
    inputs = inputs_of(_project_of_run(experiment, results, BLIND, sample))
    text = f"This is trial {sample + 1:,} of the experiment. Its proxy for ψ is {value:,}."
    return PsiSubject(text, inputs.drawing, inputs.case)


def show_footer(work: Workspace, experiment: Experiment, results: Results) -> None:
    settings, facts = results.settings, bars_text(results.settings)
    if settings.truths > 1:
        dags = count_text(results.runner.mec.size)
        facts = (
            f"The truths are sampled uniformly from the {dags} DAGs that fit, and every policy "
            f"gets the same ones. {facts}"
        )
    size = f", k = {settings.k}" if settings.k > 1 else ""
    caption, button = st.columns([5, 1], vertical_alignment="center")
    caption.caption(
        f"{literal(experiment.source.title)}{size}. {facts} {advice_text(settings)} "
        "Click a point on a line to watch one of its runs."
    )
    with button, st.container(horizontal=True, horizontal_alignment="right"):
        download_menu(work, experiment, results)


def open_run(
    work: Workspace,
    experiment: Experiment,
    results: Results,
    policy: Policy,
    sample: int,
    at_end: bool = False,
) -> None:
    """Opens one run of the experiment as a project of its own."""
    run = _project_of_run(experiment, results, policy, sample)
    view, previous = View(), work.history.present
    if at_end:
        search = case_of(run).search(policy, results.settings.k, explain=False)
        view = View(move=len(search.finish(results.runner.truth(sample)).interventions) + 1)
    work.open(run, view)
    work.explain_opening(previous, "This run from Compare has opened as a separate project.")
    work.destination = "search"


def _project_of_run(
    experiment: Experiment, results: Results, policy: Policy, sample: int
) -> Project:
    source, runner, many = experiment.source, results.runner, results.settings.truths > 1
    mec, truth = runner.mec, runner.truth(sample)
    # A DAG stands for its own truth, so another truth needs the class as the graph.
    is_own = not many and mec.dag in (None, truth)
    graph: Pdag = source.graph if is_own else mec.known_graph(mec.start)
    return Project(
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
