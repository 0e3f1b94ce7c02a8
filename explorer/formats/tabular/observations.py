"""Tells a table of data, with one observation a row, from the tables that hold a graph."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from explorer.formats.common.plain_names import is_code
from explorer.formats.common.refusals import IsDataTable
from explorer.formats.tabular.edge_columns import WRITTEN_HEADER, EdgeColumns, named_columns
from explorer.formats.tabular.grid.cell_values import cell_value
from explorer.formats.tabular.grid.header import cells_below
from explorer.formats.tabular.grid.label_rows import label_rows
from explorer.formats.tabular.grid.row_index import IndexKind, has_index
from explorer.formats.tabular.matrix_layout import is_labelled, is_matrix
from explorer.formats.tabular.rows import Row

JUDGED_ROWS = 500
# It takes this many rows for a pattern in them to mean something.
_ENOUGH_ROWS = 8
_LONGEST_CELL = 60
# Titles of an edge's ends that are as likely to name two measurements.
_EVERYDAY_TITLES = frozenset({"start", "head", "tail", "parent", "origin"})
_ARROWS = frozenset({"-", "->", "-->", "--", "---", "<-"})

# The cells of the two columns that would be the ends of the edges, row by row.
_Pairs: TypeAlias = list[tuple[str, str]]


class _PossibleContent(NamedTuple):
    """Whether a table could hold data, and the format in which it could hold a graph."""

    data: bool
    graph_format: str | None


_DATA = _PossibleContent(True, None)
_EDGES = _PossibleContent(False, "csv")
_DATA_OR_EDGES = _PossibleContent(True, "csv")
_MATRIX = _PossibleContent(False, "matrix")
# Nothing speaks for either, so whichever reader was asked has to accept or refuse the table.
_UNKNOWN = _PossibleContent(False, None)


def refuse_data_table(rows: Sequence[Row]) -> None:
    """Raises ``IsDataTable`` if the rows could hold data rather than a graph."""
    content = _possible_content(rows)
    if content.data:
        raise IsDataTable(content.graph_format)


def graph_format_of(rows: Sequence[Row]) -> str | None:
    """Returns ``matrix`` or ``csv`` if the rows surely hold a graph rather than data."""
    content = _possible_content(rows)
    return None if content.data else content.graph_format


def _possible_content(rows: Sequence[Row]) -> _PossibleContent:
    if not rows:
        return _UNKNOWN
    if is_labelled(rows):
        return _MATRIX
    sample = rows[:JUDGED_ROWS]
    if columns := named_columns(sample):
        return _judge_with_edge_header(columns)
    width = max(len(row.cells) for row in sample)
    if abs(len(rows) - width) <= 2 and is_matrix(rows):
        return _judge_nearly_square(rows, width)
    # A survey's labels are long and repeat some names, so the tests below would miss its data.
    if _has_label_rows(sample, width):
        return _DATA
    return _judge_without_edge_header(sample, width) if _is_regular(sample, width) else _UNKNOWN


def _judge_with_edge_header(columns: EdgeColumns) -> _PossibleContent:
    titles = columns.parts.header.cells
    pairs = _pairs(columns.parts.body, columns.cause, columns.effect)
    if len(pairs) < _ENOUGH_ROWS:
        return _EDGES
    if _are_categories(pairs):
        return _DATA
    # Nodes may be numbered like the sections of a book, but only under the plainest titles.
    if _are_measurements(pairs) and titles not in (WRITTEN_HEADER, WRITTEN_HEADER[:2]):
        return _DATA_OR_EDGES if _form_paths(pairs) and not _often_repeat(pairs) else _DATA
    has_everyday_title = not _EVERYDAY_TITLES.isdisjoint(map(str.lower, titles))
    are_amounts = has_everyday_title and _are_numbers(pairs) and not _are_node_numbers(pairs)
    is_wide_without_paths = len(titles) > 5 and not _form_paths(pairs)
    if are_amounts or is_wide_without_paths or _often_repeat(pairs):
        return _DATA_OR_EDGES
    return _EDGES


def _judge_nearly_square(rows: Sequence[Row], width: int) -> _PossibleContent:
    """Takes a square of varied numbers under a header for data, as a graph's is mostly zeros."""
    values = [cell_value(cell) for row in rows[1:30] for cell in row.cells[1:30]]
    is_dense = sum(map(bool, values)) > 0.9 * len(values) and len(set(values)) > 4
    if is_dense and width > 2 and _has_header(rows):
        return _DATA
    return _MATRIX if abs(len(rows) - width) <= 1 else _UNKNOWN


def _judge_without_edge_header(rows: Sequence[Row], width: int) -> _PossibleContent:
    """Judges a table by its first two columns after any index, and by how many others it has."""
    first = 1 if width > 2 and _starts_with_index(rows) else 0
    further_columns = width - first - 2
    pairs = _pairs(rows[1:], first, first + 1)
    if not pairs:
        return _UNKNOWN
    # In most rows, since a dash also stands for a missing value or unit.
    if 2 * sum(not _ARROWS.isdisjoint(pair) for pair in pairs) > len(pairs):
        return _EDGES if further_columns < 4 else _DATA
    if _are_measurements(pairs) or _are_categories(pairs):
        return _DATA
    has_header = _has_header(rows)
    are_amounts = has_header and _are_numbers(pairs) and not _are_node_numbers(pairs)
    if _form_paths(pairs) and not _often_repeat(pairs) and not are_amounts:
        return _judge_like_edges(pairs, further_columns, has_header=has_header)
    return _judge_unlike_edges(pairs, further_columns, has_header=has_header)


