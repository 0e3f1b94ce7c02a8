"""The record in which a format says everything about itself.

A format's module ends with its ``Format``, and ``explorer.formats.built_in`` lists them all.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import cached_property
from typing import TypeAlias

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import start_of_content
from explorer.formats.common.typed_text import ARROW, without_quotes_and_comments
from explorer.formats.common.xml_events import has_prolog, opening_root_tag


class Clue(IntEnum):
    """The kinds of clue by which a format is recognised, from the strongest to the weakest."""

    # The text starts with words that only this format uses, such as "digraph {".
    OPENING_WORDS = auto()
    # The text is XML or JSON, and no format has recognised its opening words.
    XML_OR_JSON = auto()
    # Some line is a heading that only this format uses, such as "Graph Nodes:".
    HEADING = auto()
    # The text starts the way this format does, such as "[A][B|A]", but with no fixed words.
    FIRST_STATEMENT = auto()
    # The lines are arranged the way this format arranges them.
    LAYOUT = auto()
    # The text is more like this format than like typed edges.
    RESEMBLANCE = auto()


class UnknownText:
    """A text whose format is to be found. What several detectors need is computed only once."""

    def __init__(self, text: str, file_name: str = "") -> None:
        self.text = text
        self.file_name = file_name
        # Where the content starts, after any comments at the top.
        self.start = start_of_content(text)

    @cached_property
    def unquoted(self) -> str:
        """The text with each quotation and each comment reduced to the letter q."""
        return without_quotes_and_comments(self.text)

    @cached_property
    def has_arrow(self) -> bool:
        """Whether the text has an arrow outside quotations and comments."""
        return ARROW.search(self.unquoted) is not None

    @cached_property
    def has_xml_prolog(self) -> bool:
        """Whether the text starts with an XML declaration, comment or document type."""
        return has_prolog(self.text, self.start)

    @cached_property
    def xml_root(self) -> str:
        """The tag of the root element in lower case, or "" if the text does not start as XML."""
        return opening_root_tag(self.text, self.start)


Detector: TypeAlias = Callable[[UnknownText], bool]


def opens_with(pattern: str) -> Detector:
    """Returns a detector of texts whose content starts with the pattern, in any letter case."""
    opening = re.compile(pattern, re.IGNORECASE)
    return lambda unknown: opening.match(unknown.text, unknown.start) is not None


def has_xml_root(tag: str) -> Detector:
    """Returns a detector of XML whose root element has this tag, given in lower case."""
    return lambda unknown: unknown.xml_root == tag


@dataclass(frozen=True, kw_only=True)
class Writer:
    """How a format is written, and what it cannot hold."""

    # Returns the file's text. It is given only names that ``fit_name`` has returned.
    render: Callable[[Pdag], str]
    holds_positions: bool = False
    # Whether it marks the exposure, the outcome and latent variables.
    holds_roles: bool = False
    # Whether a → b together with b → a differs from an undirected edge.
    holds_opposite_arcs: bool = True
    # Turns a name into one that the format can hold.
    fit_name: Callable[[str], str] = str
    # Returns warnings about what the format's own tool will do with a graph and its text.
    caveats: Callable[[Pdag, str], list[str]] = lambda graph, text: []


@dataclass(frozen=True, kw_only=True)
class Format:
    """One format of graph files: its names, and how it is detected, read and written."""

    # The value of the ``format`` option and of ``Reading.format``.
    name: str
    # What menus call it.
    label: str
    read: Callable[[str, Options], Reading]
    # In lower case and with the dot. Downloads get the first.
    suffixes: tuple[str, ...] = ()
    detectors: Mapping[Clue, Detector] = field(default_factory=dict)
    writer: Writer | None = None

    # These two let a file with too many edges be refused before it is parsed. The pattern matches
    # at most once for each edge.
    edge_pattern: re.Pattern[str] | None = None
    has_one_edge_per_line: bool = False

    # Whether the ``format`` option may name it.
    can_be_chosen: bool = True
    # Whether naming it means that the text is read exactly as it is. The text may then be empty,
    # and is not searched for console prompts or for a graph inside a script.
    is_verbatim_if_chosen: bool = False
    # Whether almost any text can be detected as it, including advice and formats that are not read.
    is_catch_all: bool = False
    # Whether it is looked for in the fenced blocks of Markdown, and in the strings of a script.
    is_found_in_markdown: bool = False
    is_found_in_scripts: bool = False
    may_have_no_nodes: bool = False
    # Whether people also list forbidden arcs in it, which then look just like a graph.
    may_list_forbidden_arcs: bool = False

    @property
    def suffix(self) -> str:
        """The usual suffix of the format's files."""
        return self.suffixes[0]
