"""Reads a graph from a file or a text in any format."""

from os import PathLike
from pathlib import Path
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.advice_syntax import is_advice
from explorer.formats.common import unread
from explorer.formats.common.builder import Builder
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.record import Format, UnknownText
from explorer.formats.common.refusals import IsAdvice, IsLesson
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.unpack import decode, file_bytes, filled_lines, unpack, unpack_text
from explorer.formats.detect import declared_format, detect, has_certain_format, is_lesson
from explorer.formats.edge_count import check_edge_count
from explorer.formats.graphs import graphml, typed_edges
from explorer.formats.printed import embedded
from explorer.formats.records.tables import (
    ANY_TABLE,
    could_be_list_of_names,
    starts_like_written_table,
)
from explorer.formats.registry import FORMATS
from explorer.formats.tabular import workbook
from explorer.formats.tabular.covariances import refuse_spaced_covariances
from explorer.formats.tabular.grid.xlsx import is_workbook
from explorer.formats.tabular.json_rows import refuse_json_rows


class _TextAndFormat(NamedTuple):
    """The part of a text that is the graph, with its format and notes on what was left out."""

    text: str
    format: Format
    notes: tuple[Note, ...] = ()


def read_path(path: str | PathLike[str], options: Options = DEFAULTS) -> Reading:
    """Returns the graph in the file at this path."""
    return read(file_bytes(path), Path(path).name, options)


def read(data: bytes | str, name: str = "", options: Options = DEFAULTS) -> Reading:
    """Returns the graph in a file's content.

    The format comes from the options or the content, and the file's ``name`` only breaks ties.
    A file without nodes is refused, unless its format's record allows that.
    """
    chosen = FORMATS[options.format] if options.format else None
    is_verbatim = chosen is not None and chosen.is_verbatim_if_chosen
    content = unpack(data)
    if isinstance(content, bytes) and is_workbook(content):
        reading = workbook.read(content, options)
    else:
        text, notes = decode(content, options)
        if not (text.strip() or is_verbatim):
            raise ExplorerError("The file is empty.")
        if not chosen and is_lesson(text):
            raise IsLesson
        reading = _read_text(_find_graph(text, name, chosen), name, options).noting(*notes)
    if not (reading.graph.nodes or is_verbatim or FORMATS[reading.format].may_have_no_nodes):
        raise ExplorerError("The file holds no nodes.")
    return reading


def read_typed(text: str, options: Options = DEFAULTS) -> Reading:
    """Returns the graph in the editor's text, which may be empty or only list names.

    Text of another format that was pasted into the editor is read as that format.
    """
    plain = unpack_text(text, options)
    if options.format or (plain.strip() and _is_another_format(plain)):
        return read(text, options=options)
    check_edge_count(plain, typed_edges.FORMAT)
    builder = Builder(typed_edges.FORMAT.name, options)
    return typed_edges.read_lines(filled_lines(plain), builder, "editor")


def _is_another_format(text: str) -> bool:
    """Returns whether the editor's text is anything else than typed edges alone."""
    found = _find_graph(text, "", None)
    if found.format is ANY_TABLE:
        return not could_be_list_of_names(text)
    return found.format is not typed_edges.FORMAT or found.text != text


def _find_graph(text: str, name: str, chosen: Format | None) -> _TextAndFormat:
    """Returns the graph's own text, without the console prompts, script or Markdown around it."""
    if chosen and chosen.is_verbatim_if_chosen:
        return _TextAndFormat(text, chosen)
    text, stated, notes = embedded.without_prompts(text)
    is_whole = has_certain_format(text) or starts_like_written_table(text)
    if not is_whole and (inner := embedded.find(text, _declared)):
        text, stated, notes = inner.text, inner.format, notes + inner.notes
    return _TextAndFormat(text, chosen or FORMATS[stated or detect(text, name)], notes)


def _read_text(found: _TextAndFormat, name: str, options: Options) -> Reading:
    text, format, notes = found
    if format.is_catch_all and is_advice(text):
        raise IsAdvice
    check_edge_count(text, format)
    try:
        return format.read(text, options).noting(*notes)
    except ExplorerError:
        _refuse_as_what_it_is(text, format, name)
        raise


def _refuse_as_what_it_is(text: str, format: Format, name: str) -> None:
    """Refuses by name a text that could not be read as a graph, if it is something else."""
    refuse_json_rows(text)
    if format is typed_edges.FORMAT:
        refuse_spaced_covariances(text)
    if format.is_catch_all:
        unread.check_suffix(name)
        if root := UnknownText(text).xml_root:
            raise graphml.other_xml(root)


def _declared(text: str) -> Format | None:
    name = declared_format(text)
    return FORMATS[name] if name else None
