"""Opens a file's content as the graph or as the advice, with its other readings on offer."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

from explorer import formats
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError, GraphFault
from explorer.formats import Note, Options
from explorer.formats.advice.advice_file import read_advice
from explorer.formats.project_file import read_saved
from explorer.project.case import mec_of
from explorer.project.graph_changes import project_of
from explorer.project.history.work import Source
from explorer.project.state import Project
from explorer.ui.session import tables
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.shared.lessons.keeping import open_lesson
from explorer.ui.widgets.menus import Content
from explorer.views.layout.positions import from_file_units


class Remedy(NamedTuple):
    """A button beside a refusal. Its action may be refused in turn."""

    label: str
    action: Callable[[], None]


def open_graph(
    work: Workspace,
    data: bytes | str,
    name: str,
    options: Options,
    faulty: Literal["edit", "refuse"],
) -> None:
    """Opens a graph or project file.

    A graph that no DAG fits goes to the editor, or is refused with a ``GraphFault``.
    """
    reading = formats.read(data, name, options)
    # Pasted text may exist nowhere else.
    source: Source = "none" if isinstance(data, str) else "file"
    if formats.is_project(reading):
        work.open(*read_saved(data), source=source, is_saved=source == "file")
        return
    project = project_of(reading.graph, title=name)
    try:
        mec_of(project.graph)
    except GraphFault:
        if faulty == "refuse":
            raise
        work.destination = "graph"
    opened = work.open(replace(project, positions=from_file_units(reading.graph)), source=source)

    def read_again(other: Options) -> None:
        formats.read(data, name, other)  # If this reading is refused, the first one stays.
        if work.history.present.version == opened.version:
            work.history.retract()
        open_graph(work, data, name, other, "edit")

    offer_notes(work, reading.notes, options, read_again)


def open_advice(work: Workspace, data: bytes | str, name: str, options: Options) -> None:
    before, is_example = work.project, work.history.present.source == "menu"
    advice, notes = read_advice(data, name, before.graph, options)
    work.notices = []
    work.commit(before.with_advice(advice))
    old, new = before.advice, work.project.advice
    loses_statements = old.statements not in (Statements(), new.statements)
    loses_dag = old.own_arcs and set(old.own_arcs) != set(new.own_arcs)
    if (loses_statements or loses_dag) and not is_example:
        work.offer_undo("This advice has replaced the advice that the project had.")
    offer_notes(work, notes, options, partial(open_advice, work, data, name))


def remedies(work: Workspace, refusal: ExplorerError, data: bytes | str, name: str) -> list[Remedy]:
    """What else can be done with a file that ``open_graph`` refused, the likeliest first."""
    if isinstance(refusal, GraphFault):
        mend = partial(open_graph, work, data, name, Options(), "edit")
        return [Remedy("Mend it in the editor", mend)]
    if isinstance(refusal, formats.IsAdvice) and work.project.graph.nodes:
        return [Remedy("Use it as advice", partial(open_advice, work, data, name, Options()))]
    return []


def other_reading(options: Options, note: Note) -> Options:
    """Returns the options that read a file in the other way that the note offers."""
    change: dict[str, Any] = {str(note.option): note.value}
    return replace(options, **change)


def offer_notes(
    work: Workspace,
    notes: Iterable[Note],
    options: Options,
    read_again: Callable[[Options], None],
    about: Project | None = None,
) -> None:
    """Shows a reading's notes above the page, each with a button for its other reading."""

    def accept(note: Note) -> None:
        read_again(other_reading(options, note))

    for note in notes:
        offers = {note.offer: partial(accept, note)} if note.offer else {}
        work.notices.append(Notice(note.text, offers, about))


def open_content(work: Workspace, data: Content, name: str) -> None:
    """Opens a file as a graph, a project, a lesson or a table of data, whichever it is."""
    try:
        open_graph(work, data, name, Options(), "edit" if work.page == "graph" else "refuse")
    except formats.IsDataTable as table:
        tables.open_table(work, data, name, table.graph_format or "")
    except formats.IsLesson:
        open_lesson(work, data, Options())
