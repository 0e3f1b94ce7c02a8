"""What the player shows: frames, and marks that last from one frame to another.

Only changes are stored. The looks of the layers are in assets/canvas/picture/looks.json.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, fields
from string import ascii_lowercase
from typing import Any, Literal

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc
from explorer.views.drawing.drawing import Drawing, Json, compact_json
from explorer.views.drawing.marks import (
    NODE_LABEL,
    Layers,
    Words,
    label_and_help,
    legend_entries,
)
from explorer.views.terms import COUNTERS

# The fields of a frame that light something on the graph, each a layer of the same name.
LIT = ("current", "premise", "picked", "confirmed", "refuted")
# The view that holds the arrows that are settled.
KNOWN = "Known"
# The layers that a frame, or the player itself, can show without a track.
_ALWAYS_LISTED = {"open", "arrow", "current", "premise", "picked", "ghost"}


@dataclass(frozen=True)
class Link:
    """A link under a frame's caption. A click sends its event to Python."""

    label: str
    event: Json


def side_film_link(label: str, key: str) -> Link:
    """Returns a link that the player answers itself, by showing one of the film's side films."""
    return Link(label, {"type": "side_film", "film": key})


@dataclass(frozen=True)
class Contradiction:
    """What the opposite of a frame's arrow would lead to. The player shows it on request."""

    heading: str
    text: str
    # The arrows that would follow, each as its edge and its tail.
    ghost: Sequence[tuple[int, int]]
    # The edge that would close a cycle, or the node that would be a new collider, with its label.
    cycle: Sequence[tuple[int, str]]
    collider: Sequence[tuple[int, str]]


@dataclass(frozen=True)
class FrameNote:
    """A remark on one frame. Notes travel beside the film, so they can arrive after it.

    ``symbol`` stands on the timeline and ``label`` is a link under the frame's caption. A click on
    either opens the rest, in place of the frame's own caption and highlights.
    """

    frame: int
    label: str
    symbol: str = ""
    tone: Literal["good", "fair", "bad", "plain"] = "plain"
    heading: str = ""
    text: str = ""
    picked: Sequence[int] = ()
    suggested: Sequence[int] = ()
    node_labels: Mapping[int, str] = field(default_factory=dict)
    # Legend wording while the note is open.
    labels: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Frame:
    heading: str
    text: str = ""
    kicker: str = ""
    # Lit on the graph: edges, then nodes, then two nodes that are not adjacent.
    current: Sequence[int] = ()
    premise: Sequence[int] = ()
    picked: Sequence[int] = ()
    gap: Sequence[int] = ()
    # The step's edges about which the advice was right, and those about which it was wrong.
    confirmed: Sequence[int] = ()
    refuted: Sequence[int] = ()
    contradiction: Contradiction | None = None
    # Nodes to bring into view without lighting them.
    about: Sequence[int] = ()
    # The optional layers that this step is about.
    layers: Sequence[str] = ()
    # Marks that only this frame has, by layer.
    marks: Layers = field(default_factory=dict)
    # What a user's policy printed while it chose this frame's move.
    printed: str = ""
    # Text that stands below the counters, where the caption has no room for it.
    aside: str = ""
    # Of the film's counters, only those given here are shown.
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
    links: Sequence[Link] = ()
    # The step's number on screen, in links and in pictures' names; by default its place, from 1.
    number: int | None = None
    # A frame that only explains has the number of the step before it, and a letter. That way a
    # link to a step keeps its meaning when an explanation is added.
    letter: str = ""
    # Follows the text in the player only, to say how the player is used.
    instructions: str = ""
    # For tables. The player gets this number among the counters.
    open_edges: int | None = None

    @property
    def gap_and_lit_edges(self) -> tuple[Sequence[int], Sequence[int]]:
        return self.gap, (*self.current, *self.premise)


def notes_text(notes: Iterable[FrameNote]) -> str:
    return compact_json([vars(note) for note in notes])


