"""A table made ready to compute on: complete rows, with categories as codes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorer.engine.graphs.pdag import Name

Array: TypeAlias = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Table:
    """The values of some variables, with none missing."""

    names: tuple[Name, ...]
    # One row of this array is one variable.
    values: Array
    # The labels that a variable's codes stand for; none for numbers.
    categories: tuple[tuple[str, ...], ...]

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


def standardised(values: Array) -> Array:
    """Returns each row of ``values`` with mean 0 and, unless it is constant, variance 1."""
    # Scaled first, so that squares of huge or tiny numbers stay in range.
    scaled = values / np.maximum(np.abs(values).max(axis=-1, keepdims=True), 1e-300)
    scaled -= scaled.mean(axis=-1, keepdims=True)
    spread = np.sqrt(np.einsum("...i,...i->...", scaled, scaled) / values.shape[-1])[..., None]
    scaled /= np.where(spread > 1e-14, spread, np.inf)
    return np.asarray(scaled)
