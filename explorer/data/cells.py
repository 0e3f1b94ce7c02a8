"""What a cell of text stands for: nothing, a number as people write it, or a date."""

import re
from collections.abc import Iterable

# "None" is left out on purpose: as a dose or a symptom it is a category like any other.
MISSING = frozenset(
    {
        "",
        "?",
        ".",
        "-",
        "--",
        "–",
        "—",
        "na",
        "n/a",
        "n.a.",
        "nan",
        "<na>",
        "null",
        "missing",
        "\\n",
    }
    | {"#n/a", "#nv", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"}
)

# The minus sign, and the wide digits and signs of East Asian keyboards.
_PLAIN = {ord("−"): ord("-")} | {ord(sign) + 0xFEE0: ord(sign) for sign in "0123456789+-.,"}
_DECORATION = re.compile(r"^'|[$€£¥₹%]|(?<![A-Z])(?:USD|EUR|GBP|CHF)(?![A-Z])")
_SPACED_THOUSANDS = re.compile(r"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))")
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"
_NUMBER = {
    ".": re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:,[0-9]{{2,3}})*,[0-9]{{3}}|[0-9]+|(?=\.[0-9]))(?:\.[0-9]*)?{_EXPONENT}"
    ),
    ",": re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:\.[0-9]{{3}})+|[0-9]+|(?=,[0-9]))(?:,[0-9]+)?{_EXPONENT}"
    ),
}
_DATE = re.compile(
    r"(?:[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/.])(?:[0-9]{1,2}|[^\W\d]{3,9})\2[0-9]{2,4}"
    r"|[0-9]{1,2}\.? [^\W\d]{3,9}\.? [0-9]{4}|[^\W\d]{3,9}\.? [0-9]{1,2}, [0-9]{4}"
    r"|[0-9]{1,2}:[0-9]{2})(?:[T :,].*)?"
)


def number_in(cell: str, mark: str) -> float | None:
    """``mark`` is the decimal mark. Currency signs and thousands separators are allowed."""
    text = _SPACED_THOUSANDS.sub("", _DECORATION.sub("", cell.translate(_PLAIN)).strip())
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1].strip()
    elif text.endswith("-"):
        text = "-" + text[:-1]
    if not _NUMBER[mark].fullmatch(text):
        return None
    return float(text.replace("," if mark == "." else ".", "").replace(",", "."))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that more cells need. ``None`` where, as with 1,234, either would do."""
    lead = sum(
        (number_in(cell, ".") is None) - (number_in(cell, ",") is None)
        for cell in cells
        if "," in cell or "." in cell
    )
    return None if not lead else "," if lead > 0 else "."


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))
