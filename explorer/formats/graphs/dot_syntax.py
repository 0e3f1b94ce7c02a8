"""The grammar of Graphviz DOT: nodes and edges with the attributes that apply to each."""

import re
from itertools import product
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.names import unquote, without_entities, without_markup, words_of
from explorer.formats.common.scanner import Scanner, token_pattern

_TOKENS = token_pattern(word=r"(?:-(?=[0-9.]))?(?:[\w.]|[^\x00-\x7f\s])++", arrow="->|--")
_BACKSLASH = re.compile(r"\\([\s\S])")
# Graphviz's attributes that change the drawing only, beside those that all formats have.
_APPEARANCE_KEYS = words_of(
    "area arrowsize class colorscheme comment constraint decorate distortion edgehref edgetarget "
    "edgetooltip edgeurl fixedsize gradientangle group head_lp headclip headport href imagepos "
    "imagescale labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize "
    "labelloc labeltooltip layer len lp margin minlen nojustify ordering orientation peripheries "
    "pin rank rects regular root samehead sametail samplepoints showboxes sides skew sortv "
    "tail_lp tailclip tailport target vertices weight xlp _draw_ _ldraw_ _hdraw_ _tdraw_"
)
# Defaults are copied for every node, so their number and length must be bounded.
_MOST_ATTRIBUTES = 100
# Stands for \N in a label until the node is known. Decoding refuses a text with this character.
OWN_ID = "\x00"


class _DefaultAttributes(NamedTuple):
    node: dict[str, str]
    edge: dict[str, str]


class DotEdge(NamedTuple):
    """Holds an edge as it is written, with its operator and all attributes that apply to it."""

    tail: str
    head: str
    line: int
    operator: str
    attributes: dict[str, str]


def _label_character(escape: re.Match[str]) -> str:
    return {"N": OWN_ID, "n": " ", "l": " ", "r": " ", "\n": ""}.get(escape[1], escape[1])


