"""``causal-explorer simulate`` writes a table of data simulated from a DAG."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.api.data import simulate
from explorer.cli.common.files import add_reading_options, open_project
from explorer.cli.common.flags import add_graph, whole_number
from explorer.cli.common.progress import Progress
from explorer.data.thresholds import MAX_ROWS
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_graph(parser, "a DAG")
    add("out", metavar="OUT", help="the table to write: .csv, .tsv or .xlsx")
    add("--rows", type=whole_number(1, MAX_ROWS), default=1000, help="default: 1000")
    add(
        "--seed",
        type=whole_number(0),
        help="seeds the effects and the rows (default: 1), and a family's graph (default: 0)",
    )
    what = "intervene on this node; may be repeated"
    add("--intervene", metavar="NODE", action="append", default=[], help=what)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    # Deferred: --help needs no pandas.
    from explorer.formats.data_tables.writing import write_table

    project, out = open_project(arguments.file, arguments), Path(arguments.out)
    if out.exists() and Path(arguments.file).exists() and out.samefile(arguments.file):
        raise ExplorerError(f"{out} is the graph itself; name another file for the table.")
    graph = Pdag(project.graph.nodes, project.truth) if project.truth else project.graph
    if graph.undirected:
        one, other = graph.sorted_undirected()[0]
        raise ExplorerError(f"Simulating needs a DAG, but {one} – {other} has no direction.")
    seed = 1 if arguments.seed is None else arguments.seed
    with Progress("Simulating"):
        write_table(simulate(graph, arguments.rows, seed, arguments.intervene), out)
