"""Reads a list of interventions, written as a Python or JSON list or as one a line."""

import ast
import re
import warnings
from collections.abc import Collection

from explorer.engine.errors import ExplorerError
from explorer.formats.common.names import NameMatcher, excerpt, tidy
from explorer.formats.common.unpack import unpack_text

_LONGEST = 1_000_000
_WRAPPERS = ("frozenset", "set", "tuple", "list", "int64", "int32", "str_")
_NAME = re.compile(r'"([^"]*)"|([^\s,;{}\[\]()"]+)')


def read_interventions(data: bytes | str, nodes: Collection[str]) -> list[tuple[str, ...]]:
    """Returns the nodes of each intervention in the text. A name that is no node is refused."""
    text = unpack_text(data).strip()
    if len(text) > _LONGEST:
        raise ExplorerError(f"A list of interventions may have up to {_LONGEST:,} characters.")
    known, matcher = set(nodes), NameMatcher(nodes)
    groups = _as_literal(text) if text.startswith(("[", "(", "{")) else None
    if groups is None:
        groups = [
            _names_in_line(line.strip(), known, matcher)
            for line in text.splitlines()
            if line.strip()
        ]
    if not groups:
        raise ExplorerError("The list holds no interventions.")
    groups = [list(map(matcher.match, group)) for group in groups]
    for number, group in enumerate(groups, start=1):
        if not group:
            raise ExplorerError(f"Intervention {number} has no nodes.")
        for name in group:
            if name not in known:
                raise ExplorerError(
                    f"Intervention {number}: the graph has no node {excerpt(name)}."
                )
    return [tuple(dict.fromkeys(group)) for group in groups]


def _names_in_line(line: str, known: set[str], matcher: NameMatcher) -> list[str]:
    """Returns the names on one line. Commas separate them, as do spaces outside a known name."""
    if matcher.match(tidy(line)) in known:
        return [tidy(line)]
    pieces = [
        tidy(piece.strip().strip("'\"")) for piece in re.split(r"[,;\t]", line.strip("{}[]()"))
    ]
    if known.issuperset(map(matcher.match, filter(None, pieces))):
        return list(filter(None, pieces))
    return [tidy(quoted or bare.strip("'")) for quoted, bare in _NAME.findall(line)]


def _as_literal(text: str) -> list[list[str]] | None:
    """Returns the names of each item, or ``None`` if the text is not one list. Nothing is run."""
    try:
        # Python would warn of a stray backslash as if the list were a program.
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    if not isinstance(tree, ast.List | ast.Tuple | ast.Set):
        return None
    is_flat = all(isinstance(element, ast.Constant | ast.Name) for element in tree.elts)
    if isinstance(tree, ast.Set) and is_flat:
        raise ExplorerError(
            "A bare set can mean one intervention or several; write [{a, b}] or [a, b]."
        )
    return [_names_in_literal(element) for element in tree.elts]


def _names_in_literal(tree: ast.expr) -> list[str]:
    match tree:
        case ast.Constant(value):
            return [tidy(str(value))]
        case ast.Name(name):
            return [name]
        case ast.List(items) | ast.Tuple(items) | ast.Set(items):
            return [name for item in items for name in _names_in_literal(item)]
        case ast.Call(ast.Name(name) | ast.Attribute(_, name), items) if name in _WRAPPERS:
            return [name for item in items for name in _names_in_literal(item)]
    raise ExplorerError(f"Line {tree.lineno}: put names that are not plain words in quotes.")
