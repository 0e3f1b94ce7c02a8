"""Codes for missing values, such as -999: applies those that are declared, and proposes others."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from explorer.data.cells import is_number, number_in
from explorer.data.preparing.columns import BLANK, Column, folded, tidy_cell
from explorer.data.preparing.parsing import column_of_texts
from explorer.data.table import Array
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing

# A column's name, or None for every column, and a code.
MissingCode: TypeAlias = tuple[Name | None, str]

# REDCap's codes, and the answers with which surveys record that there was none.
_WORDS = re.compile(
    r"nask|asku|navu|unk|ni|inv|msk|nav|dk|unknown|refused|declined|skipped|no (?:answer|data)"
    r"|(?:i )?(?:do not|don['’]?t) know|prefer not to (?:say|answer)|-9{2,}"
    r"|not (?:applicable|asked|answered|available|recorded|reported|stated)"
)
# As in 9, 98, 997, 888 and 99.9, after any minus sign.
_DIGITS = re.compile(r"9*[5-9]|([5-8])\1+|9+\.9+")
_MOST_CODES = 4
# A code that could also be a real value is only proposed if it occurs this often.
_PILE = 3
_MANY_VALUES = 15


def without_codes(column: Column, declared: Iterable[MissingCode]) -> Column:
    """Returns the column with the cells that hold one of the codes for it made missing."""
    name = str(column.name).casefold()
    codes = [tidy_cell(code) for to, code in declared if to is None or str(to).casefold() == name]
    if not codes:
        return column
    numbers = {number for code in codes if (number := number_in(code, ".")) is not None}
    if not column.words:
        found = [level for level in numbers if level in column.tally[0]]
        values = np.where(np.isin(column.values, np.array(found, float)), np.nan, column.values)
        labels = tuple(column.label(level) for level in sorted(found))
        return replace(column, values=values, missing_codes=(*column.missing_codes, *labels))
    texts = set(map(folded, codes))
    labels = tuple(w for w in column.words if folded(w) in texts or number_in(w, ".") in numbers)
    if not labels:
        return column
    places = np.nan_to_num(column.values, nan=-1).astype(np.intp)
    if column.written_as in ("categories", "ordered categories"):
        is_code = np.isin(places, [column.words.index(label) for label in labels])
        rest = replace(column, values=np.where(is_code, np.nan, column.values))
    else:
        # What is left may be numbers, or the steps of a scale.
        words = [BLANK if word in labels else word for word in column.words]
        rest = column_of_texts(column.name, places, words, ".")
    return replace(rest, missing_codes=(*column.missing_codes, *labels))


def check_columns_named(declared: Iterable[MissingCode], columns: Iterable[Column]) -> None:
    """Refuses a code for a column that is not there."""
    names = {str(column.name).casefold() for column in columns}
    for name, _ in declared:
        if name is not None and str(name).casefold() not in names:
            raise ExplorerError(f"The table has no column named {name}.")


def missing_codes_text(columns: Sequence[Column]) -> str:
    """Says which codes were read as missing values, and where, if any were."""
    codes: dict[str, list[Name]] = {}
    for column in columns:
        for code in column.missing_codes:
            codes.setdefault(code, []).append(column.name)
    return f"Read as missing: {_with_their_columns(codes)}." if codes else ""


def likely_codes(columns: Iterable[Column]) -> dict[str, list[Name]]:
    """Returns the values that look like codes for missing values, each with its columns."""
    found: dict[str, list[Name]] = {}
    for column in columns:
        if column.distinct > 2:
            for code in _likely_words(column) if column.words else _likely_numbers(column):
                found.setdefault(code, []).append(column.name)
    return found


def likely_codes_text(codes: Mapping[str, Sequence[Name]]) -> str:
    """Says which values look like codes for missing values, and where."""
    these = "This looks like a code" if len(codes) == 1 else "These look like codes"
    return f"{these} for missing values: {_with_their_columns(codes)}."


def _with_their_columns(codes: Mapping[str, Sequence[Name]]) -> str:
    """Lists codes, with those together that occur in the same columns."""
    groups: dict[tuple[Name, ...], list[str]] = {}
    for code, names in codes.items():
        groups.setdefault(tuple(dict.fromkeys(names)), []).append(f"“{code}”")
    return "; ".join(f"{listing(group)} in {listing(names, 4)}" for names, group in groups.items())


def declarations(
    codes: Mapping[str, Sequence[Name]], columns: Sequence[Column]
) -> list[MissingCode]:
    """Declares each code for all columns, or only for its own if it also occurs in others."""
    declared: list[MissingCode] = []
    for code, names in codes.items():
        is_elsewhere = any(c.holds(code).any() for c in columns if c.name not in names)
        declared += (
            [(name, code) for name in dict.fromkeys(names)] if is_elsewhere else [(None, code)]
        )
    return declared


def parsed_code(text: str, names: Iterable[Name]) -> MissingCode:
    """Reads a code that is written alone, or after its column's name and an equals sign."""
    name, sign, code = text.rpartition("=")
    if not (sign and name.strip()):
        return None, text.strip()
    spelling = {str(other).casefold(): other for other in names}
    return spelling.get(name.strip().casefold(), name.strip()), code.strip()


