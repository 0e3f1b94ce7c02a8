"""One way in for every format."""

import re
from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from explorer.engine.errors import ExplorerError
from explorer.formats import project_file
from explorer.formats.advice.typed_statements import is_advice
from explorer.formats.common import limits, unread
from explorer.formats.common.builder import Builder
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.refusals import IsAdvice
from explorer.formats.common.results import Reading
from explorer.formats.common.unpack import decode, filled_lines, unpack
from explorer.formats.detect import declared_format, detect
from explorer.formats.edge_count import check_stated_edges
from explorer.formats.graphs import (
    dagitty,
    dot,
    gml,
    gr,
    graphml,
    json_text,
    mermaid,
    node_link,
    tetrad,
    tetrad_json,
    typed_edges,
)
from explorer.formats.networks import bif, hugin, model_string, xdsl, xmlbif
from explorer.formats.printed import embedded, formulas, igraph, listings, values
from explorer.formats.tabular import table, workbook
from explorer.formats.tabular.rows import delimiter_of


def _read_json(text: str, options: Options) -> Reading:
    document, notes = json_text.parse(text)
    is_project = isinstance(document, dict) and document.get("format") == project_file.MARK
    if is_project or options.format == "project":
        return Reading(project_file.read_graph(text), "project")
    if tetrad_json.is_tetrad(document):
        return tetrad_json.read(document, options).noting(*notes)
    if node_link.is_node_link(document):
        return node_link.read(document, options).noting(*notes)
    return replace(values.graph_of(document, options), format="json").noting(*notes)


def _read_json_or_python(text: str, options: Options) -> Reading:
    """A dict that was typed with double quotes starts like JSON."""
    try:
        return _read_json(text, options)
    except json_text.NotJson as refusal:
        if options.format or project_file.MARK in text[:1000]:
            raise
        try:
            return values.read(text, options)
        except ExplorerError:
            raise refusal from None


def _read_printed(text: str, options: Options) -> Reading:
    if igraph.OPENING.match(text):
        return igraph.read(text, options)
    return values.read(text, options) if values.is_value(text) else listings.read(text, options)


_READERS: dict[str, Callable[[str, Options], Reading]] = {
    "edges": typed_edges.read,
    "dagitty": dagitty.read,
    "tetrad": tetrad.read,
    "table": table.read,
    "csv": table.read,
    "matrix": table.read,
    "dot": dot.read,
    "graphml": graphml.read,
    "json": _read_json_or_python,
    "project": _read_json,
    "gml": gml.read,
    "bif": bif.read,
    "hugin": hugin.read_net,
    "dsc": hugin.read_dsc,
    "xdsl": xdsl.read,
    "xmlbif": xmlbif.read,
    "mermaid": mermaid.read,
    "formulas": formulas.read,
    "printed": _read_printed,
    "modelstring": model_string.read,
    "gr": gr.read,
}


def read(data: bytes | str, name: str = "", options: Options = DEFAULTS) -> Reading:
    """The graph in a file's content. The format comes from the content; ``name`` breaks ties.

    Only typed edges that are asked for by name, and a project, may be empty.
    """
    content = unpack(data)
    if isinstance(content, bytes) and workbook.is_workbook(content):
        reading = workbook.read(content, options)
    else:
        text, notes = decode(content, options)
        reading = _read_text(text, name, options).noting(*notes)
    if not (reading.graph.nodes or options.format == "edges" or reading.format == "project"):
        raise ExplorerError("The file holds no nodes.")
    return reading


def read_typed(text: str, options: Options = DEFAULTS) -> Reading:
    """An editor's text, which may be empty or list names. A pasted format is read as that."""
    plain = decode(unpack(text), options)[0]
    if options.format or (plain.strip() and _is_pasted(plain)):
        return read(text, options=options)
    check_stated_edges(plain, "edges")
    return typed_edges.read_lines(filled_lines(plain), Builder("edges", options), "editor")


def _is_pasted(text: str) -> bool:
    found = _located(text, "", DEFAULTS)
    if found.format != "table":
        return found.format != "edges" or found.text != text
    # One line of names, or names of several words, would also pass for a table.
    is_list = delimiter_of(text) == " " and not re.search(
        r"(?m)(?:^|\s)[0-9.]++(?:\s|$)|\{|^from\s", text
    )
    return "\n" in text.strip() and not is_list


def _read_text(text: str, name: str, options: Options) -> Reading:
    if not text.strip() and options.format != "edges":
        raise ExplorerError("The file is empty.")
    text, format, notes = _located(text, name, options)
    assert format
    if format in ("edges", "table") and is_advice(text):
        raise IsAdvice
    check_stated_edges(text, format)
    try:
        return _READERS[format](text, options).noting(*notes)
    except ExplorerError:
        if format in ("edges", "table"):
            unread.check_suffix(name)
        raise


def _located(text: str, name: str, options: Options) -> embedded.GraphText:
    """The graph's own text, without what surrounds it, and its format."""
    text, format, notes = (
        embedded.without_prompts(text) if options.format != "edges" else embedded.GraphText(text)
    )
    is_bare = (
        options.format == "edges" or declared_format(text) or tetrad.NODES_HEADING.search(text)
    )
    if not is_bare and (inner := embedded.find(text, declared_format)):
        text, format, notes = inner.text, inner.format, notes + inner.notes
    return embedded.GraphText(text, options.format or format or detect(text, name), notes)


def read_path(path: str | PathLike[str], options: Options = DEFAULTS) -> Reading:
    return read(file_bytes(path), Path(path).name, options)


def file_bytes(path: str | PathLike[str], most: int = limits.MAX_BYTES) -> bytes:
    """A file's content, or a refusal that says why it cannot be had."""
    try:
        if Path(path).is_dir():
            raise ExplorerError(f"{path} is a folder, not a file.")
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError as error:
        raise ExplorerError(f"There is no file {path}.") from error
    except OSError as error:
        raise ExplorerError(f"{path} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ExplorerError(f"{path!r} is not a possible file name.") from error
    limits.check_size(len(data), most)
    return data
