"""Selects the columns and rows of a raw table that are used, and says what that leaves out."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.data.preparing.columns import KINDS, Column, Kind
from explorer.data.table import Array, Table
from explorer.data.thresholds import FEWEST_ROWS, MAX_CATEGORIES, MAX_VARIABLES, too_many_variables
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing, plural

_MARKER_NAME = re.compile(r"interven|experiment|regime|perturb|knock|^(?:condition|target)s?$")


@dataclass(frozen=True, eq=False)
class Selection:
    """A raw table with the user's choices about its columns and its observed rows."""

    columns: Sequence[Column]
    # The user's choices, where they differ from each column's own kind.
    kinds: Mapping[Name, Kind] = field(default_factory=dict)
    # The columns that mark experiments, each with the value that it has in observed rows.
    observed: Mapping[Name, object] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in (*self.kinds, *self.observed):
            if name not in self.by_name:
                raise ExplorerError(f"The table has no column named {name}.")
        for name, kind in self.kinds.items():
            if kind not in KINDS:
                raise ExplorerError(
                    f"{name} can be a number, a category or left out, not {kind!r}."
                )

    @cached_property
    def by_name(self) -> dict[Name, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def is_observed(self) -> Array:
        """For each row, whether it was only observed, rather than part of an experiment."""
        rows = np.ones(len(self.columns[0].values) if self.columns else 0, bool)
        for name, label in self.observed.items():
            rows &= self.by_name[name].holds(label)
        return rows

    @cached_property
    def is_used(self) -> Array:
        """For each row, whether it was observed and has a value in every wanted column."""
        rows = self.is_observed.copy()
        for column in self._wanted:
            rows &= ~np.isnan(column.values)
        return rows

    @cached_property
    def variables(self) -> list[Column]:
        """The columns that are wanted, and vary in the rows that are used."""
        rows = self.is_used
        if rows.sum() < FEWEST_ROWS:
            return list(self._wanted)
        return [column for column in self._wanted if np.ptp(column.values[rows])]

    @cached_property
    def _wanted(self) -> list[Column]:
        return [
            c for c in self.columns if c.name not in self.observed and self.kind(c) != "left out"
        ]

    def kind(self, column: Column) -> Kind:
        return self.kinds.get(column.name, column.kind)

    def remark(self, column: Column) -> str:
        """Returns why a column is not used, or else any doubt about its values."""
        if column.name in self.observed:
            return "marks the experiments"
        if self.kind(column) != "left out" and column not in self.variables:
            return "constant in the rows used"
        if self.kind(column) == "left out" and column.kind != "left out":
            return "your choice"
        return column.remark

    def rows(self, wanted: Array) -> list[Column]:
        """Returns all the columns, with only the rows for which ``wanted`` is true."""
        return [replace(column, values=column.values[wanted]) for column in self.columns]

    def experiments(self) -> dict[str, Array]:
        """Returns each experiment's rows, named by how its marks differ from the observed ones."""
        if not self.observed:
            return {}
        markers = [self.by_name[name] for name in self.observed]
        marks = np.array([column.values for column in markers])
        complete = ~self.is_observed & ~np.isnan(marks).any(axis=0)
        groups = {}
        for values in np.unique(marks[:, complete], axis=1).T[:MAX_CATEGORIES]:
            labels = {c.name: c.label(value) for c, value in zip(markers, values, strict=True)}
            unusual = [
                f"{name} = {text}" for name, text in labels.items() if text != self.observed[name]
            ]
            groups[", ".join(unusual)] = (marks == values[:, None]).all(axis=0)
        return groups

    def table(self) -> Table:
        """Returns the variables and rows that are used, ready to compute on."""
        self.check()
        coded = [encode_variable([c], [self.is_used], self.kind(c)) for c in self.variables]
        return table_of([column.name for column in self.variables], coded)

    def check(self) -> None:
        """Refuses a selection that nothing can be learned from."""
        if len(self.variables) > MAX_VARIABLES:
            raise too_many_variables(len(self.variables))
        if self.observed and not self.is_observed.any():
            raise ExplorerError(f"No row has {self._observed_text}.")
        if (used := int(self.is_used.sum())) < FEWEST_ROWS:
            raise ExplorerError(
                f"The table has {plural(used, 'usable row')}, and learning needs at least "
                f"{FEWEST_ROWS}. {self._lost_rows()}".strip()
            )
        if len(self.variables) < 2:
            raise ExplorerError(f"Learning needs two columns that vary. {self._left_out()}".strip())
        for column in self.variables:
            if column.name in self.kinds:
                # This refuses a kind that the column's values cannot have.
                encode_variable([column], [self.is_used], self.kind(column))

    def notes(self) -> list[str]:
        """Returns sentences on what was left out, and on how the other columns were read."""
        remarks = [f"{c.name}: {c.remark}." for c in self.variables if c.remark]
        coded = [c.name for c in self.variables if not c.words and self.kind(c) == "category"]
        codes = f"Numbers read as categories: {listing(coded)}." if coded else ""
        return [*filter(None, (self._left_out(), codes)), *remarks, *self.row_notes()]

    def row_notes(self) -> list[str]:
        """Returns sentences on the rows that belong to experiments or have missing values."""
        notes = []
        if aside := int((~self.is_observed).sum()):
            rows = plural(aside, "row")
            notes.append(f"Set aside as experiments: {rows} without {self._observed_text}.")
        if lost := self._lost_rows():
            notes.append(lost)
        return notes

    def doubts(self) -> list[str]:
        """Returns warnings that the rows may be pooled from experiments, or are too few."""
        doubts, rows, variables = [], int(self.is_used.sum()), len(self.variables)
        if markers := self.possible_markers():
            doubts.append(
                f"The rows may come from several experiments, judging by {listing(markers)}. If "
                "so, say which rows were only observed: pooling gives false edges."
            )
        if FEWEST_ROWS <= rows < max(100, 10 * variables):
            doubts.append(
                f"{rows:,} rows are few for {plural(variables, 'variable')}: expect missing edges "
                "and wrong arrows."
            )
        return doubts

    def possible_markers(self) -> list[Name]:
        """Returns the columns of categories that may mark experiments.

        Their values come in a few long blocks, or their names speak of experiments.
        """

        def is_marker(column: Column) -> bool:
            values = column.values[self.is_used]
            in_blocks = np.count_nonzero(np.diff(values)) < min(20, len(values) / 30)
            return bool(in_blocks) or bool(_MARKER_NAME.search(str(column.name).casefold()))

        return [c.name for c in self.variables if self.kind(c) == "category" and is_marker(c)]

    @property
    def _observed_text(self) -> str:
        return listing((f"{name} = {label}" for name, label in self.observed.items()), 4)

    def _left_out(self) -> str:
        reasons: dict[str, list[Name]] = {}
        for column in self.columns:
            if column not in self.variables:
                reasons.setdefault(self.remark(column), []).append(column.name)
        groups = "; ".join(f"{listing(names, 30)} ({why})" for why, names in reasons.items())
        return f"Left out: {groups}." if groups else ""

    def _lost_rows(self) -> str:
        lost = int(self.is_observed.sum() - self.is_used.sum())
        if not lost:
            return ""
        gaps = {c.name: int(np.isnan(c.values[self.is_observed]).sum()) for c in self._wanted}
        worst = sorted(filter(gaps.get, gaps), key=lambda name: -gaps[name])
        where = listing((f"{name} ({gaps[name]:,})" for name in worst), 4)
        share = f"{lost:,} of {self.is_observed.sum():,} rows"
        return f"Lost to missing values: {share}, from {where}."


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
    codes: dict[str, int] = {}
    for at, column in enumerate(parts):
        values, places = np.unique(pieces[at], return_inverse=True)
        if len(values) > MAX_CATEGORIES:
            raise ExplorerError(
                f"{name} has {len(values):,} different values, past the limit of {MAX_CATEGORIES} "
                "categories."
            )
        known = [codes.setdefault(column.label(value), len(codes)) for value in values]
        pieces[at] = np.array(known, float)[places]
    return EncodedVariable(np.concatenate(pieces), tuple(codes))


def table_of(names: Sequence[Name], variables: Sequence[EncodedVariable]) -> Table:
    values, categories = zip(*variables, strict=True)
    return Table(tuple(names), np.array(values), categories)
