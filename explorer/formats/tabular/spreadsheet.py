"""Writes CSV that a spreadsheet shows as text and never runs as a formula."""

import re
from collections.abc import Iterable, Sequence
from numbers import Real

# Full-width signs start a formula in some locales. Apostrophes already in front count too, so
# that taking one off again is never wrong.
_FORMULA = re.compile(r"['\s]*+[=+\-@\uff1d\uff0b\uff0d\uff20]")
SPREADSHEET_ERRORS = ("#N/A", "#DIV/0!", "#REF!", "#NAME?", "#VALUE!", "#NUM!", "#NULL!", "#SPILL!")
_PLAIN = re.compile(r"[\w.]++(?:[ -][\w.]++)*+|")


def table_text(rows: Iterable[Sequence[object]]) -> str:
    """Returns the rows as CSV, with an apostrophe before any text that starts like a formula.

    ``None`` is an empty cell.
    """
    return "".join(",".join(map(_cell, row)) + "\n" for row in rows)


def without_formula_guard(cell: str) -> str:
    """Takes off the apostrophe that ``table_text`` put on."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _cell(value: object) -> str:
    text = "" if value is None else str(value)
    if _PLAIN.fullmatch(text) or isinstance(value, Real):
        return text
    guard = "'" if _FORMULA.match(text) else ""
    return '"' + guard + text.replace('"', '""') + '"'
