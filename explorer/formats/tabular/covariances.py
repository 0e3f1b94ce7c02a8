"""Recognises a covariance or correlation matrix, which is neither a graph nor a table of data."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import TypeAlias

from explorer.data.cells import MISSING, number_in, plain_number
from explorer.formats.common.refusals import IsCovariances
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row

_MOST_ROWS = 600
# Other rows of numbers: a sample size or numbered names above, and means or the like below.
_MOST_ABOVE, _MOST_BELOW = 2, 3
# Rounding can break the symmetry of a few pairs, or their bound.
_SHARE_OF_PAIRS = 0.9

_Numbers: TypeAlias = list[list[float]]


def could_be_matrix(rows: int, columns: int) -> bool:
    """Whether a table is square enough, and small enough, to be looked at cell by cell."""
    return rows <= _MOST_ROWS and abs(rows - columns) <= MOST_TITLE_ROWS


def refuse_covariances(rows: Sequence[Row]) -> None:
    """Refuses rows that hold covariances, as a square or a triangle, with or without labels."""
    width = max((len(row.cells) for row in rows[:_MOST_ROWS]), default=0)
    if not could_be_matrix(len(rows), width):
        return
    for matrix in _possible_matrices([_last_numbers(row.cells) for row in rows]):
        if _holds_covariances(matrix):
            is_scaled = all(abs(row[at] - 1) < 0.005 for at, row in enumerate(matrix))
            raise IsCovariances("correlation" if is_scaled else "covariance")


def refuse_spaced_covariances(text: str) -> None:
    """Refuses a text that holds covariances between spaces, in rows too uneven for a table."""
    lines = islice(filled_lines(text), _MOST_ROWS + 1)
    refuse_covariances([Row(number, line.split(maxsplit=2 * _MOST_ROWS)) for number, line in lines])


def _last_numbers(cells: list[str]) -> list[float]:
    """Returns the numbers after a row's last word, without blanks and stars of significance."""
    numbers = []
    for cell in reversed(cells):
        if cell.casefold() in MISSING:
            continue
        number = plain_number(cell.rstrip("*"))
        if number is None and (number := number_in(cell, ".")) is None:
            break
        numbers.append(number)
    return numbers[::-1]


def _possible_matrices(numbers: _Numbers) -> Iterator[_Numbers]:
    """Yields each square matrix that nearly all the rows could stand for."""
    # A row's label may itself be a number.
    for labels, above, below in product((0, 1), range(_MOST_ABOVE + 1), range(_MOST_BELOW + 1)):
        filled = [row[labels:] for row in numbers if len(row) > labels]
        block = filled[above:][: max(len(filled) - above - below, 0)]
        size, lengths = len(block), list(map(len, block))
        # A small block among other rows could fit by chance.
        if size < 2 + below or len(numbers) > 2 * size + _MOST_BELOW + 1:
            continue
        places = range(size)
        if lengths == [size] * size:
            yield block
        elif lengths == [at + 1 for at in places]:
            yield [[block[max(i, j)][min(i, j)] for j in places] for i in places]
        elif lengths == [size - at for at in places]:
            yield [[block[min(i, j)][abs(i - j)] for j in places] for i in places]


def _holds_covariances(matrix: _Numbers) -> bool:
    """Whether a matrix is symmetric, and its diagonal bounds the other cells as variances do."""
    variances = [row[at] for at, row in enumerate(matrix)]
    # A graph's matrix has zeros there. Rounding makes a few small variances zero too.
    if min(variances) < 0 or 2 * variances.count(0) >= len(variances):
        return False
    pairs = list(combinations(range(len(matrix)), 2))
    if all(matrix[i][j] in (0, 1, -1) for i, j in pairs):
        return False  # It is an adjacency matrix with loops, or a Laplacian.
    fitting = sum(
        math.isclose(matrix[i][j], matrix[j][i], rel_tol=1e-6, abs_tol=1e-12)
        and abs(matrix[i][j]) <= 1.05 * math.sqrt((variances[i] * variances[j]) or math.inf)
        for i, j in pairs
    )
    return fitting >= _SHARE_OF_PAIRS * len(pairs)
