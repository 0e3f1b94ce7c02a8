"""Turns arrays and DataFrames into a ``Pdag``, with the caller's own names."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeAlias
from warnings import warn

from explorer.engine.errors import ExplorerError, GraphFault
from explorer.engine.graphs.pdag import Name, Pdag
from explorer.formats.common.marks import BACKWARD, FORWARD, UNDIRECTED, Ends, spelling
from explorer.formats.tabular.matrix_coding import (
    MARK_CODINGS,
    FilledCells,
    coding_doubts,
    decode,
    detect_coding,
    unequal_pair,
)

MarkedEdge: TypeAlias = tuple[Name, Name, Ends]

_ARC_COLUMNS = [("source", "target"), ("from", "to"), ("cause", "effect"), ("parent", "child")]


def from_matrix(
    matrix: Any, direction: Literal["forward", "reverse"], names: Iterable[Name] | None = None
) -> Pdag:
    """Returns the graph of an adjacency matrix, read row → column ("forward") or column → row.

    Two filled mirrored cells make an undirected edge, unless they are the edge marks of
    causal-learn or pcalg. Marks already say which way each edge points, so "reverse" turns their
    arrows round, with a warning. The nodes are ``names``, a DataFrame's labels, or 0, 1, 2 …

    >>> from_matrix([[0, 1], [0, 0]], "reverse", names=["wet", "rain"]).sorted_arcs()
    [('rain', 'wet')]
    """
    if direction not in ("forward", "reverse"):
        raise ExplorerError(
            'The direction is "forward" (row → column) or "reverse" (column → row), '
            f"not {direction!r}."
        )
    labels = None
    if is_frame(matrix):
        labels, matrix = _labels_and_cells(matrix)
    rows = _square_of_numbers(matrix.toarray() if hasattr(matrix, "toarray") else matrix)
    nodes = list(labels or range(len(rows))) if names is None else list(names)
    if not len(rows) == len(nodes) == len(set(nodes)):
        raise ExplorerError(f"The matrix has {len(rows)} rows, and needs as many different names.")
    cells, reverse = _filled_cells(rows), direction == "reverse"
    coding = detect_coding(cells, remedy="pass only 0 and 1 if the cells are weights")
    graph = _decoded_graph(nodes, cells, coding, reverse=reverse)
    for doubt in _doubts(nodes, cells, coding, reverse=reverse):
        warn(doubt, stacklevel=2)
    return graph


def direction_question(subject: str, argument: str) -> ExplorerError:
    """Returns the refusal of a matrix that does not say which way it points."""
    return ExplorerError(
        f"Does the cell in row i and column j of {subject} mean i → j, as in networkx and "
        "causaldag, or j → i, as in LiNGAM and pcalg’s amat.cpdag? Pass "
        f'explorer.from_matrix({argument}, "forward") for the first reading, or "reverse" for the '
        "second. The edge marks of causal-learn (−1 and 1) and of pcalg’s amat.pag already say "
        'which way each edge points, so pass "forward" for them.'
    )


def is_frame(thing: object) -> bool:
    return all(hasattr(thing, name) for name in ("columns", "index", "to_numpy"))


def from_frame(frame: Any) -> Pdag:
    """Returns the graph of a labelled matrix (row → column), or of a table of two columns."""
    columns, index = list(frame.columns), list(frame.index)
    by_word = {str(column).strip().casefold(): column for column in columns}
    for pair in _ARC_COLUMNS:
        is_matrix_of_two_such_nodes = set(index) == set(pair)
        if len(columns) == 2 and by_word.keys() == set(pair) and not is_matrix_of_two_such_nodes:
            return _from_arc_table(*(frame[by_word[word]] for word in pair))
    if columns == index == list(range(len(columns))) and columns:
        raise direction_question("this DataFrame, which has only numbers as labels,", "frame")
    return from_matrix(frame, "forward")


def marked_graph(nodes: Iterable[Name], edges: Iterable[MarkedEdge]) -> Pdag:
    """Returns the graph of edges with marks at their ends, unless one allows a hidden cause."""
    arcs, lines = [], []
    for one, other, ends in edges:
        if ends == UNDIRECTED:
            lines.append((one, other))
        elif ends in (FORWARD, BACKWARD):
            arcs.append((one, other) if ends == FORWARD else (other, one))
        else:
            raise GraphFault(
                f"The edge {one} {spelling(ends)} {other} allows a hidden cause, and the method "
                "assumes no hidden confounders.",
                [(one, other)],
            )
    return Pdag(nodes, arcs, lines)


def from_causal_learn_marks(names: Sequence[Name], rows: Sequence[Sequence[float]]) -> Pdag:
    """Returns the graph of the array that one of causal-learn's graphs holds."""
    return _decoded_graph(names, _filled_cells(rows), "causal-learn", reverse=False)


