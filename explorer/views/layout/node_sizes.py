"""How a name is set in its node: broken into lines, and the room that those take."""

import re
import unicodedata
from functools import lru_cache

from explorer.engine.graphs.pdag import Name
from explorer.views.canvas_assets import looks

NODE_HEIGHT: int = looks()["sizes"]["node_height"]
_PADDING = 24
_LONGEST_UNBROKEN = 18
_LONGEST_LINE = 26
_MOST_LINES = 3
# Helvetica's letters, by their width in ems, rounded up. Other letters count as 0.56 or 0.68.
_EMS = {
    letter: em
    for em, letters in {
        0.23: "ijl'",
        0.28: " ftI.,:;!/\\|[]",
        0.34: "r-()`",
        0.5: "cksvxyzJ",
        0.73: "CDHNRUw",
        0.78: "GOQ",
        0.84: "mM",
        1.0: "W@%…—",
    }.items()
    for letter in letters
}
# After a space or joining sign, and between the words of camelCase.
_BREAK = re.compile(r"(?<=[\s_/-])|(?<=[a-z]{2})(?=[A-Z][a-z])")


def text_width(text: str, size: float) -> float:
    """Estimates the width in pixels of a text in a font of this size."""
    return size * sum(map(_width_in_ems, text))


def _width_in_ems(letter: str) -> float:
    if letter in _EMS:
        return _EMS[letter]
    if unicodedata.combining(letter):
        return 0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.05
    return 0.56 if letter.isascii() and not letter.isupper() else 0.68


@lru_cache(maxsize=8192)
def lines_of(text: str) -> tuple[str, ...]:
    """Breaks a name into at most three lines of about equal length. A very long one is cut."""
    if len(text) <= _LONGEST_UNBROKEN:
        return (text,)
    words = [
        word[at : at + _LONGEST_LINE]
        for word in _BREAK.split(text)
        for at in range(0, len(word), _LONGEST_LINE)
    ]
    for most, longest in ((2, _LONGEST_UNBROKEN + 2), (_MOST_LINES, _LONGEST_LINE)):
        for limit in range(min(len(text) // most, longest), longest + 1):
            if len(lines := _wrapped(words, limit)) <= most:
                return tuple(lines)
    *kept, last = lines[:_MOST_LINES]
    return (*kept, f"{last[: _LONGEST_LINE - 1]}…")


def _wrapped(words: list[str], limit: int) -> list[str]:
    """Fills the words into lines of at most ``limit`` letters."""
    lines = words[:1]
    for word in words[1:]:
        if len((lines[-1] + word).rstrip()) <= limit:
            lines[-1] += word
        else:
            lines.append(word)
    return [line.strip() for line in lines]


def node_size(name: Name) -> tuple[int, int]:
    """Returns the width and height in pixels of the node with this name."""
    return _size(str(name))


@lru_cache(maxsize=8192)
def _size(text: str) -> tuple[int, int]:
    lines, font = lines_of(text), looks()["font"]
    width = max(text_width(line, font["size"]) for line in lines) + _PADDING
    return max(NODE_HEIGHT, round(width)), NODE_HEIGHT + font["leading"] * (len(lines) - 1)
