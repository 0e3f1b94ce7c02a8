"""Finds the square of numbers in a table, and the names along its top and side."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import FALSE_WORDS, TRUE_WORDS
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.tabular.rows import Row

# What people put on the diagonal instead of a zero.
NO_VALUE = frozenset({"", "-", "–", "—", "NA", "NaN", "nan"})

_NUMBER = re.compile(r"[-+]?(?:[0-9]++[.,]?[0-9]*+|[.,][0-9]++)(?:e[-+]?[0-9]++)?")
_LONGEST_NUMBER = 100
_SAMPLE = 30


class _Layout(NamedTuple):
    header: Row | None
    body: Sequence[Row]
    has_row_names: bool


def number_in(cell: str) -> float | None:
    """A cell's value, with blank as zero; ``None`` if it holds no number or truth value."""
    return _parse_number(cell) if len(cell) < _LONGEST_NUMBER else None


@lru_cache(maxsize=1024)
def _parse_number(cell: str) -> float | None:
    word = cell.lower().replace("−", "-")
    if word in TRUE_WORDS or word in FALSE_WORDS or not word:
        return float(word in TRUE_WORDS)
    value = float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else math.inf
    return value if math.isfinite(value) else None


def mostly_numbers(rows: Sequence[Sequence[str]]) -> bool:
    """Judged on a corner of the table, leaving out its first row and column."""
    cells = [cell for row in rows[1:_SAMPLE] for cell in row[1:_SAMPLE]]
    return sum(cell in NO_VALUE or number_in(cell) is not None for cell in cells) >= 0.7 * len(
        cells
    )


def is_labelled(rows: Sequence[Row]) -> bool:
    """Whether the same names run along the top and down the side of a block of numbers."""
    size = len(rows) - 1
    return (
        size > 0
        and len(rows[0].cells) - size in (0, 1)
        and _folded(rows[0].cells[-size:]) == _folded([row.cells[0] for row in rows[1:]])
        and mostly_numbers([row.cells for row in rows])
        and (size > 2 or _has_empty_diagonal(rows))
    )


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether rows without an edge table's header are meant as a matrix, be it a faulty one."""
    if not any(len(row.cells) > 1 for row in rows[1:]):
        return False
    if not mostly_numbers([row.cells for row in rows[:_SAMPLE]]):
        return False
    if max(len(row.cells) for row in rows) > 3:
        return True
    # Two or three columns of numbers may as well be edges between numbered nodes.
    only_marks = all(number_in(cell) in (0, 1, -1) for row in rows[1:] for cell in row.cells[1:])
    return (only_marks and len(rows) <= 4 and len(rows[0].cells) > 2) or _has_empty_diagonal(rows)


def _folded(names: list[str]) -> list[str]:
    return sorted(tidy(name[: limits.MAX_NAME_LENGTH]).casefold() for name in names)


def _has_empty_diagonal(rows: Sequence[Row]) -> bool:
    layout = _layout(rows)
    if layout is None:
        return False
    diagonal = (row.cell(place + layout.has_row_names) for place, row in enumerate(layout.body))
    return all(cell in NO_VALUE or number_in(cell) == 0 for cell in diagonal)


def _are_words(cells: Sequence[str]) -> bool:
    return 2 * sum(number_in(cell) is None and cell not in NO_VALUE for cell in cells) > len(cells)


def _layout(rows: Sequence[Row]) -> _Layout | None:
    """Where the names are. ``None`` if no choice leaves a square."""
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    width = max(len(row.cells) for row in rows)
    if len(rows) == width + 1 and len(top) == width and top[0]:
        # A short header also looks like this when the last column is blank.
        return _Layout(rows[0], rows[1:], has_row_names=_are_words(side))
    if len(rows) == width > 1:
        short_header = len(top) == width - 1 and all(len(row.cells) == width for row in rows[1:])
        blank_corner = not top[0] and len(set(top)) == len(top)
        named = blank_corner or short_header or _are_words(top) or _are_words(side)
        if not (named or _are_words(top[:1])):
            return _Layout(None, rows, has_row_names=False)
        if all(side) and len(set(side)) == len(side):
            return _Layout(rows[0], rows[1:], has_row_names=True)
        return None if _are_words(top) else _Layout(None, rows, has_row_names=False)
    if len(rows) == width - 1 and _are_words(side) and not _are_words(top[1:]):
        return _Layout(None, rows, has_row_names=True)
    return None


def named_rows(builder: Builder, rows: Sequence[Row]) -> tuple[list[str], Sequence[Row], int]:
    """Declares the nodes. Returns them, their rows in that order, and where the numbers start."""
    layout = _layout(rows)
    if layout is None:
        raise builder.fault(
            rows[0].number,
            f"a table of {len(rows):,} × {max(len(row.cells) for row in rows):,} cells is no "
            "square matrix, and has no header such as from,to to make it a table of edges",
        )
    header, body, has_row_names = layout
    columns = header.cells[-len(body) :] if header else []
    sides = [row.cells[0] for row in body] if has_row_names else []
    if header and len(columns) != len(body):
        raise builder.fault(header.number, f"{len(columns)} columns are named, not {len(body)}")
    names = columns or sides or [f"X{place + 1}" for place in range(len(body))]
    if columns and sides and columns != sides:
        names, body = _matched(builder, columns, body)
    return [builder.declare(name, rows[0].number) for name in names], body, int(has_row_names)


def _matched(
    builder: Builder, columns: list[str], body: Sequence[Row]
) -> tuple[list[str], Sequence[Row]]:
    """Names and rows where the two lists of names differ in order or spelling, or one counts."""
    for spell in (tidy, _as_r_would_spell):
        row_of = {spell(row.cells[0]): row for row in body}
        if len(row_of) == len(body) and row_of.keys() == set(map(spell, columns)):
            ordered = [row_of[spell(name)] for name in columns]
            numbered = _is_counting([row.cells[0] for row in body])
            return columns if numbered else [row.cells[0] for row in ordered], ordered
    sides = [row.cells[0] for row in body]
    if _is_counting(sides):
        return columns, body
    if _is_counting(columns) and _are_words(sides):
        return sides, body
    row, name = next(
        pair for pair in zip(body, columns, strict=True) if pair[0].cells[0] != pair[1]
    )
    cause = f"the row is named {excerpt(row.cells[0])}, but its column {excerpt(name)}"
    raise builder.fault(row.number, cause)


def _as_r_would_spell(name: str) -> str:
    """R rewrites column names but not row names: ``blood pressure`` becomes ``blood.pressure``."""
    return re.sub(r"^x(?=[0-9])", "", re.sub(r"[\W_]", ".", tidy(name).casefold()))


def _is_counting(names: list[str]) -> bool:
    numbers = [number_in(name.lstrip("VX")) for name in names]
    return any(numbers == list(range(start, start + len(names))) for start in (0, 1))
