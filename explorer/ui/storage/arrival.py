"""Opens what the address or the command line names, at the start of a visit."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import streamlit as st

from explorer import formats
from explorer.engine.errors import ExplorerError
from explorer.formats import catalogue
from explorer.formats.project_file import unpack
from explorer.ui.session.launch import launch
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.shared.examples import open_example
from explorer.ui.shared.opening import open_graph


@dataclass
class Arrival:
    # Set when the visit began with a link, which then goes before what is stored.
    linked: bool = False
    # Identifies the file from the command line that this work started from.
    launched: str = ""
    # Why the link or the file could not be opened.
    refusal: Notice | None = None


def arrive(work: Workspace) -> Arrival:
    arrival, query = Arrival(), st.query_params.to_dict()
    try:
        if "project" in query:
            work.open(*unpack(query["project"]), source="file")
            arrival.linked = True
        elif "example" in query:
            examples = catalogue.examples()[0]
            if query["example"] not in examples:
                raise ExplorerError(f"There is no example named {query['example']}.")
            open_example(work, examples[query["example"]])
            arrival.linked = True
        elif path := launch().file:
            data = formats.file_bytes(path)
            open_graph(work, data, Path(path).name, launch().options, faulty="edit")
            arrival.launched = sha256(data + repr(launch().options).encode()).hexdigest()[:16]
    except ExplorerError as refusal:
        arrival.refusal = Notice(str(refusal), is_error=True)
        work.notices.append(arrival.refusal)
    work.history.past.clear()
    stay_on_addressed_page(work)
    work.linked_section = query.get("section", "")
    # A refresh should bring back the work as it is then, not as the link had it.
    rest = {name: query[name] for name in query if name not in ("project", "example", "section")}
    if rest != query:
        st.query_params.from_dict(rest)
    return arrival


def stay_on_addressed_page(work: Workspace) -> None:
    """Keeps the visitor on the page that the address names, if it names one."""
    if work.destination in ("lab", "search") and work.page != "search":
        work.destination = ""
