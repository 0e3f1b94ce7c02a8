"""What each column of a raw table holds, and whether it is a variable at all."""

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
_SAMPLE = 2_000


@dataclass(frozen=True, eq=False)
class Column:
    name: Name
    # NaN where a cell is missing. For text, the place of each cell in ``words``.
    values: Array
    words: tuple[str, ...] = ()
    # The kind that suits it, and why if that is not plain.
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
        # Adding zero turns −0 into 0.
        return self.words[int(value)] if self.words else f"{value + 0.0:.15g}"

    def labels(self) -> list[str]:
        """The values that occur, commonest first."""
        values, counts = np.unique(self.values[~np.isnan(self.values)], return_counts=True)
        return [self.label(value) for value in values[np.argsort(-counts, kind="stable")]]

    def holds(self, label: object) -> Array:
        """For each row, whether its cell is ``label``."""
        if self.words:
            text = _tidy(label)
            return np.asarray(self.values == (self.words.index(text) if text in self.words else -1))
        return np.asarray(self.values == number_in(str(label), "."))


def columns_of(frame: pd.DataFrame, mark: str = ".") -> list[Column]:
    """``mark`` is the decimal mark of text that would fit either."""
    check_shape(*frame.shape)
    if frame.columns.has_duplicates:
        name = frame.columns[frame.columns.duplicated()][0]
        raise ExplorerError(f"Two columns are named {name}; rename one.")
    columns = [_parsed(name, frame.iloc[:, at], mark) for at, name in enumerate(frame.columns)]
    return _without_copies([_judged(column) for column in columns])


def _tidy(cell: object) -> str:
    return unicodedata.normalize("NFC", " ".join(str(cell).split()))


def _folded(word: str) -> str:
    return unicodedata.normalize("NFKC", word).casefold().rstrip(".")


def _parsed(name: Name, cells: pd.Series[Any], mark: str) -> Column:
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
        filled.append("-")
    declared = isinstance(cells.dtype, pd.CategoricalDtype)
    mark = decimal_mark(filled[:_SAMPLE]) or mark
    # Each list of values ends with the one for the code −1, an empty cell.
    numbers = np.array([*(number_in(text, mark) for text in texts), None], float)
    numbers[np.isinf(numbers)] = np.nan
    present = set(filled)
    is_stray = np.array([*(text in present for text in texts), False]) & np.isnan(numbers)
    strays, read = int(is_stray[codes].sum()), int((~np.isnan(numbers[codes])).sum())
    # Among few values, a word such as "5+" is one more category.
    if not strays or (read >= 4 * strays and len(present) - is_stray.sum() > _MOST_CODES):
        remark = ""
        if strays:
            remark = f"{plural(strays, 'cell')} of text, such as “{texts[is_stray.argmax()][:30]}”"
            remark += ", counted as missing"
        return Column(name, numbers[codes], (), "category" if declared else "number", remark)
    words = sorted(present, key=natural_key)
    place = {word: at for at, word in enumerate(words)}
    values = np.array([*map(place.get, texts), None], float)[codes]
    return Column(name, values, tuple(words), "category")


def _judged(column: Column) -> Column:
    filled = column.values[~np.isnan(column.values)]
    distinct = np.unique(filled)
    if reason := _why_no_variable(column, filled, len(distinct)):
        return replace(column, kind="left out", remark=reason)
    if column.words:
        folded = {_folded(word): word for word in column.words}
        for word in column.words:
            if (other := folded[_folded(word)]) != word:
                return replace(column, remark=f"“{word}” and “{other}” count as two categories")
        return column
    whole = np.array_equal(distinct, distinct.round())
    if len(distinct) == 2 or (whole and len(distinct) <= min(_MOST_CODES, len(filled) / 4)):
        return replace(column, kind="category")
    if whole and len(distinct) <= 2 * _MOST_CODES and not column.remark:
        return replace(column, remark=f"{len(distinct)} whole numbers, which may be codes")
    gap, rest = distinct[[1, -1]] - distinct[[0, -2]], distinct[-2] - distinct[1]
    if len(distinct) > _MOST_CODES and gap.max() > 5 * rest and not column.remark:
        far = column.label(distinct[[0, -1]][gap.argmax()])
        return replace(column, remark=f"{far} is far from the rest, and may stand for “missing”")
    return column


def _why_no_variable(column: Column, filled: Array, distinct: int) -> str:
    if distinct < 2:
        return "constant" if distinct else "empty"
    if 2 * len(filled) < len(column.values):
        return "mostly empty"
    if column.words and all(map(is_date, column.words[:_SAMPLE])):
        return "dates or times"
    if column.words or column.kind == "category":
        if distinct == len(filled):
            return "an id: every row differs"
        too_many = distinct > min(MAX_CATEGORIES, max(len(filled) / 2, _MOST_CODES))
        return f"names or labels: {distinct:,} different ones" if too_many else ""
    whole = np.array_equal(filled, filled.round())
    steps = np.diff(filled)
    if whole and distinct > _MOST_CODES:
        counts_rows = distinct == len(filled) == np.ptp(filled) + 1
        counts_groups = distinct > 20 and filled[0] in (0, 1) and steps.min() >= 0
        if counts_rows or counts_groups or _ID_NAME.search(str(column.name)):
            return "an id or a counter"
    # A table sorted by a measurement also rises, but by very uneven steps.
    low, middle, high = np.quantile(steps, [0.25, 0.5, 0.75])
    if distinct > _MOST_CODES and high - low < middle / 2 and np.mean(steps > 0) > 0.98:
        return "a clock or a counter: it rises evenly"
    return ""


def _without_copies(columns: list[Column]) -> list[Column]:
    """A copy may be in other units, or have other labels."""
    places = [at for at, column in enumerate(columns) if column.kind != "left out"]
    sketches = {at: _sketch(columns[at], slice(200)) for at in places}
    for first, second in combinations(places, 2):
        one, other = columns[first], columns[second]
        if (
            one.kind == other.kind != "left out"
            and _alike(sketches[first], sketches[second])
            and _alike(_sketch(one, slice(None)), _sketch(other, slice(None)))
        ):
            columns[second] = replace(other, kind="left out", remark=f"a duplicate of {one.name}")
    return columns


def _sketch(column: Column, rows: slice) -> Array:
    """The column without its units or labels."""
    values = column.values[rows]
    if column.kind == "category":
        values = pd.factorize(values)[0].astype(float)
    filled = ~np.isnan(values)
    return standardised(np.where(filled, values, values[filled].mean() if filled.any() else 0))


def _alike(one: Array, other: Array) -> bool:
    return bool(abs(one @ other) >= (1 - 1e-9) * max(one @ one, other @ other))
