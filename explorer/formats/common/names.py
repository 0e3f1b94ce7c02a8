"""Tidies, quotes and matches the names of nodes, and shortens them for messages."""

import html
import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.formats.common.limits import MAX_NAME_LENGTH

# A pattern for text in double quotes, in which a backslash protects the next character.
QUOTED = r'"[^"\\]*+(?:\\[\s\S][^"\\]*+)*+"'
QUOTED_IN_LINE = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'

_INVISIBLE = re.compile("[\u200b\ufeff]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPE = re.compile(r'\\(["\\])')
_ENTITY = re.compile(r"&#?\w{1,32};")
_TAG = re.compile(r"</?[a-zA-Z!][^<>]*+>")
_BREAK = re.compile(r"<(?=/?(?:br|td|tr|hr|p|div)\b)", re.IGNORECASE)
_REMARK = re.compile(r"\s[(\[][^()\[\]]*+[)\]]$")
_SENTENCE_WORDS = 7


def words_of(text: str) -> frozenset[str]:
    return frozenset(text.split())


def tidy(name: str) -> str:
    """Returns the name with single spaces, composed accents and no invisible characters.

    Names that look the same are then equal.
    """
    if len(name) > MAX_NAME_LENGTH:
        raise ExplorerError(
            f"The name {excerpt(name)} is past the limit of {MAX_NAME_LENGTH:,} characters."
        )
    visible = _UNPRINTABLE.sub(" ", _INVISIBLE.sub("", name))
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def quote(name: str) -> str:
    """Returns the name in double quotes, with a backslash before each quote and backslash."""
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquote(text: str) -> str:
    """Returns the text between the quotes, without the backslashes that ``quote`` adds."""
    inner = text[1:-1]
    return _ESCAPE.sub(r"\1", inner) if "\\" in inner else inner


def without_entities(text: str) -> str:
    """Resolves ``&amp;`` and ``&#233;``, and leaves ``R&D`` alone."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def without_markup(text: str) -> str:
    """Returns the text of an HTML label, with a space where a line or a cell ends."""
    return without_entities(_TAG.sub("", _BREAK.sub(" <", text)))


def look_alikes(names: Iterable[str]) -> tuple[str, str] | None:
    """Returns two names that differ only in case, width, a full stop or a remark in brackets."""
    first_with: dict[str, str] = {}
    for name in names:
        simplified = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if first_with.setdefault(simplified, name) != name:
            return first_with[simplified], name
    for simplified, name in first_with.items():
        if (bare := _REMARK.sub("", simplified)) != simplified and bare in first_with:
            return first_with[bare], name
    return None


def is_prose(text: str) -> bool:
    """Returns whether the text reads as a sentence or a heading rather than as a name."""
    words = text.split(maxsplit=_SENTENCE_WORDS)
    return len(words) >= _SENTENCE_WORDS or (len(words) > 1 and text.endswith(tuple(".!?:")))


def excerpt(text: str) -> str:
    """Returns the text in quotation marks, cut short enough for a one-line message."""
    start = _UNPRINTABLE.sub(" ", text[:60]).strip()
    return f"“{start}…”" if len(text) > 60 else f"“{start}”"


def some_of(names: Sequence[str], most: int = 3) -> str:
    """Returns the first few names in quotation marks, and says how many more there are."""
    listed = ", ".join(map(excerpt, names[:most]))
    return listed if len(names) <= most else f"{listed} and {len(names) - most:,} more"


def made_distinct(names: Iterable[str], reserved: Iterable[str] = ()) -> list[str]:
    """Returns the names in order, adding a number to each that is reserved or came before."""
    taken = set(reserved)
    last_number: dict[str, int] = {}
    distinct = []
    for name in names:
        candidate = name
        while candidate in taken:
            last_number[name] = last_number.get(name, 1) + 1
            candidate = f"{name}_{last_number[name]}"
        taken.add(candidate)
        distinct.append(candidate)
    return distinct


class NameMatcher:
    """Finds the node that a written name stands for, provided that only one node fits.

    Tools disagree on capitals, and some write a dot or an underscore for a space.
    """

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        # The written names that matched a node with another spelling.
        self.respelled: dict[str, Name] = {}
        self._exact = {tidy(str(node)): node for node in nodes}
        self._by_case: dict[str, list[Name]] = {}
        self._by_loose_spelling: dict[str, list[Name]] = {}
        for name, node in self._exact.items():
            self._by_case.setdefault(name.casefold(), []).append(node)
            self._by_loose_spelling.setdefault(self._without_separators(name), []).append(node)

    def match(self, name: str) -> Name:
        """Returns the node that fits the name, or else the name as it was given."""
        if name in self._exact:
            return self._exact[name]
        fitting = self._by_case.get(name.casefold()) or self._by_loose_spelling.get(
            self._without_separators(name)
        )
        if fitting is None or len(fitting) > 1:
            return name
        return self.respelled.setdefault(name, fitting[0])

    @staticmethod
    def _without_separators(name: str) -> str:
        return name.casefold().replace(".", " ").replace("_", " ")
