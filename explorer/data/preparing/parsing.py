"""Reads the cells of a DataFrame's column as numbers or as words."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from explorer.data.cells import MISSING, decimal_mark, number_in
from explorer.data.preparing.columns import Column, folded, tidy_cell
from explorer.data.preparing.worded_scales import in_scale_order
from explorer.data.table import Array
from explorer.engine.graphs.pdag import Name, natural_key
from explorer.engine.phrases import plural

# Among no more different numbers than this, a word such as "5+" is one more category.
_FEW_NUMBERS = 7
_JUDGED_TEXTS = 2_000
_TETRAD_MISSING = "*"
_TIME = re.compile(r"[0-9]{1,4}(?::[0-5][0-9]){1,2}(?:\.[0-9]+)?")


def parse_column(name: Name, cells: pd.Series[Any], mark: str) -> Column:
    """Returns a column of numbers if the cells are numbers, or nearly all are, else of words.

    ``mark`` is the decimal mark for text that is a number with either mark.
    """
    if cells.dtype.kind == "m":
        return Column(name, cells.dt.total_seconds().to_numpy(float), remark="read in seconds")
    if cells.dtype.kind in "iuf":
        values = cells.to_numpy(float, na_value=np.nan)
        return Column(name, np.where(np.isfinite(values), values, np.nan))
    try:
        codes, distinct = pd.factorize(cells)
    except TypeError:
        codes, distinct = pd.factorize(cells.astype(str))
    column = column_of_texts(name, codes, [tidy_cell(cell) for cell in distinct], mark)
    if not isinstance(cells.dtype, pd.CategoricalDtype):
        return column
    stated = [tidy_cell(category) for category in cells.dtype.categories]
    if column.words and cells.dtype.ordered:
        column = _with_words(column, sorted(column.words, key=stated.index))
    return replace(column, written_as="ordered categories" if cells.dtype.ordered else "categories")


def column_of_texts(name: Name, codes: Array, texts: Sequence[str], mark: str) -> Column:
    """Returns the column whose cells are the ``texts`` at ``codes``. The code −1 is no value."""
    filled, missing_codes = _filled(texts)
    present = set(filled)
    mark = decimal_mark(filled[:_JUDGED_TEXTS]) or mark
    are_times = len(present) > _FEW_NUMBERS and all(map(_TIME.fullmatch, present))
    read = _sexagesimal if are_times else lambda text: number_in(text, mark)
    # Each array by text ends with an entry for the code −1.
    numbers = np.array([*(read(text) if text in present else None for text in texts), None], float)
    column = Column(name, numbers[codes], missing_codes=missing_codes)
    if are_times:
        remark = f"{min(present)} is read as {_sexagesimal(min(present)):,g}, and so on"
        return replace(column, written_as="times", remark=remark)
    is_word = np.array([*(text in present for text in texts), False]) & np.isnan(numbers)
    word_cells, number_cells = int(is_word[codes].sum()), len(codes) - column.missing
    if not word_cells:
        return column
    if number_cells >= 4 * word_cells and len(present) - is_word.sum() > _FEW_NUMBERS:
        example = min(texts[at] for at in np.flatnonzero(is_word).tolist())[:30]
        remark = f"{plural(word_cells, 'cell')} of text, such as “{example}”, counted as missing"
        return replace(column, remark=remark)
    unordered = replace(column, values=np.where(codes < 0, np.nan, codes), words=tuple(texts))
    # On a known scale, "Agree" and "agree" are surely the same step.
    spelling = {folded(word): word for word in sorted(present, reverse=True)}
    if scale := in_scale_order(spelling.values()):
        respelled = replace(unordered, words=tuple(spelling.get(folded(t), t) for t in texts))
        return replace(_with_words(respelled, scale), written_as="scale")
    return _with_words(unordered, sorted(present, key=natural_key))


def _filled(texts: Sequence[str]) -> tuple[list[str], tuple[str, ...]]:
    """Returns the texts that are values, and the unusual code for a missing value if it occurs."""
    every = set(texts)
    filled = [text for text in texts if text.casefold() not in MISSING]
    if {"+", "-"} <= every:
        filled.append("-")  # Beside a plus it is a category, not a missing value.
    # Beside more stars, one star is a rating.
    if _TETRAD_MISSING in every and every.isdisjoint(("**", "***")):
        return [text for text in filled if text != _TETRAD_MISSING], (_TETRAD_MISSING,)
    return filled, ()


def _sexagesimal(text: str) -> float:
    """Returns a time such as 1:30 in its smallest unit: 90."""
    return sum(float(part) * 60.0**place for place, part in enumerate(reversed(text.split(":"))))


def _with_words(column: Column, words: Sequence[str]) -> Column:
    """Returns the column coded by ``words``. A cell with any other word becomes missing."""
    place = {word: at for at, word in enumerate(words)}
    new_codes = np.array([*map(place.get, column.words), None], float)
    old_codes = np.nan_to_num(column.values, nan=-1).astype(np.intp)
    return replace(column, values=new_codes[old_codes], words=tuple(words))
