"""A run as one HTML file with the app's own player, which needs neither Python nor a network."""

from html import escape
from string import Template

from explorer.resources import ASSETS
from explorer.views import bundle
from explorer.views.drawing import to_text
from explorer.views.film import Film


def standalone_page(film: Film, title: str) -> str:
    data = {"kind": "player", "key": "run", "film": film.to_text(), "size": "", "keys": True}
    return Template((ASSETS / "standalone.html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        stylesheet=bundle.stylesheet(),
        script=bundle.script(),
        # No name can end the script element once every "<" is an escape.
        data=to_text(data).replace("<", "\\u003c"),
    )
