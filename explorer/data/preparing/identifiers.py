"""Tells ids, row names, counters and clocks from variables, whatever the order of the rows.

Leaving out a real variable would make it a hidden cause. So a column that only looks like a
counter, and is not named as one, is left out only if no other column depends on it.
"""

import re
from collections.abc import Sequence
from math import log

import numpy as np

from explorer.data.normal_scores import normal_scores
from explorer.data.preparing.columns import Column
from explorer.data.table import Array, standardised

# What the table reader, pandas, readr and R's own reader call a first column without a name.
_UNNAMED = re.compile(r"|column 1|unnamed: [0-9]+|\.\.\.1|row[\W_]?names")
_SUBJECTS = "subject|subj|participant|patient|person|respondent"
_OTHER_UNITS = "row|case|record|obs|observation|sample|family|household|serial"
_NUMBER = r"(?:index|idx|key|no|nr|num|number|code|#)\.?"
_ID_NAME = re.compile(
    rf"(?i:(?:^|[\W_])(?:id|uuid)$|^id[\W_]|^(?:{_SUBJECTS}|seqn)$"
    rf"|^(?:{_SUBJECTS}|{_OTHER_UNITS})[\W_]*(?:{_NUMBER}|id)$)|[a-z]I[dD]$"
)
# These also name measurements: an index of prices, a musical key, nitric oxide, a family's size.
_POSSIBLE_ID_NAME = re.compile(rf"{_OTHER_UNITS}|counter|pid|(?:s[\W_]*)?{_NUMBER}")
_CLOCK_NAME = re.compile(r"time[\W_]?stamp|^(?:clock|epoch|unix[\W_]?time|date(?:time)?)$")
# A column with no more values than this is a variable of categories, even if they are ids.
_FEW_VALUES = 7
_MANY_GROUPS = 20
_COMMON_CATEGORIES = 6


def reason_by_name(column: Column, is_first: bool) -> str:
    """Returns why a column of numbers is no variable, if its name shows that."""
    name, filled = str(column.name), len(column.values) - column.missing
    is_unnamed = is_first and _UNNAMED.fullmatch(name.casefold())
    if is_unnamed and (column.has_whole_numbers or column.distinct == filled):
        return "an unnamed first column, taken for row names"
    if column.distinct <= _FEW_VALUES:
        return ""
    is_numbering = _POSSIBLE_ID_NAME.fullmatch(name.casefold()) and _could_be_numbering(column)
    if column.has_whole_numbers and (is_numbering or _ID_NAME.search(name)):
        return "an id or a counter"
    return "dates or times" if _CLOCK_NAME.search(name.casefold()) else ""


def _could_be_numbering(column: Column) -> bool:
    """Whether no value repeats, or many values count up from 0 or 1 with hardly a gap."""
    levels, counts = column.tally
    counts_up = levels[0] in (0, 1) and len(levels) > max(_MANY_GROUPS, 0.95 * levels[-1])
    return bool(counts.max() == 1 or counts_up)


def may_name_subjects(column: Column) -> bool:
    """Whether categories are so many, or so named or numbered, that they may stand for subjects."""
    if column.kind != "category" or column.distinct <= _FEW_VALUES:
        return False
    stems = {word.rstrip("0123456789") for word in column.words}
    is_named = _ID_NAME.search(str(column.name))
    return bool(column.distinct >= _MANY_GROUPS or len(stems) == 1 or is_named)


def resemblance(column: Column) -> str:
    """Returns "an id or a counter" or "a clock" if numbers look like one, or else nothing."""
    levels, counts = column.tally
    if len(levels) <= _FEW_VALUES:
        return ""
    if column.written_as == "times":
        return "a clock"
    steps, are_unique = np.diff(levels), counts.max() == 1
    if column.has_whole_numbers:
        # So many measurements in so narrow a range would have some ties.
        lacks_ties = are_unique and len(levels) ** 2 > 2 * _FEW_VALUES * np.ptp(levels)
        counts_groups = len(levels) > _MANY_GROUPS and levels[0] in (0, 1) and not np.ptp(counts)
        if lacks_ties or (counts_groups and steps.max() == 1):
            return "an id or a counter"
    low, middle, high = np.quantile(steps, [0.25, 0.5, 0.75])
    return "a clock" if are_unique and high - low < middle / 2 else ""


def numbers_rows_by(counter: Column, others: Sequence[Column]) -> Column | None:
    """Returns a column by which the rows were sorted before ``counter`` numbered them, if any."""
    if counter.tally[1].max() > 1 or not counter.has_whole_numbers:
        return None
    order = np.argsort(counter.values)
    return next((other for other in others if is_sort_key(other.values[order])), None)


def is_sort_key(values: Array) -> bool:
    """Whether values rise, fall, or come in one block for each of a few categories."""
    filled = values[~np.isnan(values)]
    steps = np.diff(filled)
    if (steps >= 0).all() or (steps <= 0).all():
        return True
    blocks = np.count_nonzero(steps) + 1
    return bool(3 * blocks <= len(filled) and blocks == len(np.unique(filled)))


def related_column(column: Column, others: Sequence[Column]) -> Column | None:
    """Returns the one of ``others`` that depends most on ``column``, if any clearly does."""
    rows = len(column.values)
    scores = np.nan_to_num(normal_scores(column.values))
    trends = standardised(np.array([scores, scores**2]))
    statistics = [((trends @ _features(other).T) ** 2).max() / rows for other in others]
    # The search adds an edge once its statistic passes 2 ln n.
    level = max(2 * log(rows), 10 + 2 * log(len(others) + 1))
    return others[int(np.argmax(statistics))] if max(statistics, default=0) > level else None


def _features(column: Column) -> Array:
    if column.has_order:
        return standardised(np.nan_to_num(normal_scores(column.values))[None])
    levels, counts = column.tally
    common = levels[np.argsort(-counts, kind="stable")[:_COMMON_CATEGORIES]]
    return standardised(np.asarray(column.values == common[:, None], float))
