"""DAGitty's model code: ``dag { a -> b }``, with or without the wrapper."""

import re
from itertools import product

from explorer.engine.pdag import Pdag
from explorer.formats import dagitty_old, limits
from explorer.formats.builder import Builder
from explorer.formats.marks import ARROWS
from explorer.formats.names import quote
from explorer.formats.options import Options
from explorer.formats.results import Reading
from explorer.formats.scanner import Scanner, start_of_content, token_pattern

_TOKENS = token_pattern(
    word=r"(?:-(?=[0-9.]))?[\w.][\w.\u0300-\u036f]*+(?:-[\w.]++)*+",
    arrow=r"<->|@->|<-@|@-@|--?@|@--?|-?->|<--?|--",
)
WRAPPER = re.compile(
    r'(?:strict\s++)?(?:dag|pdag|mag|pag|graph|digraph)\b\s*+(?:\w++|"[^"\n]*+")?\s*+\{',
    re.IGNORECASE,
)
# As DAGitty's page shows a model for use in R.
R_CALL = re.compile(r"""(?:[\w.]++\s*+(?:<-|=)\s*+)?(?:dagitty::)?dagitty\(\s*+(['"])""")
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_.]+")
_KEYWORDS = frozenset({"graph", "node", "edge", "dag", "pdag", "mag", "pag", "digraph", "strict"})


def read(text: str, options: Options) -> Reading:
    if dagitty_old.is_old_form(text):
        return dagitty_old.read(text, options)
    text = _without_r_call(text)
    parser = _Parser(text, options)
    scanner = parser.scanner
    if WRAPPER.match(text, start_of_content(text)):
        while scanner.kind != "end" and scanner.text != "{":
            scanner.advance()
        parser.operand(depth=0)
        scanner.skip(";")
    else:
        parser.statements(depth=0)
    scanner.expect_end()
    parser.builder.note_unobserved(parser.unobserved)
    return parser.builder.finish()


def _without_r_call(text: str) -> str:
    call = R_CALL.match(text, start_of_content(text))
    if call is None:
        return text
    lines_before = "\n" * text.count("\n", 0, call.end())
    model = text[call.end() :].rstrip().removesuffix(")").rstrip().removesuffix(call[1])
    return lines_before + model.replace("\\" + call[1], call[1])


class _Parser:
    def __init__(self, text: str, options: Options) -> None:
        self.scanner = Scanner(text, _TOKENS)
        self.builder = Builder("dagitty", options)
        self.unobserved: list[str] = []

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
                self._describe([] if is_edge else left, self._attributes())
        return list(met)

    def operand(self, depth: int) -> list[str]:
        scanner = self.scanner
        if scanner.skip("{"):
            limits.check_depth(depth + 1)
            group = self.statements(depth + 1)
            scanner.expect("}")
            return group
        line, name = scanner.line, scanner.value()
        if scanner.skip("="):  # A setting of the whole graph, such as bb="0,0,1,1".
            scanner.value("a value")
            if scanner.kind == "arrow":
                raise scanner.unexpected("a name")
            return []
        return [self.builder.node(name, line)]

    def _attributes(self) -> dict[str, str]:
        scanner = self.scanner
        found = {}
        while not scanner.skip("]"):
            if not (scanner.skip(",") or scanner.skip(";")):
                key = scanner.value("an attribute or ]")
                found[key.lower()] = scanner.value("a value") if scanner.skip("=") else ""
        return found

    def _describe(self, nodes: list[str], attributes: dict[str, str]) -> None:
        if attributes.keys() & {"latent", "unobserved", "u"}:
            self.unobserved += nodes
        x, _, y = attributes.get("pos", "").partition(",")
        for node in nodes:
            self.builder.place(node, x, y)


def write(graph: Pdag) -> str:
    names = {
        node: node if _PLAIN_NAME.fullmatch(node) and node.lower() not in _KEYWORDS else quote(node)
        for node in graph.nodes
    }
    lines = ["pdag {" if graph.undirected else "dag {"]
    for node, name in names.items():
        point = graph.positions.get(node)
        # DAGitty reads no exponents.
        lines.append(f'{name} [pos="{point[0]:.3f},{point[1]:.3f}"]' if point else name)
    lines += [f"{names[tail]} -> {names[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{names[one]} -- {names[other]}" for one, other in graph.sorted_undirected()]
    return "\n".join([*lines, "}\n"])
