"""``causal-explorer experiment`` compares policies over many advice DAGs, on one graph or many."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from plotly.offline import get_plotlyjs

from explorer.cli.common.families import FAMILY_HELP, FamilySpec, family_spec
from explorer.cli.common.files import add_reading_options, open_project, write_text
from explorer.cli.common.flags import POLICY_HELP, add_size, whole_number
from explorer.cli.common.progress import Progress
from explorer.cli.workers.cluster import cluster_workers
from explorer.cli.workers.local import local_workers
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.trials import Results, TrialRunner, TrialSettings, run_experiments
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import find_policy
from explorer.engine.policies.subset_search import BLIND
from explorer.formats import table_text
from explorer.formats.common.names import made_distinct
from explorer.project.analysis.experiments import mean_cost, policies_other_than
from explorer.project.analysis.studies import PolicyStudy, StudiedGraph, studies_by_unit
from explorer.project.case import case_of
from explorer.project.state import Project
from explorer.views.charts.experiment_page import experiment_page
from explorer.views.charts.study_figures import study_figures
from explorer.views.reports.experiments import (
    difference_table,
    many_truths_conclusion,
    one_truth_conclusion,
    pairwise_conclusions,
    trial_table,
)
from explorer.views.reports.runs import Table
from explorer.views.reports.study_table import study_latex, study_table, study_text

_PLOTLY_SCRIPT = "plotly.min.js"
# What --truths stands for without a number.
_ONE_FOR_EACH_SAMPLE = -1


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    what = f"graph files, or {FAMILY_HELP}, or with several sizes peo:16,32,64:2"
    add("files", nargs="+", metavar="FILE", help=what)
    what = "random graphs of each family and size, with consecutive seeds (default: 1)"
    add("--graphs", type=whole_number(1, 1000), default=1, metavar="N", help=what)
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
    add("--out", metavar="DIR", help="write the table, the figures and each graph's trials")
    usual = ", ".join(policy.name for policy in TrialSettings.policies)
    repeats = f"{POLICY_HELP}; may be repeated (default: {usual})"
    add("--policy", action="append", help=repeats)
    what = f"the policy that the others are compared with (default: {BLIND.name})"
    add("--reference", default=BLIND.name, metavar="POLICY", help=what)
    advice = parser.add_mutually_exclusive_group().add_argument
    advice("--reversals", type=whole_number(0), help="advice this far from the truth")
    advice("--mixed", action="store_true", help="perfect, near and uniform advice, a third each")
    add("--workers", type=whole_number(1, 1024), help="processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    add_size(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    reference = find_policy(arguments.reference)
    graphs = _graphs(arguments, _policies(arguments, reference))
    folder = _folder(arguments.out)
    _run([graph.results for graph in graphs], arguments)
    titles = made_distinct(graph.title for graph in graphs)
    distinct = [replace(graph, title=title) for graph, title in zip(graphs, titles, strict=True)]
    studies = studies_by_unit(distinct, reference)
    if len(graphs) == 1:
        _print_conclusion(graphs[0], reference)
    else:
        print(*map(study_text, studies), sep="\n\n")
    if folder:
        stems = _write_graphs(folder, graphs, reference)
        # A graph file may itself be a CSV file in the same folder.
        stems += [p.stem for p in map(Path, arguments.files) if p.suffix.lower() == ".csv"]
        _write_studies(folder, studies, stems)


def _policies(arguments: Namespace, reference: Policy) -> tuple[Policy, ...]:
    """Returns the chosen policies and the reference, each once. Blind search runs in any case."""
    policies = [find_policy(name) for name in arguments.policy or TrialSettings.policies]
    return tuple(dict.fromkeys(policies if reference == BLIND else [*policies, reference]))


def _graphs(arguments: Namespace, policies: tuple[Policy, ...]) -> list[StudiedGraph]:
    """Opens or generates every graph, so that a faulty one is refused before the work starts."""
    specs = [family_spec(source, before_file=True) for source in arguments.files]
    if arguments.graphs > 1 and not any(specs):
        raise ExplorerError("--graphs needs a family to generate graphs from, such as peo:64:2.")
    graphs: list[StudiedGraph] = []
    for source, spec in zip(arguments.files, specs, strict=True):
        if spec:
            graphs += _generated(spec, policies, arguments)
            continue
        with _naming(source):
            project = open_project(source, arguments)
            results = _results(project, policies, arguments, arguments.seed)
        graphs.append(StudiedGraph(project.title, results, project.planning.currency))
    return graphs


@contextmanager
def _naming(graph: str) -> Iterator[None]:
    """Puts the name of a graph before any refusal."""
    try:
        yield
    except ExplorerError as refusal:
        raise ExplorerError(f"{graph}: {refusal}") from refusal


def _generated(
    spec: FamilySpec, policies: tuple[Policy, ...], arguments: Namespace
) -> Iterator[StudiedGraph]:
    for sized in spec.each_size():
        pool = str(sized) if arguments.graphs > 1 else ""
        members = sized.each_seed(arguments.graphs, arguments.seed) if pool else [sized]
        for number, member in enumerate(members):
            with _naming(str(member)):
                project = Project(str(member), member.graph(arguments.seed))
                # Random graphs are independent only if their trials have other seeds too.
                results = _results(project, policies, arguments, arguments.seed + number)
            yield StudiedGraph(project.title, results, family=spec.label, pool=pool, number=number)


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


def _results(
    project: Project, policies: tuple[Policy, ...], arguments: Namespace, seed: int
) -> Results:
    """Returns an experiment without trials, after checking that it can run."""
    each = arguments.truths == _ONE_FOR_EACH_SAMPLE
    settings = TrialSettings(
        project.graph,
        policies,
        arguments.k or 1,
        # Every truth needs a sample.
        max(arguments.samples, arguments.truths),
        seed,
        arguments.reversals,
        project.truth,
        arguments.samples if each else arguments.truths,
        arguments.mixed,
        case_of(project).settings.unlimited(),
    )
    TrialRunner(settings)  # It refuses settings that cannot run.
    return Results(settings)


def _print_conclusion(graph: StudiedGraph, reference: Policy) -> None:
    results, currency = graph.results, graph.currency
    if results.settings.truths == 1:
        print(f"{graph.title}: {one_truth_conclusion(results, currency, reference)}")
        return
    lines = many_truths_conclusion(results, reference, currency)
    lines += pairwise_conclusions(results, reference, currency)
    print(f"{graph.title}:", "\n  ".join(lines))


def _write_graphs(folder: Path, graphs: Sequence[StudiedGraph], reference: Policy) -> list[str]:
    """Writes the results of each graph, and returns the stems of the graphs' own files."""
    write_text(folder / "summary.csv", table_text(_summary(graphs)))
    write_text(folder / _PLOTLY_SCRIPT, get_plotlyjs())
    stems = made_distinct((re.sub(r"[^\w=.-]", "_", g.title) for g in graphs), ["summary"])
    for stem, graph in zip(stems, graphs, strict=True):
        write_text(folder / f"{stem}.csv", table_text(trial_table(graph.results)))
        page = experiment_page(PolicyStudy([graph], reference), _PLOTLY_SCRIPT)
        write_text(folder / f"{stem}.html", page)
    if graphs[0].results.settings.truths > 1:
        tables = [difference_table(graph.results) for graph in graphs]
        rows = [(g.title, *row) for g, t in zip(graphs, tables, strict=True) for row in t[1:]]
        (stem,) = made_distinct(["differences"], stems)
        write_text(folder / f"{stem}.csv", table_text([("graph", *tables[0][0]), *rows]))
    return stems


