"""Opens a file's content as the graph or as the advice, with its other readings on offer."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from explorer import formats
from explorer.engine.case import space_of
from explorer.engine.errors import GraphFault
from explorer.engine.project import Project
from explorer.formats import Note, Options
from explorer.formats.advice_file import read_advice
from explorer.formats.project_file import read_project
from explorer.ui.work import Notice, Work
from explorer.views.layout import from_file_units


def open_graph(
    work: Work, data: bytes | str, name: str, options: Options, faulty: Literal["edit", "refuse"]
) -> None:
    """A graph that no DAG fits goes to the editor, or is refused with a ``GraphFault``."""
    reading = formats.read(data, name, options)
    if reading.format == "project":
        work.open(read_project(data), precious=True)
        return
    try:
        space_of(reading.graph)
    except GraphFault:
        if faulty == "refuse":
            raise
        work.destination = "graph"
    work.open(Project(name, reading.graph, from_file_units(reading.graph)), precious=True)

    def read_again(other: Options) -> None:
        work.touched = work.project is not opened
        open_graph(work, data, name, other, "edit")

    opened = work.project
    _offer(work, reading.notes, options, read_again)


def open_advice(work: Work, data: bytes | str, name: str, options: Options) -> None:
    advice, notes = read_advice(data, name, work.project.graph, options)
    work.notices = []
    work.commit(work.project.with_advice(advice))
    _offer(work, notes, options, partial(open_advice, work, data, name))


def _offer(
    work: Work, notes: Iterable[Note], options: Options, read_again: Callable[[Options], None]
) -> None:
    def accept(note: Note) -> None:
        change: dict[str, Any] = {str(note.option): note.value}
        read_again(replace(options, **change))

    work.notices += [Notice(note.text, note.offer or "", partial(accept, note)) for note in notes]
