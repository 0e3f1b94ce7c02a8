"""One column of a raw table, with its cells read as numbers or as codes for its words."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from explorer.data.cells import MISSING, number_in
from explorer.data.table import Array
from explorer.engine.graphs.pdag import Name

Kind: TypeAlias = Literal["number", "ordered", "category", "left out"]
KINDS: tuple[Kind, ...] = ("number", "ordered", "category", "left out")
# Stands for the cells that have no value.
BLANK = ""


@dataclass(frozen=True, eq=False)
class Column:
    """The values of a column, and the kind of variable that it is taken for."""

    name: Name
    # NaN where a cell is missing. For text, the place of each cell in ``words``.
    values: Array
    words: tuple[str, ...] = ()
    # The kind that suits it, and the reason or a doubt, if there is one to show.
    kind: Kind = "number"
    remark: str = ""
    # What the cells themselves say of their kind. A "scale" has words in a known order, and
    # "times" are written like 12:30, which may be a time of day or a duration.
    written_as: Literal["plain", "categories", "ordered categories", "scale", "times"] = "plain"
    # The codes other than the everyday ones that it has for missing values.
    missing_codes: tuple[str, ...] = ()
    # The column before its kind was chosen, since that choice is made again after a change.
    as_read: Column | None = field(default=None, repr=False)

    @property
    def missing(self) -> int:
        return int(np.isnan(self.values).sum())

    @cached_property
    def tally(self) -> tuple[Array, Array]:
        """The values that occur, in rising order, and how often each does."""
        levels, counts = np.unique(self.values[~np.isnan(self.values)], return_counts=True)
        return levels, counts

    @property
    def distinct(self) -> int:
        return len(self.tally[0])

    @property
    def has_whole_numbers(self) -> bool:
        return not self.words and np.array_equal(self.tally[0], self.tally[0].round())

    @property
    def has_order(self) -> bool:
        """Whether a larger one of ``values`` stands for more of something."""
        return not self.words or self.written_as in ("ordered categories", "scale")

    def allows(self, kind: Kind) -> bool:
        """Whether the column can be read as this kind."""
        return {"number": not self.words, "ordered": self.has_order}.get(kind, True)

    @property
    def span(self) -> tuple[float, float]:
        return float(self.tally[0][0]), float(self.tally[0][-1])

    def label(self, value: float) -> str:
        """Returns one of ``values`` as the table wrote it."""
        if np.isnan(value):
            return BLANK
        # Adding zero turns −0 into 0.
        return self.words[int(value)] if self.words else f"{value + 0.0:.15g}"

    def labels(self) -> list[str]:
        """Returns the values that occur, as text, commonest first."""
        levels, counts = self.tally
        return [self.label(value) for value in levels[np.argsort(-counts, kind="stable")]]

    def holds(self, label: object) -> Array:
        """Returns, for each row, whether its cell is ``label``, or blank if that is no value."""
        text = BLANK if label is None else tidy_cell(label)
        if text in self.words:
            return np.asarray(self.values == self.words.index(text))
        if text.casefold() in MISSING:
            return np.asarray(np.isnan(self.values))
        if self.words:
            return np.zeros(len(self.values), bool)
        return np.asarray(self.values == number_in(text, "."))


def tidy_cell(cell: object) -> str:
    return unicodedata.normalize("NFC", " ".join(str(cell).split()))


def folded(word: str) -> str:
    """Returns a word without what seldom changes its meaning: capitals, width and a full stop."""
    return unicodedata.normalize("NFKC", word).casefold().rstrip(".")
