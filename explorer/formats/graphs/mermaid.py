"""Mermaid flowcharts. A node's label is its name, and a link means what it looks like."""

import html
import re
from itertools import product
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import USUAL_ARROW, End, Ends
from explorer.formats.common.names import excerpt, without_markup
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText, Writer
from explorer.formats.common.results import Note, Reading

_COMMENT = r"%%\{[\s\S]*?(?:\}%%|\Z)|%%[^\n]*+"
_HEADING = re.compile(
    rf"\s*+(?>---[^\S\n]*+\n[\s\S]*?\n[^\S\n]*+---)?(?:\s++|{_COMMENT})*+(?:graph|flowchart(?:-elk)?)"
    r"(?:[^\S\n]++(?:TD|TB|BT|LR|RL|[<>^v])(?=[^\S\n]*+(?:[;\n]|%%|\Z)|[^\S\n]++\w[^\n]*-->)"
    r'|(?=[^\S\n]*+[;\n]\s*+[^"\s][^"]*?(?:--[->]|==>|\.->|\[")))'
)
_LABELLED_NODE = re.compile(r"(?<![\w\]])(\w++)(\[[^\[\]\n]++\]|\(\([^()\n]++\)\))")
_LABELLED_LINK = re.compile(r"-->\s?\|")
_THREE_LETTERS = re.compile(r"[^\W\d]{3}")
# What is left of ["any text"] in UnknownText.unquoted.
_QUOTED_LABEL = "[q]"
_GAP = re.compile(rf"(?:[\s;]++|{_COMMENT})*+")
_END = re.compile(r"[^\S\n]*+(?:[;\n]|(?=%%)|\Z)")
_KEYWORD = re.compile(
    r"acc(?:Title|Descr)\s*+(?::[^\n]*+|\{[^}]*+\})|direction[^\S\n]++[A-Z]{2}\b"
    r"|(?P<word>subgraph|classDef|class|style|linkStyle|click|end)(?=[\s;]|\Z)"
    r'(?![^\S\n]*+(?:--|==|-\.|&))(?P<rest>(?:"[^"\n]*+"|[^;\n])*+)'
)
_ID = re.compile(r"[^\S\n]*+((?:[\w\u0300-\u036f!#$'*+.?/\\]|(?<=\w)&(?=\w)|-(?=\w)|:(?=\w))++)")
_SHAPE = re.compile(
    r'[^\S\n]?(?P<open>\(\(\(|\(\(|\(\[|\[\[|\[\(|\[[/\\]|\{\{|[\[({>])\s*+(?:"(?P<quoted>[^"]*+)"\s*+)?'
)
_CLOSINGS = {
    "(((": r"\)\)\)",
    "((": r"\)\)",
    "([": r"\]\)",
    "[[": r"\]\]",
    "[(": r"\)\]",
    "(": r"\)",
    "[/": r"[/\\]\]",
    "[\\": r"[/\\]\]",
    "{{": r"\}\}",
    "{": r"\}",
    "[": r"\]",
    ">": r"\]",
}
_LABELS = {sign: re.compile(rf"([^\[\]{{}}]*?){end}") for sign, end in _CLOSINGS.items()}
_SETTINGS = re.compile(r'@\{((?:"[^"]*+"|[^"}])*+)\}')
_LABEL_SETTING = re.compile(r"""\blabel\s*+:\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""")
_CLASS = re.compile(r":::(\w++(?:-\w++)*+)")
_AND = re.compile(r"[^\S\n]*+&")
_LINK = re.compile(
    r"\s*+(?:(?P<id>\w++)@)?(?P<start>[xo<]?)"
    r"(?:(?P<line>-{2,}+(?=[xo>])|-{3,}+|={2,}+(?=[xo>])|={3,}+|-?\.++-|~{3,}+)"
    r"|(?:--|==|-\.)(?P<text>(?:[^-=.\n]|-(?!-)|=(?!=)|\.(?!\.?-))++)(?P<rest>-{2,}+|={2,}+|\.++-))"
    r'(?P<end>[xo>]?)\s*+(?:\|(?P<label>(?:"[^"]*+"|[^|"])*+)\|\s*+)?'
)
_ENDS: dict[str, End] = {"": "tail", "<": "head", ">": "head", "o": "circle"}
_ENTITY = re.compile(r"#(\w{1,32});")
_EMPHASIS = re.compile(r"\*++|(?<![^\W_])_++|_++(?![^\W_])")
_DASHED_OR_HIDDEN = re.compile(
    r"dasharray|opacity:\s?0(?![.0-9])|width:\s?0(?![.0-9])|display:\s?none"
)
# All that Mermaid could take for syntax, Markdown or HTML.
_SPECIAL = re.compile(
    r"[^\w ()/,.'?+-]|(?<![^\W_])_|_(?![^\W_])|^[-+]|(?<=[0-9])[.)](?= |$)|(?<=direction) "
)
_MOST_EDGES_DRAWN, _MOST_CHARACTERS_DRAWN = 500, 50_000


