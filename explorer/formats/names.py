"""Node names as files hold them: tidied, quoted, and cut short for messages."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence

from explorer.engine.errors import ExplorerError
from explorer.formats.limits import MAX_NAME_LENGTH

# A pattern for text in double quotes, in which a backslash protects the next character.
QUOTED = r'"[^"\\]*+(?:\\[\s\S][^"\\]*+)*+"'
QUOTED_IN_LINE = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'

_INVISIBLE = re.compile("[\u200b\ufeff]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPE = re.compile(r'\\(["\\])')
_SENTENCE_WORDS = 7


def tidy(name: str) -> str:
    """Makes names that look the same equal: single spaces, composed accents, nothing invisible."""
    if len(name) > MAX_NAME_LENGTH:
        raise ExplorerError(
            f"The name {shown(name)} is past the limit of {MAX_NAME_LENGTH:,} characters."
        )
    visible = _UNPRINTABLE.sub(" ", _INVISIBLE.sub("", name))
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def quote(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquote(text: str) -> str:
    inner = text[1:-1]
    return _ESCAPE.sub(r"\1", inner) if "\\" in inner else inner


def without_entities(text: str) -> str:
    """Resolves ``&amp;`` and ``&#233;``, except in text too long to be a name."""
    return html.unescape(text) if len(text) <= 4 * MAX_NAME_LENGTH else text


def look_alikes(names: Iterable[str]) -> tuple[str, str] | None:
    """Two names that differ only in letter case, letter width or a final full stop."""
    first_with: dict[str, str] = {}
    for name in names:
        outline = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if first_with.setdefault(outline, name) != name:
            return first_with[outline], name
    return None


def is_prose(text: str) -> bool:
    """Whether text reads as a sentence or a heading rather than as a name."""
    words = text.split(maxsplit=_SENTENCE_WORDS)
    return len(words) >= _SENTENCE_WORDS or (len(words) > 1 and text.endswith(tuple(".!?:")))


def shown(text: str) -> str:
    """A piece of a file, in quotation marks and short enough for a one-line message."""
    start = _UNPRINTABLE.sub(" ", text[:60]).strip()
    return f"“{start}…”" if len(text) > 60 else f"“{start}”"


def some_of(names: Sequence[str]) -> str:
    listed = ", ".join(map(shown, names[:3]))
    return listed if len(names) <= 3 else f"{listed} and {len(names) - 3:,} more"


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
