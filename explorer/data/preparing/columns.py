"""Decides what each column of a raw table holds, and whether it is a variable at all."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from explorer.data.cells import MISSING, decimal_mark, is_date, number_in
from explorer.data.table import Array, standardised
from explorer.data.thresholds import MAX_CATEGORIES, check_shape
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, natural_key
from explorer.engine.phrases import plural

Kind: TypeAlias = Literal["number", "category", "left out"]
KINDS: tuple[Kind, ...] = ("number", "category", "left out")

# Whole numbers with no more values than this are taken for codes of categories.
_MOST_CODES = 7
_ID_NAME = re.compile(r"(?i:(?:^|[\W_])(?:id|index|key|uuid)$|^id[\W_]|^unnamed: )|[a-z]I[dD]$")
_JUDGED_TEXTS = 2_000
_ALL_ROWS = slice(None)


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a raw table, as numbers or as codes for its words."""

    name: Name
    # NaN where a cell is missing. For text, the place of each cell in ``words``.
    values: Array
    words: tuple[str, ...] = ()
    # The kind that suits it, and the reason or a doubt, if there is one to show.
    kind: Kind = "number"
    remark: str = ""

    @property
    def missing(self) -> int:
        return int(np.isnan(self.values).sum())

    @cached_property
    def distinct(self) -> int:
        return len(np.unique(self.values[~np.isnan(self.values)]))

    @property
    def span(self) -> tuple[float, float]:
        return float(np.nanmin(self.values)), float(np.nanmax(self.values))

    def label(self, value: float) -> str:
        """Returns one of ``values`` as the table wrote it."""
        # Adding zero turns −0 into 0.
        return self.words[int(value)] if self.words else f"{value + 0.0:.15g}"

    def labels(self) -> list[str]:
        """Returns the values that occur, as text, commonest first."""
        values, counts = np.unique(self.values[~np.isnan(self.values)], return_counts=True)
        return [self.label(value) for value in values[np.argsort(-counts, kind="stable")]]

    def holds(self, label: object) -> Array:
        """Returns, for each row, whether its cell is ``label``."""
        if self.words:
            text = _tidy(label)
            if text not in self.words:
                return np.zeros(len(self.values), bool)
            return np.asarray(self.values == self.words.index(text))
        return np.asarray(self.values == number_in(str(label), "."))


def columns_of(frame: pd.DataFrame, mark: str = ".") -> list[Column]:
    """Returns a DataFrame's columns, each with the kind that suits it.

    ``mark`` is the decimal mark for text that is a number with either mark.
    """
    check_shape(*frame.shape)
    if frame.columns.has_duplicates:
        name = frame.columns[frame.columns.duplicated()][0]
        raise ExplorerError(f"Two columns are named {name}; rename one.")
    columns = [
        _parse_column(name, frame.iloc[:, at], mark) for at, name in enumerate(frame.columns)
    ]
    return _with_duplicates_left_out([_with_suitable_kind(column) for column in columns])


def _tidy(cell: object) -> str:
    return unicodedata.normalize("NFC", " ".join(str(cell).split()))


def _folded(word: str) -> str:
    return unicodedata.normalize("NFKC", word).casefold().rstrip(".")


def _parse_column(name: Name, cells: pd.Series[Any], mark: str) -> Column:
    """Returns a column of numbers if the cells are numbers, or nearly all are, else of words."""
    if cells.dtype.kind in "iuf":
        values = cells.to_numpy(float, na_value=np.nan)
        return Column(name, np.where(np.isfinite(values), values, np.nan))
    try:
        codes, distinct = pd.factorize(cells)
    except TypeError:
        codes, distinct = pd.factorize(cells.astype(str))
    texts = [_tidy(cell) for cell in distinct]
    filled = [text for text in texts if text.casefold() not in MISSING]
    if {"+", "-"} <= set(texts):
        filled.append("-")  # Beside a plus it is a category, not a missing value.
    present = set(filled)
    mark = decimal_mark(filled[:_JUDGED_TEXTS]) or mark
    # Each array by text ends with an entry for the code −1, which pandas gives to an empty cell.
    numbers = np.array([*(number_in(text, mark) for text in texts), None], float)
    is_word = np.array([*(text in present for text in texts), False]) & np.isnan(numbers)
    word_cells, number_cells = int(is_word[codes].sum()), int((~np.isnan(numbers[codes])).sum())
    # Among few different numbers, a word such as "5+" is one more category.
    has_many_numbers = len(present) - is_word.sum() > _MOST_CODES
    if word_cells and not (number_cells >= 4 * word_cells and has_many_numbers):
        words = sorted(present, key=natural_key)
        place = {word: at for at, word in enumerate(words)}
        values = np.array([*map(place.get, texts), None], float)[codes]
        return Column(name, values, tuple(words), "category")
    remark = ""
    if word_cells:
        example = texts[is_word.argmax()][:30]
        remark = f"{plural(word_cells, 'cell')} of text, such as “{example}”, counted as missing"
    kind: Kind = "category" if isinstance(cells.dtype, pd.CategoricalDtype) else "number"
    return Column(name, numbers[codes], (), kind, remark)


