"""The ``--costs`` flag."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer import formats
from explorer.cli.common.files import remark
from explorer.engine.errors import ExplorerError
from explorer.formats.tabular.costs.reading import read_costs
from explorer.project.state import Project


def add_costs(parser: ArgumentParser) -> None:
    parser.add_argument("--costs", metavar="FILE", help="a table of variables and their costs")
    what = "the decimal mark, where a cost like 1.200 can be read in two ways"
    parser.add_argument("--decimal", choices=(".", ","), metavar="MARK", help=what)


def with_costs_file(project: Project, arguments: Namespace) -> Project:
    """Returns the project with the costs from the file that --costs names.

    One bad row refuses the whole table, since its variable would otherwise seem to cost 1.
    """
    data, name = formats.file_bytes(arguments.costs), Path(arguments.costs).name
    table = read_costs(data, project.graph.nodes, arguments.decimal or "")
    if table.problems:
        raise ExplorerError(f"{name}: {' '.join(table.problems)}")
    for note in table.notes:
        remark(note)
    if table.ambiguous:
        remark("--decimal chooses the other reading.")
    currency = table.currency or project.planning.currency
    return project.with_planning(costs=tuple(table.costs.items()), currency=currency)
