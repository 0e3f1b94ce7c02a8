"""A long seeded walk over the app's controls and canvas gestures raises no exception."""

import json
import os
import sys
from functools import cache
from random import Random

import pytest
import streamlit as st
from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

from explorer.resources import APP
from explorer.ui.widgets.menus import MenuState

STEPS = int(os.environ.get("EXPLORER_WALK_STEPS", "160"))
PAGES = ["graph", "advice", "search", "search", "lab", "lab", "compare", "learn"]
TEXTS = [
    "",
    "a -> b -> c",
    "a -> b -> c -> a",
    "a -- b -- c -- a; c -- d",
    "a -> b; a -- c -- b; d",
    "a -- b -- c -- d -- a",
    "lonely",
    "a -> c <- b",
    "a -/> b\ntier 1: c\ntier 2: a, nobody",
    "[{'a'}, {'b', 'c'}]",
    "a,b\n0,1\n0,0",
    "-> ->",
    "a,200\nb,-1\nnobody,3",
    "0.9",
    "a,b,c\n" + "\n".join(f"{n % 7}.5,{n % 7 + n % 3}.25,{n % 5}.1" for n in range(40)),
]
KINDS = ["button", "selectbox", "multiselect", "number_input", "text_area", "text_input"]
KINDS += ["checkbox", "toggle", "button_group", "button_group"]
# These start long computations, which have tests of their own.
SLOW = ("Look for a case", "Run the experiment")

# Each new AppTest reads the metadata of every installed package, which takes longer than a page.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)


def run(app):
    # Streamlit leaves the app in the place of the main module, which new processes would then run.
    main = sys.modules["__main__"]
    try:
        return app.run()
    finally:
        sys.modules["__main__"] = main


def canvases(app, kinds=("player", "editor")):
    for element in app.get("bidi_component"):
        data = json.loads(element.proto.json or "{}")
        if data.get("kind") in kinds:
            yield data


def gestures(data, rng):
    """The events that a person could send from this canvas."""
    film = json.loads(data["film"]) if "film" in data else {"drawing": json.loads(data["drawing"])}
    names = [node["label"] for node in film["drawing"]["nodes"]] or ["gone"]
    edges = [[names[edge["from"]], names[edge["to"]]] for edge in film["drawing"]["edges"]]
    node, ends = rng.choice(names), rng.choice(edges or [["gone", "too"]])
    if data["kind"] == "editor":
        return [
            *({"type": kind} for kind in ("undo", "redo", "tidy", "clear")),
            *({"type": kind, "ends": ends} for kind in ("reverse", "undirect", "delete_edge")),
            *({"type": "add_edge", "ends": [node, rng.choice(names)]} for _ in range(4)),
            {"type": "add_node", "node": rng.choice("abcdxyz"), "x": 0, "y": 0},
            {"type": "rename", "node": node, "name": rng.choice(["a", "new name", " "])},
            {"type": "delete_node", "node": node},
        ]
    clicks = {"node": {"node": node}, "edge": {"ends": ends}, "take_over": {"interventions": 1}}
    panel = data["panel"] or {"actions": [], "questions": [], "remedies": []}
    actions = [
        *panel["actions"],
        *panel["remedies"],
        *(o for question in panel["questions"] for o in question["options"]),
        *(link for frame in film["frames"] for link in frame.get("links", ())[:1]),
    ]
    # The browser opens a side film by itself, and sends no event for it.
    actions = [action for action in actions if action["event"]["type"] != "side_film"]
    found = [{"type": kind, **clicks[kind]} for kind in film["clicks"] if kind in clicks]
    return found + [action["event"] for action in actions if not action.get("disabled")]


def widgets(app, rng):
    """The many buttons of the Example menu count as one."""
    found = [w for kind in KINDS for w in app.get(kind) if not (w.disabled or w.label in SLOW)]
    examples = [w for w in found if w.type == "button" and (w.key or "").startswith("example-")]
    return [w for w in found if w not in examples] + rng.sample(examples, min(1, len(examples)))


def act(app, switches, rng):
    """Does one random thing, and says what."""
    work = app.session_state.work
    moves = [(data, event) for data in canvases(app) for event in gestures(data, rng)]
    if moves and rng.random() < 0.5:
        data, event = rng.choice(moves)
        numbered = event | {"number": data["acknowledged"] + 1}
        app.session_state[data["key"]] = {"outbox": {"visit": work.visit, "events": [numbered]}}
        return event
    if rng.random() < 0.15:
        work.destination = rng.choice(PAGES)
        return work.destination
    if rng.random() < 0.05:
        app.session_state[f"open-file-menu-{work.state(MenuState, 'file').times_closed}"] = True
        return "File"
    widget = rng.choice(widgets(app, rng))
    match widget.type:
        case "button":
            widget.click()
        case "selectbox":
            widget.select_index(rng.randrange(len(widget.options)))
        case "multiselect":
            widget.set_value(
                widget.value[1:]
                if rng.random() < 0.5
                else widget.options[:1] * (widget.label != "Policies")
            )
        case "number_input":
            widget.set_value(int(widget.min) + rng.choice([0, 1, 2, 9]))
        case "text_area" | "text_input":
            widget.set_value(rng.choice(TEXTS))
        case "checkbox" | "toggle":
            widget.set_value(not widget.value)
        case _:
            widget.set_value(rng.choice(switches[widget.key]))
    return widget.label


@pytest.fixture
def switches(monkeypatch):
    """The values behind each switch, of which AppTest knows only the labels."""
    values, draw = {}, st.segmented_control

    def noting(label, options, **details):
        values[details.get("key")] = list(options)
        return draw(label, options, **details)

    monkeypatch.setattr(st, "segmented_control", noting)
    return values


@pytest.mark.parametrize("seed", range(int(os.environ.get("EXPLORER_WALKS", "3"))))
def test_a_random_walk_raises_nothing(seed, switches):
    rng, trail, seen = Random(seed), [], set()
    app = run(AppTest.from_file(str(APP), default_timeout=120))
    for _ in range(STEPS):
        trail.append(act(app, switches, rng))
        run(app)
        assert not app.exception, (trail[-8:], app.exception[0].stack_trace)
        seen |= {app.session_state.work.page}
    assert len(seen) >= 4
