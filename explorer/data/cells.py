"""What a cell of text stands for: a missing value, a number or a date.

``parse_number`` takes any written number apart. Each kind of table then decides which forms it
accepts: ``plain_number`` is for graphs, ``number_in`` for data, and costs allow more currencies.
"""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

# "None" is left out on purpose: as a dose or a symptom it is a category like any other.
MISSING = frozenset(
    {"", "?", ".", "-", "--", "–", "—"}
    | {"na", "n/a", "n.a.", "nan", "<na>", "null", "missing", "\\n"}
    | {"#n/a", "#nv", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"}
)
DECIMAL_MARKS = (".", ",")

# Typographic signs, and the wide digits and signs of East Asian keyboards.
_TO_ASCII = str.maketrans(
    {"−": "-", "’": "'"} | {chr(ord(sign) + 0xFEE0): sign for sign in "0123456789+-.,"}
)
# A point right after a letter ends an abbreviation, as in "Rs.500".
_PARTS = re.compile(
    r"(?P<before>\D*?)(?P<digits>(?:,|(?<![^\W\d])\.)?\d(?:[\d.,' ]*\d)?\.?)"
    r"(?P<exponent>(?:[eE][-+]?\d+)?)(?P<after>\D*)"
)
_MOST_TEXT_AROUND = 60
_SIGN = re.compile(r"[-+()]")
# Groups of three digits, or of two before the last group, as in India.
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:([.' ])\d{3}(?:\1\d{3})*|(?:,\d{2,3})*,\d{3})")
_NOT_DIGIT = re.compile(r"\D")

_PLAIN_SIGNS = ("#", "+#", "-#")
# Accountants put a negative amount in brackets, or its minus sign last.
_DATA_SIGNS = (*_PLAIN_SIGNS, "#-", "(#)")
_DATA_UNIT = re.compile(r"(?:[$€£¥₹%]|USD|EUR|GBP|CHF)+")
_SPACE_BEFORE_THREE_DIGITS = re.compile(r"[\s'’](?<=\d.)(?=\d{3}(?!\d))")
_DATE = re.compile(
    r"(?:[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/.])(?:[0-9]{1,2}|[^\W\d]{3,9})\2[0-9]{2,4}"
    r"|[0-9]{1,2}\.? [^\W\d]{3,9}\.? [0-9]{4}|[^\W\d]{3,9}\.? [0-9]{1,2}, [0-9]{4}"
    r"|[0-9]{1,2}:[0-9]{2})(?:[T :,].*)?"
)


class WrittenNumber(NamedTuple):
    """The parts of a number as it is written in a cell, before its decimal mark is known."""

    # With their decimal mark and thousands separators.
    digits: str
    exponent: str
    # The signs and brackets around the digits, with # in the digits' place, such as "-#" or "(#)".
    signs: str
    # Any other text around the digits, word by word, such as "$", "%" or "kr".
    units: tuple[str, ...]

    def value(self, mark: str) -> float | None:
        """Returns the value with ``mark`` as the decimal mark, or None if it cannot be that."""
        whole, _, fraction = self.digits.partition(mark)
        if fraction and not fraction.isdecimal():
            return None
        if whole and not whole.isdecimal():
            if self.exponent or not _THOUSANDS.fullmatch(whole):
                return None
            whole = _NOT_DIGIT.sub("", whole)
        size = float(f"{whole}.{fraction}{self.exponent}")
        if not math.isfinite(size):
            return None
        return -size if "-" in self.signs or self.signs == "(#)" else size


def parse_number(cell: str) -> WrittenNumber | None:
    """Takes apart a cell that holds exactly one run of digits. Returns None for any other."""
    parts = _PARTS.fullmatch(cell if cell.isascii() else cell.translate(_TO_ASCII))
    if parts is None:
        return None
    before, digits, exponent, after = parts.groups()
    if len(before) + len(after) > _MOST_TEXT_AROUND:
        return None
    return WrittenNumber(digits, exponent, *_signs_and_units(before, after))


# All the numbers of a column have much the same text around them.
@lru_cache(maxsize=256)
def _signs_and_units(before: str, after: str) -> tuple[str, tuple[str, ...]]:
    signs = "".join([*_SIGN.findall(before), "#", *_SIGN.findall(after)])
    return signs, tuple(_SIGN.sub(" ", f"{before} {after}").split())


def plain_number(cell: str) -> float | None:
    """Returns the value of a number as programs write it, with either decimal mark, or None.

    It has no unit and no thousands separators: in a graph's table, those make a cell a name.
    """
    if cell[:1].isalpha() or " " in cell:
        return None
    number = parse_number(cell.replace(",", "."))
    if number is None or number.units or number.signs not in _PLAIN_SIGNS or "'" in number.digits:
        return None
    return number.value(".")


def number_in(cell: str, mark: str) -> float | None:
    """Returns the value of a cell of data, with ``mark`` as the decimal mark, or None.

    Thousands separators, a percent sign and the commonest currencies are allowed.
    """
    number = _parse_data_cell(cell)
    return number.value(mark) if number else None


def is_number(cell: str) -> bool:
    """Whether a cell of data is a number with either decimal mark."""
    return any(number_in(cell, mark) is not None for mark in DECIMAL_MARKS)


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Returns the decimal mark with which more of the cells are numbers.

    Returns None on a tie, as when all are like 1,234, which is a number with either mark.
    """
    marked = (cell for cell in cells if "," in cell or "." in cell)
    numbers = list(filter(None, map(_parse_data_cell, marked)))
    with_point = sum(number.value(".") is not None for number in numbers)
    with_comma = sum(number.value(",") is not None for number in numbers)
    if with_point == with_comma:
        return None
    return "." if with_point > with_comma else ","


def _parse_data_cell(cell: str) -> WrittenNumber | None:
    if cell[:1].isalpha() and not _DATA_UNIT.match(cell):
        return None  # A shortcut for columns of names.
    # A spreadsheet marks text with an apostrophe, and scientists also group decimals by spaces.
    number = parse_number(_SPACE_BEFORE_THREE_DIGITS.sub("", cell.removeprefix("'")))
    if number is None or number.signs not in _DATA_SIGNS:
        return None
    return number if all(map(_DATA_UNIT.fullmatch, number.units)) else None


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))
