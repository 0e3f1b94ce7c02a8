"""The colours, markers and layout that all charts share."""

from html import escape

# Okabe and Ito's colours, each with a marker of its own.
_SERIES = [
    ("#1f86d0", "circle"),
    ("#e69f00", "square"),
    ("#009e73", "diamond"),
    ("#cc79a7", "triangle-up"),
    ("#d55e00", "x"),
    ("#56b4e9", "triangle-down"),
    ("#a39a1c", "star"),
]
BLUE = _SERIES[0][0]
GREY = "#868d99"
LAYOUT = {
    "margin": {"l": 10, "r": 10, "t": 40, "b": 10},
    "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom", "x": 0},
}


def escaped(text: str) -> str:
    """Escapes text for plotly, which reads a little HTML, and TeX between dollar signs."""
    return escape(text, quote=False).replace("$", "&#36;")


def series(index: int, label: str) -> dict[str, object]:
    """Returns the name, colour and marker of a chart's line with this index."""
    colour, symbol = _SERIES[index % len(_SERIES)]
    return {
        "name": escaped(label),
        "mode": "lines+markers",
        "line": {"color": colour},
        "marker": {"symbol": symbol, "size": 10},
    }
