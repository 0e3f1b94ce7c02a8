"""Observed rows and an experiment's rows as one table, over the variables of a graph."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from explorer.data.columns import Column, Kind
from explorer.data.selection import encoded, stacked
from explorer.data.simulate import simulate
from explorer.data.table import Array, Table
from explorer.data.thresholds import MAX_VARIABLES, too_many_variables
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural

_SIDES = ("The table of observed rows", "The experiment's table")
_FEWEST_ROWS = 3


@dataclass(frozen=True, eq=False)
class Comparison:
    """The first ``observed`` rows of ``table`` are the observed ones."""

    table: Table
    observed: int
    notes: tuple[str, ...] = ()

    @property
    def before(self) -> Table:
        return self.table.take(slice(self.observed))

    @property
    def after(self) -> Table:
        return self.table.take(slice(self.observed, None))

    def at_most(self, rows: int) -> "Comparison":
        """With no more than ``rows`` on each side."""
        before, after = self.before.at_most(rows), self.after.at_most(rows)
        values = np.concatenate([before.values, after.values], axis=1)
        return Comparison(Table(before.names, values, before.categories), before.rows, self.notes)


def compared(
    names: Sequence[Name],
    needed: Collection[Name],
    sides: tuple[Sequence[Column], Sequence[Column]],
    kinds: Mapping[Name, Kind],
) -> Comparison:
    """Variables that a table lacks are left out, unless they are ``needed``."""
    for name, kind in kinds.items():
        if kind not in ("number", "category"):
            raise ExplorerError(f"{name} can be compared as a number or a category, not {kind!r}.")
    matched = [_matched(names, columns) for columns in sides]
    for side, columns in zip(_SIDES, matched, strict=True):
        if lacking := [name for name in names if name in needed and name not in columns]:
            raise ExplorerError(f"{side} has no values under the name {listing(lacking)}.")
    shared = [name for name in names if all(name in columns for columns in matched)]
    if len(shared) > MAX_VARIABLES:
        raise too_many_variables(len(shared))
    notes: list[str] = []
    rows: list[Array] = []
    if absent := [name for name in names if name not in shared]:
        notes.append(f"Not in both tables, and so not checked: {listing(absent)}.")
    for side, columns in zip(_SIDES, matched, strict=True):
        rows.append(np.all([~np.isnan(columns[name].values) for name in shared], axis=0))
        if (kept := int(rows[-1].sum())) < _FEWEST_ROWS:
            raise ExplorerError(f"{side} has {plural(kept, 'complete row')}: too few to compare.")
        if lost := len(rows[-1]) - kept:
            notes.append(f"{side} lost {plural(lost, 'row')} to missing values.")
    pairs = {name: [columns[name] for columns in matched] for name in shared}
    coded = [encoded(pair, rows, kinds.get(name) or _kind(*pair)) for name, pair in pairs.items()]
    return Comparison(stacked(shared, coded), int(rows[0].sum()), tuple(notes))


def simulated_comparison(
    mec: EquivalenceClass, names: Sequence[Name], varied: Collection[Name], rows: int, seed: int
) -> Comparison:
    """Of ``names`` in a class that was made from a DAG."""
    assert mec.dag is not None
    shown = [mec.number(name) for name in names]
    sides = [simulate(mec.dag, rows, seed, nodes)[shown] for nodes in ((), mec.numbered(varied))]
    return Comparison(Table(tuple(names), np.concatenate(sides, axis=1), ((),) * len(names)), rows)


def _matched(names: Sequence[Name], columns: Sequence[Column]) -> dict[Name, Column]:
    """By name, or regardless of capitals where only one node and one column fit."""
    filled = [column for column in columns if column.missing < len(column.values)]
    exact = {str(column.name): column for column in filled}
    folded = [str(name).casefold() for name in names]
    matched = {}
    for name, fold in zip(names, folded, strict=True):
        if str(name) in exact:
            matched[name] = exact[str(name)]
        elif len(alike := [c for text, c in exact.items() if text.casefold() == fold]) == 1:
            matched |= {name: alike[0]} if folded.count(fold) == 1 else {}
    return matched


def _kind(before: Column, after: Column) -> Kind:
    """The observed rows decide, as an experiment may hold a number at one or two values."""
    if before.words and after.words:
        return "category"
    if before.kind == "category" and len(after.labels()) <= 2 * len(before.labels()):
        coded_alike = not set(before.labels()).isdisjoint(after.labels())
        return "category" if coded_alike else "number"
    return "number"
