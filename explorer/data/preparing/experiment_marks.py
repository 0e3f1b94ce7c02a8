"""Finds the columns that may tell the rows of experiments from those that were only observed."""

import re
from collections.abc import Sequence

import numpy as np

from explorer.data.preparing.columns import BLANK, Column, folded
from explorer.data.table import Array
from explorer.data.thresholds import MAX_CATEGORIES

_MARKER_NAME = re.compile(r"interven|experiment|regime|perturb|knock|^(?:condition|target)s?$")
_MOST_BLOCKS = 20
# A column that is blank in a smaller share of the rows only lacks some values.
_LEAST_BLANK = 0.05


def marker_labels(column: Column) -> list[str]:
    """Returns the values that a column could have in the observed rows, the likeliest first."""
    if not 0 < column.distinct <= MAX_CATEGORIES:
        return []
    labels, blank = column.labels(), [BLANK] if column.missing else []
    labels = [*blank, *labels] if _is_often_blank(column.values) else [*labels, *blank]
    return labels if len(labels) > 1 else []


def looks_like_marker(column: Column, rows: Array, names: Sequence[object]) -> bool:
    """Whether a column seems to mark experiments in the ``rows``. ``names`` are the table's.

    Its name speaks of experiments, its values name other columns, it is blank but for one value,
    or its values come in a few long blocks.
    """
    if not marker_labels(column):
        return False
    values = column.values[rows]
    changes = np.count_nonzero(np.diff(np.nan_to_num(values, nan=column.span[1] + 1)))
    if not changes:
        return False
    other_names = {folded(str(name)) for name in names if name != column.name}
    names_targets = column.words and sum(folded(w) not in other_names for w in column.words) <= 1
    if _MARKER_NAME.search(str(column.name).casefold()):
        return True
    if _is_often_blank(values) and (names_targets or column.distinct == 1):
        return True
    if changes >= min(_MOST_BLOCKS, len(values) / 30):
        return False
    # A rare value also leaves long blocks of the usual one, even in shuffled rows.
    counts = np.unique(values, return_counts=True)[1]
    return bool(8 * changes < len(values) - counts @ counts / len(values))


def _is_often_blank(values: Array) -> bool:
    return bool(np.isnan(values).mean() >= _LEAST_BLANK)
