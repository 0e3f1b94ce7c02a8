"""Reads and writes files for the commands, with remarks on standard error."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from explorer import formats
from explorer.cli.common.families import family_spec
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.families import FAMILIES
from explorer.formats.project_file import read_project
from explorer.project.graph_changes import project_of
from explorer.project.state import Project

_OPTION_HELP = {
    "format": "the format, if it is not to be told from the content",
    "direction": "which way a matrix points: forward is row to column",
    "opposite": "what two opposite rows of an edge table mean",
    "encoding": "the text encoding, such as cp1251",
    "header": "whether a table's first row names its columns",
    "cells": "what the numbers of a matrix stand for",
    "sheet": "the sheet of a workbook",
    "arcs": "what a list of arcs says as advice: forbidden for a blacklist",
}


def remark(text: str) -> None:
    print(text, file=sys.stderr)


def add_reading_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("how to read an ambiguous file").add_argument
    for option in (field.name for field in fields(formats.Options)):
        add(f"--{option}", choices=formats.CHOICES.get(option), help=_OPTION_HELP.get(option))


def reading_options(arguments: Namespace) -> formats.Options:
    return formats.Options(**{f.name: getattr(arguments, f.name) for f in fields(formats.Options)})


def report(notes: Iterable[formats.Note]) -> None:
    """Prints the notes on how a file was read, each with the flag for the other reading."""
    for note in notes:
        other = f" For the other reading: --{note.option} {note.value}" if note.option else ""
        remark(note.text + other)


class OpenedGraph(NamedTuple):
    """The graph that a command was given."""

    title: str
    graph: Pdag
    # The file's content if it is a project file, and otherwise empty.
    project_data: bytes = b""


def open_graph(source: str, arguments: Namespace) -> OpenedGraph:
    """Reads a file, or generates the graph that a text such as ``peo:64:2`` stands for."""
    if spec := family_spec(source):
        if spec.density and not spec.seed and not FAMILIES[spec.name].density:
            remark(f"The family {spec.name} has no density. A seed is written {spec.name}:8::SEED.")
        return OpenedGraph(source, spec.graph(arguments.seed or 0))
    data, name = formats.file_bytes(source), Path(source).name
    reading = formats.read(data, name, reading_options(arguments))
    report(reading.notes)
    return OpenedGraph(name, reading.graph, data if formats.is_project(reading) else b"")


def open_project(source: str, arguments: Namespace) -> Project:
    """Opens a project file, or any other graph as a project with the default settings."""
    title, graph, project_data = open_graph(source, arguments)
    return read_project(project_data) if project_data else project_of(graph, title=title)


def write_text(path: Path, text: str) -> None:
    try:
        path.write_bytes(text.encode())
    except OSError as error:
        raise ExplorerError(f"{path} cannot be written: {error.strerror}.") from error
