"""Works out vis-network's options for a node or an edge: its plain style, with its marks on top.

The browser does the same in assets/canvas/picture/styles.js. Colours are names in a palette.
"""

from typing import Any, NamedTuple

from explorer.views.canvas_assets import looks
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.plot import Json

# However many edges a graph has, a highlight is thinned to no less than this share of its width.
_LEAST_LIT_WEIGHT = 0.8


class Mark(NamedTuple):
    """What one layer puts on one node or edge."""

    look: Json
    value: Any
    # How many nodes or edges the layer marks in all.
    layer_size: int

    @property
    def is_highlight(self) -> bool:
        """Whether it restyles an edge's line so that it stands out."""
        return bool(self.look.get("lit")) and "style" in self.look


def marks_on(kind: str, marks: Layers, number: int) -> list[Mark]:
    """Returns the marks on one of the "nodes" or "edges", in the order of looks.json."""
    return [
        Mark(look, marks[layer][number], len(marks[layer]))
        for layer, look in looks()[kind].items()
        if number in marks.get(layer, ())
    ]


def _merged(style: Json, change: Json) -> Json:
    """Returns ``style`` with the options of ``change`` put in, at any depth."""
    return style | {
        key: _merged(style.get(key, {}), value) if isinstance(value, dict) else value
        for key, value in change.items()
    }


def tail_shown(known_tail: int | None, marks: list[Mark]) -> int | None:
    """Returns the node that an edge's arrow leaves: the known one, or else a believed one."""
    believed = [mark.value for mark in marks if mark.look.get("believed") == "head"]
    return believed[-1] if known_tail is None and believed else known_tail


def edge_style(is_settled: bool, marks: list[Mark], weight: float) -> Json:
    """Returns the options of an edge that points, if at all, to its "to" end."""
    plain, sizes = looks()["plain"], looks()["sizes"]
    style = _merged(plain["open"], plain["arrow"] if is_settled else {})
    for mark in marks:
        style = _merged(style, mark.look.get("style", {}))
        if mark.is_highlight and mark.layer_size > sizes["many"]:
            style["width"] = min(style["width"], sizes["many_width"])
    scale = max(weight, _LEAST_LIT_WEIGHT) if any(m.is_highlight for m in marks) else weight
    head = {"scaleFactor": style["arrows"]["to"]["scaleFactor"] * scale}
    return _merged(style, {"width": style["width"] * scale, "arrows": {"to": head}})


def node_style(marks: list[Mark]) -> Json:
    """Returns the options of a node."""
    style: Json = looks()["plain"]["node"]
    for mark in marks:
        style = _merged(style, mark.look.get("style", {}))
    return style
