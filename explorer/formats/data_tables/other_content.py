"""Refuses a text that was given as a table of data but is something else, and says what it is."""

from explorer.engine.errors import ExplorerError
from explorer.formats.common.record import UnknownText
from explorer.formats.common.refusals import IsCovariances
from explorer.formats.common.unread import TABLE_NEEDED
from explorer.formats.detect import declared_format, detect
from explorer.formats.graphs import typed_edges
from explorer.formats.printed import values
from explorer.formats.reading import read
from explorer.formats.records.json_files import JSON
from explorer.formats.registry import FORMATS

IS_A_GRAPH = "This is a graph, not a table of data with one observation a row; open it as a graph."
_JUDGED_CHARACTERS = 100_000


def refuse_other_content(text: str, delimiter: str) -> None:
    """Refuses a text in any format that is not a table, whether or not it is one for graphs."""
    start = text[:_JUDGED_CHARACTERS]
    format = detect(start, "")
    if UnknownText(start).xml_root and not declared_format(start):
        raise ExplorerError(
            "This is XML, which cannot be opened as a table; if it holds rows of data, load it "
            "with pandas.read_xml and save it with to_csv."
        )
    if (format == JSON.name or values.is_value(start)) and not _is_surely_a_graph(text):
        kind = "JSON" if format == JSON.name else "JSON or a printed value"
        raise ExplorerError(f"This is {kind}, not a table of data; {TABLE_NEEDED}.")
    has_arrow = any(arrow in start for arrow in ("->", "<-", " -- ", "→"))
    is_typed_graph = format == typed_edges.FORMAT.name and delimiter == " " and has_arrow
    if is_typed_graph or not FORMATS[format].is_catch_all:
        raise ExplorerError(IS_A_GRAPH)


def _is_surely_a_graph(text: str) -> bool:
    """Whether the text reads as a graph. Nearly any dict of lists does, with a note of doubt."""
    try:
        reading = read(text)
    except IsCovariances:
        raise
    except ExplorerError:
        return False
    arcs = reading.graph.arcs
    has_paths = not {tail for tail, _ in arcs}.isdisjoint(head for _, head in arcs)
    has_edges = bool(arcs or reading.graph.undirected)
    return has_paths or (has_edges and not any(note.option for note in reading.notes))
