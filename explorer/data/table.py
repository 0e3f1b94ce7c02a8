"""A table made ready to compute on: numbers, with categories as codes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorer.engine.graphs.pdag import Name

Array: TypeAlias = NDArray[Any]

_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class Table:
    """The values of some variables. Any that are missing (NaN) are filled in before scoring."""

    names: tuple[Name, ...]
    # One row of this array is one variable.
    values: Array
    # The labels that a variable's codes stand for; none for numbers.
    categories: tuple[tuple[str, ...], ...]
    # The variables to be scored as rounded measurements of continuous ones.
    rounded: tuple[int, ...] = ()

    @property
    def rows(self) -> int:
        return int(self.values.shape[1])

    def take(self, rows: Array | slice) -> Table:
        return replace(self, values=np.ascontiguousarray(self.values[:, rows]))

    def at_most(self, rows: int) -> Table:
        """Returns a sample of no more than ``rows`` rows, which is the same one every time."""
        if self.rows <= rows:
            return self
        return self.take(np.random.default_rng(0).choice(self.rows, rows, replace=False))

    def in_standard_order(self) -> Table:
        """Returns the table with its rows in an order that does not depend on their present one."""
        return self.take(standard_order(self.values))

    def only(self, variables: Sequence[int]) -> Table:
        """Returns the table of the variables at these places."""
        names = tuple(self.names[at] for at in variables)
        labels = tuple(self.categories[at] for at in variables)
        return Table(names, self.values[list(variables)], labels)

    def cells(self, variables: Sequence[int]) -> tuple[Array, int]:
        """Numbers each row by its combination of these variables' categories.

        Returns those numbers, and a count that they all stay below.
        """
        cell, count = np.zeros(self.rows, np.intp), 1
        for variable in variables:
            cell = cell * len(self.categories[variable]) + self.values[variable].astype(np.intp)
            count *= len(self.categories[variable])
            if count > self.rows:
                seen, cell = np.unique(cell, return_inverse=True)
                count = len(seen)
        return cell, count


def standard_order(columns: Iterable[Array]) -> Array:
    """Returns an order of the rows that depends only on their values."""
    return np.argsort(row_keys(columns), kind="stable")


def row_keys(columns: Iterable[Array]) -> Array:
    """Returns a number for each row, which is all but sure to differ between unequal rows."""
    keys: Any = np.uint64(0)
    for values in columns:
        # NaN and zero can each be written with more than one pattern of bits.
        keys = keys ^ np.where(np.isnan(values), np.inf, values + 0.0).view(np.uint64)
        keys = (keys ^ keys >> np.uint64(32)) * _ODD_MULTIPLIER
        keys ^= keys >> np.uint64(29)
    return np.asarray(keys)


def standardised(values: Array) -> Array:
    """Returns each row of ``values`` with mean 0 and, unless it is constant, variance 1."""
    # Scaled first, so that squares of huge or tiny numbers stay in range.
    scaled = values / np.maximum(np.abs(values).max(axis=-1, keepdims=True), 1e-300)
    scaled -= scaled.mean(axis=-1, keepdims=True)
    spread = np.sqrt(np.einsum("...i,...i->...", scaled, scaled) / values.shape[-1])[..., None]
    scaled /= np.where(spread > 1e-14, spread, np.inf)
    return np.asarray(scaled)
