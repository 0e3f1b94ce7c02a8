"""DAGitty's model code: ``dag { a -> b }``, with or without the wrapper."""

import re
from itertools import product

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import ARROWS, USUAL_ARROW
from explorer.formats.common.names import QUOTED
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText, Writer
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import (
    SPACE_AND_COMMENTS,
    Scanner,
    start_of_content,
    token_pattern,
)
from explorer.formats.graphs import dagitty_old

_TOKENS = token_pattern(
    word=r"(?:-(?=[0-9.]))?[\w.][\w.\u0300-\u036f]*+(?:-[\w.]++)*+",
    arrow=r"<->|@->|<-@|@-@|--?@|@--?|-?->|<--?|--",
    quoted=rf"{QUOTED}|'[^'\n]*+'",
)
_WRAPPER = re.compile(
    r'(?:strict\s++)?(?P<kind>dag|pdag|mag|pag|graph|digraph)\b\s*+(?:\w++|"[^"\n]*+")?'
    rf"{SPACE_AND_COMMENTS}\{{",
    re.IGNORECASE,
)
# An attribute such as [exposure], the bounding box, or an arrow beside a group in braces.
_OWN_SYNTAX = re.compile(
    r"\[\s*+(?:(?:exposure|outcome|latent|adjusted|selected)\s*+[,\]]|\w++\s*+=)|\bbb\s*+=\s*+q"
    r"|(?:->|<-|--)\s*+\{|\}\s*+(?:->|<-|--)"
)
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_.]+")
_ESCAPING_BACKSLASH = re.compile(r'\\(?=[\\"]|$)')
_SHORT_FOR = {
    **dict.fromkeys(("l", "u"), "latent"),
    **dict.fromkeys(("e", "source"), "exposure"),
    **dict.fromkeys(("o", "target"), "outcome"),
    "a": "adjusted",
    "s": "selected",
}
_MOST_ATTRIBUTES = 100
_KEYWORDS = frozenset({"graph", "node", "edge", "dag", "pdag", "mag", "pag", "digraph", "strict"})


def read(text: str, options: Options) -> Reading:
    if dagitty_old.is_old_form(text):
        return dagitty_old.read(text, Builder(FORMAT.name, options))
    parser = _DagittyParser(text, options)
    scanner = parser.scanner
    if wrapper := _WRAPPER.match(text, start_of_content(text)):
        if wrapper["kind"].lower() in ("mag", "pag"):
            parser.builder.note(
                f"In a {wrapper['kind'].upper()}, an edge may hide a common cause or selection; "
                "here each was read as a direct effect."
            )
        while scanner.kind != "end" and scanner.text != "{":
            scanner.advance()
        parser.operand(depth=0)
        scanner.skip(";")
    else:
        parser.statements(depth=0)
    scanner.expect_end()
    if parser.has_double_backslash:
        parser.builder.note("Two backslashes in a name were read as one; DAGitty keeps both.")
    return parser.builder.finish()


