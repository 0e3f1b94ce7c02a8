"""Tetrad's knowledge files: tiers, forbidden and required edges, groups and wildcards."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from explorer.engine.pdag import Pair
from explorer.engine.statements import Statements
from explorer.formats import limits
from explorer.formats.builder import fault
from explorer.formats.names import shown, tidy
from explorer.formats.typed_text import KNOWLEDGE_HEADINGS
from explorer.formats.unpack import filled_lines

_TIER_LABEL = re.compile(r"([0-9]{1,9})([*-]{0,2})")


def is_knowledge(text: str) -> bool:
    return next((line.lower() in KNOWLEDGE_HEADINGS for _, line in _lines(text)), False)


def read(text: str, nodes: Sequence[str], edges: Sequence[Pair]) -> Statements:
    """``nodes`` and ``edges`` are the graph's, against which wildcards and tier marks expand."""
    knowledge = _Knowledge(nodes)
    section = ""
    lines = _lines(text)
    for number, line in lines:
        words = line.split()
        if line.lower() in KNOWLEDGE_HEADINGS:
            section = line.lower()
        elif section == "addtemporal":
            knowledge.add_tier(words, number)
        elif section.endswith("direct"):
            if len(words) != 2:
                raise fault(number, f"expected a cause and an effect, not {shown(line)}")
            knowledge.add_pairs(section, words[:1], words[1:])
        elif section.endswith("group"):
            _, effects = next(lines, (number, ""))
            if not effects or effects.lower() in KNOWLEDGE_HEADINGS:
                raise fault(number, "a group needs a line of causes and then a line of effects")
            knowledge.add_pairs(section, words, effects.split())
        else:
            raise fault(number, f"{shown(line)} comes before any section such as addtemporal")
    return knowledge.statements(edges)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    return (entry for entry in filled_lines(text) if not entry[1].startswith(("//", "#")))


class _Knowledge:
    def __init__(self, nodes: Sequence[str]) -> None:
        self._nodes = dict.fromkeys(nodes)
        self._required: dict[Pair, None] = {}
        self._forbidden: dict[Pair, None] = {}
        self._tiers: dict[int, dict[str, None]] = {}
        self._tier_marks: dict[int, set[str]] = {}
        self._expansion = 0

    def add_tier(self, words: list[str], number: int) -> None:
        label = _TIER_LABEL.fullmatch(words[0])
        if label is None:
            raise fault(number, f"a tier starts with its number, not with {shown(words[0])}")
        tier = int(label[1])
        self._tiers.setdefault(tier, {}).update(self._expand(words[1:]))
        self._tier_marks.setdefault(tier, set()).update(label[2])

    def add_pairs(self, section: str, causes: list[str], effects: list[str]) -> None:
        tails, heads = self._expand(causes), self._expand(effects)
        self._spend(len(tails) * len(heads))
        pairs = self._required if section.startswith("require") else self._forbidden
        # A variable on both sides of a wildcard or group is no claim about a loop.
        literal = section.endswith("direct") and "*" not in causes[0] + effects[0]
        for tail, head in product(tails, heads):
            if tail != head or literal:
                pairs[tail, head] = None

    def statements(self, edges: Sequence[Pair]) -> Statements:
        tier_of = {name: tier for tier, names in self._tiers.items() for name in names}
        for one, other in edges:
            if one in tier_of and other in tier_of:
                for tail, head in ((one, other), (other, one)):
                    marks, gap = self._tier_marks[tier_of[tail]], tier_of[head] - tier_of[tail]
                    if ("*" in marks and gap == 0) or ("-" in marks and gap > 1):
                        self._forbidden[tail, head] = None
        tiers = tuple(tuple(names) for _, names in sorted(self._tiers.items()) if names)
        return Statements(tuple(self._required), tuple(self._forbidden), tiers)

    def _expand(self, words: list[str]) -> dict[str, None]:
        """A pattern that fits nothing stays, so that it is reported like any unknown name."""
        names: dict[str, None] = {}
        for word in map(tidy, words):
            fitting = []
            if "*" in word and word not in self._nodes:
                self._spend(len(self._nodes))
                pieces = word.split("*")
                fitting = [node for node in self._nodes if _fits(node, pieces)]
            names.update(dict.fromkeys(fitting or [word]))
        return names

    def _spend(self, pairs: int) -> None:
        self._expansion += pairs
        if self._expansion > limits.MAX_EDGES:
            raise limits.LimitError(
                f"The wildcards and groups expand past the limit of {limits.MAX_EDGES:,} pairs."
            )


def _fits(name: str, pieces: list[str]) -> bool:
    """Whether the name is the pieces in order with anything between them. Never backtracks."""
    first, *middle, last = pieces
    if not name.startswith(first):
        return False
    place = len(first)
    for piece in middle:
        found = name.find(piece, place)
        if found < 0:
            return False
        place = found + len(piece)
    return name[place:].endswith(last)
