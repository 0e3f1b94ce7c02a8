"""``causal-explorer experiment``."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean

from explorer.commands.files import open_project, write_text
from explorer.engine.errors import ExplorerError
from explorer.engine.experiment import Plan, Results, run_experiments
from explorer.engine.families import FAMILIES, generate
from explorer.engine.project import Project
from explorer.formats import table_text
from explorer.formats.names import made_distinct
from explorer.views.charts import experiment_chart
from explorer.views.reports import Table, conclusion, trial_table

_FAMILY = re.compile(rf"({'|'.join(FAMILIES)}):([0-9]{{1,9}})(?::([0-9]{{1,3}}))?")
_CONNECT_SECONDS = 10


def execute(arguments: Namespace) -> None:
    policies = tuple(dict.fromkeys(arguments.policy or Plan.policies))
    titles, results = [], []
    for source in arguments.files:
        try:
            project = _project(source, arguments)
            settings = arguments.k or 1, arguments.samples, arguments.seed, arguments.reversals
            results.append(Results(Plan(project.graph, policies, *settings, project.truth)))
            results[-1].bench  # noqa: B018 - a faulty graph is refused before the work starts.
        except ExplorerError as refusal:
            raise ExplorerError(f"{source}: {refusal}") from refusal
        titles.append(project.title)
    folder = _folder(arguments.out)
    with _executor(arguments) as executor:
        _show_progress(run_experiments(results, executor), len(results) * arguments.samples)
    summary = _summary(titles, results)
    for title, result in zip(titles, results, strict=True):
        print(f"{title}: {conclusion(result)}")
    totals = [sum(column) for column in zip(*(row[1:] for row in summary[1:]), strict=True)]
    if len(results) > 1 and totals[0]:
        pairs = zip(summary[0][2:], totals[1:], strict=True)
        print("Total over total ν₁:", ", ".join(f"{n} {t / totals[0]:.3f}" for n, t in pairs))
    if folder:
        write_text(folder / "summary.csv", table_text(summary))
        stems = made_distinct((re.sub(r"[^\w=.-]", "_", title) for title in titles), ["summary"])
        for stem, result in zip(stems, results, strict=True):
            write_text(folder / f"{stem}.csv", table_text(trial_table(result)))
            # The plots share one copy of plotly's script, which this writes beside them.
            experiment_chart(result).write_html(
                folder / f"{stem}.html", include_plotlyjs="directory"
            )


def _project(source: str, arguments: Namespace) -> Project:
    if family := _FAMILY.fullmatch(source):
        return Project(
            source, generate(family[1], int(family[2]), int(family[3] or 2), arguments.seed)
        )
    return open_project(source, arguments)


def _folder(name: str | None) -> Path | None:
    if name is None:
        return None
    try:
        Path(name).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ExplorerError(f"The folder {name} cannot be made: {error.strerror}.") from error
    return Path(name)


@contextmanager
def _executor(arguments: Namespace) -> Iterator[Executor]:
    if not arguments.scheduler:
        if arguments.workers == 1:
            pool: Executor = ThreadPoolExecutor(1)
        else:
            # Forking is unsafe once numpy has started its threads.
            pool = ProcessPoolExecutor(arguments.workers, get_context("spawn"))
        with pool:
            yield pool
        return
    try:
        from distributed import Client
    except ImportError as error:
        raise ExplorerError("--scheduler needs Dask: pip install distributed.") from error
    try:
        client = Client(arguments.scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise ExplorerError(f"No Dask scheduler answers at {arguments.scheduler}.") from error
    with client:
        yield client.get_executor(pure=False)


def _show_progress(counts: Iterator[int], total: int) -> None:
    """One line that is rewritten on a terminal; a line for each tenth in a log."""
    live, shown = sys.stderr.isatty(), 0
    for done in counts:
        if live or 10 * done // total > shown:
            shown = 10 * done // total
            end = "\r" if live and done < total else "\n"
            print(f"{done:,} of {total:,} advice DAGs", end=end, file=sys.stderr, flush=True)


def _summary(titles: list[str], results: list[Results]) -> Table:
    policies = [name for name in results[0].plan.policies if name != "blind"]
    rows: Table = [("graph", "nu1", "blind", *policies)]
    for title, result in zip(titles, results, strict=True):
        means = (round(fmean(result.costs(name)), 4) for name in policies)
        rows.append((title, result.bench.fewest, result.bench.blind, *means))
    return rows
