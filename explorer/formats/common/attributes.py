"""Interprets the keys on nodes and edges, in the same way for every format.

A key is either understood, or known to affect only the appearance, or reported in a note.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from explorer.engine.graphs.roles import Roles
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
from explorer.formats.common.role_marks import LATENT_MEANING, Role, RoleMarks

_APPEARANCE_KEYS = words_of(
    "id uid suid key index x y z vx vy fx fy pos position r g b size width height color colour "
    "fill fillcolor fontcolor font fontname fontsize shape penwidth length smooth physics url "
    "tooltip curved"
)
_ANALYSIS_ROLES = words_of("exposure outcome adjusted treatment")
_WEIGHTS = words_of("weight value beta coefficient")
_NONZERO = re.compile(r"[-+]?[0.]*+[1-9][0-9.]*+(?:e[-+]?[0-9]++)?")

_KIND_KEY = re.compile(r"type|kind|edge|arrow|mark|relation|depend|dir|orient|interaction|^label$")
_DIRECTIONS = {
    **dict.fromkeys(("forward", "forwards"), FORWARD),
    **dict.fromkeys(("back", "backward", "backwards", "reverse", "reversed"), BACKWARD),
    "both": BIDIRECTED,
    "none": UNDIRECTED,
}
# For each key, the kind of edge that a yes stands for, and the kind that a no stands for.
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
_ROLES: dict[str, Role] = {
    **dict.fromkeys(words_of("exposure exposures treatment treatments isexposure"), "exposure"),
    **dict.fromkeys(words_of("outcome outcomes isoutcome"), "outcome"),
    **dict.fromkeys(_HIDDEN, "latent"),
}
# Under any other key, a value such as "outcome" may as well be a name or a description.
_ROLE_KEYS = words_of("role roles status type nodetype kind class group category")
_MOST_LISTED = 12
# The ranks of claims, strongest first. A plain "directed" comes last, because files also say it of
# edges whose other keys are more exact.
RANK_OF_KIND, _RANK_OF_END, _RANK_OF_FLAG, _RANK_OF_DIRECTED = range(4)


class Claim(NamedTuple):
    """Holds what one key says about the marks at an edge's two ends.

    ``None`` means that it says nothing about that end. A claim of lower ``rank`` overrules others.
    """

    rank: int
    first: End | None
    second: End | None


@lru_cache(maxsize=1024)
def plain_key(key: str) -> str:
    """Returns the key in lower case, with only its letters and digits."""
    return re.sub(r"[\W_]+", "", key.lower())


def role_named(word: str) -> Role | None:
    """Returns the role that a key or a value stands for, if it stands for one."""
    return _ROLES.get(plain_key(word))


def is_about_ends(key: str) -> bool:
    """Returns whether the key's only use is to say what kind of edge this is."""
    return plain_key(key) in _FLAGS or plain_key(key) in _END_KEYS


@lru_cache(maxsize=1024)
def claim(key: str, value: str) -> Claim | None:
    """Returns what a key and its value say about the kind of edge, or ``None`` if nothing."""
    key, word = plain_key(key), value.strip().lower()
    if key in _END_KEYS and (end := _END_WORDS.get(word.removeprefix("endpoint."))):
        is_first = _END_KEYS[key] == 0
        return Claim(_RANK_OF_END, end, None) if is_first else Claim(_RANK_OF_END, None, end)
    if key in _FLAGS and (answer := parse_yes_no(word)) is not None:
        if_yes, if_no = _FLAGS[key]
        ends = if_yes if answer else if_no
        rank = _RANK_OF_DIRECTED if ends == FORWARD else _RANK_OF_FLAG
        return Claim(rank, *ends) if ends else Claim(rank, None, None)
    if word in KINDS and _KIND_KEY.search(key):
        return Claim(RANK_OF_KIND, *KINDS[word])
    if word in _DIRECTIONS and key in ("dir", "direction", "orientation"):
        return Claim(RANK_OF_KIND, *_DIRECTIONS[word])
    return None


