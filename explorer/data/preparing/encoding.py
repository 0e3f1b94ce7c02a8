"""Turns columns into the numbers and the codes of categories that a ``Table`` holds."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.data.preparing.columns import Column, Kind
from explorer.data.table import Array, Table
from explorer.data.thresholds import MAX_CATEGORIES
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing


class EncodedVariable(NamedTuple):
    """A variable's values as numbers, and the categories that they stand for, if any."""

    values: Array
    categories: tuple[str, ...]


def encode_variable(parts: Sequence[Column], rows: Sequence[Array], kind: Kind) -> EncodedVariable:
    """Returns one variable's values in the ``rows`` of one or more tables, and its categories.

    ``parts`` has the variable's column in each table. A category has the same code in them all.
    """
    name = parts[0].name
    pieces = [column.values[used] for column, used in zip(parts, rows, strict=True)]
    if kind == "number":
        if words := [word for column in parts for word in column.words]:
            word = max(words, key=lambda word: sum(map(str.isalpha, word)))
            raise ExplorerError(f"{name} cannot be read as numbers: it holds “{word[:30]}”.")
        return EncodedVariable(np.concatenate(pieces), ())
    if kind == "ordered":
        if unordered := [column for column in parts if not column.has_order]:
            raise ExplorerError(
                f"{name} cannot be read as ordered, since the order of "
                f"{listing(unordered[0].words, 4)} is not known. Write them as numbers."
            )
        return EncodedVariable(np.concatenate(pieces), ())
    codes: dict[str, int] = {}
    for at, column in enumerate(parts):
        values = np.unique(pieces[at][~np.isnan(pieces[at])])
        if len(values) > MAX_CATEGORIES:
            raise ExplorerError(
                f"{name} has {len(values):,} different values, past the limit of {MAX_CATEGORIES} "
                "categories."
            )
        known = [codes.setdefault(column.label(value), len(codes)) for value in values]
        # NaN sorts after every value.
        pieces[at] = np.array([*known, None], float)[np.searchsorted(values, pieces[at])]
    return EncodedVariable(np.concatenate(pieces), tuple(codes))


def table_of(names: Sequence[Name], variables: Sequence[EncodedVariable]) -> Table:
    values, categories = zip(*variables, strict=True)
    return Table(tuple(names), np.array(values), categories)
