"""Looks for rows that are not independent observations, and so make chance correlations look real.

If two unrelated variables each have a correlation ρ between rows, the variance of their sample
correlation grows by about ρ² for every other row that a row depends on (Bartlett 1935; Kish 1965).
One such variable does no harm, so the checks go by the two in which rows are most alike.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from explorer.data.dependence import features, least_squares_residuals, residuals_of_rows
from explorer.data.normal_scores import normal_scores, rank_cosines
from explorer.data.preparing.columns import Column
from explorer.data.preparing.identifiers import is_sort_key, may_name_subjects
from explorer.data.preparing.selection import Selection
from explorer.data.table import Array, Table, row_keys, standardised
from explorer.engine.graphs.dags import Dag
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing

_JUDGED_ROWS = 20_000
_FEWEST_ROWS = 30
# In standard errors.
_SIGNIFICANT = 3.0
# The least growth of a correlation's variance that draws a caution.
_LEAST_INFLATION = 0.15
_FEWEST_GROUPS = 5
_LEAST_SHARE_REPEATED = 0.1
_MOST_COSINES = 10
_UNTRUSTED = "so the edges cannot be trusted, however high their support"


def repeated_rows(selection: Selection) -> Iterator[str]:
    """Yields a caution if rows are repeated more than few possible values would explain.

    Rows that are equal by chance lie where rows are common, and so have neighbours that differ in
    one column. Copies do not.
    """
    values = np.array([column.values[selection.is_used] for column in selection.variables])
    _, firsts, counts = np.unique(row_keys(values), return_index=True, return_counts=True)
    if len(counts) > (1 - _LEAST_SHARE_REPEATED) * values.shape[1]:
        return
    cell_keys = [
        row_keys([np.full(len(firsts), float(at)), row[firsts]]) for at, row in enumerate(values)
    ]
    whole, is_alone = np.sum(cell_keys, axis=0), np.ones(len(firsts), bool)
    for keys in cell_keys:
        _, place, alike = np.unique(whole - keys, return_inverse=True, return_counts=True)
        is_alone &= alike[place] == 1
    are_multiples = len(counts) >= 8 and counts.min() < counts.max() and np.gcd.reduce(counts) > 1
    if are_multiples or (counts - 1)[is_alone].sum() > _LEAST_SHARE_REPEATED * counts.sum():
        yield (
            f"Rows are repeated: only {len(counts):,} of the {counts.sum():,} are different. "
            "Copies count as new evidence, which gives false edges with high support; remove them "
            "unless they are separate observations."
        )


def dependent_rows(selection: Selection, names: Sequence[Name], dag: Dag) -> Iterator[str]:
    """Yields a caution if rows of one group, or successive rows, are alike beyond the ``dag``."""
    rows = np.flatnonzero(selection.is_used)[:_JUDGED_ROWS]
    if len(rows) < _FEWEST_ROWS:
        return
    table = _in_order_of_file(selection, names)
    left = np.array([_unexplained(table, at, parents) for at, parents in enumerate(dag)])
    others = [column for column in selection.columns if column.name not in selection.observed]
    for column in (column for column in others if _may_name_groups(column, names)):
        values = left
        if column.name in names and selection.kind(column) == "category":
            # The graph explains the likeness by making the subject a cause of everything.
            values = np.array([_unexplained(table, at, set()) for at in range(len(names))])
        elif column.name in names:
            # A real variable also makes its rows alike, but its neighbouring values as well.
            values = _without_trend(left, column.values[rows])
        if alike := _alike_within_groups(column, column.values[rows], values, names):
            yield (
                f"Rows with the same {column.name} are alike in {listing(alike, 4)}, as repeated "
                f"measures of one subject are. They are not independent, {_UNTRUSTED}. Use one row "
                f"for each {column.name}, such as its mean."
            )
            return
    orders = {"Successive rows": np.arange(len(rows))}
    for column in filter(_may_give_order, others):
        orders[f"In the order of {column.name}, successive rows"] = column.values[rows].argsort()
    for which, order in orders.items():
        if alike := _alike_in_succession(table.take(order), left[:, order]):
            yield (
                f"{which} depend on each other in {listing(alike, 4)}, as in a time series. The "
                f"method needs independent rows, {_UNTRUSTED}."
            )
            return


def _in_order_of_file(selection: Selection, names: Sequence[Name]) -> Table:
    """Returns the first rows, with numbers as normal scores. Missing cells stay missing."""
    table = selection.table().take(slice(_JUDGED_ROWS))
    table = table.only([table.names.index(name) for name in names])
    for row, labels in zip(table.values, table.categories, strict=True):
        row[:] = row if labels else normal_scores(row)
    return table


def _unexplained(table: Table, variable: int, parents: set[int]) -> Array:
    """Returns a variable's standardised residual given its parents, or 0 where one is missing."""
    family = table.only([variable, *sorted(parents)])
    complete, left = np.asarray(~np.isnan(family.values).any(axis=0)), np.zeros(table.rows)
    if complete.sum() >= _FEWEST_ROWS:
        family = family.take(complete)
        residual = residuals_of_rows(family, features(family, 0)[:1], range(1, len(family.names)))
        left[complete] = residual[0] if residual.var() > 1e-8 else 0
    return standardised(left)