def _judge_like_edges(pairs: _Pairs, further_columns: int, *, has_header: bool) -> _PossibleContent:
    """Takes pairs that form paths for edges, unless there are more columns than edges need."""
    most_further_columns = 1 if has_header else 2
    if further_columns <= most_further_columns:
        return _EDGES
    if _are_numbers(pairs):
        return _DATA if any(one == other for one, other in pairs) else _DATA_OR_EDGES
    return _DATA_OR_EDGES if has_header and len(pairs) >= _ENOUGH_ROWS else _EDGES


def _judge_unlike_edges(
    pairs: _Pairs, further_columns: int, *, has_header: bool
) -> _PossibleContent:
    """Judges pairs that repeat, form no paths or are amounts, which small graphs may also do."""
    are_enough = len(pairs) >= _ENOUGH_ROWS
    if not (has_header or _are_numbers(pairs)):
        return _DATA if are_enough and _often_repeat(pairs) else _UNKNOWN
    if further_columns > 1:
        return _DATA
    if not are_enough:
        return _UNKNOWN
    if not has_header:
        return _EDGES
    return _DATA if _often_repeat(pairs) else _DATA_OR_EDGES


def _is_regular(rows: Sequence[Row], width: int) -> bool:
    """Whether the rows have short cells and about one length, unlike prose or a program."""
    top_width = len(rows[0].cells)
    if top_width < 2 or len(rows) < 4 or width > top_width + 1:
        return False
    # A row has no cells for the last columns if they are blank, as marks and remarks mostly are.
    least_width = min(top_width, max(3, top_width // 2 + 1))
    if _are_measurements(_pairs(rows[1:], 0, 1)):
        least_width = 2
    if 2 * sum(len(row.cells) >= least_width for row in rows) <= len(rows):
        return False
    starts = [row.cells[:2] for row in rows[:50]]
    short_cells = sum(len(cell) <= _LONGEST_CELL for cells in starts for cell in cells)
    rows_of_code = sum(any(map(is_code, cells)) for cells in starts)
    return short_cells >= 1.5 * len(starts) and 2 * rows_of_code < len(starts)


def _has_label_rows(rows: Sequence[Row], width: int) -> bool:
    """Whether further header rows stand above enough rows that are wider than edges need."""
    filled = sum(2 * len(row.cells) > width for row in rows)
    is_table = width > 3 and filled >= max(_ENOUGH_ROWS, 0.7 * len(rows))
    return is_table and bool(label_rows(rows[0], rows[1:]))


def _has_header(rows: Sequence[Row]) -> bool:
    """Whether the first row is mostly words, and no later row repeats any of them."""
    titles = set(filter(None, rows[0].cells))
    if 2 * sum(cell_value(title) is None for title in titles) <= len(titles):
        return False
    sample = rows[:JUDGED_ROWS]
    width = max(len(row.cells) for row in sample)
    return titles.isdisjoint(cells_below(sample, 0, range(width)))


def _starts_with_index(rows: Sequence[Row]) -> bool:
    """Whether the first column counts the rows. Beside more numbers, it could be of nodes."""
    is_titled_as_index = rows[0].cells[0].lower() in ("", "id")
    is_beside_names = cell_value(rows[-1].cell(1)) is None
    return (is_titled_as_index or is_beside_names) and has_index(rows[1:], IndexKind.COUNT)


def _pairs(rows: Sequence[Row], cause: int, effect: int) -> _Pairs:
    return [(row.cell(cause), row.cell(effect)) for row in rows if row.cell(effect)]


def _are_measurements(pairs: _Pairs) -> bool:
    """Whether most cells of one of the two columns are numbers with decimals."""
    for column in zip(*pairs, strict=True):
        values = filter(None, map(cell_value, column))
        if 2 * sum(not value.is_integer() for value in values) > len(pairs):
            return True
    return False


def _are_categories(pairs: _Pairs) -> bool:
    """Whether pairs repeat and some hold one value twice, which the ends of an edge never do."""
    loops = sum(one == other for one, other in pairs)
    return loops > 1 and len(pairs) >= _ENOUGH_ROWS and _often_repeat(pairs)


def _are_numbers(pairs: _Pairs) -> bool:
    """Whether enough cells are numbers to fill nearly one of the two columns."""
    numbers = sum(cell_value(cell) is not None for pair in pairs for cell in pair)
    return numbers >= 0.9 * len(pairs)


def _are_node_numbers(pairs: _Pairs) -> bool:
    """Whether the numbers count nodes from 0 or 1, with few gaps."""
    numbers = {cell_value(cell) or 0 for pair in pairs for cell in pair}
    return 0 <= min(numbers) <= 1 and max(numbers) < 2 * len(numbers) + 2


def _form_paths(pairs: _Pairs) -> bool:
    """Whether something is both a cause and an effect."""
    return not {one for one, _ in pairs}.isdisjoint(other for _, other in pairs)


def _often_repeat(pairs: _Pairs) -> bool:
    """Whether more than a third of the pairs repeat an earlier one."""
    return 3 * len(set(pairs)) < 2 * len(pairs)