def _write_studies(folder: Path, studies: Sequence[PolicyStudy], taken: Sequence[str]) -> None:
    """Writes each study's table and figures, under a stem that is not taken."""
    # Some file systems ignore the case of a name.
    stems = made_distinct(["study"] * len(studies), map(str.lower, taken))
    for stem, study in zip(stems, studies, strict=True):
        write_text(folder / f"{stem}.csv", table_text(study_table(study)))
        write_text(folder / f"{stem}.tex", study_latex(study))
        for name, figure in study_figures(study).items():
            write_text(folder / f"{stem}-{name}.svg", figure)


def _folder(name: str | None) -> Path | None:
    if name is None:
        return None
    try:
        Path(name).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ExplorerError(f"The folder {name} cannot be made: {error.strerror}.") from error
    return Path(name)


def _summary(graphs: Sequence[StudiedGraph]) -> Table:
    """Returns a table with one row for each graph: its ν₁, and each policy's mean cost."""
    policies = policies_other_than(graphs[0].results, BLIND)
    rows: Table = [("graph", "nu1", BLIND.name, *(policy.name for policy in policies))]
    for graph in graphs:
        title, result = graph.title, graph.results
        means = (round(mean_cost(result, policy), 4) for policy in policies)
        if result.settings.truths > 1:
            shared = [trial.fewest for trial in result.trials], result.costs(BLIND)
            rows.append((title, *(round(fmean(values), 4) for values in shared), *means))
        else:
            rows.append((title, result.trials[0].fewest, result.trials[0].blind, *means))
    return rows