def agreed_ends(claims: Iterable[Claim], default: Ends) -> Ends:
    """Returns an edge's marks, taking each from the strongest claim about it or the default."""
    first, second = default
    strongest_first = sorted(claims, key=lambda said: said.rank)
    for said in reversed(strongest_first):
        first, second = said.first or first, said.second or second
    return first, second


def overruled(said: Claim, ends: Ends) -> bool:
    """Returns whether the edge's final marks contradict a claim, so that a note is due."""
    claimed = (said.first or ends[0], said.second or ends[1])
    return said.rank < _RANK_OF_DIRECTED and claimed != ends


class Remarks:
    """Collects what a file says besides its nodes and edges, so that each is noted only once."""

    def __init__(self) -> None:
        self.roles = RoleMarks()
        self.selected: dict[str, None] = {}
        self._unused: dict[str, dict[str, None]] = {}

    def unused(self, owner: Literal["nodes", "edges", "graph"], key: str) -> None:
        """Records a key that was not understood."""
        self._unused.setdefault(owner, {})[key] = None

    def ends(self, attributes: Mapping[str, object], default: Ends) -> Ends:
        """Returns the kind of edge that these keys state, and records those not understood.

        The caller leaves out the keys that it has read itself.
        """
        claims = {}
        for key, value in attributes.items():
            plain, word = plain_key(key), _as_word(value)
            if (
                plain in _APPEARANCE_KEYS
                or not word
                or (plain in _WEIGHTS and _NONZERO.fullmatch(word))
            ):
                continue
            if said := claim(key, word):
                claims[key] = said
            else:
                self.unused("edges", f"{key}={word}" if word in KINDS or word == "0" else key)
        ends = agreed_ends(claims.values(), default) if claims else default
        for key, said in claims.items():
            if overruled(said, ends):
                self.unused("edges", key)
        return ends

    def describe(self, node: str, attributes: Mapping[str, object]) -> None:
        """Records what a node's keys say. The caller leaves out those that it has read itself."""
        for key, value in attributes.items():
            plain, word = plain_key(key), _as_word(value)
            if plain in _APPEARANCE_KEYS or not word or self.mark(node, key, word):
                continue
            if plain == "adjusted" or word == _as_word(node):
                continue
            # A decimal number is a measurement, which can be neither a name nor a mark.
            if not (_NONZERO.fullmatch(word) and "." in word):
                self.unused("nodes", key)

    def mark(self, node: str, key: str, value: str) -> bool:
        """Records a node's role, or that it is selected on. Returns whether it was understood."""
        key, word, answer = plain_key(key), plain_key(value), parse_yes_no(value)
        if answer is not None and (key in _ROLES or key in _OBSERVED or key in _SELECTED):
            if key in _SELECTED and answer:
                self.selected[node] = None
            elif key in _ROLES and answer:
                self.roles.add(_ROLES[key], node)
            elif key in _OBSERVED and not answer:
                self.roles.add("latent", node)
        elif word in _HIDDEN or (word in _ROLES and key in _ROLE_KEYS):
            self.roles.add(_ROLES[word], node)
        elif word in _SELECTED:
            self.selected[node] = None
        else:
            return word in _OBSERVED or word in _ANALYSIS_ROLES
        return True

    def settled(self, nodes: Collection[str]) -> tuple[Roles, list[Note]]:
        """Returns the nodes' roles, and the notes on roles, selected nodes and unread keys."""
        roles, texts = self.roles.settled(nodes)
        if roles.latent:
            texts.append(
                f"The file marks {some_of(roles.latent)} as unobserved (latent). {LATENT_MEANING}"
            )
        if self.selected:
            texts.append(
                f"The file marks {some_of(list(self.selected))} as selected on, but the method "
                "assumes no selection bias, so that mark was left out."
            )
        if self._unused:
            lists = (
                f"{some_of(list(keys), _MOST_LISTED)} on the {owner}"
                for owner, keys in self._unused.items()
            )
            texts.append(f"Left unread, so check that the graph is as meant: {'; '.join(lists)}.")
        return roles, list(map(Note, texts))


def _as_word(value: object) -> str:
    """Returns a value as short text in lower case, which is empty if the value is."""
    if isinstance(value, dict | list | tuple):
        return "…" if value else ""
    return "" if value is None else str(value)[:100].strip().lower()
