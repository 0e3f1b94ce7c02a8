"""A run as one HTML file with the app's own player, which needs neither Python nor a network."""

from collections.abc import Sequence
from html import escape
from string import Template

from explorer.resources import ASSETS
from explorer.views import canvas_assets
from explorer.views.drawing.drawing import Json, compact_json
from explorer.views.films.film import Film, FrameNote, notes_text

_EMBEDDED_HEIGHT = 620


def standalone_page(film: Film, title: str, notes: Sequence[FrameNote] = ()) -> str:
    """Returns the page, which keeps the current step in its address."""
    return _page(film, title, notes, address="hash")


def embedded_player(film: Film, title: str, notes: Sequence[FrameNote] = ()) -> str:
    """Returns the page in an iframe, so that players in a notebook share no keys or styles."""
    return (
        f'<iframe title="{escape(title)}" allow="fullscreen" '
        f'style="width:100%;height:{_EMBEDDED_HEIGHT}px;border:0" '
        f'srcdoc="{escape(_page(film, title, notes, address=""))}"></iframe>'
    )


def _page(film: Film, title: str, notes: Sequence[FrameNote], address: str) -> str:
    data = {"kind": "player", "key": "run", "film": film.to_text(), "notes": notes_text(notes)}
    data |= {"size": "", "address": address}
    return page_with_widget(title, {**data, "keys": True, "alone": True})


def page_with_widget(title: str, data: Json) -> str:
    """Returns a page that mounts one widget of assets/canvas with this data."""
    return Template((ASSETS / "standalone.html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        stylesheet=canvas_assets.stylesheet(),
        script=canvas_assets.script(),
        # No name can end the script element once every "<" is an escape.
        data=compact_json(data).replace("<", "\\u003c"),
    )
