"""Tells advice from a graph. The readers of graphs and the readers of advice both need that."""

import re
from collections.abc import Iterator

from explorer.engine.errors import ExplorerError
from explorer.formats.common.typed_text import FORBIDDING_ARROWS, KNOWLEDGE_HEADINGS, chains, tokens
from explorer.formats.common.unpack import filled_lines

# The start of a typed tier, such as "tier 1:".
TIER = re.compile(r"tier\s*+([0-9]{1,9})\s*+:", re.IGNORECASE)
_ADVICE_SIGN = re.compile(r"-/-?>|↛|tier", re.IGNORECASE)
_HEADING = re.compile(r"(/knowledge|tierstructure)(?:\s++(?![-<→←]).*+)?|(\w++)", re.IGNORECASE)


def is_advice(text: str) -> bool:
    """Returns whether the text is Tetrad knowledge, or has a typed tier or forbidden edge."""
    if is_knowledge(text):
        return True
    return _ADVICE_SIGN.search(text) is not None and any(
        _is_advice_line(line) for _, line in filled_lines(text) if _ADVICE_SIGN.search(line)
    )


def is_knowledge(text: str) -> bool:
    """Returns whether the text starts with a heading of Tetrad's knowledge files."""
    _, first_line = next(knowledge_lines(text), (0, ""))
    return bool(knowledge_section(first_line))


def knowledge_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yields the lines of a knowledge file that are neither blank nor comments, with numbers."""
    for number, line in filled_lines(text):
        if not line.startswith(("//", "#")):
            yield number, line


def knowledge_section(line: str) -> str:
    """Returns the section of a knowledge file that this line opens, or "" if it is no heading."""
    heading = _HEADING.fullmatch(line)
    word = (heading[1] or heading[2]).lower() if heading else ""
    return word if word in KNOWLEDGE_HEADINGS else ""


def _is_advice_line(line: str) -> bool:
    try:
        if tier := TIER.match(line):
            return all(token.kind != "arrow" for token in tokens(line[tier.end() :], 0))
        arrows = (arrow for chain in chains(line, 0) for arrow in chain.arrows)
        return any(arrow in FORBIDDING_ARROWS for arrow in arrows)
    except ExplorerError:
        return False
