"""The ways in which files say what kind of edge joins two nodes."""

from collections.abc import Mapping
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
KINDS = ARROWS | {"directed": FORWARD, "undirected": UNDIRECTED, "bidirected": BIDIRECTED}

TRUE_WORDS = frozenset({"true", "t", "yes", "wahr", "vrai", "verdadero", "vero"})
FALSE_WORDS = frozenset({"false", "f", "no", "falsch", "faux", "falso"})


def spelling(ends: Ends) -> str:
    return _SPELLINGS[ends].split()[0]


def truth(value: object) -> bool | None:
    """What a file's yes or no says; ``None`` if it is neither."""
    word = str(value).strip().lower()
    if word in TRUE_WORDS or word == "1":
        return True
    return False if word in FALSE_WORDS or word == "0" else None


def stated_ends(attributes: Mapping[str, object], default: Ends) -> Ends:
    """The kind of edge that its attributes state, in GML, GraphML or JSON."""
    for key in ("edge_type", "type"):
        if key in attributes and (ends := KINDS.get(str(attributes[key]).strip().lower())):
            return ends
    if "undirected" in attributes and truth(attributes["undirected"]):
        return UNDIRECTED
    if "directed" in attributes and (directed := truth(attributes["directed"])) is not None:
        return FORWARD if directed else UNDIRECTED
    return default
