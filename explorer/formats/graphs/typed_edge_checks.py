"""Checks that text which parses as typed edges is meant as a graph, and is not prose or code."""

import re
from collections import Counter
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, is_prose, some_of, words_of
from explorer.formats.common.plain_names import (
    holds_signs,
    is_clause,
    is_code,
    is_expression,
    unbalanced,
)
from explorer.formats.common.results import Note
from explorer.formats.common.typed_text import ANNOTATION, NEEDS_QUOTES, Chain, Token

ONE_WORD = re.compile(r"\w(?:[\w.-]*\w)?")
_SYNTAX = re.compile(r"[<>=|:{}]")
_COMMAND_OPTION = re.compile(r"\s--[a-z]")
_LONG_DASHES = ("–", "—")
_DASHES = ("--", "---", *_LONG_DASHES)
_HEADINGS = words_of("edge edges arc arcs links graph dag nodes")
_REMEDY = "put it in double quotes if it is a name, or after # if it is a comment"


class TypedStatement(NamedTuple):
    """Holds one chain of names and arrows, with the line that it is on and that line's number."""

    number: int
    line: str
    chain: Chain


class TypedEdgeChecks:
    """Refuses text that is very likely not a graph, and gives notes on text that might not be."""

    def __init__(self, statements: list[TypedStatement]) -> None:
        self._edges = [statement for statement in statements if statement.chain.arrows]
        self._uses = Counter(name.text for edge in self._edges for name in edge.chain.names)
        self._first_line = statements[0].line if statements else ""
        # The bare names, each with the line that first has it.
        self._bare: dict[str, int] = {}
        for number, _, chain in statements:
            for name in chain.names:
                if name.kind == "bare":
                    self._bare.setdefault(name.text, number)
        # The bare names that are in no edge and are more than one word.
        self._lone = [
            name for name in self._bare if name not in self._uses and not ONE_WORD.fullmatch(name)
        ]

    def check_lone_lines(self, *, needs_edges: bool) -> None:
        """Refuses a line without an arrow that looks like prose or syntax.

        With ``needs_edges``, a text without edges may list only names of one word.
        """
        for name in self._lone:
            if is_prose(name) or _SYNTAX.search(name) or (needs_edges and not self._edges):
                raise self._not_an_edge(name)

    def check_names(self) -> list[Note]:
        """Returns notes on unusual names, and refuses names that show the text to be no graph."""
        self._check_for_code()
        self._check_for_prose()
        notes = []
        names = [name for name in self._bare if name in self._uses and not name.isalnum()]
        if weighted := [name for name in names if ANNOTATION.search(name) and self._uses[name] < 2]:
            text = f"The number in {some_of(weighted)} was read as part of a name, not as a weight."
            notes.append(Note(text))
        if unusual := [name for name in names if self._is_unusual(name)]:
            notes.append(
                Note(
                    f"Text that may be more than a name was read as one: {some_of(unusual)}. "
                    "A name in double quotes passes without this note."
                )
            )
        elif (
            self._edges
            and not self._has_shared_node()
            and all(map(_may_be_punctuation, self._edges))
        ):
            line = excerpt(self._edges[0].line)
            notes.append(Note(f"The dash in {line} was read as an edge without a direction."))
        return notes

    def check_lines(self) -> list[Note]:
        """Returns notes on lines that may have another meaning, and refuses a line of code."""
        if phrase := next((name for name in self._lone if is_code(name)), None):
            raise self._not_an_edge(phrase)
        notes = []
        lone = self._lone
        if not self._edges:
            notes.append(Note("The text holds no edges, so it was read as a list of nodes."))
        elif self._first_line.lower() in _HEADINGS and self._first_line not in self._uses:
            lone = [self._first_line, *lone]
        if lone:
            text = f"A line without an arrow was read as a node without edges: {some_of(lone)}."
            notes.append(Note(text))
        inner = (name for edge in self._edges for name in edge.chain.names[1:-1])
        if phrase := next((name.text for name in inner if _is_phrase(name)), None):
            text = (
                f"{excerpt(phrase)} was read as one name in a chain; in DAGitty, a space ends one "
                "edge and starts the next."
            )
            notes.append(Note(text, "Read as DAGitty", "format", "dagitty"))
        return notes

    def _not_an_edge(self, name: str) -> ExplorerError:
        return fault(self._bare[name], f"{excerpt(name)} is not an edge such as a -> b; {_REMEDY}")

    def _has_shared_node(self) -> bool:
        """Returns whether some name is in two edges, which is rare in prose."""
        return any(count > 1 for count in self._uses.values())

    def _is_unusual(self, name: str) -> bool:
        wordy = self._uses[name] < 2 and (is_clause(name) or is_prose(name))
        return wordy or is_code(name) or holds_signs(name)

    def _check_for_code(self) -> None:
        pieces = [name for name in self._bare if name in self._uses and is_code(name)]
        if pieces and not all(map(_could_be_from_first_release, self._edges)):
            cause = f"{excerpt(pieces[0])} looks like a piece of code or of another format"
            raise fault(self._bare[pieces[0]], f"{cause}; {_REMEDY}")
        for is_program in (_is_assignment, _is_command):
            if self._edges and 2 * sum(map(is_program, self._edges)) > len(self._edges):
                number, line, _ = next(filter(is_program, self._edges))
                raise fault(number, f"{excerpt(line)} looks like code, not an edge such as a -> b")

    def _check_for_prose(self) -> None:
        sentences = [] if self._has_shared_node() else list(filter(_is_sentence, self._edges))
        if 2 * len(sentences) > len(self._edges):
            number, line, _ = sentences[0]
            raise fault(
                number,
                f"{excerpt(line)} reads as a sentence, not as an edge; if it is one, put its names "
                "in double quotes",
            )


