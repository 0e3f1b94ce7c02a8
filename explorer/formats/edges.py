"""Typed edges: ``a -> b``, ``a -- b``, chains, and a lone name for an isolated node."""

import re

from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder, fault
from explorer.formats.marks import ARROWS
from explorer.formats.names import is_prose, quote, shown, some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.typed_text import Token, chains, typed_name
from explorer.formats.unpack import filled_lines

_WORD = re.compile(r"\w(?:[\w.-]*\w)?")
_ENDS_IN_WEIGHT = re.compile(r"[\s:]\(?-?[0-9]*+\.[0-9]++\)?$")
_SYNTAX = re.compile(r"[<>=|:{}]|^(?:graph|flowchart) (?:TD|TB|BT|LR|RL)$")


def read(text: str, options: Options) -> Reading:
    builder = Builder("edges", options)
    lone_phrases: dict[str, int] = {}
    joined: set[str] = set()
    inner_phrase = None
    statements = 0
    for number, line in filled_lines(text):
        for chain in chains(line, number):
            statements += 1
            limits.check_mentions(statements)
            first = chain.names[0]
            builder.node(first.text, number)
            if not chain.arrows and first.kind == "bare" and not _WORD.fullmatch(first.text):
                lone_phrases.setdefault(first.text, number)
            for one, arrow, other in chain.links():
                if arrow not in ARROWS:
                    raise fault(number, f"{arrow} forbids an edge, which is advice, not a graph")
                builder.edge(one, other, number, ARROWS[arrow])
                joined.update((one, other))
            inner_phrase = inner_phrase or next(filter(_is_phrase, chain.names[1:-1]), None)
    doubtful = {name: number for name, number in lone_phrases.items() if name not in joined}
    for name, number in doubtful.items():
        if is_prose(name) or _SYNTAX.search(name) or not (joined or options.format):
            raise fault(
                number,
                f"{shown(name)} is not an edge such as a -> b; put it in double quotes if it is a "
                "name, or after # if it is a comment",
            )
    # Whoever chose this format, as the editor does, means its own rules.
    if options.format is None:
        builder.notes += _doubts(list(doubtful), inner_phrase, bool(joined))
        builder.note_look_alikes()
        if weighted := sorted(filter(_ENDS_IN_WEIGHT.search, joined)):
            note = f"The number in {some_of(weighted)} was read as part of a name, not as a weight."
            builder.notes.append(Note(note))
    return builder.finish()


def _is_phrase(name: Token) -> bool:
    return name.kind == "bare" and " " in name.text


def _doubts(lone: list[str], inner_phrase: Token | None, has_edges: bool) -> list[Note]:
    notes = []
    if not has_edges:
        notes.append(Note("The text holds no edges, so it was read as a list of nodes."))
    if lone:
        text = f"A line without an arrow was read as a node without edges: {some_of(lone)}."
        notes.append(Note(text))
    if inner_phrase:
        text = (
            f"{shown(inner_phrase.text)} was read as one name in a chain; in DAGitty, a space "
            "ends one edge and starts the next."
        )
        notes.append(Note(text, "Read as DAGitty", "format", "dagitty"))
    return notes


def write(graph: Pdag) -> str:
    typed = {node: typed_name(node) for node in graph.nodes}
    lines = [f"{typed[tail]} -> {typed[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{typed[one]} -- {typed[other]}" for one, other in graph.sorted_undirected()]
    for node in isolated(graph):
        # Without the semicolon, "[A]" alone would be a model string as R prints it.
        ending = ";" if node.startswith("[") else ""
        lines.append(typed[node] if _WORD.fullmatch(node) else quote(node) + ending)
    return "".join(f"{line}\n" for line in lines)


def isolated(graph: Pdag) -> list[str]:
    joined = {end for edge in (*graph.arcs, *graph.undirected) for end in edge}
    return [node for node in graph.nodes if node not in joined]
