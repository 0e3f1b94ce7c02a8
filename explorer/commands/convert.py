"""``causal-explorer convert``."""

from argparse import Namespace

from explorer import formats
from explorer.commands.files import reading_options, remark, report


def execute(arguments: Namespace) -> None:
    reading = formats.read_path(arguments.file, reading_options(arguments))
    report(reading.notes)
    for loss in formats.write_path(reading.graph, arguments.out, arguments.to).losses:
        remark(loss)
