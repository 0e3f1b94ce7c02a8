"""Graphviz DOT. An edge means what it looks like when drawn, whichever operator writes it."""

import re
from itertools import product
from typing import NamedTuple

from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder
from explorer.formats.marks import End, Ends, truth
from explorer.formats.names import quote, unquote, without_entities
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.scanner import Scanner, token_pattern

_TOKENS = token_pattern(word=r"(?:-(?=[0-9.]))?(?:[\w.]|[^\x00-\x7f\s])++", arrow="->|--")
_BACKSLASH = re.compile(r"\\([\s\S])")
_TAG = re.compile(r"<[^<>]*+>")
_MEANINGFUL = {"dir", "arrowhead", "arrowtail", "style", "undirected", "label", "pos", "observed"}
# Stands for \N in a label until the node is known. No text that gets this far holds it.
_OWN_ID = "\x00"


class _Defaults(NamedTuple):
    node: dict[str, str]
    edge: dict[str, str]


def read(text: str, options: Options) -> Reading:
    parser = _Parser(text)
    parser.graph()
    builder = Builder("dot", options)
    names = builder.labelled_nodes(
        {
            key: (attributes.get("label", "").replace(_OWN_ID, key, 1), line)
            for key, (attributes, line) in parser.nodes.items()
        }
    )
    unobserved = []
    for key, (attributes, _) in parser.nodes.items():
        x, y, *_ = [*attributes.get("pos", "").rstrip("!").split(",", 2), ""]
        builder.place(names[key], x, y, upward=True)
        if truth(attributes.get("observed")) is False:
            unobserved.append(names[key])
    invisible = []
    for one, other, line, ends in parser.edges:
        if ends is None:
            invisible.append(f"{names[one]} → {names[other]}")
        else:
            builder.edge(names[one], names[other], line, ends)
    if invisible:
        builder.notes.append(Note(f"Invisible edges, such as {invisible[0]}, were left out."))
    builder.note_unobserved(unobserved)
    return builder.finish()


def _drawn_ends(operator: str, attributes: dict[str, str]) -> Ends | None:
    """``None`` for an invisible edge, which only steers the layout."""
    if "invis" in attributes.get("style", ""):
        return None
    plain = "none" if operator == "--" or truth(attributes.get("undirected")) else "forward"
    direction = attributes.get("dir", "").lower()
    # Tetrad states arrowtail without the dir=both that Graphviz needs to draw it.
    if not direction:
        direction = "both" if plain == "forward" and "arrowtail" in attributes else plain
    tail = _end(attributes.get("arrowtail", "")) if direction in ("back", "both") else "tail"
    head = _end(attributes.get("arrowhead", "")) if direction not in ("back", "none") else "tail"
    return tail, head


def _end(shape: str) -> End:
    circle_or_head: End = "circle" if shape.lower() == "odot" else "head"
    return "tail" if shape.lower() == "none" else circle_or_head


def _label_character(escape: re.Match[str]) -> str:
    return {"N": _OWN_ID, "n": " ", "l": " ", "r": " ", "\n": ""}.get(escape[1], escape[1])


class _Parser:
    def __init__(self, text: str) -> None:
        self.nodes: dict[str, tuple[dict[str, str], int]] = {}
        self.edges: list[tuple[str, str, int, Ends | None]] = []
        self._scanner = Scanner(text, _TOKENS)
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._reopened = 0

    def graph(self) -> None:
        scanner = self._scanner
        self._keyword("strict")
        if not (self._keyword("digraph") or self._keyword("graph")):
            raise scanner.unexpected("digraph or graph")
        if scanner.text != "{":
            self._identifier()
        self._block(_Defaults({}, {}), depth=1)
        scanner.skip(";")
        scanner.expect_end()

    def _keyword(self, word: str) -> bool:
        return self._scanner.text.lower() == word and bool(self._scanner.advance())

    def _block(self, outer: _Defaults, depth: int) -> dict[str, None]:
        """Reads a pair of braces, and returns the nodes inside."""
        limits.check_depth(depth)
        scanner = self._scanner
        defaults = _Defaults(dict(outer.node), dict(outer.edge))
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
                target = {"node": defaults.node, "edge": defaults.edge}.get(word, {})
                target.update(self._attributes())
            else:
                self._statement(defaults, depth, members)
        return members

    def _statement(self, defaults: _Defaults, depth: int, members: dict[str, None]) -> None:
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
                self.nodes[node][0].update(own)
        for tails, heads, line, operator in links:
            limits.check_edges(len(tails) * len(heads))
            limits.check_mentions(len(self.edges) + len(tails) * len(heads))
            ends = _drawn_ends(operator, defaults.edge | own)
            self.edges += [(tail, head, line, ends) for tail, head in product(tails, heads)]

    def _operand(self, defaults: _Defaults, depth: int) -> dict[str, None]:
        scanner = self._scanner
        if self._keyword("subgraph") and scanner.text != "{":
            # Blocks of one name are one subgraph.
            members = self._subgraphs.setdefault(self._identifier(), {})
            self._reopened += len(members)
            limits.check_mentions(self._reopened)
            members.update(self._block(defaults, depth + 1) if scanner.text == "{" else {})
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
        found = {}
        while scanner.skip("["):
            while not scanner.skip("]"):
                if scanner.skip(",") or scanner.skip(";"):
                    continue
                key = scanner.value("an attribute or ]").lower()
                value = self._identifier(is_label=key == "label") if scanner.skip("=") else ""
                if key in _MEANINGFUL:
                    # A default is read again for every node, so its length must be bounded.
                    found[key] = value[: 2 * limits.MAX_NAME_LENGTH]
        return found

    def _identifier(self, *, is_label: bool = False) -> str:
        scanner = self._scanner
        if scanner.text == "<":
            inner = re.sub(r"(?i)<br\b", " <br", scanner.between_angles())
            return without_entities(_TAG.sub("", inner))
        if scanner.kind != "quoted":
            return scanner.value()
        pieces = [scanner.advance()[1:-1]]
        while scanner.skip("+"):
            if scanner.kind != "quoted":
                raise scanner.unexpected("text in quotes after +")
            pieces.append(scanner.advance()[1:-1])
        text = "".join(pieces)
        if is_label:
            return _BACKSLASH.sub(_label_character, text)
        return unquote('"' + text.replace("\\\n", "") + '"')


def write(graph: Pdag) -> str:
    names = {node: quote(node) for node in graph.nodes}
    lines = []
    for node, name in names.items():
        point = graph.positions.get(node)
        lines.append(f'{name} [pos="{point[0]},{0.0 - point[1]}"]' if point else name)
    lines += [f"{names[tail]} -> {names[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{names[u]} -> {names[v]} [dir=none]" for u, v in graph.sorted_undirected()]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
