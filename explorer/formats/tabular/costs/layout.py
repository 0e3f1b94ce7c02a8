"""Finds the variables and their costs in a table, by looking for the graph's own names."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import dropwhile
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.names import NameMatcher, excerpt, some_of, tidy
from explorer.formats.common.unpack import unpack
from explorer.formats.tabular.costs.amounts import amount_in, currency_in
from explorer.formats.tabular.costs.cells import VariableFinder, cost_grid
from explorer.formats.tabular.grid.header import HeaderRules, find_header
from explorer.formats.tabular.grid.xlsx import has_grouped_number_as_text
from explorer.formats.tabular.rows import Row

_COST_WORD = re.compile(r"cost|price|kosten|preis|co[uû]t|prix|precio|custo|prezzo", re.IGNORECASE)
# A word of a heading, or a sign that may have a k for thousands in front.
_HEADING_WORD = re.compile(r"k?[^\w\s()\[\],:/]|\w+\$?")
# A file that separates its cells with one of these has, by custom, this decimal mark.
_USUAL_MARK = {",": ".", ";": ","}
_MOST_ROWS = 2 * limits.MAX_NODES


class CostRow(NamedTuple):
    """The texts of one row that should name a variable and give its cost."""

    number: int
    label: str
    # The variable that the label names, if any.
    name: str | None
    cost: str


@dataclass(frozen=True)
class CostLayout:
    """The rows of a table of costs, and what the file says about how to read their amounts."""

    rows: list[CostRow]
    # What a message calls a row of this file.
    unit: str
    # As named in the heading.
    currency: str
    # The decimal mark, where the kind of file settles it.
    known_mark: str
    # The decimal mark, where the kind of file only suggests one.
    usual_mark: str
    notes: list[str]


def find_costs(data: bytes | str, names: Sequence[str]) -> CostLayout:
    """Returns the rows of a file that give, or fail to give, a cost for one of ``names``."""
    variable_in = _variable_finder(names)
    content = unpack(data)
    grid = cost_grid(content, variable_in)
    if not grid.rows:
        raise ExplorerError("There are no costs to read: the table is empty.")
    if len(grid.rows) > _MOST_ROWS:
        raise limits.LimitError(f"The table is past the limit of {_MOST_ROWS:,} rows.")
    rows = _with_variables_down_the_side(grid.rows, variable_in)
    name_column = _name_column(rows, variable_in)
    header, body = _header_and_body(rows, name_column, variable_in)
    cost_column = _cost_column(header, body, name_column)
    currency = _heading_currency(header.cell(cost_column))
    cost_rows = (_cost_row(row, name_column, cost_column, currency, variable_in) for row in body)
    has_only_points = (
        grid.is_sheet and isinstance(content, bytes) and not has_grouped_number_as_text(content)
    )
    return CostLayout(
        rows=list(filter(None, cost_rows)),
        unit=grid.unit,
        currency=currency,
        known_mark="." if has_only_points else "",
        usual_mark=_USUAL_MARK.get(grid.delimiter, ""),
        notes=[note.text for note in grid.notes],
    )


def _variable_finder(names: Sequence[str]) -> VariableFinder:
    matcher, known = NameMatcher(names), set(names)

    def variable_in(cell: str) -> str | None:
        if cell in known:
            return cell
        name = matcher.match(tidy(cell[: limits.MAX_NAME_LENGTH]))
        return name if name in known else None

    return variable_in


def _with_variables_down_the_side(rows: list[Row], variable_in: VariableFinder) -> list[Row]:
    """Transposes a table whose last two rows are the variables and their costs."""

    def count_variables(row: Row) -> int:
        return sum(variable_in(cell) is not None and not amount_in(cell) for cell in row.cells)

    if len(rows) < 2:
        return rows
    *_, top, bottom = rows
    if count_variables(top) < 2 or count_variables(bottom):
        return rows
    return [
        Row(bottom.number, [cell, bottom.cell(column)]) for column, cell in enumerate(top.cells)
    ]


def _name_column(rows: list[Row], variable_in: VariableFinder) -> int:
    """Returns the column that names the most variables, or the leftmost of several."""
    counts = Counter(
        column for row in rows for column, cell in enumerate(row.cells) if variable_in(cell)
    )
    return min(counts, key=lambda column: (-counts[column], column), default=0)


def _header_and_body(
    rows: list[Row], name_column: int, variable_in: VariableFinder
) -> tuple[Row, list[Row]]:
    """Returns the last row of several cells above the first entry, and the rows from that entry."""
    is_entry = partial(_is_entry, name_column=name_column, variable_in=variable_in)

    def starts_table(rows: Sequence[Row], place: int) -> bool:
        if is_entry(rows[place]) or len(rows[place].cells) == 1:
            return is_entry(rows[place])
        below = (rows[later] for later in range(place + 1, len(rows)))
        following = next((row for row in below if len(row.cells) > 1 or is_entry(row)), None)
        return following is not None and is_entry(following)

    rules = HeaderRules(
        names_columns=lambda rows, place: not is_entry(rows[place]),
        starts_table=starts_table,
        most_titles=len(rows),
    )
    parts = find_header(rows, rules)
    body = list(dropwhile(lambda row: not is_entry(row), parts.body))
    if not body:
        raise ExplorerError(
            "No row has a variable and its cost, as in “Fertiliser, 200”. "
            f"The table begins with {excerpt(' '.join(rows[0].cells))}."
        )
    return parts.header, body


def _is_entry(row: Row, name_column: int, variable_in: VariableFinder) -> bool:
    """Whether a row is about a variable's cost, even an unknown variable's, and is no heading."""
    label = row.cell(name_column)
    others = [cell for column, cell in enumerate(row.cells) if column != name_column]
    is_named, is_priced = bool(variable_in(label)), any(map(amount_in, others))
    if any(map(_COST_WORD.search, others)):
        return is_named and is_priced
    return is_named or (is_priced and bool(label))


def _cost_column(header: Row, body: list[Row], name_column: int) -> int:
    """Returns the one column that can hold the costs. A table with several is refused."""
    numeric, with_currency = _amount_columns(body, name_column)
    titled = [
        column
        for column, title in enumerate(header.cells)
        if column != name_column and _COST_WORD.search(title)
    ]
    # Numbers left of the names, beside others right of them, count the rows.
    right_of_names = [column for column in numeric if column > name_column]
    _check_amounts_have_headings(header, body, right_of_names)
    candidates = [list(set(titled) & set(numeric)), titled, numeric, right_of_names]
    if header.cells:
        candidates.append(with_currency)
    for columns in candidates:
        if len(columns) == 1:
            return columns[0]
    if not numeric:
        return name_column + 1
    if not header.cells:
        raise _two_amounts(body, numeric[-1])
    titles = some_of([header.cell(column) for column in numeric])
    raise ExplorerError(
        f"Several columns could be the costs: {titles}. Keep one, or let only one have “Cost” in "
        "its heading."
    )


def _amount_columns(body: list[Row], name_column: int) -> tuple[list[int], list[int]]:
    """Returns the columns that hold any amount, and those that hold one with a currency."""
    numeric, with_currency = set(), set()
    for row in body:
        for column, cell in enumerate(row.cells):
            if column != name_column and (amount := amount_in(cell)):
                numeric.add(column)
                if amount.currency:
                    with_currency.add(column)
    return sorted(numeric), sorted(with_currency)


def _check_amounts_have_headings(header: Row, body: list[Row], columns: list[int]) -> None:
    """Refuses a second number beyond the header, which may be the rest of a cost such as 1,200."""
    beyond = [column for column in columns if column >= len(header.cells)]
    if header.cells and beyond and len(columns) > 1:
        raise _two_amounts(body, beyond[0])


def _two_amounts(body: list[Row], column: int) -> ExplorerError:
    row = next(row for row in body if amount_in(row.cell(column)))
    return ExplorerError(
        f"Row {row.number} has more than one number: {some_of(row.cells)}. Put an amount with a "
        "comma in quotes, or give the column of costs the heading “Cost”."
    )


def _heading_currency(heading: str) -> str:
    """Returns the first currency that a heading such as "Cost (k€)" names, or an empty text."""
    for word in _HEADING_WORD.findall(heading):
        if currency := word if word in ("k€", "k$", "k£") else currency_in(word):
            return currency
    return ""


def _cost_row(
    row: Row, name_column: int, cost_column: int, currency: str, variable_in: VariableFinder
) -> CostRow | None:
    """Returns a row's label and cost, or None for a row that is only a subheading or a remark."""
    label, cost = row.cell(name_column), row.cell(cost_column)
    if cost and not currency:
        # Accounting formats put the sign in a cell of its own.
        sign = next((cell for cell in row.cells if currency_in(cell) and cell != label), None)
        cost = f"{cost} {sign}" if sign else cost
    name = variable_in(label)
    if name or cost:
        return CostRow(row.number, label, name, cost)
    if len(row.cells) > 1 or any(map(str.isdigit, label)):
        return CostRow(row.number, label or " ".join(row.cells), None, "")
    return None
