"""The grammar that typed edges and typed advice share: names, arrows, quotes and comments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.marks import ARROWS
from explorer.formats.common.names import QUOTED_IN_LINE, excerpt, quote, unquote
from explorer.formats.common.plain_names import holds_signs, is_clause, is_code

FORBIDDING_ARROWS = ("-/>", "-/->", "↛")
KNOWLEDGE_HEADINGS = (
    "/knowledge",
    "addtemporal",
    "tierstructure",
    "forbiddirect",
    "requiredirect",
    "forbiddengroup",
    "requiredgroup",
)

# Looking at the first character before trying each alternative makes a search several times faster.
_ARROW_STARTS = r"\-<=o–—→⟶➔➜⇒←⟵⇐↔⟷⇔↛"
# Takes a whole run of strokes, so that a mistyped arrow is refused and not read as part of a name.
ARROW = re.compile(
    rf"(?=[{_ARROW_STARTS}])(?:-/-?>|<-/-|[→⟶➔➜⇒←⟵⇐↔⟷⇔↛]"
    r"|(?<=\s)(?:o--?[o>]|<--?o|--o|o--|[–—])(?=\s)"
    r"|(?:(?<!<)<++[-–—]|[-–—]>|--|<?==?>)[-<>]*+)"
)
_TOKEN = re.compile(
    rf'(?=[{_ARROW_STARTS}#/"“;,])'
    r"(?:(?P<comment>(?<![^\s;])(?:#|//).*)"
    rf"|(?P<quoted>{QUOTED_IN_LINE}|“[^“”]*+”)"
    rf"|(?P<arrow>{ARROW.pattern})"
    r"|(?P<separator>[;,])[\s;,]*+"
    r'|(?P<open_quote>["“]))'
)
_QUOTED_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*+"?|#(?<!\S#).*+')
_LIST_MARKER = re.compile(r"(?:[0-9]{1,9}[.)]|[-*•])\s+(?![-<→←–—=])")
_STRAY_SYNTAX = re.compile(r"(?<!\S)(?:[-<>=~−]++(?!\S)|[{}])|\[\w++=|\t")
# A weight or a share after a name: "b 0.5", "b: 0.5", "b (96.0%)", "b [weight=0.5]".
ANNOTATION = re.compile(
    r"(?:\s?:\s?[-+]?[0-9.]++%?|\s[-+]?[0-9]*+\.[0-9]++%?"
    r"|\s[(\[](?:\w{1,20}\s?[=:<>]\s?[-+]?[0-9.]++|[-+]?[0-9]*+\.[0-9]++|[0-9]++(?=%))%?[)\]])$"
)
NEEDS_QUOTES = re.compile(r"""["“”;,:#{}\[\]<>=|\\]|//|^['%]|(?<!\S)o-|[–—]""")


class Token(NamedTuple):
    """A piece of a line. ``kind`` is bare or quoted for a name, and else arrow or separator."""

    kind: str
    text: str


class Chain(NamedTuple):
    """Holds names with an arrow between each and the next. A lone name has no arrows."""

    names: list[Token]
    arrows: list[str]

    def links(self) -> Iterator[tuple[str, str, str]]:
        """Yields each arrow as ``(name before, arrow, name after)``."""
        for place, arrow in enumerate(self.arrows):
            yield self.names[place].text, arrow, self.names[place + 1].text


def typed_name(name: str) -> str:
    """Returns the name for typed text, in quotes if it could be taken for anything else."""
    plain = not (
        NEEDS_QUOTES.search(name)
        or is_code(name)
        or holds_signs(name)
        or is_clause(name)
        or ANNOTATION.search(name)
        or _TOKEN.search(name)
        or _STRAY_SYNTAX.search(name)
        or _LIST_MARKER.match(name + " x")
        or name.lower() in KNOWLEDGE_HEADINGS
    )
    return name if name and plain else quote(name)


def without_quotes_and_comments(text: str) -> str:
    """Replaces each quotation and comment by the letter q, leaving only syntax and bare names."""
    return _QUOTED_OR_COMMENT.sub("q", text)


def tokens(line: str, number: int) -> Iterator[Token]:
    """Yields the bare names, quoted names, arrows and separators of the line with this number."""
    start, end = 0, len(line)
    for match in _TOKEN.finditer(line):
        kind = match.lastgroup or ""
        if kind == "comment":
            end = match.start()
            break
        if kind == "open_quote":
            raise fault(number, "a quotation mark is never closed")
        if bare := line[start : match.start()].strip():
            yield _bare_name(bare, number)
        yield Token(kind, unquote(match[0]) if kind == "quoted" else match[kind])
        start = match.end()
    if bare := line[start:end].strip():
        yield _bare_name(bare, number)


def chains(line: str, number: int) -> Iterator[Chain]:
    """Yields the statements of one line, which semicolons or commas separate."""
    if marker := _LIST_MARKER.match(line):
        line = line[marker.end() :]
    chain = Chain([], [])
    # Whether the statement before the last comma had an arrow; None when no comma came before.
    arrow_before_comma = None
    for token in _with_final_separator(tokens(line, number)):
        wants_name = len(chain.names) == len(chain.arrows)
        if token.kind == "arrow":
            if token.text not in ARROWS and token.text not in FORBIDDING_ARROWS:
                raise fault(number, f"{excerpt(token.text)} is not an arrow; write ->, <- or --")
            if wants_name:
                raise fault(number, f"a name is missing before {token.text}")
            chain.arrows.append(token.text)
            limits.check_edges(len(chain.arrows))
        elif token.kind != "separator":
            if not wants_name:
                raise fault(number, f"an arrow is missing before {excerpt(token.text)}")
            chain.names.append(token)
        elif chain.names:
            if wants_name:
                raise fault(number, f"a name is missing after {chain.arrows[-1]}")
            if arrow_before_comma not in (None, bool(chain.arrows)):
                raise fault(
                    number,
                    "the comma can be read in several ways; write one edge a line, and put a name "
                    "that holds a comma in double quotes",
                )
            arrow_before_comma = bool(chain.arrows) if token.text == "," else None
            yield chain
            chain = Chain([], [])


def _with_final_separator(line: Iterator[Token]) -> Iterator[Token]:
    yield from line
    yield Token("separator", ";")


def _bare_name(text: str, number: int) -> Token:
    if text.isalnum():
        return Token("bare", text)
    if len(text) > 2 and text[0] + text[-1] in ("''", "‘’"):
        return Token("quoted", text[1:-1])
    if _STRAY_SYNTAX.search(text):
        raise fault(
            number,
            f"{excerpt(text)} is neither a name nor an edge; write an edge as a -> b or a -- b, "
            "and put an unusual name in double quotes",
        )
    return Token("bare", text)
