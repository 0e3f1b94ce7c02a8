"""The records of JSON graphs and of the project file, which is JSON too."""

from dataclasses import replace

from explorer.engine.errors import ExplorerError
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, Writer, opens_with
from explorer.formats.common.results import Reading
from explorer.formats.graphs import json_text, node_link, tetrad_json
from explorer.formats.printed import values
from explorer.formats.project_file import MARK, read_graph


def _read_json_or_python(text: str, options: Options) -> Reading:
    """Reads JSON, or else a Python dict, which starts like JSON if it has double quotes."""
    try:
        return _read_json(text, options)
    except json_text.NotJson as refusal:
        if options.format or MARK in text[:1000]:
            raise
        try:
            return values.read(text, options)
        except ExplorerError:
            raise refusal from None


def _read_json(text: str, options: Options) -> Reading:
    """Reads a project, Tetrad's JSON, a node-link graph or a plain list or dict of edges."""
    document, notes = json_text.parse(text)
    if isinstance(document, dict) and document.get("format") == MARK:
        return Reading(read_graph(text), PROJECT.name)
    if tetrad_json.is_tetrad(document):
        reading = tetrad_json.read(document, options, JSON.name)
    elif node_link.is_node_link(document):
        reading = node_link.read(document, options, JSON.name)
    else:
        reading = replace(values.graph_of(document, options), format=JSON.name)
    return reading.noting(*notes)


def _read_project(text: str, options: Options) -> Reading:
    # This refuses broken JSON with its line, in the same words as when the format is detected.
    json_text.parse(text)
    return Reading(read_graph(text), PROJECT.name)


def is_project(reading: Reading) -> bool:
    """Returns whether the graph came from a project file, which holds more than the graph."""
    return reading.format == PROJECT.name


JSON = Format(
    name="json",
    label="Node-link JSON",
    suffixes=(".json",),
    detectors={Clue.XML_OR_JSON: opens_with(r'\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+\Z)')},
    read=_read_json_or_python,
    writer=Writer(render=node_link.write, holds_positions=True),
)
# It is detected as JSON, since its mark can be found only by parsing.
PROJECT = Format(
    name="project",
    label="Project file",
    suffixes=(".project.json",),
    read=_read_project,
    may_have_no_nodes=True,
)
