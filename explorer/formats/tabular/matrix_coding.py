"""Decodes the numbers of an adjacency matrix into edges, whether it is a file or an array.

In the coding ``weights``, each cell that is not zero is an arc. In the others, the two mirrored
cells of an edge hold the marks at its two ends, so they also say which way it points.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
from explorer.formats.common.marks import BIDIRECTED, FORWARD, End, Ends
from explorer.formats.common.names import excerpt
from explorer.formats.common.results import Note

# The cells that are not zero, by row and column.
FilledCells: TypeAlias = dict[tuple[int, int], float]


@dataclass(frozen=True)
class MarkCoding:
    """One package's numbers for the marks at the ends of an edge."""

    marks: dict[float, End]
    # Whether a cell holds the mark at its row's node, rather than at its column's.
    is_at_row: bool
    description: str


MARK_CODINGS = {
    "causal-learn": MarkCoding(
        {-1: "tail", 1: "head", 2: "circle"},
        is_at_row=True,
        description="causal-learn’s marks (−1 tail, 1 head, 2 circle)",
    ),
    "pag": MarkCoding(
        {1: "circle", 2: "head", 3: "tail"},
        is_at_row=False,
        description="pcalg’s marks (1 circle, 2 head, 3 tail)",
    ),
}
# causal-learn's numbers for two edges between one pair of nodes, of which one is bidirected.
_DOUBLE_EDGE_MARKS = {4, 5}


class MatrixEdge(NamedTuple):
    """An edge between the nodes at two places, and the row of the matrix that gave it."""

    one: int
    other: int
    ends: Ends
    row: int


class UnknownMarks(ExplorerError):
    """Two mirrored cells hold numbers that are not marks of the matrix's coding."""

    def __init__(self, row: int, cause: str) -> None:
        super().__init__(f"In the matrix, {cause}.")
        self.row = row
        self.cause = cause


def detect_coding(cells: FilledCells, remedy: str) -> str:
    """Returns ``weights``, or the name of a coding of marks.

    Marks come in mirrored pairs, and weights need not. A matrix that is partly like each is
    refused, and ``remedy`` tells the user how to have it read as weights.
    """
    values = set(cells.values())
    if values <= {1}:
        return "weights"
    if not _is_paired(cells):
        if _has_some_causal_learn_pairs(cells):
            raise ExplorerError(
                "Only some cells of the matrix pair up like causal-learn’s marks; mend it, or "
                f"{remedy}."
            )
        return "weights"
    coding = _fitting_mark_coding(values)
    return "weights" if coding is None or _are_undirected_weights(cells) else coding


def decode(
    cells: FilledCells, names: Sequence[Name], coding: str, *, reverse: bool = False
) -> Iterator[MatrixEdge]:
    """Yields the edges of a matrix, or of its transpose if ``reverse`` is set.

    Two mirrored weights give two opposite arcs, which the caller may join into one edge.
    """
    if coding == "weights":
        for row, column in cells:
            tail, head = (column, row) if reverse else (row, column)
            yield MatrixEdge(tail, head, FORWARD, row)
        return
    code = MARK_CODINGS[coding]
    for (row, column), value in cells.items():
        mirrored = cells.get((column, row), 0)
        if value in code.marks and mirrored in code.marks:
            here, there = code.marks[value], code.marks[mirrored]
            ends = (here, there) if code.is_at_row != reverse else (there, here)
        elif coding == "causal-learn" and {value, mirrored} <= _DOUBLE_EDGE_MARKS:
            ends = BIDIRECTED
        else:
            raise UnknownMarks(
                row,
                f"the cells of {excerpt(str(names[row]))} and {excerpt(str(names[column]))} hold "
                f"{value:g} and {mirrored:g}, which are not two of {code.description}",
            )
        if row <= column:
            yield MatrixEdge(row, column, ends, row)


def coding_doubts(cells: FilledCells, coding: str, *, reverse: bool) -> list[Note]:
    """Returns a note for each reason to think that the decoded graph is not the intended one."""
    if coding != "weights":
        if not reverse or unequal_pair(cells) is None:
            return []
        # It names no option, since a note about an option that the user has set is not shown.
        text = (
            f"The matrix holds {MARK_CODINGS[coding].description}, which already say which way "
            "each edge points, so the direction “reverse” has turned every arrow round; use "
            "“forward” unless the matrix was transposed."
        )
        return [Note(text)]
    other = _fitting_mark_coding(set(cells.values()))
    if other is None or not _are_undirected_weights(cells):
        return []
    text = (
        "The equal mirrored cells were read as weights; if they are "
        f"{MARK_CODINGS[other].description}, the graph allows for hidden confounders, and the "
        "method assumes that there are none."
    )
    return [Note(text, "Read as marks", "cells", other)]


def unequal_pair(cells: FilledCells) -> tuple[int, int] | None:
    """Returns the row and column of the first filled cell whose mirror holds another number."""
    for (row, column), value in cells.items():
        if cells.get((column, row), value) != value:
            return row, column
    return None


def _is_paired(cells: FilledCells) -> bool:
    return all((column, row) in cells for row, column in cells)


def _fitting_mark_coding(values: set[float]) -> str | None:
    fitting = (name for name, code in MARK_CODINGS.items() if values <= code.marks.keys())
    return next(fitting, None)


def _are_undirected_weights(cells: FilledCells) -> bool:
    """Whether numbers that could be marks are rather the weights of an undirected graph.

    That is so for a symmetric matrix of only 2, or of 3 beside 1 or 2. As marks these would be
    refused. A symmetric matrix of 1 and 2 is left to be refused, as FCI gives such matrices.
    """
    values = set(cells.values())
    are_candidates = values == {2} or {3} < values <= {1, 2, 3}
    return are_candidates and _is_paired(cells) and unequal_pair(cells) is None


def _has_some_causal_learn_pairs(cells: FilledCells) -> bool:
    if not set(cells.values()) <= MARK_CODINGS["causal-learn"].marks.keys():
        return False
    tails = (place for place, value in cells.items() if value == -1)
    has_paired_tail = any((column, row) in cells for row, column in tails)
    return has_paired_tail and unequal_pair(cells) is not None
