"""What the player shows: frames, and marks that last from one frame to another.

Only changes are stored. The looks of the layers are in assets/canvas/looks.js.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from explorer.engine.dags import Arc
from explorer.views.drawing import Drawing, Json, to_text
from explorer.views.terms import COUNTERS, LAYERS


@dataclass
class Frame:
    heading: str
    text: str = ""
    kicker: str = ""
    # Lit on the graph: edges, then nodes, then two nodes that are not adjacent.
    current: Sequence[int] = ()
    premise: Sequence[int] = ()
    witness: Sequence[int] = ()
    picked: Sequence[int] = ()
    gap: Sequence[int] = ()
    # Nodes to bring into view without lighting them.
    about: Sequence[int] = ()
    # The optional layers that this step is about.
    layers: Sequence[str] = ()
    counters: Mapping[str, str] = field(default_factory=dict)
    line: int | None = None
    # Marked on the scrubber, and a target of the longer jumps.
    stop: bool = False
    # The edge that this step orients, and the frames that the step rests on.
    orients: int | None = None
    because: Sequence[int] = ()
    # Whether a player can take over here, and after how many interventions.
    branches: bool = False
    used: int | None = None


class Track:
    """One layer or view over time, as ``[id, value, first frame, frame after the last]``."""

    def __init__(self, film: Film) -> None:
        self.spans: list[list[int]] = []
        self._film = film
        self._active: dict[int, list[int]] = {}

    def add(self, item: int, value: int = 0) -> None:
        """Holds from the next frame added to the film."""
        if item not in self._active or self._active[item][1] != value:
            self.remove(item)
            self._active[item] = [item, value, len(self._film.frames)]
            self.spans.append(self._active[item])

    def remove(self, item: int) -> None:
        if item in self._active:
            self._active.pop(item).append(len(self._film.frames))

    def set(self, items: Iterable[int] | Mapping[int, int]) -> None:
        wanted = items if isinstance(items, Mapping) else dict.fromkeys(sorted(items), 0)
        for item in [item for item in self._active if item not in wanted]:
            self.remove(item)
        for item, value in wanted.items():
            self.add(item, value)


class Pane:
    """One picture of the graph. A view says which way edges point; a layer marks things."""

    def __init__(self, film: Film, title: str) -> None:
        self.title = title
        self.views: dict[str, Track] = {}
        self.layers: dict[str, Track] = {}
        self._film = film

    def view(self, name: str) -> Track:
        return self.views.setdefault(name, Track(self._film))

    def layer(self, key: str) -> Track:
        return self.layers.setdefault(key, Track(self._film))

    def point(self, view: str, arcs: Iterable[Arc]) -> None:
        self.view(view).set({self._film.drawing.edge(arc): arc[0] for arc in arcs})

    def mark_edges(self, key: str, arcs: Iterable[Arc]) -> None:
        self.layer(key).set(self._film.drawing.edges(arcs))


class Film:
    def __init__(self, drawing: Drawing, titles: Sequence[str] = ("",)) -> None:
        self.drawing = drawing
        self.frames: list[Frame] = []
        self.panes = [Pane(self, title) for title in titles]
        self.counters: Sequence[str] = ()
        self.algorithm: Sequence[str] = ()
        # Layers that show only on the steps about them, or when pinned.
        self.optional: Sequence[str] = ()
        # Legend wording that differs from the usual.
        self.labels: dict[str, str] = {}
        # Any of "explain", "node", "edge" and "take_over".
        self.clicks: Sequence[str] = ()
        self.start = 0
        self.skip: tuple[str, int] = ("", 0)
        # A film that follows one with the same story plays just its new frames.
        self.story = ""

    def add(self, frame: Frame) -> int:
        self.frames.append(frame)
        return len(self.frames) - 1

    def to_text(self) -> str:
        used = {key for pane in self.panes for key in pane.layers}
        used |= {"open", "arrow", "current", "premise", "witness", "picked"}
        layers = {
            key: {
                "label": self.labels.get(key, label),
                "help": help_,
                "optional": key in self.optional,
            }
            for key, (label, help_) in LAYERS.items()
            if key in used
        }
        panes = [
            {
                "title": pane.title,
                "views": {name: track.spans for name, track in pane.views.items()},
                "marks": {key: track.spans for key, track in pane.layers.items()},
            }
            for pane in self.panes
        ]
        return to_text(
            {
                "drawing": self.drawing.data,
                "panes": panes,
                "layers": layers,
                "frames": [self._frame_data(frame) for frame in self.frames],
                "counters": [
                    {"label": COUNTERS[k][0], "help": COUNTERS[k][1]} for k in self.counters
                ],
                "algorithm": self.algorithm,
                "clicks": self.clicks,
                "start": self.start,
                "skip": {"label": self.skip[0], "to": self.skip[1]},
                "story": self.story,
            }
        )

    def _frame_data(self, frame: Frame) -> Json:
        data: dict[str, Any] = {name: getattr(frame, name) for name in _FRAME_FIELDS}
        data["counters"] = [frame.counters.get(key, "–") for key in self.counters]
        # Empty values are left out, but 0 is a real line or edge number.
        return {key: value for key, value in data.items() if value or type(value) is int}


_FRAME_FIELDS = [entry.name for entry in fields(Frame)]
