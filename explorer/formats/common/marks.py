"""The ways in which files say what kind of edge joins two nodes."""

import re
from typing import Literal, TypeAlias

End: TypeAlias = Literal["tail", "head", "circle"]
# The mark at the first node, then the mark at the second.
Ends: TypeAlias = tuple[End, End]

FORWARD: Ends = ("tail", "head")
BACKWARD: Ends = ("head", "tail")
UNDIRECTED: Ends = ("tail", "tail")
BIDIRECTED: Ends = ("head", "head")

_SPELLINGS: dict[Ends, str] = {
    FORWARD: "-> --> ---> → ⟶ ➔ ➜ ⇒ => ==> –> —>",
    BACKWARD: "<- <-- <--- ← ⟵ ⇐ <– <—",
    UNDIRECTED: "-- --- – —",
    BIDIRECTED: "<-> <--> ↔ ⟷ <=> ⇔",
    ("circle", "head"): "o-> o--> @->",
    ("head", "circle"): "<-o <--o <-@",
    ("circle", "circle"): "o-o o--o @-@",
    ("tail", "circle"): "--o --@ -@",
    ("circle", "tail"): "o-- @-- @-",
}
ARROWS = {arrow: ends for ends, arrows in _SPELLINGS.items() for arrow in arrows.split()}
KINDS = ARROWS | {
    "directed": FORWARD,
    "undirected": UNDIRECTED,
    "bidirected": BIDIRECTED,
    "bidirectional": BIDIRECTED,
}
# Finds the usual arrows quickly, which is enough to count the edges of a large file.
USUAL_ARROW = re.compile("->|<-+>?|--+>?|→|←")

TRUE_WORDS = frozenset({"true", "t", "yes", "wahr", "vrai", "verdadero", "vero"})
FALSE_WORDS = frozenset({"false", "f", "no", "falsch", "faux", "falso"})


def spelling(ends: Ends) -> str:
    """Returns the usual arrow for an edge with these marks."""
    return _SPELLINGS[ends].split()[0]


def parse_yes_no(value: object) -> bool | None:
    """Returns whether a file's value means yes or no, or ``None`` if it means neither."""
    word = str(value).strip().lower()
    if word in TRUE_WORDS or word == "1":
        return True
    return False if word in FALSE_WORDS or word == "0" else None


def with_heads(at_first: bool, at_second: bool) -> Ends:
    """Returns the marks of an edge that has an arrowhead at the given ends."""
    return "head" if at_first else "tail", "head" if at_second else "tail"


def yed_ends(at_source: bool, at_target: bool) -> tuple[Ends, str]:
    """Returns the marks of an edge drawn in yEd, and a remark for the refusal if it has no head."""
    if at_source or at_target:
        return with_heads(at_source, at_target), ""
    # causaleffect draws a hidden cause in yEd with two heads or with none.
    return BIDIRECTED, "drawn in yEd without an arrowhead"
