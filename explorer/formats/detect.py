"""Guesses the format of a text from its content, since half of all graph files end in ``.txt``."""

from collections.abc import Iterable

from explorer.formats.common import unread
from explorer.formats.common.record import Evidence, UnknownText
from explorer.formats.graphs import typed_edges
from explorer.formats.registry import FORMATS

# With this evidence the text itself says what it is.
_CERTAIN = (Evidence.OPENING_WORDS, Evidence.XML_OR_JSON, Evidence.HEADING)
_UNCERTAIN = tuple(evidence for evidence in Evidence if evidence not in _CERTAIN)


def detect(text: str, name: str) -> str:
    """Returns the name of the format with the strongest evidence, or else that of typed edges.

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
    return _first_recognised(UnknownText(text), [Evidence.OPENING_WORDS])


def has_certain_format(text: str) -> bool:
    """Returns whether the text as a whole is certain to be of one format."""
    return _first_recognised(UnknownText(text), _CERTAIN) is not None


def _first_recognised(unknown: UnknownText, kinds: Iterable[Evidence]) -> str | None:
    for evidence in kinds:
        for format in FORMATS.values():
            if evidence in format.detectors and format.detectors[evidence](unknown):
                return format.name
    return None
