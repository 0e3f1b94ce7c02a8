"""Reading and writing files for the commands, with remarks on standard error."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path

from explorer import formats
from explorer.engine.errors import ExplorerError
from explorer.engine.project import Project
from explorer.formats.project_file import read_project


def remark(text: str) -> None:
    print(text, file=sys.stderr)


def reading_options(arguments: Namespace) -> formats.Options:
    return formats.Options(**{f.name: getattr(arguments, f.name) for f in fields(formats.Options)})


def report(notes: Iterable[formats.Note]) -> None:
    for note in notes:
        other = f" For the other reading: --{note.option} {note.value}" if note.option else ""
        remark(note.text + other)


def open_project(path: str, arguments: Namespace) -> Project:
    """A project file whole, or any other graph file with the default settings."""
    data = formats.file_bytes(path)
    reading = formats.read(data, Path(path).name, reading_options(arguments))
    report(reading.notes)
    return (
        read_project(data)
        if reading.format == "project"
        else Project(Path(path).name, reading.graph)
    )


def write_text(path: Path, text: str) -> None:
    try:
        path.write_bytes(text.encode())
    except OSError as error:
        raise ExplorerError(f"{path} cannot be written: {error.strerror}.") from error
