"""Reads what it costs to vary each variable, from a spreadsheet or from lines that were typed.

A bad row is named and left out, and the others stay.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common.names import excerpt
from explorer.formats.tabular.costs.amounts import Amount, amount_in
from explorer.formats.tabular.costs.layout import CostRow, find_costs

_LARGEST = 1e15
_TOTAL = re.compile(r"(grand |sub-?)?totals?:?|sum(me|a)?:?|gesamt:?", re.IGNORECASE)
_MOST_PROBLEMS = 20


@dataclass
class CostTable:
    """The costs that were read, with what has to be said about the file."""

    costs: dict[str, float] = field(default_factory=dict)
    currency: str = ""
    # A sentence for each row that was left out, and for each reading that could be wrong.
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # An amount like 1.234 of which the table does not say whether its mark is the decimal one.
    ambiguous: str = ""


class _DecimalMarks(NamedTuple):
    """Three sources for the decimal mark, the surest first. Each is empty if it gives none."""

    # As the user or the kind of file settles it.
    known: str = ""
    # As the other amounts in the table show it.
    evident: str = ""
    # As is customary with the file's delimiter.
    usual: str = ""


def read_costs(data: bytes | str, names: Iterable[str], decimal: str = "") -> CostTable:
    """Returns the costs that a file gives for the variables ``names``.

    ``decimal`` is the decimal mark of amounts that can be read in two ways, if it is known.
    """
    layout = find_costs(data, list(names))
    table = CostTable(notes=layout.notes)
    amounts = [amount_in(row.cost) for row in layout.rows]
    signs = Counter(amount.currency for amount in amounts if amount and amount.currency)
    table.currency = layout.currency or next((sign for sign, _ in signs.most_common(1)), "")
    marks = _DecimalMarks(decimal or layout.known_mark, _evident_mark(amounts), layout.usual_mark)
    clashing = set()
    for row, amount in zip(layout.rows, amounts, strict=True):
        if row.name is None and _TOTAL.fullmatch(row.label):
            continue
        try:
            name, cost = _entry(row, amount, table, marks)
            if table.costs.setdefault(name, cost) != cost:
                clashing.add(name)
                raise ExplorerError(f"{name} is given two different costs.")
        except ExplorerError as problem:
            table.problems.append(f"{layout.unit} {row.number}: {problem}")
    table.costs = {name: cost for name, cost in table.costs.items() if name not in clashing}
    if (more := len(table.problems) - _MOST_PROBLEMS) > 1:
        table.problems[_MOST_PROBLEMS:] = [f"{more:,} more rows could not be used."]
    return table


def read_cost(name: str, text: str) -> tuple[float, str]:
    """Returns the one cost typed into a field, and its currency if it has one."""
    amount = amount_in(text)
    table = CostTable(currency=amount.currency if amount else "")
    _, cost = _entry(CostRow(1, name, name, text), amount, table, _DecimalMarks())
    return cost, table.currency


def _evident_mark(amounts: Sequence[Amount | None]) -> str:
    """Returns the decimal mark, if all the amounts that can be read in only one way agree on it."""
    marks = {next(iter(amount.values)) for amount in amounts if amount and len(amount.values) == 1}
    return marks.pop() if len(marks) == 1 else ""


def _entry(
    row: CostRow, amount: Amount | None, table: CostTable, marks: _DecimalMarks
) -> tuple[str, float]:
    """Returns a row's variable and its cost, or raises the reason why the row cannot be used."""
    if row.name is None:
        if not row.label:
            raise ExplorerError(f"The cost {excerpt(row.cost)} has no variable beside it.")
        raise ExplorerError(f"The diagram has no variable named {excerpt(row.label)}.")
    if not row.cost:
        raise ExplorerError(f"{row.name} has no cost beside it.")
    subject = f"The cost of {row.name}, {excerpt(row.cost)},"
    if amount is None:
        raise ExplorerError(f"{subject} is not a number.")
    if amount.currency not in ("", table.currency):
        raise ExplorerError(f"{subject} is in {amount.currency}, not in {table.currency}.")
    cost = max(amount.values.values())
    if cost <= 0:
        raise ExplorerError(f"{subject} must be above zero.")
    if amount.is_ambiguous:
        cost = amount.values[marks.known or _likely_mark(row, amount, table, marks, subject)]
    if cost > _LARGEST:
        raise ExplorerError(f"{subject} is too large; give the costs in a larger unit.")
    return row.name, cost


def _likely_mark(
    row: CostRow, amount: Amount, table: CostTable, marks: _DecimalMarks, subject: str
) -> str:
    """Returns the decimal mark of an amount such as 1.234, which can be read with either.

    Unless the table shows the mark, the customary one is taken with a note, or the row is refused.
    """
    small, large = sorted(amount.values.values())
    written, other = (".", ",") if amount.values["."] == small else (",", ".")
    is_dollars_or_pounds = table.currency in ("$", "£")
    if marks.evident == other or (not marks.evident and is_dollars_or_pounds and written == ","):
        return other
    if marks.evident:
        mark = written  # Still worth a note: typed tables mix their styles.
    elif table.currency and not is_dollars_or_pounds:
        mark = other  # Money has no three decimals.
    elif written == ",":
        mark = "" if marks.usual == "," else "."
    else:
        mark = marks.usual
    is_first = not table.ambiguous
    if is_first:
        table.ambiguous = row.cost
    if not mark:
        raise ExplorerError(
            f"{subject} could be {large:.0f} or about {small:.1f}; write {large:.0f}, or "
            f"{small:.4f} with a fourth decimal."
        )
    if is_first:
        role = "the decimal mark" if mark == written else "a thousands separator"
        table.notes.append(
            f"{subject} was read as {amount.values[mark]:g}, taking “{written}” as {role}."
        )
    return mark