def _is_phrase(name: Token) -> bool:
    return name.kind == "bare" and " " in name.text


def _could_be_from_first_release(edge: TypedStatement) -> bool:
    """Returns whether the first release, which quoted fewer names, could have written this line."""
    names, arrows = edge.chain
    bare = [name.text for name in names if name.kind == "bare"]
    spans_the_arrow = all(map(unbalanced, bare)) and len(bare) > 1 and not unbalanced(edge.line)
    return (
        arrows in (["->"], ["--"])
        and f" {arrows[0]} " in edge.line
        and not (spans_the_arrow or any(map(NEEDS_QUOTES.search, bare)))
    )


def _is_assignment(edge: TypedStatement) -> bool:
    """Returns whether the edge looks like R's ``x <- rnorm(9)``."""
    (target, value, *_), arrows = edge.chain
    return (
        arrows == ["<-"]
        and value.kind == "bare"
        and is_expression(value.text)
        and not is_expression(target.text)
    )


def _is_command(edge: TypedStatement) -> bool:
    """Returns whether the edge looks like a shell command with an option, ``cmd --flag``."""
    return set(edge.chain.arrows) == {"--"} and bool(_COMMAND_OPTION.search(edge.line))


def _may_be_punctuation(edge: TypedStatement) -> bool:
    """Returns whether the edge's arrow may be a dash in a title or a sentence."""
    words = sum(len(name.text.split()) for name in edge.chain.names if name.kind == "bare")
    arrow = edge.chain.arrows[0]
    return arrow in _LONG_DASHES or (arrow in _DASHES and words > 4)


def _is_sentence(edge: TypedStatement) -> bool:
    """Returns whether one sentence runs across the arrow. A name may be a sentence of its own."""
    names, arrows = edge.chain
    if any(name.kind != "bare" for name in names):
        return False
    first, last = names[0].text, names[-1].text
    words = sum(len(name.text.split()) for name in names)
    if words < 5 or first.endswith(tuple(".?!")):
        return False
    clause = any(is_clause(name.text) for name in names)
    if last.endswith(tuple(".!")):
        return " " in first and (clause or words > 6 or last[0].islower())
    return clause and arrows[0] in _DASHES and " " in first and " " in last