def _with_suitable_kind(column: Column) -> Column:
    """Returns the column with the kind that its values suggest, and a remark on any doubt."""
    filled = column.values[~np.isnan(column.values)]
    distinct = np.unique(filled)
    if reason := _reason_to_leave_out(column, filled, len(distinct)):
        return replace(column, kind="left out", remark=reason)
    if column.words:
        return replace(column, remark=_remark_on_words(column.words))
    are_whole = np.array_equal(distinct, distinct.round())
    if len(distinct) == 2 or (are_whole and len(distinct) <= min(_MOST_CODES, len(filled) / 4)):
        return replace(column, kind="category")
    return replace(column, remark=column.remark or _remark_on_numbers(column, distinct))


def _remark_on_words(words: tuple[str, ...]) -> str:
    """Points out two categories that differ only in capitals, width or a full stop."""
    by_folded = {_folded(word): word for word in words}
    for word in words:
        if (other := by_folded[_folded(word)]) != word:
            return f"“{word}” and “{other}” count as two categories"
    return ""


def _remark_on_numbers(column: Column, distinct: Array) -> str:
    """Points out numbers that may be codes, either for categories or for a missing value."""
    if np.array_equal(distinct, distinct.round()) and len(distinct) <= 2 * _MOST_CODES:
        return f"{len(distinct)} whole numbers, which may be codes"
    gap_below, gap_above = distinct[1] - distinct[0], distinct[-1] - distinct[-2]
    inner_range = distinct[-2] - distinct[1]
    if len(distinct) > _MOST_CODES and max(gap_below, gap_above) > 5 * inner_range:
        outlier = distinct[0] if gap_below >= gap_above else distinct[-1]
        return f"{column.label(outlier)} is far from the rest, and may stand for “missing”"
    return ""


def _reason_to_leave_out(column: Column, filled: Array, distinct: int) -> str:
    """Returns why a column is no variable, or an empty text if it is one."""
    if distinct < 2:
        return "constant" if distinct else "empty"
    if 2 * len(filled) < len(column.values):
        return "mostly empty"
    if column.words and all(map(is_date, column.words[:_JUDGED_TEXTS])):
        return "dates or times"
    if column.kind == "category":
        if distinct == len(filled):
            return "an id: every row differs"
        too_many = distinct > min(MAX_CATEGORIES, max(len(filled) / 2, _MOST_CODES))
        return f"names or labels: {distinct:,} different ones" if too_many else ""
    if distinct <= _MOST_CODES:
        return ""
    if _is_id(column.name, filled, distinct):
        return "an id or a counter"
    return "a clock or a counter: it rises evenly" if _rises_evenly(filled) else ""


def _is_id(name: Name, filled: Array, distinct: int) -> bool:
    """Whether numbers count the rows in any order, count groups of rows, or are named as an id."""
    if not np.array_equal(filled, filled.round()):
        return False
    counts_rows = distinct == len(filled) == np.ptp(filled) + 1
    counts_groups = distinct > 20 and filled[0] in (0, 1) and np.diff(filled).min() >= 0
    return bool(counts_rows or counts_groups or _ID_NAME.search(str(name)))


def _rises_evenly(filled: Array) -> bool:
    # A table sorted by a measurement also rises, but by very uneven steps.
    steps = np.diff(filled)
    low, middle, high = np.quantile(steps, [0.25, 0.5, 0.75])
    return bool(high - low < middle / 2 and np.mean(steps > 0) > 0.98)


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
            columns[second] = replace(other, kind="left out", remark=f"a duplicate of {one.name}")
    return columns


def _without_units(column: Column, rows: slice = _ALL_ROWS) -> Array:
    """Returns a column's standardised values, with categories numbered as they first appear."""
    values = column.values[rows]
    if column.kind == "category":
        values = pd.factorize(values)[0].astype(float)
    filled = ~np.isnan(values)
    return standardised(np.where(filled, values, values[filled].mean() if filled.any() else 0))


def _are_collinear(one: Array, other: Array) -> bool:
    return bool(abs(one @ other) >= (1 - 1e-9) * max(one @ one, other @ other))
