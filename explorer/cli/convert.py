"""The command ``causal-explorer convert``, which saves a graph file in another format."""

from argparse import ArgumentParser, Namespace

from explorer import formats
from explorer.cli.files import add_reading_options, reading_options, remark, report


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE")
    add("out", metavar="OUT", help="its suffix chooses the format")
    add("--to", choices=list(formats.WRITERS), help="the format to write, whatever the suffix")
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    reading = formats.read_path(arguments.file, reading_options(arguments))
    report(reading.notes)
    for loss in formats.write_path(reading.graph, arguments.out, arguments.to).losses:
        remark(loss)
