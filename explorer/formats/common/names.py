"""Node names as files hold them: tidied, quoted, and cut short for messages."""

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
    """Makes names that look the same equal: single spaces, composed accents, nothing invisible."""
    if len(name) > MAX_NAME_LENGTH:
        raise ExplorerError(
            f"The name {excerpt(name)} is past the limit of {MAX_NAME_LENGTH:,} characters."
        )
    visible = _UNPRINTABLE.sub(" ", _INVISIBLE.sub("", name))
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def quote(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquote(text: str) -> str:
    inner = text[1:-1]
    return _ESCAPE.sub(r"\1", inner) if "\\" in inner else inner


def without_entities(text: str) -> str:
    """Resolves ``&amp;`` and ``&#233;``, and leaves ``R&D`` alone."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def without_markup(text: str) -> str:
    """The text of a label in HTML, with a space where a line or a cell ends."""
    return without_entities(_TAG.sub("", _BREAK.sub(" <", text)))


def look_alikes(names: Iterable[str]) -> tuple[str, str] | None:
    """Two names that differ only in letter case, width, a full stop or a remark in brackets."""
    first_with: dict[str, str] = {}
    for name in names:
        outline = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if first_with.setdefault(outline, name) != name:
            return first_with[outline], name
    for outline, name in first_with.items():
        if (bare := _REMARK.sub("", outline)) != outline and bare in first_with:
            return first_with[bare], name
    return None


def is_prose(text: str) -> bool:
    """Whether text reads as a sentence or a heading rather than as a name."""
    words = text.split(maxsplit=_SENTENCE_WORDS)
    return len(words) >= _SENTENCE_WORDS or (len(words) > 1 and text.endswith(tuple(".!?:")))


def excerpt(text: str) -> str:
    """A piece of a file, in quotation marks and short enough for a one-line message."""
    start = _UNPRINTABLE.sub(" ", text[:60]).strip()
    return f"“{start}…”" if len(text) > 60 else f"“{start}”"


def some_of(names: Sequence[str], most: int = 3) -> str:
    listed = ", ".join(map(excerpt, names[:most]))
    return listed if len(names) <= most else f"{listed} and {len(names) - most:,} more"


def made_distinct(names: Iterable[str], reserved: Iterable[str] = ()) -> list[str]:
    """The names in order, each repeat of an earlier or reserved one given a number."""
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
    """Finds the node that a written name means, where one node alone can be meant.

    Tools disagree on capitals, and some write a dot or an underscore for a space.
    """

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        self.respelled: dict[str, Name] = {}
        self._exact = {tidy(str(node)): node for node in nodes}
        self._by_case: dict[str, list[Name]] = {}
        self._by_outline: dict[str, list[Name]] = {}
        for name, node in self._exact.items():
            self._by_case.setdefault(name.casefold(), []).append(node)
            self._by_outline.setdefault(self._outline(name), []).append(node)

    def match(self, name: str) -> Name:
        """The node, or else the name as it was given."""
        if name in self._exact:
            return self._exact[name]
        fitting = self._by_case.get(name.casefold()) or self._by_outline.get(self._outline(name))
        return self.respelled.setdefault(name, fitting[0]) if fitting and not fitting[1:] else name

    @staticmethod
    def _outline(name: str) -> str:
        return name.casefold().replace(".", " ").replace("_", " ")
