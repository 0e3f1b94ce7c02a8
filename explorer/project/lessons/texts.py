"""Fills in the numbers that a lesson's text names in braces.

``str.format`` would also follow attributes and pad to any width, which a file must not ask for.
"""

import re
from collections.abc import Callable

from explorer.engine.phrases import plural

_BRACES = re.compile(r"\{\{|\}\}|\{(\w+)(?::([^{}]*))?\}")


def filled(text: str, number: Callable[[str], int]) -> str:
    """Replaces ``{h}`` by that number, ``{h:hop}`` by "2 hops", and a doubled brace by one."""

    def replacement(found: re.Match[str]) -> str:
        name, noun = found.groups()
        if name is None:
            return found[0][0]
        return plural(number(name), noun) if noun else f"{number(name):,}"

    return _BRACES.sub(replacement, text.strip())


def number_names(text: str) -> list[str]:
    """Returns the names of the numbers that the text asks for."""
    return [found[1] for found in _BRACES.finditer(text) if found[1]]


def verbatim(text: str) -> str:
    """Returns the lesson text that shows ``text`` as it is."""
    return text.replace("{", "{{").replace("}", "}}")
