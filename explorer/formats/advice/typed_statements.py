"""Partial advice, typed (``a -> b``, ``a -/> b``, ``tier 1: a, b``) or as Tetrad knowledge."""

from collections.abc import Iterable
from dataclasses import replace

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair, Pdag
from explorer.formats.advice import tetrad_knowledge
from explorer.formats.advice_syntax import TIER, is_advice, is_knowledge
from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.marks import ARROWS, BACKWARD, FORWARD
from explorer.formats.common.names import NameMatcher, excerpt, tidy
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.typed_text import FORBIDDING_ARROWS, chains, tokens, typed_name
from explorer.formats.common.unpack import filled_lines, unpack_text


def is_statements(data: bytes | str) -> bool:
    """Returns whether this can only be advice. Required edges alone could be a graph."""
    try:
        return is_advice(unpack_text(data))
    except ExplorerError:
        return False


def read_statements(data: bytes | str, graph: Pdag, options: Options = DEFAULTS) -> Statements:
    """Returns the typed statements or the Tetrad knowledge in a file's content.

    A name that fits a node of the graph becomes that node, and the others stay as written.
    """
    return statements_in(unpack_text(data, options), graph, NameMatcher(graph.nodes))


def statements_in(text: str, graph: Pdag, matcher: NameMatcher) -> Statements:
    """Returns the statements in a decoded text, with their names matched to the graph's nodes."""
    if not is_knowledge(text):
        return matched(_read_typed(text), matcher)
    written = {node: tidy(str(node)) for node in graph.nodes}
    edges = [
        (written[u], written[v]) for u, v in (*graph.sorted_arcs(), *graph.sorted_undirected())
    ]
    return matched(tetrad_knowledge.read(text, list(written.values()), edges, matcher), matcher)


def matched(found: Statements, matcher: NameMatcher) -> Statements:
    """Returns the statements with each name replaced by the node that it fits, if any."""

    def as_nodes(groups: Iterable[Iterable[str]]) -> tuple[tuple[Name, ...], ...]:
        return tuple(tuple(map(matcher.match, group)) for group in groups)

    def as_arcs(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple((tail, head) for tail, head in as_nodes(pairs))

    sources = dict(found.forbidden_by)
    return replace(
        found,
        required=as_arcs(found.required),
        forbidden=as_arcs(found.forbidden),
        tiers=as_nodes(found.tiers),
        forbidden_by=tuple(zip(as_arcs(sources), sources.values(), strict=True)),
    )


def _read_typed(text: str) -> Statements:
    required: list[Pair] = []
    forbidden: list[Pair] = []
    tiers: dict[int, list[str]] = {}
    for number, line in filled_lines(text):
        if tier := TIER.match(line):
            tiers.setdefault(int(tier[1]), []).extend(_tier_members(line[tier.end() :], number))
            continue
        for chain in chains(line, number):
            if not chain.arrows:
                raise fault(
                    number,
                    f"{excerpt(chain.names[0].text)} is not a statement such as a -> b, a -/> b or "
                    "tier 1: a, b",
                )
            for one, arrow, other in chain.links():
                left, right = tidy(one), tidy(other)
                if arrow in FORBIDDING_ARROWS:
                    forbidden.append((left, right))
                elif ARROWS[arrow] == FORWARD:
                    required.append((left, right))
                elif ARROWS[arrow] == BACKWARD:
                    required.append((right, left))
                else:
                    raise fault(number, f"{arrow} gives no direction; write a -> b or a -/> b")
            limits.check_edges(len(required) + len(forbidden))
    return Statements(tuple(required), tuple(forbidden)).with_tiers(tiers)


def _tier_members(text: str, number: int) -> list[str]:
    names = []
    for token in tokens(text, number):
        if token.kind == "arrow":
            raise fault(number, "a tier lists names between commas; put an edge on its own line")
        if token.kind != "separator":
            names.append(tidy(token.text))
    return names


def write_statements(statements: Statements) -> str:
    """Returns the statements as typed text, which ``read_statements`` reads back."""

    def typed(node: Name) -> str:
        return typed_name(tidy(str(node)))

    lines = [f"{typed(tail)} -> {typed(head)}" for tail, head in statements.required]
    comments = {arc: f"  # by {' '.join(words.split())}" for arc, words in statements.forbidden_by}
    for tail, head in statements.forbidden:
        lines.append(f"{typed(tail)} -/> {typed(head)}{comments.get((tail, head), '')}")
    for number, tier in statements.numbered_tiers.items():
        lines.append(f"tier {number}: {', '.join(map(typed, tier))}".rstrip())
    return "".join(f"{line}\n" for line in lines)