def code_text(declared: MissingCode) -> str:
    name, code = declared
    return code if name is None else f"{name} = {code}"


def _likely_words(column: Column) -> list[str]:
    """Returns the well-known codes, or else the few words in a column that is mostly numbers."""
    labels = column.labels()
    known = [label for label in labels if _WORDS.fullmatch(folded(label))]
    # One of these two-letter codes among others is more likely a country or an element.
    if known and not all(len(label) <= 3 and label.isalpha() for label in labels):
        return known
    words = [label for label in labels if not is_number(label)]
    are_few = len(words) <= min(_MOST_CODES, len(labels) - 2)
    return words if are_few and not any(map(str.isdigit, "".join(words))) else []


def _likely_numbers(column: Column) -> list[str]:
    levels, counts = column.tally
    codes: list[float] = []
    # A far code at one end can hide one at the other, so the first end is looked at again.
    for sign in (-1, 1, -1):
        found = _codes_at_end(sign * levels[::sign], counts[::sign], sign)
        is_left = ~np.isin(levels, found)
        codes, levels, counts = [*codes, *found], levels[is_left], counts[is_left]
    zero = [0.0] if _has_impossible_zeros(levels, counts) else []
    return [column.label(code) for code in sorted([*codes, *zero])]


def _codes_at_end(levels: Array, counts: Array, sign: int) -> list[float]:
    """Returns the codes among the last of the rising ``levels``, which are values times ``sign``.

    They must stand apart from the other values: the less they look like codes, the further apart.
    """
    for count in range(min(_MOST_CODES, len(levels) - 2), 0, -1):
        rest, ends = levels[:-count], levels[-count:]
        gap, step, width = ends[0] - rest[-1], np.median(np.diff(rest)), np.ptp(rest)
        is_pile = counts[-count:].sum() >= _PILE
        is_apart = is_pile and gap > 5 * width and len(rest) >= _MANY_VALUES
        is_apart &= counts[-count:].min() > 1
        if ends[0] >= 55 and all(_DIGITS.fullmatch(f"{end:.15g}") for end in ends):
            is_only_negative = sign < 0 and rest[-1] <= 0
            is_far = gap > width or (is_pile and gap > max(width / 10, 4 * step))
            is_apart = is_only_negative or is_far
        elif is_pile and set(ends) <= set(range(1, 10)):
            is_apart |= _are_single_digit_codes(rest, ends, counts, sign)
        if is_apart:
            return list(sign * ends)
    return []


def _are_single_digit_codes(rest: Array, ends: Array, counts: Array, sign: int) -> bool:
    """Whether the ends are like 8 and 9 above a rating, or like -1 below an amount."""
    gap, steps = ends[0] - rest[-1], np.diff(rest)
    if sign > 0:
        return bool(ends[-1] == 9 and gap >= 2 and (steps == 1).all())
    if rest[-1] > 0 or -rest[0] == ends[-1]:
        return False
    pile, beside = counts[len(rest) :].max(), counts[: len(rest)][-_MOST_CODES:].max()
    if len(rest) < _MANY_VALUES:
        return bool(gap >= 2)
    # The tail of a distribution may also reach below zero, but it thins out on the way.
    return bool(pile > 5 * beside or (pile >= _PILE and gap >= 5 * np.median(steps)))


def _has_impossible_zeros(levels: Array, counts: Array) -> bool:
    """Whether there is a pile of zeros, and the other values keep well away from zero."""
    if len(levels) <= _MANY_VALUES or levels[0] != 0 or counts[0] < _PILE:
        return False
    rest, weights = levels[1:], counts[1:]
    spread = np.sqrt(np.cov(rest, fweights=weights))
    return bool(rest[0] > max(spread / 2, 4 * np.median(np.diff(rest))))
