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
            section, tiers = heading, knowledge.tiers
            if section == "tierstructure":
                tiers = knowledge.further_tiers(line[len(section) :].strip())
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

    def __init__(self, title: str = "") -> None:
        # Words for a further set of tiers. The file's main set has none.
        self._title = title
        self.tier_of: dict[str, int] = {}
        self._marks: dict[int, set[str]] = {}

    def add(self, label: str, names: Iterable[str], number: int) -> None:
        match = _TIER_LABEL.fullmatch(label)
        if match is None:
            raise fault(number, f"a tier starts with its number, not with {excerpt(label)}")
        self.tier_of.update(dict.fromkeys(names, int(match[1])))
        self._marks.setdefault(int(match[1]), set()).update(match[2])

    def members(self) -> dict[int, list[str]]:
        members: dict[int, list[str]] = {}
        for name, tier in self.tier_of.items():
            members.setdefault(tier, []).append(name)
        return members

    def forbidden(self, edges: Sequence[Pair]) -> Iterator[tuple[Pair, str]]:
        """Yields each direction of these edges that the tiers rule out, with words for why."""
        for one, other in edges:
            if one in self.tier_of and other in self.tier_of:
                for tail, head in ((one, other), (other, one)):
                    if rule := self._rule_against(self.tier_of[tail], self.tier_of[head]):
                        yield (tail, head), f"{rule} in {self._title}" if self._title else rule

    def _rule_against(self, start: int, end: int) -> str:
        """Names what forbids an arc from the tier ``start`` to the tier ``end``, if anything does.

        The order of the main set is left out, since those tiers become statements of their own.
        """
        if "*" in self._marks[start] and end == start:
            return f"the * on tier {start}"
        if "-" in self._marks[start] and end > start + 1:
            return f"the - on tier {start}"
        return f"the order of tiers {end} and {start}" if self._title and end < start else ""


class _KnowledgeFile:
    """Collects the tiers and the required and forbidden pairs of one file."""

    def __init__(self, nodes: Sequence[str], matcher: NameMatcher) -> None:
        self.tiers = _Tiers()
        self._further: list[_Tiers] = []
        self._nodes = dict.fromkeys(nodes)
        self._matcher = matcher
        self._required: dict[Pair, str] = {}
        # Each arc with the words for what forbids it, or with none if the file names the arc.
        self._forbidden: dict[Pair, str] = {}
        self._expansion = 0

    def further_tiers(self, name: str) -> _Tiers:
        title = f"the tier structure {name}" if name else "a tier structure without a name"
        self._further.append(_Tiers(title))
        return self._further[-1]

    def add_pairs(self, section: str, causes: list[str], effects: list[str]) -> None:
        tails, heads = self.expand(causes), self.expand(effects)
        self._count_expansion(len(tails) * len(heads))
        pairs = self._required if section.startswith("require") else self._forbidden
        # A variable on both sides of a wildcard or group is no claim about a loop.
        literal = section.endswith("direct") and "*" not in causes[0] + effects[0]
        for tail, head in product(tails, heads):
            if tail != head or literal:
                pairs[tail, head] = ""
                if section == "requiredirect":
                    self._forbidden.pop((tail, head), None)

    def statements(self, edges: Sequence[Pair]) -> Statements:
        """Returns all that the file says, as statements about a graph with these edges.

        Advice has only one set of tiers, so each further set becomes the arcs that it forbids.
        """
        forbidden = dict(self._forbidden)
        self._count_expansion(len(edges) * len(self._further))
        for tiers in (self.tiers, *self._further):
            for arc, words in tiers.forbidden(edges):
                forbidden.setdefault(arc, words)
        for tiers in self._further:
            # A name that the graph lacks joins the main tiers, to be reported like any other.
            for name, number in tiers.tier_of.items():
                if name not in self._nodes:
                    self.tiers.tier_of.setdefault(name, number)
        sources = tuple((arc, words) for arc, words in forbidden.items() if words)
        arcs = Statements(tuple(self._required), tuple(forbidden), forbidden_by=sources)
        return arcs.with_tiers(self.tiers.members())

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