class Track:
    """One layer or view over time, as ``[id, value, first frame, frame after the last]``."""

    def __init__(self, film: Film) -> None:
        self.spans: list[list[Any]] = []
        self._film = film
        self._active: dict[int, list[Any]] = {}

    def add(self, item: int, value: int | str = 0) -> None:
        """Holds from the next frame added to the film."""
        if item not in self._active or self._active[item][1] != value:
            self.remove(item)
            self._active[item] = [item, value, len(self._film.frames)]
            self.spans.append(self._active[item])

    def remove(self, item: int) -> None:
        if item in self._active:
            self._active.pop(item).append(len(self._film.frames))

    def set(self, items: Iterable[int] | Mapping[int, int | str]) -> None:
        wanted = items if isinstance(items, Mapping) else dict.fromkeys(sorted(items), 0)
        for item in [item for item in self._active if item not in wanted]:
            self.remove(item)
        for item, value in wanted.items():
            self.add(item, value)

    def at(self, index: int) -> dict[int, Any]:
        """The items that hold at a frame, with their values."""
        return {
            item: value
            for item, value, first, *until in self.spans
            if first <= index and (not until or index < until[0])
        }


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
        self.view(view).set(self._tails(arcs))

    def mark_edges(self, key: str, arcs: Iterable[Arc]) -> None:
        self.layer(key).set(self._film.drawing.edges(arcs))

    def hint(self, key: str, arcs: Iterable[Arc]) -> None:
        """Directions that are only believed: the layers "advised" and "believed"."""
        self.layer(key).set(self._tails(arcs))

    def label_nodes(self, texts: Mapping[int, str]) -> None:
        self.layer(NODE_LABEL).set(texts)

    def _tails(self, arcs: Iterable[Arc]) -> dict[int, int]:
        return {self._film.drawing.edge(arc): arc[0] for arc in arcs}