class _MermaidLink(NamedTuple):
    one: str
    other: str
    line: int
    # None for an invisible link, which only steers the layout.
    ends: Ends | None


def read(text: str, options: Options) -> Reading:
    builder = Builder(FORMAT.name, options)
    chart = _MermaidParser(text, builder)
    chart.read()
    for link in chart.links:
        for end in (link.one, link.other):
            if link.ends and end in chart.groups:
                cause = f"an edge ends at the subgraph {excerpt(end)}; draw it to the nodes inside"
                raise fault(link.line, cause)
    names = builder.labelled_nodes(
        {key: label for key, label in chart.nodes.items() if key not in chart.groups}
    )
    for key, style in chart.classes:
        if key in names and not builder.remarks.mark(names[key], "class", style):
            builder.remarks.unused("nodes", f"class {style}")
    for one, other, line, ends in chart.links:
        if ends:
            builder.edge(names[one], names[other], line, ends)
    invisible = [f"{link.one} ~~~ {link.other}" for link in chart.links if not link.ends]
    builder.note_left_out("Invisible edges", invisible)
    return builder.finish()


class _MermaidParser:
    """Parses a flowchart into its nodes, links, subgraphs and the classes of its nodes."""

    def __init__(self, text: str, builder: Builder) -> None:
        self.nodes: dict[str, tuple[str, int]] = {}
        self.links: list[_MermaidLink] = []
        self.groups: set[str] = set()
        self.classes: list[tuple[str, str]] = []
        self._link_ids: set[str | None] = set()
        self._text, self._builder, self._remarks = text, builder, builder.remarks
        self._place = self._depth = 0
        self._line = 1

    def read(self) -> None:
        if not self._take(_HEADING):
            self._builder.notes.append(
                Note(
                    "The text was read as Mermaid, where brackets and bars hold labels.",
                    "Read as typed edges",
                    "format",
                    "edges",
                )
            )
        while self._take(_GAP) and self._place < len(self._text):
            if keyword := self._take(_KEYWORD):
                self._directive(keyword["word"], (keyword["rest"] or "").strip())
            else:
                self._chain()
        if self._depth:
            raise fault(self._line, "a subgraph has no end")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Moves past the pattern if it comes next, and returns its match."""
        if match := pattern.match(self._text, self._place):
            self._line += match[0].count("\n")
            self._place = match.end()
        return match

    def _unexpected(self, wanted: str) -> ExplorerError:
        rest = self._text[self._place : self._place + 80].partition("\n")[0].strip()
        found = f"found {excerpt(rest)}" if rest else "the line ends"
        return fault(self._line, f"expected {wanted}, but {found}")

    def _directive(self, word: str | None, rest: str) -> None:
        if word == "subgraph":
            self.groups.add(rest.partition("[")[0].strip())
            self._depth += 1
            limits.check_depth(self._depth)
        elif word == "end":
            if not self._depth or (rest and not rest.startswith("%%")):
                raise fault(self._line, "this end closes no subgraph, or does not stand alone")
            self._depth -= 1
        elif word == "class":
            keys, _, style = rest.rpartition(" ")
            self.classes += [(key.strip(), style) for key in keys.split(",")]
        elif word in ("style", "linkStyle") and _DASHED_OR_HIDDEN.search(rest):
            self._remarks.unused("nodes" if word == "style" else "edges", "dashed or unseen lines")

    def _chain(self) -> None:
        left = self._nodes()
        while link := self._take(_LINK):
            line, ends = self._line, self._ends(link)
            right = self._nodes()
            limits.check_edges(len(left) * len(right))
            limits.check_mentions(len(self.links) + len(left) * len(right))
            self.links += [
                _MermaidLink(one, other, line, ends) for one, other in product(left, right)
            ]
            left = right
        if not self._take(_END):
            raise self._unexpected("a link such as --> or the end of the line")

    def _ends(self, link: re.Match[str]) -> Ends | None:
        self._link_ids.add(link["id"])
        stroke, start, end = link["line"] or link["rest"], link["start"], link["end"]
        if stroke.startswith("~"):
            return None
        if "x" in (start, end) or (start and not end):
            cause = f"the link {excerpt(link[0].strip())} has no clear meaning; write --> or ---"
            raise fault(self._line, cause)
        if "." in stroke:
            self._remarks.unused("edges", "dotted lines")
        if (link["text"] or link["label"] or "").strip():
            self._remarks.unused("edges", "labels")
        return _ENDS[start], _ENDS[end]

    def _nodes(self) -> list[str]:
        keys = [self._node()]
        while self._take(_AND):
            keys.append(self._node())
        return keys

    def _node(self) -> str:
        """Reads one node with its shape, class and settings, and returns its id."""
        found = self._take(_ID)
        if found is None:
            raise self._unexpected("a node")
        key, line, label = found[1], self._line, ""
        if shape := self._take(_SHAPE):
            inside = self._take(_LABELS[shape["open"]])
            if inside is None or (shape["quoted"] is not None and inside[1]):
                raise fault(line, f"the label of {excerpt(key)} is not closed; put it in quotes")
            label = shape["quoted"] or inside[1]
        if style := self._take(_CLASS):
            self.classes.append((key, style[1]))
        if settings := self._take(_SETTINGS):
            if key in self._link_ids:
                return key
            if setting := _LABEL_SETTING.search(settings[1]):
                label = "".join(setting.groups(default=""))
        if label or key not in self.nodes:
            self.nodes[key] = (_displayed_text(label), line)
            limits.check_nodes(len(self.nodes) - len(self.groups))
        return key


def _displayed_text(label: str) -> str:
    """Returns a label as Mermaid shows it, without Markdown, HTML and entity codes."""

    def character(code: re.Match[str]) -> str:
        return html.unescape(f"&#{code[1]};" if code[1].isdecimal() else f"&{code[1]};")

    if len(label) > 1 and label[0] == label[-1] == "`":
        label = _EMPHASIS.sub("", label[1:-1])
    return _ENTITY.sub(character, without_markup(label.replace("\\n", " ")))


def write(graph: Pdag) -> str:
    # Mermaid's ids have many reserved forms, so every name goes in a label.
    ids = {node: f"n{number}" for number, node in enumerate(graph.nodes, start=1)}
    lines = [f'{key}["{_SPECIAL.sub(_escaped, node)}"]' for node, key in ids.items()]
    lines += [f"{ids[tail]} --> {ids[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{ids[one]} --- {ids[other]}" for one, other in graph.sorted_undirected()]
    return "flowchart TD\n" + "".join(f"  {line}\n" for line in lines)


def _escaped(special: re.Match[str]) -> str:
    return f"#{ord(special[0])};" if special[0].isascii() else special[0]


def caveats(graph: Pdag, text: str) -> list[str]:
    """Returns a warning if the graph is larger than Mermaid draws by default."""
    edges = graph.edge_count
    if edges <= _MOST_EDGES_DRAWN and len(text) <= _MOST_CHARACTERS_DRAWN:
        return []
    return [
        f"Mermaid draws at most {_MOST_EDGES_DRAWN} edges and {_MOST_CHARACTERS_DRAWN:,} "
        "characters, unless its maxEdges and maxTextSize are raised."
    ]


def _has_labels(unknown: UnknownText) -> bool:
    """Returns whether a text without Mermaid's heading has Mermaid's arrows and labels.

    ``A[Age] --> B`` has a label, whereas ``X[t-1] --> X[t]`` has two names.
    """
    if "-->" not in unknown.text or "-->" not in unknown.unquoted:
        return False
    pairs = set(_LABELLED_NODE.findall(unknown.unquoted))
    ids, labels = {key for key, _ in pairs}, {label for _, label in pairs}
    if _QUOTED_LABEL in labels or _LABELLED_LINK.search(unknown.unquoted):
        return True
    is_one_to_one = len(ids) == len(labels) == len(pairs)
    return is_one_to_one and any(map(_THREE_LETTERS.search, labels))


FORMAT = Format(
    name="mermaid",
    label="Mermaid",
    suffixes=(".mmd", ".mermaid"),
    detectors={
        Clue.OPENING_WORDS: lambda unknown: bool(_HEADING.match(unknown.text)),
        Clue.LAYOUT: _has_labels,
    },
    read=read,
    writer=Writer(render=write, caveats=caveats),
    edge_pattern=USUAL_ARROW,
    is_found_in_markdown=True,
)
