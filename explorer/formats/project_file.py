"""Reads and writes the project file: one versioned JSON object that holds a whole piece of work."""

import json
from typing import NamedTuple

from msgspec import UNSET, Struct
from msgspec.structs import asdict

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common.unpack import compress, decompress, unpack_text
from explorer.formats.project_conversion import project_from_json, project_to_json
from explorer.formats.project_entries import MARK as MARK
from explorer.formats.project_entries import PROJECT_FILE, VERSION, HeaderJson, ProjectJson
from explorer.formats.project_migration import read_old_project
from explorer.formats.typed_json import from_json
from explorer.project.state import Project
from explorer.project.view import View


def _set_entries(entry: Struct) -> dict[str, object]:
    return {key: value for key, value in asdict(entry).items() if value is not UNSET}


# msgspec's own encoder would space the text and spell numbers differently from earlier releases.
_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, default=_set_entries)


class Saved(NamedTuple):
    """What a project file holds: the work, and what of it was on screen."""

    project: Project
    view: View


def write_project(
    project: Project, view: View | None = None, *, skip_defaults: bool = False
) -> str:
    """Returns the text of the project's file. ``skip_defaults`` makes it shorter."""
    entries = _set_entries(project_to_json(project, view or View()))
    if skip_defaults:
        # No version is 0, so the header stays.
        defaults = _set_entries(ProjectJson("", 0))
        entries = {key: value for key, value in entries.items() if value != defaults.get(key)}
    # One line for each entry is readable, and still short enough for a large graph.
    lines = (f' "{key}": {_ENCODER.encode(value)}' for key, value in entries.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def read_saved(data: bytes | str) -> Saved:
    """Reads a project file of this version or an earlier one."""
    try:
        content = json.loads(unpack_text(data))
    except (ValueError, RecursionError) as error:
        raise ExplorerError(f"The project file is not valid JSON: {error}.") from error
    if not isinstance(content, dict) or content.get("format") != MARK:
        raise ExplorerError("This is not a Causal Explorer project file.")
    version = from_json(content, HeaderJson, PROJECT_FILE).version
    if version > VERSION:
        raise ExplorerError(
            f"This project was saved by a newer Causal Explorer (format {version}, where this one "
            f"reads up to {VERSION}); please upgrade."
        )
    if version < VERSION:
        return Saved(*read_old_project(content))
    file = from_json(content, ProjectJson, PROJECT_FILE)
    return Saved(project_from_json(file), View(**asdict(file.view)))


def read_project(data: bytes | str) -> Project:
    """Reads a project file, without its view."""
    return read_saved(data).project


def read_graph(text: str) -> Pdag:
    """Reads only the graph of a project file, with the positions and roles of its nodes."""
    project = read_project(text)
    return project.graph.with_positions(project.positions).with_roles(project.applicable.roles)


def pack(project: Project, view: View | None = None) -> str:
    """Returns the project file, compressed to characters that need no escaping in a link."""
    return compress(write_project(project, view))


def unpack(text: str) -> Saved:
    """Reads what ``pack`` wrote."""
    return read_saved(decompress(text))
