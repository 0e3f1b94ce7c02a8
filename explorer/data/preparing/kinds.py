"""Decides what each column of a raw table holds, and whether it is a variable at all."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from math import prod

import numpy as np
import pandas as pd

from explorer.data.cells import is_date
from explorer.data.preparing import identifiers
from explorer.data.preparing.columns import Column, folded
from explorer.data.preparing.missing_codes import MissingCode, without_codes
from explorer.data.preparing.ordering import unordered_among
from explorer.data.preparing.parsing import parse_column
from explorer.data.table import Array, row_keys, standard_order, standardised
from explorer.data.thresholds import MAX_CATEGORIES, MOST_STEPS, check_shape
from explorer.engine.errors import ExplorerError

COUNTS_ROWS = "counts how many rows each line stands for"

_COUNT_NAME = re.compile(r"freq(?:uency)?|counts?|n|n[\W_]?(?:obs|rows)")
# Whole numbers with no more values than this may be codes of categories.
_MOST_CODES = 2 * MOST_STEPS
_FEW_LABELS = 7
_JUDGED_TEXTS = 2_000
_JUDGED_ROWS = 10_000
_FEWEST_TO_OUTVOTE = 4
_ALL_ROWS = slice(None)


def columns_of(frame: pd.DataFrame, mark: str = ".") -> list[Column]:
    """Returns a DataFrame's columns, each with the kind that suits it.

    ``mark`` is the decimal mark for text that is a number with either mark.
    """
    check_shape(*frame.shape)
    if frame.columns.has_duplicates:
        name = frame.columns[frame.columns.duplicated()][0]
        raise ExplorerError(f"Two columns are named {name}; rename one.")
    return _judged([parse_column(name, frame.iloc[:, at], mark) for at, name in enumerate(frame)])


def with_missing_codes(columns: Sequence[Column], codes: Sequence[MissingCode]) -> list[Column]:
    """Returns the columns with these codes read as missing, and their kinds chosen again."""
    if not (codes or any(column.missing_codes for column in columns)):
        return list(columns)
    return _judged([column.as_read or column for column in columns], codes)


def count_column(variables: Sequence[Column]) -> Column | None:
    """Returns the column that may count rows, if the others list most combinations once each."""
    for column in sorted(variables, key=lambda one: not _is_named_as_count(one)):
        others = [other for other in variables if other is not column]
        if len(others) < 2 or not column.has_whole_numbers or column.span[0] < 0:
            continue
        cells, rows = prod(other.distinct for other in others), len(column.values)
        most_cells = (20 if _is_named_as_count(column) else 1) * rows
        if rows <= cells <= most_cells and max(o.distinct for o in others) <= rows / 2:
            keys = row_keys(other.values for other in others)
            return column if len(np.unique(keys)) == rows else None
    return None


def _is_named_as_count(column: Column) -> bool:
    return bool(_COUNT_NAME.fullmatch(str(column.name).casefold()))


def _judged(parsed: Sequence[Column], codes: Sequence[MissingCode] = ()) -> list[Column]:
    """Judges each column on its own, and then by how it is related to the others."""
    columns = [_with_own_kind(without_codes(c, codes), at == 0) for at, c in enumerate(parsed)]
    counts = count_column([column for column in columns if column.kind != "left out"])
    if counts and _is_named_as_count(counts):
        columns[columns.index(counts)] = _left_out(counts, COUNTS_ROWS)
    columns = _with_duplicates_left_out(_with_order_tested(_with_counters_left_out(columns)))
    return [replace(column, as_read=read) for column, read in zip(columns, parsed, strict=True)]


def _left_out(column: Column, reason: str) -> Column:
    return replace(column, kind="left out", remark=reason)


def _with_own_kind(column: Column, is_first: bool) -> Column:
    """Returns the column with the kind that its values suggest, and a remark on any doubt."""
    filled = len(column.values) - column.missing
    if reason := _reason_to_leave_out(column, filled, is_first):
        return _left_out(column, reason)
    if column.distinct == 2 or column.written_as == "categories" or not column.has_order:
        return replace(column, kind="category", remark=_remark_on_words(column.words))
    has_few_steps = column.distinct <= min(MOST_STEPS, filled / 4)
    is_ordered = column.written_as in ("scale", "ordered categories")
    if is_ordered or (column.has_whole_numbers and has_few_steps):
        return replace(column, kind="ordered")
    return column


def _remark_on_words(words: tuple[str, ...]) -> str:
    """Points out two categories that differ only in capitals, width or a full stop."""
    by_folded = {folded(word): word for word in words}
    for word in words:
        if (other := by_folded[folded(word)]) != word:
            return f"“{word}” and “{other}” count as two categories"
    return ""


def _reason_to_leave_out(column: Column, filled: int, is_first: bool) -> str:
    """Returns why a column is no variable, or an empty text if it may be one."""
    if column.distinct < 2:
        return "empty" if not filled else "one value or blank" if column.missing else "constant"
    if filled < column.missing:
        return "mostly empty"
    if column.words and all(map(is_date, column.words[:_JUDGED_TEXTS])):
        return "dates or times"
    if not (column.words or column.written_as == "categories"):
        return identifiers.reason_by_name(column, is_first)
    if column.distinct == filled:
        return "an id: every row differs"
    too_many = column.distinct > min(MAX_CATEGORIES, max(filled / 2, _FEW_LABELS))
    return f"names or labels: {column.distinct:,} different ones" if too_many else ""


def _samples(columns: Sequence[Column]) -> dict[Column, Column]:
    """Returns the variables on a sample of the rows that does not depend on their order."""
    variables = [column for column in columns if column.kind != "left out"]
    if not variables or len(variables[0].values) <= _JUDGED_ROWS:
        return {column: column for column in variables}
    order = standard_order(c.values for c in sorted(variables, key=lambda c: str(c.name)))
    rows = np.random.default_rng(0).choice(order, _JUDGED_ROWS, replace=False)
    return {column: replace(column, values=column.values[rows]) for column in variables}


def _with_counters_left_out(columns: list[Column]) -> list[Column]:
    """Leaves out the columns that look like counters or clocks, unless others depend on them."""
    looks = {c: identifiers.resemblance(c) for c in columns if c.kind == "number"}
    if not any(looks.values()):
        return columns
    samples = _samples(columns)
    others = [sample for column, sample in samples.items() if not looks.get(column)]

    def judged(column: Column) -> Column:
        if key := identifiers.numbers_rows_by(samples[column], others):
            return _left_out(column, f"a counter of the rows in the order of {key.name}")
        if not (related := identifiers.related_column(samples[column], others)):
            return _left_out(column, f"{looks[column]}, to which no other column is related")
        doubt = f"it looks like {looks[column]}, but was kept because it is related to"
        return replace(column, remark=column.remark or f"{doubt} {related.name}")

    return [judged(column) if looks.get(column) else column for column in columns]


def _with_order_tested(columns: list[Column]) -> list[Column]:
    """Turns into categories the columns whose numbers or words only seem to have an order."""
    candidates = [c for c in columns if _may_be_codes(c)]
    if not candidates:
        return columns
    samples = _samples(columns)
    found = unordered_among([samples[c] for c in candidates], list(samples.values()))
    unordered = {column for column in candidates if samples[column] in found}
    tested = [replace(c, kind="category") if c in unordered else c for c in columns]
    return [replace(c, kind="category") if _is_outvoted(c, tested) else c for c in tested]


def _is_outvoted(column: Column, columns: Sequence[Column]) -> bool:
    """Whether an ordered column is among so many categories that it passed its test by chance.

    Several columns with the same long scale are items of a survey, and are judged among themselves.
    """
    if column.kind != "ordered" or not _may_be_codes(column):
        return False
    peers = [other for other in columns if other.kind != "left out" and other.distinct > 2]
    labels = set(column.labels())
    items = [p for p in peers if p.distinct == len(labels) > 3 and set(p.labels()) == labels]
    peers = items if len(items) > 2 else peers
    against = sum(peer.kind == "category" for peer in peers)
    return against >= _FEWEST_TO_OUTVOTE and 2 * against > len(peers)


def _may_be_codes(column: Column) -> bool:
    if column.kind == "ordered":
        return column.written_as != "ordered categories"
    has_few_values = column.distinct <= min(_MOST_CODES, len(column.values) / 10)
    return column.kind == "number" and column.has_whole_numbers and has_few_values


def _with_duplicates_left_out(columns: list[Column]) -> list[Column]:
    """Leaves out each column that repeats an earlier one, even in other units or labels."""
    places = [at for at, column in enumerate(columns) if column.kind != "left out"]
    # The first rows rule out most pairs, and are much quicker to compare.
    starts = {at: _without_units(columns[at], slice(200)) for at in places}
    for first, second in combinations(places, 2):
        one, other = columns[first], columns[second]
        if (
            one.kind == other.kind != "left out"
            and _are_collinear(starts[first], starts[second])
            and _are_collinear(_without_units(one), _without_units(other))
        ):
            columns[second] = _left_out(other, f"a duplicate of {one.name}")
    return columns


def _without_units(column: Column, rows: slice = _ALL_ROWS) -> Array:
    """Returns a column's standardised values, with categories numbered as they first appear."""
    values = column.values[rows]
    if column.kind != "number":
        values = pd.factorize(values)[0].astype(float)
    filled = ~np.isnan(values)
    return standardised(np.where(filled, values, values[filled].mean() if filled.any() else 0))


def _are_collinear(one: Array, other: Array) -> bool:
    return bool(abs(one @ other) >= (1 - 1e-9) * max(one @ one, other @ other))