class Film:
    def __init__(self, drawing: Drawing, titles: Sequence[str] = ("",)) -> None:
        self.drawing = drawing
        self.frames: list[Frame] = []
        self.panes = [Pane(self, title) for title in titles]
        self.counters: Sequence[str] = ()
        self.algorithm: Sequence[str] = ()
        # Layers that show only on the steps about them, or when pinned.
        self.optional: Sequence[str] = ()
        # Wording of layers and counters that terms.py lacks, or that differs from it.
        self.labels: dict[str, Words] = {}
        self.counter_labels: dict[str, Words] = {}
        # Any of "explain", "node", "edge" and "take_over".
        self.clicks: Sequence[str] = ()
        # What the player's own controls call a node and an intervention.
        self.nouns = {"node": "node", "intervention": "intervention"}
        # The options of the View menu that are on or off until the user chooses, by their keys.
        self.preset: dict[str, bool] = {}
        self.start = 0
        # Without it, the frames serve only to explain an arrow that is clicked.
        self.has_playback = True
        self.skip: tuple[str, int] = ("", 0)
        # A film that follows one with the same story plays just its new frames.
        self.story = ""
        # Films with the same edition agree on all but the last frame of the shorter one. The player
        # reports the edition and length of its film with each event.
        self.edition = ""
        # Films on the same drawing that a link opens in this one's place, by their keys.
        self.side_films: dict[str, Film] = {}
        self._lettered: list[int] = []

    def add(self, frame: Frame) -> int:
        if frame.letter:
            self._lettered.append(len(self.frames))
        self.frames.append(frame)
        return len(self.frames) - 1

    def step_number(self, index: int) -> int:
        """Returns the number of the frame at this index, without any letter."""
        number = self.frames[index].number
        return index + 1 - bisect_right(self._lettered, index) if number is None else number

    def index_of_step(self, step: str) -> int:
        """Returns the index of the frame with a number such as "7a", or of the first past it.

        A number past the last step is refused.
        """
        numbers = [self.step_number(index) for index in range(len(self.frames))]
        for index, (number, frame) in enumerate(zip(numbers, self.frames, strict=True)):
            if f"{number}{frame.letter}" == step:
                return index
        wanted = int(step.rstrip(ascii_lowercase))
        if wanted > numbers[-1]:
            raise ExplorerError(f"“step” is {step}, but the film ends at step {numbers[-1]}.")
        return next(index for index, number in enumerate(numbers) if number >= wanted)

    def still(self, index: int, frame: Frame, view: str = "") -> Film:
        """Returns a film of just ``frame``, with the arrows and marks that hold at an index.

        Each pane has the arrows of the ``view`` with that name, or else of its first one.
        """
        film = copy(self)
        film.frames, film._lettered, film.start, film.skip = [], [], 0, ("", 0)
        film.clicks, film.story, film.labels = (), "", dict(self.labels)
        film.panes = [Pane(film, pane.title) for pane in self.panes]
        for pane, still in zip(self.panes, film.panes, strict=True):
            name = view if view in pane.views else next(iter(pane.views))
            still.view(name).set(pane.views[name].at(index))
            for key, track in pane.layers.items():
                still.layer(key).set(track.at(index))
        film.add(frame)
        return film

    def frame_texts(self, first: int = 0) -> list[str]:
        """Returns the JSON of each frame from ``first`` on."""
        return list(map(compact_json, self._frames_data(first)))

    def to_text(self, written: Sequence[str] = (), frames_held: int = 0) -> str:
        """The film as JSON.

        ``written`` holds the ``frame_texts`` of its first frames, where they are known. If the
        player already has ``frames_held`` of those, they are left out, and so are the drawing
        and the side films.
        """
        rest = self._settings() | {"frames_held": frames_held, "drawing": None}
        if not frames_held:
            side_films = {key: film._as_side_film() for key, film in self.side_films.items()}
            rest |= {"drawing": self.drawing.data, "side_films": side_films}
        frames = ",".join([*written[frames_held:], *self.frame_texts(len(written))])
        return f'{{"frames":[{frames}],{compact_json(rest)[1:]}'

    def _as_side_film(self) -> Json:
        return self._settings() | {"frames": self._frames_data(0)}

    def _settings(self) -> Json:
        """Returns all that the player needs besides the frames and the drawing."""
        used = {key for pane in self.panes for key in pane.layers} | _ALWAYS_LISTED
        used.update(key for frame in self.frames for key in frame.marks)
        layers = {
            key: entry | {"optional": key in self.optional}
            for key, entry in legend_entries(used, self.labels).items()
        }
        panes = [
            {
                "title": pane.title,
                "views": {name: track.spans for name, track in pane.views.items()},
                "marks": {key: track.spans for key, track in pane.layers.items()},
            }
            for pane in self.panes
        ]
        return {
            "edition": self.edition,
            "panes": panes,
            "layers": layers,
            "counters": [
                label_and_help(key, self.counter_labels, COUNTERS) for key in self.counters
            ],
            "algorithm": self.algorithm,
            "clicks": self.clicks,
            "nouns": self.nouns,
            "preset": self.preset,
            "start": self.start,
            "has_playback": self.has_playback,
            "skip": {"label": self.skip[0], "to": self.skip[1]},
            "story": self.story,
        }

    def _frames_data(self, first: int) -> list[Json]:
        gaps = self.drawing.gaps([frame.gap_and_lit_edges for frame in self.frames[first:]])
        return [self._frame_data(index, gap) for index, gap in enumerate(gaps, first)]

    def _frame_data(self, index: int, gap: Json | None) -> Json:
        frame = self.frames[index]
        data: dict[str, Any] = {name: getattr(frame, name) for name in _FRAME_FIELDS}
        data["counters"] = [frame.counters.get(key) for key in self.counters]
        data["links"] = [vars(link) for link in frame.links]
        data["text"] = f"{frame.text} {frame.instructions}" if frame.instructions else frame.text
        data["gap"] = gap
        data["contradiction"] = frame.contradiction and vars(frame.contradiction)
        data["number"] = self.step_number(index)
        # Empty values are left out, but 0 is a real line or edge number.
        return {key: value for key, value in data.items() if value or type(value) is int}


_FRAME_FIELDS = [
    entry.name for entry in fields(Frame) if entry.name not in ("instructions", "open_edges")
]
