"""Guesses the format of a text from its content, since half of all graph files end in ``.txt``."""

import re
from collections.abc import Iterable

from explorer.formats.common import unread
from explorer.formats.common.record import Clue, UnknownText
from explorer.formats.graphs import typed_edges
from explorer.formats.registry import FORMATS

# With these clues the text itself says what it is.
_CERTAIN = (Clue.OPENING_WORDS, Clue.XML_OR_JSON, Clue.HEADING)
_UNCERTAIN = tuple(clue for clue in Clue if clue not in _CERTAIN)
# The table of a lesson's screen, the list of them, or the mark of a lesson file that the app wrote.
_LESSON = re.compile(
    r"""^[ \t]*+(\[\[[ \t]*+screens[ \t]*+\]\][ \t]*+(#.*+)?$|screens[ \t]*+=[ \t]*+\["""
    r"""|format[ \t]*+=[ \t]*+["']causal-explorer-lesson)""",
    re.MULTILINE,
)
_LESSON_OPENING = 100_000


def is_lesson(text: str) -> bool:
    """Returns whether the text is a lesson file, which holds several graphs."""
    return _LESSON.search(text, endpos=_LESSON_OPENING) is not None


def detect(text: str, name: str) -> str:
    """Returns the name of the format with the strongest clue, or else that of typed edges.

    ``name`` is the file's name, which only breaks ties. A format that is recognised but not read
    is refused.
    """
    unknown = UnknownText(text, name)
    unread.check_xml(unknown)
    if format := _first_recognised(unknown, _CERTAIN):
        return format
    unread.check_text(unknown)
    return _first_recognised(unknown, _UNCERTAIN) or typed_edges.FORMAT.name


def declared_format(text: str) -> str | None:
    """Returns the name of the format that the text's opening words state, if they state one."""
    return _first_recognised(UnknownText(text), [Clue.OPENING_WORDS])


def has_certain_format(text: str) -> bool:
    """Returns whether the text as a whole is certain to be of one format."""
    return _first_recognised(UnknownText(text), _CERTAIN) is not None


def _first_recognised(unknown: UnknownText, kinds: Iterable[Clue]) -> str | None:
    for clue in kinds:
        for format in FORMATS.values():
            if clue in format.detectors and format.detectors[clue](unknown):
                return format.name
    return None