class DotParser:
    """Parses DOT text into ``nodes``, each with its attributes and line, and ``edges``."""

    def __init__(self, text: str) -> None:
        self.nodes: dict[str, tuple[dict[str, str], int]] = {}
        # In a strict graph an edge is known by its ends, and else by its number.
        self.edges: dict[object, DotEdge] = {}
        self._strict = self._undirected = False
        self._mentions = 0
        self._scanner = Scanner(text, _TOKENS)
        self._subgraphs: dict[str, tuple[dict[str, None], _DefaultAttributes]] = {}
        self._reopened = 0

    def graph(self) -> None:
        """Reads the whole text, which must be one graph."""
        scanner = self._scanner
        self._strict, self._undirected = self._keyword("strict"), self._keyword("graph")
        if not (self._undirected or self._keyword("digraph")):
            raise scanner.unexpected("digraph or graph")
        if scanner.text not in "{[":
            self._identifier()
        if scanner.text == "[":
            raise fault(scanner.line, "DOT wants braces { } around a graph, not square brackets")
        self._block(_DefaultAttributes({}, {}), depth=1)
        scanner.skip(";")
        scanner.expect_end()

    def _keyword(self, word: str) -> bool:
        """Moves past the next token if it is this keyword, and returns whether it was."""
        if self._scanner.text.lower() != word:
            return False
        self._scanner.advance()
        return True

    def _block(
        self, outer: _DefaultAttributes, depth: int, own: _DefaultAttributes | None = None
    ) -> dict[str, None]:
        """Reads a pair of braces, and returns the nodes inside.

        ``own`` holds the defaults of a named subgraph, which still apply when it is opened again.
        """
        limits.check_depth(depth)
        scanner = self._scanner
        own = own or _DefaultAttributes({}, {})
        defaults = _DefaultAttributes(outer.node | own.node, outer.edge | own.edge)
        members: dict[str, None] = {}
        scanner.expect("{")
        while not scanner.skip("}"):
            if scanner.skip(";"):
                continue
            word = scanner.text.lower()
            if word in ("node", "edge", "graph"):
                scanner.advance()
                if scanner.text != "[":
                    raise scanner.unexpected(f"[ after the keyword {word}")
                stated = self._attributes()
                if word != "graph":
                    for target in (defaults, own):
                        self._update(getattr(target, word), stated)
            else:
                self._statement(defaults, depth, members)
        return members

    def _statement(
        self, defaults: _DefaultAttributes, depth: int, members: dict[str, None]
    ) -> None:
        scanner = self._scanner
        left = self._operand(defaults, depth)
        members.update(left)
        links = []
        while scanner.kind == "arrow":
            line, operator = scanner.line, scanner.advance()
            right = self._operand(defaults, depth)
            members.update(right)
            links.append((left, right, line, operator))
            limits.check_mentions(len(links))
            left = right
        own = self._attributes()
        if own and not links:
            for node in left:
                self._update(self.nodes[node][0], own)
        for tails, heads, line, operator in links:
            limits.check_edges(len(tails) * len(heads))
            limits.check_mentions(self._mentions + len(tails) * len(heads))
            attributes = defaults.edge | own
            for tail, head in product(tails, heads):
                self._add(DotEdge(tail, head, line, operator, attributes), own)

    def _add(self, edge: DotEdge, own: dict[str, str]) -> None:
        self._mentions += 1
        key: object = self._mentions
        if self._strict:
            is_unordered = self._undirected and edge.operator == "--"
            key = frozenset((edge.tail, edge.head)) if is_unordered else (edge.tail, edge.head)
        if earlier := self.edges.get(key):
            edge = earlier._replace(attributes=dict(earlier.attributes))
            self._update(edge.attributes, own)
        self.edges[key] = edge

    def _update(self, attributes: dict[str, str], more: dict[str, str]) -> None:
        attributes.update(more)
        if len(attributes) > _MOST_ATTRIBUTES:
            cause = f"a node or edge is past the limit of {_MOST_ATTRIBUTES} attributes"
            raise fault(self._scanner.line, cause)

    def _operand(self, defaults: _DefaultAttributes, depth: int) -> dict[str, None]:
        """Reads a subgraph, a list of nodes or a setting, and returns the nodes in it."""
        scanner = self._scanner
        if self._keyword("subgraph") and scanner.text != "{":
            # Blocks of one name are one subgraph.
            members, own = self._subgraphs.setdefault(
                self._identifier(), ({}, _DefaultAttributes({}, {}))
            )
            self._reopened += len(members)
            limits.check_mentions(self._reopened)
            if scanner.text == "{":
                members.update(self._block(defaults, depth + 1, own))
            return members
        if scanner.text == "{":
            return self._block(defaults, depth + 1)
        listed: dict[str, None] = {}
        while not listed or scanner.skip(","):
            line, key = scanner.line, self._identifier()
            if scanner.skip("="):  # A setting of the graph, such as rankdir=LR.
                self._identifier()
                if scanner.kind == "arrow":
                    raise scanner.unexpected("a name")
                return listed
            while scanner.skip(":"):  # A port only says where on the node the line ends.
                self._identifier()
            if key not in self.nodes:
                self.nodes[key] = (dict(defaults.node), line)
                limits.check_nodes(len(self.nodes))
            listed[key] = None
        return listed

    def _attributes(self) -> dict[str, str]:
        scanner = self._scanner
        found: dict[str, str] = {}
        while scanner.skip("["):
            while not scanner.skip("]"):
                if scanner.skip(",") or scanner.skip(";"):
                    continue
                key = scanner.value("an attribute or ]").lower()
                value = self._identifier(is_label=key == "label") if scanner.skip("=") else "true"
                if key not in _APPEARANCE_KEYS:
                    self._update(found, {key[:100]: value[: 2 * limits.MAX_NAME_LENGTH]})
        return found

    def _identifier(self, *, is_label: bool = False) -> str:
        scanner = self._scanner
        if scanner.text == "<":
            return without_markup(scanner.between_angles())
        if scanner.kind != "quoted":
            return scanner.value()
        pieces = [scanner.advance()[1:-1]]
        while scanner.skip("+"):
            if scanner.kind != "quoted":
                raise scanner.unexpected("text in quotes after +")
            pieces.append(scanner.advance()[1:-1])
        text = "".join(pieces)
        if is_label:
            return without_entities(_BACKSLASH.sub(_label_character, text))
        return unquote('"' + text.replace("\\\n", "") + '"')
