"""Divides a table into the titles above it, its header and its body.

The steps are the same for every kind of table. What differs is the evidence, since a header of
edges is known by its words, one of data by the numbers below it, and one of costs by the graph's
variables. Each kind of table therefore passes its own ``HeaderRules``.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from explorer.formats.common.names import some_of
from explorer.formats.common.results import Note
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row

# A question about the row at a place in a table. It may look at the rows around it.
RowTest: TypeAlias = Callable[[Sequence[Row], int], bool]

NO_HEADER = Row(0, [])


def _any_row(_rows: Sequence[Row], _place: int) -> bool:
    return True


def _no_row(_rows: Sequence[Row], _place: int) -> bool:
    return False


@dataclass(frozen=True)
class HeaderRules:
    """How one kind of table recognises its header."""

    # Whether the table's first row names the columns, rather than belonging to the body.
    names_columns: RowTest
    # Whether a row is the table's first. The rows above the first such row are titles.
    starts_table: RowTest = _any_row
    # Whether the header is one cell short because the rows begin with an index, as R writes them.
    omits_index: RowTest = _no_row
    most_titles: int = MOST_TITLE_ROWS


@dataclass(frozen=True)
class TableParts:
    """A table divided at its header."""

    titles: Sequence[Row]
    # As the file has it, or NO_HEADER.
    header: Row
    # Without the copies of the header that are left where files were joined.
    body: Sequence[Row]
    header_omits_index: bool = False

    @property
    def has_header(self) -> bool:
        return self.header is not NO_HEADER

    @property
    def column_names(self) -> Row:
        """The header with each name above its column, so with a blank one above an index."""
        if self.header_omits_index:
            return Row(self.header.number, ["", *self.header.cells])
        return self.header


def find_header(rows: Sequence[Row], rules: HeaderRules, stated: str | None = None) -> TableParts:
    """Divides ``rows``, of which there is at least one, into titles, header and body.

    ``stated`` is "yes" or "no" where the user has said whether there is a header. If no row looks
    like the start of the table, it starts with the first row.
    """
    start = table_start(rows, rules.starts_table, rules.most_titles) or 0
    has_header = rules.names_columns(rows, start) if stated is None else stated == "yes"
    if not has_header:
        return TableParts(rows[:start], NO_HEADER, rows[start:])
    body = rows_below(rows, start)
    return TableParts(rows[:start], rows[start], body, rules.omits_index(rows, start))


def table_start(
    rows: Sequence[Row], starts_table: RowTest, most_titles: int = MOST_TITLE_ROWS
) -> int | None:
    """Returns the place of the first row near the top that passes the test, if there is one."""
    places = range(min(len(rows), most_titles))
    return next((place for place in places if starts_table(rows, place)), None)


def rows_below(rows: Sequence[Row], place: int) -> list[Row]:
    """Returns the rows below the one at ``place``, apart from copies of it."""
    header = rows[place].cells
    return [row for row in rows[place + 1 :] if row.cells != header]


def cells_below(rows: Sequence[Row], place: int, columns: Iterable[int]) -> set[str]:
    """Returns the texts in some columns below a row. A header's names are seldom among them."""
    below = rows_below(rows, place)
    return {row.cell(column) for column in columns for row in below}


def title_notes(titles: Sequence[Row]) -> list[Note]:
    """Returns the note that these rows above the table were left out, if there are any."""
    if not titles:
        return []
    texts = some_of([" ".join(row.cells).strip() for row in titles])
    return [Note(f"What stands above the table was left out: {texts}.")]
