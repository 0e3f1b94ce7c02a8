"""Opens an address of the app without a browser, and reads what the page would show."""

import json
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from tests.ui.test_random_walk import canvases, run

APP = Path(__file__).parents[2] / "app.py"


def visit(link):
    address, app = urlsplit(link), AppTest.from_file(str(APP), default_timeout=120)
    if route := address.path.strip("/"):
        # AppTest has no public way to a page that is a function.
        app._page_hash = calc_hash(route)
    app.query_params.update(parse_qsl(address.query))
    return rerun(app)


def rerun(app):
    run(app)
    assert [element.value for element in (*app.exception, *app.error)] == []
    return app


def canvas(app):
    return next(canvases(app))


def film(app):
    return json.loads(canvas(app)["film"])


def nodes(app):
    data = canvas(app)
    drawing = film(app)["drawing"] if "film" in data else json.loads(data["drawing"])
    return {node["label"] for node in drawing["nodes"]}


def chosen(app, switch):
    return next(group.value for group in app.get("button_group") if group.label == switch)


def headings(app):
    return [element.value for element in app.subheader]


def downloaded(app, label):
    """The text of the file that a button gives."""
    (saver,) = canvases(press(app, label), kinds=["saver"])
    return saver["files"][-1]["text"]


def press(app, label):
    """Presses a button of the page or, failing that, of the player's panel."""
    if button := next((button for button in app.button if button.label == label), None):
        button.click()
        return rerun(app)
    data = canvas(app)
    event = next(action["event"] for action in data["panel"]["actions"] if action["label"] == label)
    events = [event | {"number": data["acknowledged"] + 1}]
    app.session_state[data["key"]] = {"outbox": {"visit": data["visit"], "events": events}}
    return rerun(app)
