"""Splits text into ``heading { body }`` blocks, of which BIF, Hugin and DSC files are made."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import fault

STRING = r'"[^"\n]*+"'
C_COMMENT = r"//[^\n]*+|/\*[\s\S]*?(?:\*/|\Z)"


class Block(NamedTuple):
    line: int
    heading: str
    body: str
    # Where the body starts in the text.
    start: int


def without_comments(text: str, comment: str, string: str = STRING) -> str:
    """Returns the text with its comments blanked, keeping its strings and its line numbers."""

    def blanked(match: re.Match[str]) -> str:
        return match[0] if match[0].startswith('"') else " " + "\n" * match[0].count("\n")

    return re.sub(f"{string}|{comment}", blanked, text)


def blocks(text: str, string: str = STRING) -> Iterator[Block]:
    """Yields the outermost blocks of a text without comments."""
    depth = start = counted = opened = 0
    line, heading = 1, ""
    for match in re.finditer(string + "|[{}]", text):
        if match[0] == "{":
            if depth == 0:
                heading = text[start : match.start()].lstrip().lstrip(";").lstrip()
                begins = match.start() - len(heading)
                line += text.count("\n", counted, begins)
                counted, opened = begins, match.end()
            depth += 1
            limits.check_depth(depth)
        elif match[0] == "}":
            if depth == 0:
                raise fault(text.count("\n", 0, match.start()) + 1, "a } closes nothing")
            depth -= 1
            start = match.end()
            if depth == 0:
                yield Block(line, heading.rstrip(), text[opened : match.start()], opened)
    if depth or text[start:].replace(";", "").strip():
        raise fault(text.rstrip().count("\n") + 1, "the file ends in the middle of a block")
