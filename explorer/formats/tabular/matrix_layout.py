"""Finds the square of numbers in a table, and the names along its top and side."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.tabular.grid.cell_values import NO_VALUE, cell_value, is_word, mostly_words
from explorer.formats.tabular.grid.row_index import IndexKind, has_index, is_index
from explorer.formats.tabular.rows import Row

# Whether a table holds numbers is judged on this many of its rows and columns.
_JUDGED_CORNER = 30


class LabelledMatrix(NamedTuple):
    """The nodes of a matrix, their rows in the same order, and the column where numbers start."""

    names: list[str]
    rows: Sequence[Row]
    first_column: int


class _Square(NamedTuple):
    """The rows of a square of numbers, and the names around it."""

    # Empty if there is no header.
    top: list[str]
    rows: Sequence[Row]
    has_row_names: bool

    @property
    def first_column(self) -> int:
        return 1 if self.has_row_names else 0


def mostly_numbers(rows: Sequence[Sequence[str]]) -> bool:
    """Whether most cells near the table's top left are numbers, beyond its first row and column."""
    cells = [cell for row in rows[1:_JUDGED_CORNER] for cell in row[1:_JUDGED_CORNER]]
    numbers = sum(not is_word(cell) for cell in cells)
    return numbers >= 0.7 * len(cells)


def is_labelled(rows: Sequence[Row]) -> bool:
    """Whether the same names run along the top and down the side of a block of numbers."""
    size = len(rows) - 1
    return (
        size > 0
        and len(rows[0].cells) - size in (0, 1)
        and _comparable(rows[0].cells[-size:]) == _comparable(_side(rows[1:]))
        and mostly_numbers([row.cells for row in rows])
        and (size > 2 or _has_empty_diagonal(rows))
    )


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether rows without an edge table's header are meant as a matrix, even a faulty one."""
    if not any(len(row.cells) > 1 for row in rows[1:]):
        return False
    if not mostly_numbers([row.cells for row in rows[:_JUDGED_CORNER]]):
        return False
    if max(len(row.cells) for row in rows) > 3:
        return True
    # Two or three columns of numbers may as well be edges between numbered nodes.
    only_marks = all(cell_value(cell) in (0, 1, -1) for row in rows[1:] for cell in row.cells[1:])
    return (only_marks and len(rows) <= 4 and len(rows[0].cells) > 2) or _has_empty_diagonal(rows)


def labelled_matrix(builder: Builder, rows: Sequence[Row]) -> LabelledMatrix:
    """Finds the names of a matrix's nodes, or makes some up, and declares them to the builder."""
    square = _square(rows)
    if square is None:
        raise builder.fault(
            rows[0].number,
            f"a table of {len(rows):,} × {_width(rows):,} cells is not a square matrix, and has "
            "no header such as from,to to make it a table of edges",
        )
    body = square.rows
    columns = square.top[-len(body) :]
    side = _side(body) if square.has_row_names else []
    if columns and len(columns) != len(body):
        raise builder.fault(rows[0].number, f"{len(columns)} columns are named, not {len(body)}")
    names = columns or side or [f"X{place + 1}" for place in range(len(body))]
    if columns and side and columns != side:
        names, body = _match_rows_to_columns(builder, columns, body)
    declared = [builder.declare(name, rows[0].number) for name in names]
    return LabelledMatrix(declared, body, square.first_column)


def _side(rows: Sequence[Row]) -> list[str]:
    return [row.cells[0] for row in rows]


def _width(rows: Sequence[Row]) -> int:
    return max(len(row.cells) for row in rows)


def _comparable(names: list[str]) -> list[str]:
    """Returns the names in a form that ignores their order, spacing and capitals."""
    return sorted(tidy(name[: limits.MAX_NAME_LENGTH]).casefold() for name in names)


def _has_empty_diagonal(rows: Sequence[Row]) -> bool:
    square = _square(rows)
    if square is None:
        return False
    diagonal = (row.cell(column) for column, row in enumerate(square.rows, square.first_column))
    return all(cell in NO_VALUE or cell_value(cell) == 0 for cell in diagonal)


def _square(rows: Sequence[Row]) -> _Square | None:
    """Returns the square that is left once the names are set aside, or None if none is left."""
    top, width = rows[0].cells, _width(rows)
    side_is_words = mostly_words(_side(rows[1:]))
    if _has_header(rows):
        # With one row more than columns, row names are possible only if the last column is blank.
        return _Square(top, rows[1:], has_row_names=len(rows) == width or side_is_words)
    if len(rows) == width > 1 and not mostly_words(top):
        return _Square([], rows, has_row_names=False)
    if len(rows) == width - 1 and side_is_words and not mostly_words(top[1:]):
        return _Square([], rows, has_row_names=True)
    return None


def _has_header(rows: Sequence[Row]) -> bool:
    """Whether the first row names the columns. Names may be numbers, so the shape decides most."""
    top, body, width = rows[0].cells, rows[1:], _width(rows)
    if len(rows) == width + 1:
        return len(top) == width and bool(top[0])
    side = _side(body)
    if len(rows) != width or width == 1 or not (all(side) and has_index(body, IndexKind.LABELS)):
        return False
    omits_corner = len(top) == width - 1 and all(len(row.cells) == width for row in body)
    has_blank_corner = not top[0] and is_index(top, IndexKind.LABELS)
    has_words = is_word(top[0]) or mostly_words(top) or mostly_words(side)
    return omits_corner or has_blank_corner or has_words


def _match_rows_to_columns(
    builder: Builder, columns: list[str], body: Sequence[Row]
) -> tuple[list[str], Sequence[Row]]:
    """Returns the names and their rows, for a matrix whose top and side are not the same.

    They may differ in order or in spelling, or one of them may only count the nodes.
    """
    side = _side(body)
    for spell in (tidy, _as_r_would_spell):
        row_of = {spell(row.cells[0]): row for row in body}
        if len(row_of) == len(body) and row_of.keys() == set(map(spell, columns)):
            ordered = [row_of[spell(name)] for name in columns]
            names = columns if _only_counts(side) else _side(ordered)
            return names, ordered
    if _only_counts(side):
        return columns, body
    if _only_counts(columns) and mostly_words(side):
        return side, body
    place = next(place for place, name in enumerate(columns) if name != side[place])
    cause = f"the row is named {excerpt(side[place])}, but its column {excerpt(columns[place])}"
    raise builder.fault(body[place].number, cause)


def _as_r_would_spell(name: str) -> str:
    """Returns a name as R rewrites it for a column: ``blood pressure`` is ``blood.pressure``."""
    return re.sub(r"^x(?=[0-9])", "", re.sub(r"[\W_]", ".", tidy(name).casefold()))


def _only_counts(names: list[str]) -> bool:
    """Whether the names are 1, 2, 3 and so on, perhaps after the V or X that R puts in front."""
    return is_index([name.lstrip("VX") for name in names], IndexKind.COUNT)
