"""Writes lists, counts, arrows and commands as they stand in a sentence."""

import re
import shlex
import sys
from collections.abc import Iterable, Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name

_LONGEST_LIST = 8
_PLAIN_ON_WINDOWS = re.compile(r"[\w+:./\\-]+")
_BACKSLASHES_BEFORE_QUOTE = re.compile(r'\\+(?="|\Z)')


def listing(items: Iterable[object], most: int = _LONGEST_LIST) -> str:
    """Returns ``a, b and c``, with a count in place of the last items if there are too many."""
    words = [str(item) for item in items]
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1} more"]
    parts = [", ".join(words[:-1]), *words[-1:]]
    return " and ".join(part for part in parts if part)


def plural(count: int, noun: str) -> str:
    """Returns the count and its noun, such as ``1 edge`` or ``2,000 edges``."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def shortened(text: str, most: int) -> str:
    """Returns at most ``most`` characters of the text, which end in an ellipsis if it was cut."""
    return text if len(text) <= most else f"{text[: most - 1]}…"


def route(nodes: Sequence[Name], joint: str) -> str:
    """Writes the cycle through ``nodes`` and back to the first, with ``joint`` between them."""
    shown = nodes if len(nodes) <= 2 * _LONGEST_LIST else [*nodes[:_LONGEST_LIST], "…", nodes[-1]]
    return f" {joint} ".join(map(str, [*shown, nodes[0]]))


def arrow(arc: Arc, names: Sequence[Name]) -> str:
    return f"{names[arc[0]]} → {names[arc[1]]}"


def command_line(words: Iterable[str]) -> str:
    """Joins the words of a command, quoted for this system's shell: cmd.exe on Windows."""
    if sys.platform == "win32":
        return " ".join(map(_quoted_for_windows, words))
    return shlex.join(words)


def _quoted_for_windows(word: str) -> str:
    """Quotes one word. ``subprocess.list2cmdline`` would leave & and | for cmd.exe to act on."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    # cmd.exe expands %NAME% even inside quotes, so such signs are escaped outside them.
    parts = word.split("%") if word.count("%") > 1 else [word]
    escaped = (_BACKSLASHES_BEFORE_QUOTE.sub(r"\g<0>\g<0>", p).replace('"', '""') for p in parts)
    return "^%".join(f'"{part}"' for part in escaped)
