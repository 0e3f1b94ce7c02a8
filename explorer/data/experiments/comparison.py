"""Joins observed rows and an experiment's rows into one table of a graph's variables."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.data.experiments.labels import with_observed_labels
from explorer.data.preparing.columns import Column, Kind
from explorer.data.preparing.encoding import encode_variable, table_of
from explorer.data.simulate import simulate
from explorer.data.table import Array, Table
from explorer.data.thresholds import FEW_STEPS, MAX_VARIABLES, too_many_variables
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural

_SIDES = ("The table of observed rows", "The experiment's table")
_FEWEST_ROWS = 3


@dataclass(frozen=True, eq=False)
class Comparison:
    """A table whose first ``observed`` rows were observed, and whose others are an experiment's."""

    table: Table
    observed: int
    notes: tuple[str, ...] = ()

    @property
    def before(self) -> Table:
        return self.table.take(slice(self.observed))

    @property
    def after(self) -> Table:
        return self.table.take(slice(self.observed, None))

    @property
    def is_experiment_row(self) -> Array:
        return np.asarray(np.arange(self.table.rows) >= self.observed, float)

    def only(self, variables: Sequence[int]) -> "Comparison":
        return replace(self, table=self.table.only(variables))

    def at_most(self, rows: int) -> "Comparison":
        """Returns the comparison with a sample of no more than ``rows`` on each side."""
        before, after = self.before.at_most(rows), self.after.at_most(rows)
        values = np.concatenate([before.values, after.values], axis=1)
        return Comparison(Table(before.names, values, before.categories), before.rows, self.notes)


def compared(
    names: Sequence[Name],
    needed: Collection[Name],
    sides: tuple[Sequence[Column], Sequence[Column]],
    kinds: Mapping[Name, Kind],
) -> Comparison:
    """Returns the complete rows of the observed and the experimental columns in ``sides``.

    A variable that either table lacks is left out with a note, or refused if it is ``needed``.
    """
    for name, kind in kinds.items():
        if kind not in ("number", "ordered", "category"):
            raise ExplorerError(f"{name} can be compared as a number or a category, not {kind!r}.")
    before, after = (columns_by_node(names, columns) for columns in sides)
    shared, notes = _usable_variables(names, needed, (before, after))
    rows = [_complete_rows(columns, shared) for columns in (before, after)]
    notes += _check_complete_rows(rows)
    variables = []
    for name in shared:
        kind, own = _common_kind(before[name], after[name], kinds.get(name)), after[name]
        if kind == "category":
            own, label_notes = with_observed_labels(before[name], own)
            notes += label_notes
        variables.append(encode_variable([before[name], own], rows, kind))
    return Comparison(table_of(shared, variables), int(rows[0].sum()), tuple(notes))


def _usable_variables(
    names: Sequence[Name], needed: Collection[Name], sides: Sequence[Mapping[Name, Column]]
) -> tuple[list[Name], list[str]]:
    """Returns the variables that both tables have enough values of, and notes on the others."""
    for side, columns in zip(_SIDES, sides, strict=True):
        if lacking := [name for name in names if name in needed and name not in columns]:
            raise ExplorerError(f"{side} has no values under the name {listing(lacking)}.")
    shared, notes = [name for name in names if all(name in columns for columns in sides)], []
    if len(shared) > MAX_VARIABLES:
        raise too_many_variables(len(shared))
    if absent := [name for name in names if name not in shared]:
        notes.append(f"Not in both tables, and so not checked: {listing(absent)}.")
    if incomplete := _with_too_many_gaps(shared, needed, sides):
        notes.append(f"Not checked, since too many rows lack a value: {listing(incomplete)}.")
    return [name for name in shared if name not in incomplete], notes


def _complete_rows(columns: Mapping[Name, Column], names: Sequence[Name]) -> Array:
    return np.asarray(np.all([~np.isnan(columns[name].values) for name in names], axis=0))


def _with_too_many_gaps(
    names: Sequence[Name], needed: Collection[Name], sides: Sequence[Mapping[Name, Column]]
) -> list[Name]:
    """Returns the optional variables to leave out, so that at least half the rows stay complete."""
    rows = [_complete_rows(columns, [n for n in names if n in needed]) for columns in sides]
    fewest, dropped = [complete.sum() / 2 for complete in rows], []
    for name in sorted(names, key=lambda name: sum(columns[name].missing for columns in sides)):
        fewer = [
            r & _complete_rows(columns, [name]) for r, columns in zip(rows, sides, strict=True)
        ]
        if all(complete.sum() >= least for complete, least in zip(fewer, fewest, strict=True)):
            rows = fewer
        else:
            dropped.append(name)
    return dropped


def _check_complete_rows(rows: Sequence[Array]) -> list[str]:
    """Refuses a table with too few complete rows, and returns a note for each that lost some."""
    notes = []
    for side, is_complete in zip(_SIDES, rows, strict=True):
        kept = int(is_complete.sum())
        if kept < _FEWEST_ROWS:
            raise ExplorerError(f"{side} has {plural(kept, 'complete row')}: too few to compare.")
        if lost := len(is_complete) - kept:
            notes.append(f"{side} lost {plural(lost, 'row')} to missing values.")
    return notes


def simulated_comparison(
    mec: EquivalenceClass, names: Sequence[Name], varied: Collection[Name], rows: int, seed: int
) -> Comparison:
    """Returns rows simulated from the class's DAG, first observed and then with ``varied`` set."""
    assert mec.dag is not None
    columns = [mec.number(name) for name in names]
    sides = [simulate(mec.dag, rows, seed, nodes)[columns] for nodes in ((), mec.numbered(varied))]
    return Comparison(Table(tuple(names), np.concatenate(sides, axis=1), ((),) * len(names)), rows)


def columns_by_node(names: Sequence[Name], columns: Sequence[Column]) -> dict[Name, Column]:
    """Finds each node's column by name, ignoring capitals if only one node and one column fit."""
    filled = [column for column in columns if column.missing < len(column.values)]
    exact = {str(column.name): column for column in filled}
    folded = [str(name).casefold() for name in names]
    matched = {}
    for name, fold in zip(names, folded, strict=True):
        if str(name) in exact:
            matched[name] = exact[str(name)]
            continue
        alike = [column for text, column in exact.items() if text.casefold() == fold]
        if len(alike) == 1 and folded.count(fold) == 1:
            matched[name] = alike[0]
    return matched


def _common_kind(before: Column, after: Column, chosen: Kind | None) -> Kind:
    """Returns the kind of a variable in both tables, given the one that the user chose, if any.

    The observed rows decide, as an experiment may hold a number at one or two values. A few ordered
    steps are compared as categories, which assumes nothing of their spacing.
    """
    if chosen in ("number", "category"):
        return chosen
    has_few_values = (chosen or before.kind) in ("category", "ordered")
    if before.words or (after.words and has_few_values):
        return "category"
    if (has_few_values and before.distinct <= FEW_STEPS) or before.kind == "category":
        coded_alike = not set(before.labels()).isdisjoint(after.labels())
        return "category" if coded_alike and after.distinct <= 2 * before.distinct else "number"
    return "number"
