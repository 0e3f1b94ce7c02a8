"""One way in for every format."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from explorer.engine.errors import ExplorerError
from explorer.formats import (
    bif,
    dagitty,
    dot,
    edges,
    gml,
    gr,
    graphml,
    limits,
    model_string,
    node_link,
    project_file,
    table,
    tetrad,
    workbook,
)
from explorer.formats.detect import detect
from explorer.formats.edge_count import check_stated_edges
from explorer.formats.options import DEFAULTS, Options
from explorer.formats.results import Reading
from explorer.formats.statements import is_advice
from explorer.formats.unpack import decode, unpack


def _read_json(text: str, options: Options) -> Reading:
    document = node_link.parse(text)
    is_project = isinstance(document, dict) and document.get("format") == project_file.MARK
    if is_project or options.format == "project":
        return Reading(project_file.read_graph(text), "project")
    return node_link.read(document, options)


_READERS: dict[str, Callable[[str, Options], Reading]] = {
    "edges": edges.read,
    "dagitty": dagitty.read,
    "tetrad": tetrad.read,
    "table": table.read,
    "csv": table.read,
    "matrix": table.read,
    "dot": dot.read,
    "graphml": graphml.read,
    "json": _read_json,
    "project": _read_json,
    "gml": gml.read,
    "bif": bif.read,
    "modelstring": model_string.read,
    "gr": gr.read,
}


def read(data: bytes | str, name: str = "", options: Options = DEFAULTS) -> Reading:
    """The graph in a file's content. The format comes from the content; ``name`` breaks ties.

    Only typed edges that are asked for by name, as an editor does, and a project may be empty.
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


def _read_text(text: str, name: str, options: Options) -> Reading:
    if not text.strip() and options.format != "edges":
        raise ExplorerError("The file is empty.")
    format = options.format or detect(text, name)
    if format in ("edges", "table") and is_advice(text):
        raise ExplorerError("This is advice about a graph, not a graph; open it as advice.")
    check_stated_edges(text, format)
    return _READERS[format](text, options)


def read_path(path: str | PathLike[str], options: Options = DEFAULTS) -> Reading:
    return read(file_bytes(path), Path(path).name, options)


def file_bytes(path: str | PathLike[str]) -> bytes:
    """A file's content, or a refusal that says why it cannot be had."""
    try:
        if Path(path).is_dir():
            raise ExplorerError(f"{path} is a folder, not a file.")
        with Path(path).open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except FileNotFoundError as error:
        raise ExplorerError(f"There is no file {path}.") from error
    except OSError as error:
        raise ExplorerError(f"{path} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ExplorerError(f"{path!r} is not a possible file name.") from error
    limits.check_size(len(data))
    return data