class _DagittyParser:
    """Parses DAGitty's statements, and adds their nodes and edges to its builder."""

    def __init__(self, text: str, options: Options) -> None:
        self.scanner = Scanner(text, _TOKENS)
        self.builder = Builder(FORMAT.name, options)
        self.has_double_backslash = False

    def statements(self, depth: int) -> list[str]:
        """Reads up to a closing brace or the end, and returns the nodes that it met."""
        scanner = self.scanner
        met: dict[str, None] = {}
        while scanner.kind != "end" and scanner.text != "}":
            if scanner.skip(";") or scanner.skip(","):
                continue
            left = self.operand(depth)
            met.update(dict.fromkeys(left))
            is_edge = scanner.kind == "arrow"
            while scanner.kind == "arrow":
                line, ends = scanner.line, ARROWS[scanner.advance()]
                right = self.operand(depth)
                limits.check_edges(len(left) * len(right))
                for one, other in product(left, right):
                    self.builder.edge(one, other, line, ends)
                met.update(dict.fromkeys(right))
                left = right
            if scanner.skip("["):
                attributes = self._attributes()
                if not is_edge:
                    self._describe(left, attributes)
                elif self.builder.remarks.ends(attributes, ends) != ends:
                    raise self.builder.fault(line, "an edge's attributes contradict its arrow")
        return list(met)

    def operand(self, depth: int) -> list[str]:
        """Reads a name, a group in braces or a setting, and returns the nodes in it."""
        scanner = self.scanner
        if scanner.skip("{"):
            limits.check_depth(depth + 1)
            group = self.statements(depth + 1)
            scanner.expect("}")
            return group
        line, written, name = scanner.line, scanner.text, self._text()
        if written == "graph" and scanner.skip("["):
            self._settings(self._attributes())
            return []
        if scanner.skip("="):
            self._settings({name: self._text("a value")})
            if scanner.kind == "arrow":
                raise scanner.unexpected("a name")
            return []
        return [self.builder.node(name, line)]

    def _settings(self, settings: dict[str, str]) -> None:
        """Notes the settings of the whole graph, apart from DAGitty's own bounding box."""
        for key in sorted(settings.keys() - {"bb"}):
            self.builder.remarks.unused("graph", key)

    def _attributes(self) -> dict[str, str]:
        scanner = self.scanner
        found = {}
        while not scanner.skip("]"):
            if not (scanner.skip(",") or scanner.skip(";")):
                key = scanner.value("an attribute or ]")
                found[key.lower()] = self._text("a value") if scanner.skip("=") else "1"
                if len(found) > _MOST_ATTRIBUTES:
                    raise self.builder.fault(
                        scanner.line, f"a list is past the limit of {_MOST_ATTRIBUTES} attributes"
                    )
        return found

    def _describe(self, nodes: list[str], attributes: dict[str, str]) -> None:
        x, _, y = attributes.get("pos", "").partition(",")
        spelled_out = {_SHORT_FOR.get(key, key): value for key, value in attributes.items()}
        for node in nodes:
            self.builder.place(node, x, y)
            self.builder.remarks.describe(node, spelled_out)

    def _text(self, wanted: str = "a name") -> str:
        """Reads a word, or quoted pieces that are joined with ``+``."""
        scanner = self.scanner
        is_quoted = scanner.kind == "quoted"
        if is_quoted and "\\\\" in scanner.text:
            self.has_double_backslash = True
        pieces = [scanner.value(wanted)]
        while is_quoted and scanner.skip("+"):
            pieces.append(scanner.value(wanted))
        return "".join(pieces).replace("\\\n", "")


def fit_name(name: str) -> str:
    """Returns a name that DAGitty can read.

    DAGitty reserves the words node and graph, and has no way to escape a backslash.
    """
    return f"{name}_" if name in ("node", "graph") else _ESCAPING_BACKSLASH.sub("/", name)


def _written_name(name: str) -> str:
    is_plain = _PLAIN_NAME.fullmatch(name) and name.lower() not in _KEYWORDS
    return name if is_plain else '"' + name.replace('"', '\\"') + '"'


def write(graph: Pdag) -> str:
    names = {node: _written_name(node) for node in graph.nodes}
    lines = ["pdag {" if graph.undirected else "dag {"]
    roles, latent = graph.roles, set(graph.roles.latent)
    for node, name in names.items():
        marks = {
            "exposure": node == roles.exposure,
            "outcome": node == roles.outcome,
            "latent": node in latent,
        }
        attributes = [mark for mark, applies in marks.items() if applies]
        if point := graph.positions.get(node):
            # DAGitty reads no exponents.
            attributes.append(f'pos="{point[0]:.3f},{point[1]:.3f}"')
        lines.append(f"{name} [{','.join(attributes)}]" if attributes else name)
    lines += [f"{names[tail]} -> {names[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{names[one]} -- {names[other]}" for one, other in graph.sorted_undirected()]
    return "\n".join([*lines, "}\n"])


def _has_wrapper(unknown: UnknownText) -> bool:
    """Returns whether the text opens like ``dag {``. With ``graph`` or ``digraph`` it is DOT."""
    wrapper = _WRAPPER.match(unknown.text, unknown.start)
    return wrapper is not None and not wrapper["kind"].lower().endswith("graph")


def _has_own_syntax(unknown: UnknownText) -> bool:
    """Returns whether text without the wrapper has syntax that typed edges and tables lack."""
    # Without edges, only a position counts. The plain searches spare most texts the slow one.
    signs = ("[", "{", "=") if unknown.has_arrow else ("pos=",)
    unquoted = unknown.unquoted
    return any(sign in unquoted for sign in signs) and _OWN_SYNTAX.search(unquoted) is not None


FORMAT = Format(
    name="dagitty",
    label="DAGitty",
    suffixes=(".dagitty", ".dag", ".dagitty.txt"),
    detectors={
        Clue.OPENING_WORDS: _has_wrapper,
        Clue.LAYOUT: lambda unknown: dagitty_old.is_old_form(unknown.text),
        Clue.RESEMBLANCE: _has_own_syntax,
    },
    read=read,
    writer=Writer(render=write, holds_positions=True, holds_roles=True, fit_name=fit_name),
    edge_pattern=USUAL_ARROW,
    is_found_in_markdown=True,
    is_found_in_scripts=True,
)
