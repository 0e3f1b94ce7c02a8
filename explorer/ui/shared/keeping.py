"""Brings work back after a refresh or restart, and opens what a link or the command line names.

The work lives in the visitor's browser; the server writes nothing.
"""

import json
import time
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

import streamlit as st

from explorer import formats
from explorer.engine.errors import ExplorerError
from explorer.formats import catalogue
from explorer.formats.project_file import pack, unpack
from explorer.project.state import Project
from explorer.ui.shared import canvas
from explorer.ui.shared.examples import open_example
from explorer.ui.shared.launch import launch
from explorer.ui.shared.opening import open_graph
from explorer.ui.shared.workspace import Notice, Workspace
from explorer.views.pictures.drawing import Json

_KEY = "keeper"
_COOKIE = "causal-explorer"
_STORE_VERSION = 1
_PATIENCE_SECONDS = 30
# Browsers hold about five million characters for a site.
_LARGEST_STORE = 2_400_000
_LARGEST_KEPT_GRAPH = 200_000
_NOT_KEPT = "This browser cannot keep the work across a refresh; save a project file under File."


@dataclass
class _Keeping:
    heard: bool = False
    # Set when the visit began with a link, which then goes before what is stored.
    linked: bool = False
    # Identifies the file from the command line that this work started from.
    launched: str = ""
    # Stored work that this version cannot read must not be written over.
    frozen: bool = False
    packed: dict[int, tuple[Project, str]] = field(default_factory=dict)


def restore(work: Workspace) -> bool:
    """Returns whether the page can be drawn: false while stored work is on its way."""
    if "keeping" not in work.scratch:
        work.scratch["keeping"] = _begin_visit(work)
    state: _Keeping = work.scratch["keeping"]
    canvas.handle_events(work, _KEY, lambda event: _hear(work, state, event))
    return state.heard or state.linked or st.context.cookies.get(_COOKIE) != "kept"


def keep(work: Workspace) -> None:
    state: _Keeping = work.scratch["keeping"]
    text = _store_text(work, state) if state.heard and not state.frozen else ""
    canvas.mount(work, "keeper", _KEY, {"keep": text})


def await_stored_work() -> None:
    """Keeps this run going until the browser's answer starts the next.

    A run that ended would clear the page, and after a restart someone may be drawing on it.
    """
    for _ in range(_PATIENCE_SECONDS * 10):
        time.sleep(0.1)
        st.session_state.get(_KEY)  # Streamlit can stop a run only where it is called.


def packed(work: Workspace, project: Project) -> str:
    """Empty for a graph too large to be worth packing on every change."""
    cache: dict[int, tuple[Project, str]] = work.scratch["keeping"].packed
    if id(project) not in cache:
        small = len(project.graph.arcs) + len(project.graph.undirected) <= _LARGEST_KEPT_GRAPH
        for stale in cache.keys() - {id(other) for other in (work.project, *work.shelf)}:
            cache.pop(stale, None)
        cache[id(project)] = project, pack(project) if small else ""
    return cache[id(project)][1]


def _begin_visit(work: Workspace) -> _Keeping:
    state, query = _Keeping(), st.query_params.to_dict()
    try:
        if "project" in query:
            work.open(unpack(query["project"]))
            state.linked = True
        elif "example" in query:
            examples = catalogue.examples()[0]
            if query["example"] not in examples:
                raise ExplorerError(f"There is no example named {query['example']}.")
            open_example(work, examples[query["example"]])
            state.linked = True
        elif path := launch().file:
            data = formats.file_bytes(path)
            open_graph(work, data, Path(path).name, launch().options, faulty="edit")
            state.launched = sha256(data + repr(launch().options).encode()).hexdigest()[:16]
    except ExplorerError as refusal:
        work.notices.append(Notice(str(refusal)))
    work.past.clear()
    work.touched = False
    _respect_address(work)
    work.scratch["linked-section"] = query.get("section")
    # A refresh should bring back the work as it is then, not as the link had it.
    rest = {name: query[name] for name in query if name not in ("project", "example", "section")}
    if rest != query:
        st.query_params.from_dict(rest)
    return state


def _hear(work: Workspace, state: _Keeping, event: Json) -> None:
    if event["type"] == "not_kept":
        _warn(work)
    elif event["type"] == "other_tab":
        _shelve_other_tab(work, state, event["text"])
    elif not state.heard:
        state.heard = True
        if event["text"]:
            try:
                _take_back(work, state, event["text"])
            except ExplorerError as refusal:
                _freeze(work, state, refusal)


def _shelve_other_tab(work: Workspace, state: _Keeping, text: str) -> None:
    """Another tab has written to the browser's store since this one did."""
    try:
        project, shelf, store = _read_store(text)
    except ExplorerError as refusal:
        _freeze(work, state, refusal)
        return
    for other in [*reversed(shelf), *([project] if store["touched"] else [])]:
        if other != work.project:
            work.shelve(other)


def _freeze(work: Workspace, state: _Keeping, refusal: ExplorerError) -> None:
    state.frozen = True
    text = f"The work kept in this browser cannot be opened, and is left as it is. {refusal}"
    work.notices.append(Notice(text, "Replace it", lambda: setattr(state, "frozen", False)))


def _read_store(text: str) -> tuple[Project, list[Project], Json]:
    try:
        store: Json = {"touched": True, "launched": ""} | json.loads(text)
        if store["version"] > _STORE_VERSION:
            raise ExplorerError("It comes from a newer Causal Explorer.")
        return unpack(store["current"]), list(map(unpack, store["shelf"])), store
    except (ValueError, KeyError, TypeError) as error:
        raise ExplorerError("It is damaged.") from error


def _take_back(work: Workspace, state: _Keeping, text: str) -> None:
    project, shelf, store = _read_store(text)
    work.shelf += shelf
    if state.linked or work.touched or state.launched not in ("", store["launched"]):
        state.launched = state.launched or store["launched"]
        if store["touched"] and project != work.project:
            work.shelve(project)
            remark = f"Your earlier work, “{project.title}”, is kept under File."
            work.notices.append(
                Notice(remark, "Go back to it", lambda: work.open(project, precious=True))
            )
    else:
        work.destination, state.launched = "", store["launched"]
        work.open(project, precious=bool(store["touched"]))
        work.past.clear()
        _respect_address(work)


def _respect_address(work: Workspace) -> None:
    """Work opens on the page that it asks for, unless the address names one."""
    if work.destination in ("lab", "search") and work.page != "search":
        work.destination = ""


def _store_text(work: Workspace, state: _Keeping) -> str:
    current = packed(work, work.project)
    if not current or len(current) > _LARGEST_STORE:
        _warn(work)
        return ""
    shelf, room = [], _LARGEST_STORE - len(current)
    for project in work.shelf:
        if 0 < len(entry := packed(work, project)) <= room:
            shelf.append(entry)
            room -= len(entry)
    details = {"touched": work.touched, "launched": state.launched}
    return json.dumps({"version": _STORE_VERSION, "current": current, "shelf": shelf, **details})


def _warn(work: Workspace) -> None:
    if work.scratch.get("warned_not_kept") != work.framing:
        work.scratch["warned_not_kept"] = work.framing
        work.notices.append(Notice(_NOT_KEPT))
