"""Tetrad's knowledge files: tiers, forbidden and required edges, groups and wildcards."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pair
from explorer.formats.advice_syntax import knowledge_lines, knowledge_section
from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.names import NameMatcher, excerpt, tidy

_TIER_LABEL = re.compile(r"([0-9]{1,9})([*-]{0,2})")
_WORD = re.compile(r'"([^"]*+)"|([^\s"]++)')
_BETWEEN_COMMAS = re.compile(r'\s*+(?:"([^"]*+)"|([^,"]++))')


def read(
    text: str, nodes: Sequence[str], edges: Sequence[Pair], matcher: NameMatcher
) -> Statements:
    """Returns the statements in a knowledge file.

    ``nodes`` and ``edges`` are the graph's. Wildcards and the marks on tiers are expanded over
    them.
    """
    knowledge = _KnowledgeFile(nodes, matcher)
    section, tiers, names_in = "", knowledge.tiers, _WORD
    lines = knowledge_lines(text)

    def words(line: str) -> list[str]:
        return [quoted or bare for quoted, bare in names_in.findall(line)]

    for number, line in lines:
        if line.count('"') % 2:
            raise fault(number, "a quotation mark is never closed")
        if heading := knowledge_section(line):
            section = heading
            tiers = knowledge.further_tiers() if section == "tierstructure" else knowledge.tiers
            if section == "/knowledge" and "comma" in line.lower():
                names_in = _BETWEEN_COMMAS
        elif section in ("addtemporal", "tierstructure"):
            label, *rest = line.split(maxsplit=1)
            tiers.add(label.removesuffix(","), knowledge.expand(words("".join(rest))), number)
        elif section.endswith("direct"):
            if len(pair := words(line)) != 2:
                raise fault(number, f"expected a cause and an effect, not {excerpt(line)}")
            knowledge.add_pairs(section, pair[:1], pair[1:])
        elif section.endswith("group"):
            _, effects = next(lines, (number, ""))
            if not effects or knowledge_section(effects):
                raise fault(number, "a group needs a line of causes and then a line of effects")
            knowledge.add_pairs(section, words(line), words(effects))
        else:
            raise fault(number, f"{excerpt(line)} comes before any section such as addtemporal")
    return knowledge.statements(edges)


class _Tiers:
    """Holds one set of tiers. As in Tetrad, a variable is in the tier that names it last."""

    def __init__(self) -> None:
        self.tier_of: dict[str, int] = {}
        self._marks: dict[int, set[str]] = {}

    def add(self, label: str, names: Iterable[str], number: int) -> None:
        match = _TIER_LABEL.fullmatch(label)
        if match is None:
            raise fault(number, f"a tier starts with its number, not with {excerpt(label)}")
        self.tier_of.update(dict.fromkeys(names, int(match[1])))
        self._marks.setdefault(int(match[1]), set()).update(match[2])

    def in_order(self) -> tuple[tuple[str, ...], ...]:
        members: dict[int, list[str]] = {}
        for name, tier in self.tier_of.items():
            members.setdefault(tier, []).append(name)
        return tuple(tuple(names) for _, names in sorted(members.items()))

    def forbidden(self, edges: Sequence[Pair], *, with_order: bool) -> Iterator[Pair]:
        """Yields the directions of these edges that the marks ``*`` and ``-`` rule out.

        With ``with_order``, it also yields those that point to an earlier tier.
        """
        for one, other in edges:
            if one in self.tier_of and other in self.tier_of:
                for tail, head in ((one, other), (other, one)):
                    marks = self._marks[self.tier_of[tail]]
                    gap = self.tier_of[head] - self.tier_of[tail]
                    is_within_closed_tier = "*" in marks and gap == 0
                    skips_next_tier = "-" in marks and gap > 1
                    if is_within_closed_tier or skips_next_tier or (with_order and gap < 0):
                        yield tail, head


class _KnowledgeFile:
    """Collects the tiers and the required and forbidden pairs of one file."""

    def __init__(self, nodes: Sequence[str], matcher: NameMatcher) -> None:
        self.tiers = _Tiers()
        self._further: list[_Tiers] = []
        self._nodes = dict.fromkeys(nodes)
        self._matcher = matcher
        self._required: dict[Pair, None] = {}
        self._forbidden: dict[Pair, None] = {}
        self._expansion = 0

    def further_tiers(self) -> _Tiers:
        self._further.append(_Tiers())
        return self._further[-1]

    def add_pairs(self, section: str, causes: list[str], effects: list[str]) -> None:
        tails, heads = self.expand(causes), self.expand(effects)
        self._count_expansion(len(tails) * len(heads))
        pairs = self._required if section.startswith("require") else self._forbidden
        # A variable on both sides of a wildcard or group is no claim about a loop.
        literal = section.endswith("direct") and "*" not in causes[0] + effects[0]
        for tail, head in product(tails, heads):
            if tail != head or literal:
                pairs[tail, head] = None
                if section == "requiredirect":
                    self._forbidden.pop((tail, head), None)

    def statements(self, edges: Sequence[Pair]) -> Statements:
        """Returns all that the file says, as statements about a graph with these edges.

        Advice has only one set of tiers, so each further set becomes the arcs that it forbids.
        """
        self._forbidden.update(dict.fromkeys(self.tiers.forbidden(edges, with_order=False)))
        last = max(self.tiers.tier_of.values(), default=0)
        for tiers in self._further:
            self._count_expansion(len(edges))
            self._forbidden.update(dict.fromkeys(tiers.forbidden(edges, with_order=True)))
            # A name that the graph lacks joins the last tier, to be reported like any other.
            unknown = [name for name in tiers.tier_of if name not in self._nodes]
            self.tiers.tier_of.update(dict.fromkeys(unknown, last))
        return Statements(tuple(self._required), tuple(self._forbidden), self.tiers.in_order())

    def expand(self, words: list[str]) -> dict[str, None]:
        """Returns the names that the words stand for, with wildcards expanded.

        A pattern that fits nothing stays, so that it is reported like any unknown name.
        """
        names: dict[str, None] = {}
        for word in filter(None, map(tidy, words)):
            fitting = []
            if "*" in word and word not in self._nodes:
                self._count_expansion(len(self._nodes))
                pieces = word.split("*")
                fitting = [node for node in self._nodes if _fits(node, pieces)]
            names.update(dict.fromkeys(fitting or [tidy(str(self._matcher.match(word)))]))
        return names

    def _count_expansion(self, pairs: int) -> None:
        self._expansion += pairs
        if self._expansion > limits.MAX_EDGES:
            raise limits.LimitError(
                f"The wildcards and groups expand past the limit of {limits.MAX_EDGES:,} pairs."
            )


def _fits(name: str, pieces: list[str]) -> bool:
    """Returns whether the name is the pieces in order with anything between them.

    Unlike a regular expression, this never backtracks.
    """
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
