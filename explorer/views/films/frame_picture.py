"""One frame of a film as a still picture."""

from explorer.views.drawing.svg import picture_svg
from explorer.views.films.film import LIT, Film


def frame_svg(
    film: Film, index: int = -1, *, view: str = "", legend: bool = True, dark: bool = False
) -> str:
    """Returns one frame of a film's first pane as SVG, in its first view or the one named."""
    if index < 0:
        index += len(film.frames)
    frame, pane = film.frames[index], film.panes[0]
    tails = pane.views[view or next(iter(pane.views))].at(index)
    marks = {
        key: track.at(index)
        for key, track in pane.layers.items()
        if key not in film.optional or key in frame.layers
    }
    for key in LIT:
        marks[key] = marks.get(key, {}) | dict.fromkeys(getattr(frame, key), 0)
    [gap] = film.drawing.gaps([frame.gap_and_lit_edges])
    return picture_svg(film.drawing.data, tails, marks, film.labels if legend else None, dark, gap)
