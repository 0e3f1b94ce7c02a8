"""Selects the columns and rows of a raw table that are used, and says what that leaves out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from explorer.data.preparing.columns import BLANK, KINDS, Column, Kind
from explorer.data.preparing.encoding import encode_variable, table_of
from explorer.data.preparing.experiment_marks import looks_like_marker
from explorer.data.preparing.kinds import COUNTS_ROWS
from explorer.data.preparing.missing_codes import missing_codes_text
from explorer.data.table import Array, Table, row_keys
from explorer.data.thresholds import FEWEST_ROWS, MAX_CATEGORIES, MAX_VARIABLES, too_many_variables
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing, plural

# Incomplete rows are left out if they are at most this share of all, and otherwise filled in.
_MOST_LOST = 0.2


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
                    f"{name} can be a number, ordered, a category or left out, not {kind!r}."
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
        """For each row, whether it was observed and has enough values in the wanted columns."""
        if self.keeps_incomplete_rows:
            return np.asarray(self.is_observed & (len(self._wanted) - self._gaps >= 2))
        return np.asarray(self.is_observed & (self._gaps == 0))

    @cached_property
    def keeps_incomplete_rows(self) -> bool:
        """Whether so many rows lack a value that learning fills in the gaps."""
        gaps = self._gaps[self.is_observed]
        worth_keeping = np.count_nonzero((gaps > 0) & (len(self._wanted) - gaps >= 2))
        return bool(worth_keeping > _MOST_LOST * len(gaps))

    @cached_property
    def _gaps(self) -> Array:
        """For each row, how many of the wanted columns have no value."""
        gaps = np.zeros(len(self.is_observed), int)
        for column in self._wanted:
            gaps += np.isnan(column.values)
        return gaps

    @cached_property
    def variables(self) -> list[Column]:
        """The columns that are wanted, and vary in the rows that are used."""
        rows = self.is_used
        if rows.sum() < FEWEST_ROWS:
            return list(self._wanted)
        return [column for column in self._wanted if _varies(column.values[rows])]

    @cached_property
    def _wanted(self) -> list[Column]:
        return [
            c for c in self.columns if c.name not in self.observed and self.kind(c) != "left out"
        ]

    @property
    def row_counter(self) -> Column | None:
        """The column that makes this a table of counts, unless the user has set its type."""
        counters = (c for c in self.columns if c.remark == COUNTS_ROWS and c.name not in self.kinds)
        return next(counters, None)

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
        if self.kind(column) != "left out" and column.kind == "left out":
            return ""
        return column.remark

    def rows(self, wanted: Array) -> list[Column]:
        """Returns all the columns, with only the rows for which ``wanted`` is true."""
        return [replace(c, values=c.values[wanted], as_read=None) for c in self.columns]

    def experiments(self) -> dict[str, Array]:
        """Returns each experiment's rows, named by how its marks differ from the observed ones."""
        if not self.observed:
            return {}
        markers = [self.by_name[name] for name in self.observed]
        keys = row_keys(column.values for column in markers)
        others = np.flatnonzero(~self.is_observed)
        firsts = others[np.unique(keys[others], return_index=True)[1]]
        unusual = [~column.holds(self.observed[column.name]) for column in markers]
        groups = {}
        for row in sorted(firsts)[:MAX_CATEGORIES]:
            marks = (c for c, differs in zip(markers, unusual, strict=True) if differs[row])
            name = ", ".join(_mark_text(c.name, c.label(c.values[row])) for c in marks)
            groups[name] = keys == keys[row]
        return groups

    def table(self) -> Table:
        """Returns the variables and rows that are used, ready to compute on."""
        self.check()
        coded = [encode_variable([c], [self.is_used], self.kind(c)) for c in self.variables]
        return table_of([column.name for column in self.variables], coded)

    def check(self) -> None:
        """Refuses a selection that nothing can be learned from."""
        if counts := self.row_counter:
            raise ExplorerError(
                f"This is a table of counts: {counts.name} counts the rows that each line stands "
                f"for. Repeat each line that many times, or set the type of {counts.name} to "
                "number if it is a measurement."
            )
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
        remarks = [f"{c.name}: {remark}." for c in self.variables if (remark := self.remark(c))]
        coded = [c.name for c in self.variables if not c.words and self.kind(c) == "category"]
        ordered = [c.name for c in self.variables if self.kind(c) == "ordered"]
        sentences = (
            self._left_out(),
            f"Read as ordered steps, like ratings: {listing(ordered)}." if ordered else "",
            f"Numbers read as categories: {listing(coded)}." if coded else "",
            missing_codes_text(self.columns),
        )
        return [*filter(None, sentences), *remarks, *self.row_notes()]

    def row_notes(self) -> list[str]:
        """Returns sentences on the rows that belong to experiments or have missing values."""
        notes = []
        if aside := int((~self.is_observed).sum()):
            rows = plural(aside, "row")
            observed = f"The observed rows have {self._observed_text}."
            notes.append(f"Set aside as experiments: {rows}. {observed}")
        return [*notes, *filter(None, (self._lost_rows(), self.filled_cells_text()))]

    @cached_property
    def possible_markers(self) -> list[Name]:
        """The columns that may mark experiments among the rows taken as observed."""
        names = list(self.by_name)

        def is_candidate(column: Column) -> bool:
            if column.kind == "left out" and column.name not in self.kinds:
                return bool(column.missing)
            return self.kind(column) in ("category", "ordered")

        candidates = (c for c in self.columns if c.name not in self.observed and is_candidate(c))
        return [c.name for c in candidates if looks_like_marker(c, self.is_observed, names)]

    @property
    def _observed_text(self) -> str:
        return listing((_mark_text(name, label) for name, label in self.observed.items()), 4)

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
        share = f"{lost:,} of {self.is_observed.sum():,} rows"
        if self.keeps_incomplete_rows:
            return f"Left out for having fewer than two values: {share}."
        gaps = {c.name: int(np.isnan(c.values[self.is_observed]).sum()) for c in self._wanted}
        worst = sorted(filter(gaps.get, gaps), key=lambda name: -gaps[name])
        where = listing((f"{name} ({gaps[name]:,})" for name in worst), 4)
        return f"Lost to missing values: {share}, from {where}."

    def filled_cells_text(self) -> str:
        """Says how many missing cells learning fills in, if it does."""
        if not self.keeps_incomplete_rows:
            return ""
        gaps = self._gaps[self.is_used]
        return (
            f"{np.count_nonzero(gaps):,} of {len(gaps):,} rows have missing values, and are kept. "
            f"While learning, the {plural(int(gaps.sum()), 'missing cell')} are filled in "
            "(imputed) from the rest of each row, which assumes that they are missing at random."
        )


def _varies(values: Array) -> bool:
    filled = values[~np.isnan(values)]
    return bool(len(filled) and np.ptp(filled))


def _mark_text(name: Name, label: object) -> str:
    return (
        f"a blank {name}" if label is None or str(label) in (BLANK, "nan") else f"{name} = {label}"
    )
