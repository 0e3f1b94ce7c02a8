"""``causal-explorer experiment`` compares policies over many advice DAGs."""

import re
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path
from statistics import fmean

from explorer.cli.files import add_reading_options, open_project, write_text
from explorer.cli.flags import POLICY_HELP, add_size, whole_number
from explorer.cli.progress import Progress
from explorer.cli.workers.cluster import cluster_workers
from explorer.cli.workers.local import local_workers
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.trials import Results, TrialSettings, run_experiments
from explorer.engine.mec.families import FAMILIES, generate
from explorer.engine.policies.registry import find_policy
from explorer.engine.policies.subset_search import BLIND
from explorer.formats import table_text
from explorer.formats.common.names import made_distinct
from explorer.project.case import case_of
from explorer.project.state import Project
from explorer.views.charts.experiment import experiment_chart
from explorer.views.reports.experiments import (
    difference_table,
    many_truths_conclusion,
    one_truth_conclusion,
    pairwise_conclusions,
    trial_table,
)
from explorer.views.reports.runs import Table

_FAMILY = re.compile(rf"({'|'.join(FAMILIES)}):([0-9]{{1,9}})(?::([0-9]{{1,3}}))?")
# What --truths stands for without a number.
_ONE_FOR_EACH_SAMPLE = -1


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="graph files, or families such as peo:64:2")
    add("--samples", type=whole_number(1), default=1000, help="advice DAGs for each graph")
    add(
        "--truths",
        type=whole_number(1),
        nargs="?",
        const=_ONE_FOR_EACH_SAMPLE,
        default=1,
        metavar="N",
        help="share the samples among N truths drawn from the class, or without N draw one for "
        "each (default: one truth, as in the paper)",
    )
    add("--seed", type=whole_number(0), default=0)
    add("--out", metavar="DIR", help="write the trials as CSV and the plots as HTML")
    usual = ", ".join(policy.name for policy in TrialSettings.policies)
    repeats = f"{POLICY_HELP}; may repeat (default: {usual})"
    add("--policy", action="append", help=repeats)
    advice = parser.add_mutually_exclusive_group().add_argument
    advice("--reversals", type=whole_number(0), help="advice this far from the truth")
    advice("--mixed", action="store_true", help="perfect, near and uniform advice, a third each")
    add("--workers", type=whole_number(1, 1024), help="processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    add_size(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    projects, results = [], []
    for source in arguments.files:
        try:
            projects.append(_project(source, arguments))
            results.append(Results(_settings(projects[-1], arguments)))
            results[-1].runner  # noqa: B018 - a faulty graph is refused before the work starts.
        except ExplorerError as refusal:
            raise ExplorerError(f"{source}: {refusal}") from refusal
    folder = _folder(arguments.out)
    _run(results, arguments)
    summary = _summary([project.title for project in projects], results)
    for project, result in zip(projects, results, strict=True):
        _print_conclusion(project, result)
    if len(results) > 1 and not any(result.settings.in_money for result in results):
        _print_totals(summary)
    if folder:
        _write(folder, summary, projects, results)


def _run(results: list[Results], arguments: Namespace) -> None:
    if arguments.scheduler:
        workers = cluster_workers(arguments.scheduler)
    else:
        workers = local_workers(arguments.workers)
    progress = Progress("advice DAGs", sum(r.settings.samples for r in results), logged=True)
    # Closing the run cancels the batches that are left, before the workers are waited for.
    with workers as run_batches, progress, closing(run_experiments(results, run_batches)) as run:
        for done in run:
            progress.update(done)


def _settings(project: Project, arguments: Namespace) -> TrialSettings:
    each = arguments.truths == _ONE_FOR_EACH_SAMPLE
    return TrialSettings(
        project.graph,
        tuple(dict.fromkeys(map(find_policy, arguments.policy or TrialSettings.policies))),
        arguments.k or 1,
        # Every truth needs a sample.
        max(arguments.samples, arguments.truths),
        arguments.seed,
        arguments.reversals,
        project.truth,
        arguments.samples if each else arguments.truths,
        arguments.mixed,
        case_of(project).settings.unlimited(),
    )


def _print_conclusion(project: Project, result: Results) -> None:
    if result.settings.truths == 1:
        print(f"{project.title}: {one_truth_conclusion(result, project.planning.currency)}")
        return
    lines = many_truths_conclusion(result, BLIND, project.planning.currency)
    lines += pairwise_conclusions(result, project.planning.currency)
    print(f"{project.title}:", "\n  ".join(lines))


def _print_totals(summary: Table) -> None:
    """Prints each policy's cost over all graphs, as a multiple of their total ν₁."""
    (_, _, *names), *rows = summary
    _, *columns = zip(*rows, strict=True)
    fewest, *totals = map(sum, columns)
    if fewest:
        ratios = (f"{name} {total / fewest:.3f}" for name, total in zip(names, totals, strict=True))
        print("Total over total ν₁:", ", ".join(ratios))


def _write(folder: Path, summary: Table, projects: list[Project], results: list[Results]) -> None:
    write_text(folder / "summary.csv", table_text(summary))
    stems = made_distinct((re.sub(r"[^\w=.-]", "_", p.title) for p in projects), ["summary"])
    for stem, project, result in zip(stems, projects, results, strict=True):
        write_text(folder / f"{stem}.csv", table_text(trial_table(result)))
        # The plots share one copy of plotly's script, which this writes beside them.
        chart = experiment_chart(result, currency=project.planning.currency)
        chart.write_html(folder / f"{stem}.html", include_plotlyjs="directory")
    if results[0].settings.truths > 1:
        tables = [difference_table(result) for result in results]
        rows = [(p.title, *row) for p, t in zip(projects, tables, strict=True) for row in t[1:]]
        (stem,) = made_distinct(["differences"], stems)
        write_text(folder / f"{stem}.csv", table_text([("graph", *tables[0][0]), *rows]))


def _project(source: str, arguments: Namespace) -> Project:
    """Opens a file, or generates the graph that a text such as ``peo:64:2`` stands for."""
    if family := _FAMILY.fullmatch(source):
        name, nodes, density = family.groups(default="2")
        return Project(source, generate(name, int(nodes), int(density), arguments.seed))
    return open_project(source, arguments)


def _folder(name: str | None) -> Path | None:
    if name is None:
        return None
    try:
        Path(name).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ExplorerError(f"The folder {name} cannot be made: {error.strerror}.") from error
    return Path(name)


def _summary(titles: list[str], results: list[Results]) -> Table:
    """Returns a table with one row for each graph: its ν₁, and each policy's mean cost."""
    policies = [policy for policy in results[0].settings.policies if policy != BLIND]
    rows: Table = [("graph", "nu1", BLIND.name, *(policy.name for policy in policies))]
    for title, result in zip(titles, results, strict=True):
        means = (round(fmean(result.costs(policy)), 4) for policy in policies)
        if result.settings.truths > 1:
            shared = [trial.fewest for trial in result.trials], result.costs(BLIND)
            rows.append((title, *(round(fmean(values), 4) for values in shared), *means))
        else:
            rows.append((title, result.trials[0].fewest, result.trials[0].blind, *means))
    return rows
