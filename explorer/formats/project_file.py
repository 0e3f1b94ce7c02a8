"""The project file: one versioned JSON object that holds a whole piece of work."""

import base64
import json
import zlib
from dataclasses import asdict
from typing import Any, NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.checked_json import Part
from explorer.formats.common.unpack import unpack_text
from explorer.formats.project_entries import read_entries, read_view
from explorer.formats.project_migration import migrated
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Advice, Game, Planning, Project
from explorer.project.view import View

MARK = "causal-explorer-project"
VERSION = 3


class Saved(NamedTuple):
    """What a project file holds: the work, and what of it was on screen."""

    project: Project
    view: View


def write_project(project: Project, view: View | None = None) -> str:
    graph = project.graph
    data = {
        "format": MARK,
        "version": VERSION,
        "title": project.title,
        "example": project.example,
        "graph": {
            "nodes": graph.nodes,
            "arcs": graph.sorted_arcs(),
            "undirected": graph.sorted_undirected(),
        },
        "positions": dict(project.positions),
        "absent": vars(project.absent),
        "truth": project.truth,
        "truth_seed": project.truth_seed,
        "table": project.table and vars(project.table),
        "learned": project.learned and vars(project.learned),
        "advice": _advice(project.advice),
        "settings": vars(project.settings),
        "planning": _planning(project.planning),
        "play": _game(project.play),
        "lab": _lab(project.lab),
        "view": vars(view or View()),
    }
    # One line a part: readable, and short enough for a large graph.
    lines = (f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in data.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _advice(advice: Advice) -> dict[str, Any]:
    return vars(advice) | {"statements": vars(advice.statements)}


def _planning(planning: Planning) -> dict[str, Any]:
    return vars(planning) | {"costs": dict(planning.costs)}


def _game(game: Game) -> dict[str, Any]:
    rules = game.rules and {
        "k": game.rules.k,
        "advice": _advice(game.rules.advice),
        "planning": _planning(game.rules.planning),
    }
    return vars(game) | {"rules": rules}


def _lab(lab: Lab) -> dict[str, Any]:
    return {
        "experiments": list(map(_experiment, lab.experiments)),
        "withdrawn": [
            _experiment(entry) | {"place": place}
            for place, entry in enumerate(lab.log)
            if entry.withdrawn
        ],
        "excluded": lab.excluded,
        "planned": lab.planned,
        "drafts": list(map(_experiment, lab.drafts)),
    }


def _experiment(entry: LabEntry) -> dict[str, Any]:
    return {
        "nodes": entry.nodes,
        "answers": entry.arcs,
        "unclear": entry.unclear,
        "measured": entry.measured and asdict(entry.measured),
    }


def read_saved(data: bytes | str) -> Saved:
    """Reads a project file of this version or an earlier one."""
    try:
        content = json.loads(unpack_text(data))
    except (ValueError, RecursionError) as error:
        raise ExplorerError(f"The project file is not valid JSON: {error}.") from error
    if not isinstance(content, dict) or content.get("format") != MARK:
        raise ExplorerError("This is not a Causal Explorer project file.")
    if (version := Part(content, "").number("version", 0, least=1)) > VERSION:
        raise ExplorerError(
            f"This project was saved by a newer Causal Explorer (format {version}, where this one "
            f"reads up to {VERSION}); please upgrade."
        )
    top = Part(migrated(content, version), "")
    return Saved(read_entries(top), read_view(top.part("view")))


def read_project(data: bytes | str) -> Project:
    return read_saved(data).project


def read_graph(text: str) -> Pdag:
    project = read_project(text)
    return project.graph.with_positions(project.positions)


def pack(project: Project, view: View | None = None) -> str:
    """The project file, compressed to characters that need no escaping in a link."""
    packed = zlib.compress(write_project(project, view).encode())
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def unpack(text: str) -> Saved:
    """Reads what ``pack`` wrote."""
    stream = zlib.decompressobj()
    # A cut can leave one letter of a group of four, which stands for no whole byte.
    whole = text[:-1] if len(text) % 4 == 1 else text
    try:
        content = stream.decompress(base64.urlsafe_b64decode(whole + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise ExplorerError("The link is damaged; ask for it again.") from error
    limits.check_size(len(content))
    if not stream.eof:
        raise ExplorerError("The link is cut short; copy all of it.")
    return read_saved(content)
