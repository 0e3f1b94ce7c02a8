"""The command ``causal-explorer convert``, which saves a graph file in another format."""

from argparse import ArgumentParser, Namespace

from explorer import formats
from explorer.cli.common.files import add_reading_options, open_graph, remark
from explorer.cli.common.flags import add_family_seed, add_graph


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_graph(parser)
    add("out", metavar="OUT", help="its suffix chooses the format")
    add("--to", choices=list(formats.WRITERS), help="the format to write, whatever the suffix")
    add_family_seed(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    graph = open_graph(arguments.file, arguments).graph
    for loss in formats.write_path(graph, arguments.out, arguments.to).losses:
        remark(loss)
