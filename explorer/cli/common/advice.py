"""The ``--advice`` flag."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from explorer import formats
from explorer.cli.common.files import reading_options, report
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.advice.advice_file import read_advice
from explorer.project.state import Advice


def add_advice(parser: ArgumentParser) -> None:
    what = "a DAG, typed statements or Tetrad knowledge"
    parser.add_argument("--advice", metavar="FILE", help=what)


def open_advice(graph: Pdag, arguments: Namespace) -> Advice:
    """Reads the file that --advice names, and prints the notes on how it was read."""
    data, name = formats.file_bytes(arguments.advice), Path(arguments.advice).name
    # --format is about the graph's file.
    options = replace(reading_options(arguments), format=None)
    advice, notes = read_advice(data, name, graph, options)
    report(notes)
    return advice
