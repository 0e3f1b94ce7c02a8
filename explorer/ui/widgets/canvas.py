"""The Streamlit side of the canvas: mounts a widget of assets/canvas and collects its events."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import cache

import streamlit as st

from explorer.ui.session.workspace import Workspace
from explorer.views import canvas_assets
from explorer.views.drawing.drawing import Json
from explorer.views.films.film import FrameNote, notes_text
from explorer.views.panel import Panel

# The runtime may arrive after the widgets that need it.
_MOUNT = """
export default function (component) {
  const mount = () => window.causalExplorer.mount(component);
  if (window.causalExplorer) mount();
  else window.addEventListener("causal-explorer-ready", mount, { once: true });
}
"""


@dataclass
class StepForLesson:
    """A player's report of Add to my lesson, which means the same on every page."""

    event: Json | None = None


@cache
def _runtime_source() -> str:
    return f"""{canvas_assets.script()}
const style = document.createElement("style");
style.textContent = {json.dumps(canvas_assets.stylesheet())};
document.head.append(style);
window.dispatchEvent(new Event("causal-explorer-ready"));
export default function () {{}}
"""


def load_runtime() -> None:
    """Loads the canvas's code in a component that never changes, so that it is sent only once."""
    st.components.v2.component("causal_explorer_runtime", js=_runtime_source())(key="runtime")


def mount(work: Workspace, kind: str, key: str, data: Json) -> None:
    component = st.components.v2.component(
        "causal_explorer_widget", js=_MOUNT, isolate_styles=False
    )
    link = {"visit": work.visit, "acknowledged": work.acknowledged.get(key, 0)}
    component(
        key=key, data={"kind": kind, "key": key, **link, **data}, on_outbox_change=lambda: None
    )


def player(
    work: Workspace,
    name: str,
    film: str,
    panel: Panel | None = None,
    *,
    size: str = "",
    keys: bool = True,
    notes: Sequence[FrameNote] = (),
    suits_lesson: bool = False,
) -> None:
    """Shows a film.

    ``keys`` marks the page's main player: the arrow keys and space work without a click on it
    first, and its step is in the address. ``suits_lesson`` puts Add to my lesson under View.
    """
    data = {
        "film": film,
        "panel": panel and asdict(panel),
        "size": size,
        "keys": keys,
        "address": "search" if keys else "",
        "notes": notes_text(notes),
        "suits_lesson": suits_lesson,
    }
    mount(work, "player", key_of(name), data)


def copy_link(work: Workspace, url: str, *, with_step: bool = True) -> None:
    """Shows a link with a Copy button. The browser can add the step of the main player."""
    mount(work, "copier", key_of("link"), {"url": url, "with_step": with_step})


def key_of(name: str) -> str:
    return f"canvas-{name}"


def outbox_of(key: str) -> Json:
    """Returns the latest message of a widget. It differs each time that the widget sends it."""
    outbox: Json = (st.session_state.get(key) or {}).get("outbox") or {}
    return outbox


def handle_events(work: Workspace, key: str, handler: Callable[[Json], None]) -> None:
    """Handles each new event once, in order. Call it before mounting the widget.

    ``handler`` must not call Streamlit, which could stop the script between two events.
    """
    outbox = outbox_of(key)
    if outbox.get("visit") == work.visit:
        # A rerun can start while the one before is still in here.
        with work.lock:
            for event in outbox["events"]:
                if event["number"] > work.acknowledged.get(key, 0):
                    work.acknowledged[key] = event["number"]
                    if event["type"] == "add_to_lesson":
                        work.state(StepForLesson, key).event = event
                    else:
                        handler(event)