def _may_name_groups(column: Column, variables: Sequence[Name]) -> bool:
    if not _FEWEST_GROUPS <= column.distinct <= 0.7 * (len(column.values) - column.missing):
        return False
    if column.name not in variables:
        return "duplicate" not in column.remark
    return may_name_subjects(column) or (column.kind == "number" and column.has_whole_numbers)


def _may_give_order(column: Column) -> bool:
    return column.kind == "left out" and column.distinct > 0.9 * len(column.values)


def _alike_within_groups(
    column: Column, labels: Array, left: Array, names: Sequence[Name]
) -> list[Name]:
    """Returns the variables that are so alike within groups that they mislead the search."""
    others = [at for at, name in enumerate(names) if name != column.name]
    filled = ~np.isnan(labels)
    if filled.sum() < _FEWEST_ROWS:
        return []
    left, labels = left[others][:, filled], labels[filled]
    _, group, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    if not (pairs := int(sizes @ (sizes - 1))):
        return []
    # The sum of the products of all pairs of rows within a group.
    products = np.array([(np.bincount(group, row) ** 2).sum() - row @ row for row in left])
    places = _inflating(products / pairs, sqrt(2 / pairs), pairs / len(labels))
    return [names[others[at]] for at in places]


def _alike_in_succession(table: Table, left: Array) -> list[Name]:
    """Returns the variables that carry over from row to row, other than by sorting the table."""
    # Only one variable is in order because of sorting. Several are running totals.
    in_order = [at for at, values in enumerate(table.values) if is_sort_key(values)]
    totals = [at for at in in_order if len(np.unique(table.values[at])) > table.rows / 2]
    if len(totals) > 1:
        return [table.names[at] for at in totals]
    keys = _sort_keys(table)
    for key in keys:
        left = _without_trend(left, table.values[key])
        if table.categories[key]:
            left = residuals_of_rows(
                replace(table, values=np.nan_to_num(table.values)), left, [key]
            )
    left[keys] = 0
    lagged = np.abs((left[:, 1:] * left[:, :-1]).mean(axis=1))
    return [table.names[at] for at in _inflating(lagged, 1 / sqrt(table.rows), 2)]


def _sort_keys(table: Table) -> list[int]:
    """Returns the variables by which the rows are sorted. Each breaks the ties of those before."""
    keys: list[int] = []
    blocks = [np.arange(table.rows)]
    while sum(map(len, blocks)) > table.rows / 2:
        sorting = [
            at
            for at, values in enumerate(table.values)
            if at not in keys and all(is_sort_key(values[block]) for block in blocks)
        ]
        if not sorting:
            break
        key = min(sorting, key=lambda at: len(np.unique(table.values[at])))
        keys.append(key)
        cuts = (np.flatnonzero(np.diff(table.values[key, block])) + 1 for block in blocks)
        parts = (
            part for block, at in zip(blocks, cuts, strict=True) for part in np.split(block, at)
        )
        blocks = [part for part in parts if len(part) > 2]
    return keys


def _without_trend(left: Array, values: Array) -> Array:
    """Takes out of each row of ``left`` what a smooth function of ``values`` explains."""
    values = np.nan_to_num(values)
    cosines = rank_cosines(values, min(_MOST_COSINES, len(values) // 20))
    basis = np.vstack([cosines, normal_scores(values)])
    return least_squares_residuals(left, basis - basis.mean(axis=1, keepdims=True))


def _inflating(correlations: Array, error: float, dependent_per_row: float) -> list[int]:
    """Returns the places of the significant correlations between rows, largest first.

    It returns none unless the two largest inflate the variance of a sample correlation enough.
    """
    clear = [at for at in np.argsort(-correlations) if correlations[at] > _SIGNIFICANT * error]
    does_harm = (
        len(clear) > 1 and dependent_per_row * correlations[clear[:2]].prod() > _LEAST_INFLATION
    )
    return [int(at) for at in clear] if does_harm else []