def _filled_cells(rows: Sequence[Sequence[float]]) -> FilledCells:
    return {(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row) if cell}


def _decoded_graph(
    names: Sequence[Name], cells: FilledCells, coding: str, *, reverse: bool
) -> Pdag:
    edges = decode(cells, names, coding, reverse=reverse)
    if coding == "weights":
        return _joining_opposite_arcs(names, ((names[e.one], names[e.other]) for e in edges))
    return marked_graph(names, ((names[e.one], names[e.other], e.ends) for e in edges))


def _joining_opposite_arcs(nodes: Iterable[Name], arcs: Iterable[tuple[Name, Name]]) -> Pdag:
    """Returns the graph of these arcs, in which two opposite ones make an undirected edge."""
    distinct = dict.fromkeys(arcs)
    edges = ((u, v, UNDIRECTED if (v, u) in distinct else FORWARD) for u, v in distinct)
    return marked_graph(nodes, edges)


def _doubts(names: Sequence[Name], cells: FilledCells, coding: str, *, reverse: bool) -> list[str]:
    """Returns a warning for each choice that the caller may not expect.

    Plain weights and causal-learn's marks are what the caller is told to pass, so they get none.
    """
    doubts = [note.text for note in coding_doubts(cells, coding, reverse=reverse)]
    pair = unequal_pair(cells)
    if pair is None or coding == "causal-learn":
        return doubts
    row, column = pair
    meaning = "one undirected edge" if coding == "weights" else MARK_CODINGS[coding].description
    unequal = (
        f"The two cells of {names[row]} and {names[column]} hold {cells[row, column]:g} and "
        f"{cells[column, row]:g}, which were read as {meaning}."
    )
    return [unequal, *doubts]


def _labels_and_cells(frame: Any) -> tuple[list[Name], Any]:
    """Returns a DataFrame's labels, and its cells with the rows in the order of the columns."""
    columns, index = list(frame.columns), list(frame.index)
    if len(columns) != len(index):
        raise ExplorerError(
            f"A DataFrame of {len(index):,} rows and {len(columns):,} columns is no adjacency "
            "matrix; if it holds observations, explorer.learn finds their graph."
        )
    if set(index) == set(columns):
        place = {label: row for row, label in enumerate(index)}
        return columns, frame.to_numpy()[[place[label] for label in columns]]
    numbers = list(range(len(columns)))
    if numbers in (index, columns):
        return columns if index == numbers else index, frame.to_numpy()
    odd = next(label for label in index + columns if (label in index) != (label in columns))
    raise ExplorerError(f"{odd} labels a row or a column of the DataFrame, but not both.")


def _square_of_numbers(matrix: Any) -> list[list[float]]:
    try:
        cells = matrix.tolist() if hasattr(matrix, "tolist") else matrix
        rows = [[float(cell) for cell in row] for row in cells]
    except (TypeError, ValueError) as error:
        raise ExplorerError(f"An adjacency matrix holds rows of numbers: {error}.") from error
    for place, row in enumerate(rows):
        if len(row) != len(rows):
            raise ExplorerError(f"The matrix has {len(rows)} rows, but a row of {len(row)} cells.")
        if any(map(math.isnan, row)):
            raise ExplorerError(f"Row {place} of the matrix has a missing value; 0 means no edge.")
    return rows


def _from_arc_table(causes: Any, effects: Any) -> Pdag:
    """Returns the graph of two columns. Opposite rows make an undirected edge, as in bnlearn."""
    if causes.isna().any() or effects.isna().any():
        raise ExplorerError("A row of the DataFrame lacks its cause or its effect.")
    return _joining_opposite_arcs((), zip(causes.tolist(), effects.tolist(), strict=True))
