"""What the keys on a node or an edge say, in any format.

A key is understood, or known to be about looks alone, or else reported.
"""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from explorer.formats.common.marks import (
    BACKWARD,
    BIDIRECTED,
    FORWARD,
    KINDS,
    UNDIRECTED,
    End,
    Ends,
    parse_yes_no,
)
from explorer.formats.common.names import some_of, words_of
from explorer.formats.common.results import Note

_LOOKS = words_of(
    "id uid suid key index x y z vx vy fx fy pos position r g b size width height color colour "
    "fill fillcolor fontcolor font fontname fontsize shape penwidth length smooth physics url "
    "tooltip curved"
)
_ROLES_IN_A_QUESTION = words_of("exposure outcome adjusted treatment")
_WEIGHTS = words_of("weight value beta coefficient")
_NONZERO = re.compile(r"[-+]?[0.]*+[1-9][0-9.]*+(?:e[-+]?[0-9]++)?")

_KIND_KEY = re.compile(r"type|kind|edge|arrow|mark|relation|depend|dir|orient|interaction|^label$")
_DIRECTIONS = {
    **dict.fromkeys(("forward", "forwards"), FORWARD),
    **dict.fromkeys(("back", "backward", "backwards", "reverse", "reversed"), BACKWARD),
    "both": BIDIRECTED,
    "none": UNDIRECTED,
}
# What a yes says, and what a no says.
_FLAGS: dict[str, tuple[Ends | None, Ends | None]] = {
    **dict.fromkeys(("directed", "isdirected", "oriented"), (FORWARD, UNDIRECTED)),
    **dict.fromkeys(("undirected", "isundirected"), (UNDIRECTED, None)),
    **dict.fromkeys(("bidirected", "bidirectional"), (BIDIRECTED, None)),
}
_END_KEYS = {
    **dict.fromkeys(words_of("endpoint1 mark1 end1 arrowtail sourcemark sourceendpoint"), 0),
    **dict.fromkeys(words_of("endpoint2 mark2 end2 arrowhead targetmark targetendpoint"), 1),
}
_END_WORDS: dict[str, End] = {
    **dict.fromkeys(("tail", "none", "-"), "tail"),
    **dict.fromkeys(("arrow", "arrowhead", "head", "normal", ">", "<"), "head"),
    **dict.fromkeys(("circle", "odot", "o"), "circle"),
}
_HIDDEN = words_of("latent latents unobserved unmeasured hidden islatent ishidden")
_OBSERVED = words_of("observed measured isobserved observable")
_SELECTED = words_of("selected selection isselected selectionbias")
_MOST_LISTED = 12


class Claim(NamedTuple):
    """What one key says of an edge. A claim of lower ``rank`` overrules the others."""

    rank: int
    first: End | None
    second: End | None


@lru_cache(maxsize=1024)
def plain_key(key: str) -> str:
    return re.sub(r"[\W_]+", "", key.lower())


def is_about_ends(key: str) -> bool:
    """Whether a key has no other use than to say what kind of edge this is."""
    return plain_key(key) in _FLAGS or plain_key(key) in _END_KEYS


@lru_cache(maxsize=1024)
def claim(key: str, value: str) -> Claim | None:
    """``None`` if the key and value are not understood as saying what kind of edge this is."""
    key, word = plain_key(key), value.strip().lower()
    if key in _END_KEYS and (end := _END_WORDS.get(word.removeprefix("endpoint."))):
        return Claim(1, None, end) if _END_KEYS[key] else Claim(1, end, None)
    if key in _FLAGS and (answer := parse_yes_no(word)) is not None:
        ends = _FLAGS[key][not answer]
        # Formats say "directed" of edges whose further keys know better.
        return Claim(3 if ends == FORWARD else 2, *(ends or (None, None)))
    if word in KINDS and _KIND_KEY.search(key):
        return Claim(0, *KINDS[word])
    if word in _DIRECTIONS and key in ("dir", "direction", "orientation"):
        return Claim(0, *_DIRECTIONS[word])
    return None


def settled(claims: Iterable[Claim], default: Ends) -> Ends:
    first, second = default
    for said in sorted(claims, key=lambda said: said.rank)[::-1]:
        first, second = said.first or first, said.second or second
    return first, second


def overruled(said: Claim, ends: Ends) -> bool:
    return said.rank < 3 and (said.first or ends[0], said.second or ends[1]) != ends


class Remarks:
    """Gathers what a file says beside its nodes and edges, to be told once."""

    def __init__(self) -> None:
        self.hidden: dict[str, None] = {}
        self.selected: dict[str, None] = {}
        self._unused: dict[str, dict[str, None]] = {}

    def unused(self, owner: Literal["nodes", "edges", "graph"], key: str) -> None:
        self._unused.setdefault(owner, {})[key] = None

    def ends(self, attributes: Mapping[str, object], default: Ends) -> Ends:
        """The kind of edge that these keys state. The caller has taken out those that it read."""
        claims = {}
        for key, value in attributes.items():
            plain, word = plain_key(key), _word(value)
            if plain in _LOOKS or not word or (plain in _WEIGHTS and _NONZERO.fullmatch(word)):
                continue
            if said := claim(key, word):
                claims[key] = said
            else:
                self.unused("edges", f"{key}={word}" if word in KINDS or word == "0" else key)
        ends = settled(claims.values(), default) if claims else default
        for key, said in claims.items():
            if overruled(said, ends):
                self.unused("edges", key)
        return ends

    def describe(self, node: str, attributes: Mapping[str, object]) -> None:
        """Takes in a node's keys. The caller has taken out those that it read."""
        for key, value in attributes.items():
            plain, word = plain_key(key), _word(value)
            harmless = plain in _LOOKS or plain in _ROLES_IN_A_QUESTION or not word
            if harmless or self.mark(node, key, word) or word == _word(node):
                continue
            # A measurement is no name, and no yes or no.
            if not (_NONZERO.fullmatch(word) and "." in word):
                self.unused("nodes", key)

    def mark(self, node: str, key: str, value: str) -> bool:
        """Whether the key or its value says if the node is hidden or selected on."""
        key, word, answer = plain_key(key), plain_key(value), parse_yes_no(value)
        if answer is not None and (key in _HIDDEN or key in _OBSERVED or key in _SELECTED):
            if answer != (key in _OBSERVED):
                (self.selected if key in _SELECTED else self.hidden)[node] = None
        elif word in _HIDDEN:
            self.hidden[node] = None
        elif word in _SELECTED:
            self.selected[node] = None
        else:
            return word in _OBSERVED or word in _ROLES_IN_A_QUESTION
        return True

    def notes(self) -> list[Note]:
        texts = []
        if self.hidden:
            texts.append(
                f"The file marks {some_of(list(self.hidden))} as unobserved, but the method "
                "assumes no hidden confounders, so every variable was read as observed."
            )
        if self.selected:
            texts.append(
                f"The file marks {some_of(list(self.selected))} as selected on, but the method "
                "assumes no selection bias, so that mark was left out."
            )
        if self._unused:
            lists = (
                f"{some_of(list(k), _MOST_LISTED)} on the {o}" for o, k in self._unused.items()
            )
            texts.append(f"Left unread, so check that the graph is as meant: {'; '.join(lists)}.")
        return list(map(Note, texts))


def _word(value: object) -> str:
    """A value as short lower-case text. Empty if it says nothing."""
    if isinstance(value, dict | list | tuple):
        return "…" if value else ""
    return "" if value is None else str(value)[:100].strip().lower()
