"""Tells whether text without quotes looks like a name, or like code or prose.

Typed edges and tables have no opening words, so they rely on these tests. A name that fails them
can still be written in quotes.
"""

import re

from explorer.formats.common.limits import MAX_NAME_LENGTH
from explorer.formats.common.names import is_prose, words_of

_BRACKET = re.compile(r"[()\[\]{}]")
_PARTNERS = {")": "(", "]": "[", "}": "{"}
_CODE = re.compile(
    r"""^['"‘]|[(\[{=]\s?['"]|['"]\s?[)\]}]|[!=:+]=|::|&&|\|\||\w\(\)|:$|<!$|\$[({]|^\$\s"""
    r"|^(?:def|fn|func)\s\w+\(|\s[dp]d\s[np]l\b"
)
_UNIT = re.compile(r"\s\[[^\W\d][^\[\]=]*+\]$")
_SIGNS = re.compile(r"""[\[\]{}<>=|`*\\$@~"]|:[\s/]|\s[+&']|[.!]$|^[%.?!)]|^\(.*\)$|\w\.\w++\(""")
# Words that belong to clauses, and seldom to the name of a variable.
_CLAUSE_WORDS = words_of(
    "am is are was were be been has have had do does did will would could should must it we "
    "you he she they me my our your this that these those there then but if not please see so "
    "it's that's don't isn't i'm ist sind nicht wir ich est sont nous pas"
)
_CALL_OR_SUM = re.compile(r"[\w.:]++\(.*|-?[0-9.]++L?|[0-9]++:\w++|.*(?:\s[-+*/]\s|\*|\$|%>%).*")


def unbalanced(text: str) -> bool:
    """Returns whether some bracket in the text lacks its partner."""
    opened = []
    for bracket in _BRACKET.findall(text):
        if bracket not in _PARTNERS:
            opened.append(bracket)
        elif not opened or opened.pop() != _PARTNERS[bracket]:
            return True
    return bool(opened)


def is_code(text: str) -> bool:
    """Returns whether this is a piece of code or of another format, such as ``f(x) :: y``."""
    return not text.isalnum() and (unbalanced(text) or bool(_CODE.search(text[:MAX_NAME_LENGTH])))


def is_expression(text: str) -> bool:
    """Returns whether this is what a program would assign: a call, a sum or a number."""
    return bool(_CALL_OR_SUM.fullmatch(text[:MAX_NAME_LENGTH]))


def holds_signs(text: str) -> bool:
    """Returns whether the text has signs that may be syntax. ``BMI (kg/m²)`` has none."""
    return not text.isalnum() and bool(_SIGNS.search(_UNIT.sub("", text[:MAX_NAME_LENGTH])))


def is_clause(text: str) -> bool:
    """Returns whether the text has several words, of which one is like "is", "we" or "not"."""
    words = text[:MAX_NAME_LENGTH].split()
    # IT and AM in capitals are abbreviations.
    return len(words) > 1 and any(w.lower() in _CLAUSE_WORDS and not w.isupper() for w in words)


def is_plain(text: str) -> bool:
    """Returns whether the text looks like nothing but a name."""
    return not (is_code(text) or holds_signs(text) or is_clause(text) or is_prose(text))
