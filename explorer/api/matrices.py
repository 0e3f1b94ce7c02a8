"""Arrays and DataFrames as a ``Pdag``, with the caller's own names."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, TypeAlias

from explorer.engine.errors import ExplorerError, GraphFault
from explorer.engine.graphs.pdag import Name, Pdag
from explorer.formats.common.marks import BACKWARD, FORWARD, UNDIRECTED, End, Ends, spelling

MarkedEdge: TypeAlias = tuple[Name, Name, Ends]
_Rows: TypeAlias = Sequence[Sequence[float]]

# 4 and 5 stand for two edges between one pair, of which one is bidirected.
_CAUSAL_LEARN_MARKS: dict[float, End] = {-1: "tail", 1: "head", 2: "circle"}
_ARC_COLUMNS = [("source", "target"), ("from", "to"), ("cause", "effect"), ("parent", "child")]


def from_matrix(
    matrix: Any, direction: Literal["forward", "reverse"], names: Iterable[Name] | None = None
) -> Pdag:
    """The graph of an adjacency matrix, read row → column ("forward") or column → row.

    Two mirrored cells make an undirected edge. The nodes are ``names``, a DataFrame's labels, or
    0, 1, 2 …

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
        labels, matrix = _aligned(matrix)
    rows = _numbers(matrix.toarray() if hasattr(matrix, "toarray") else matrix)
    nodes = list(labels or range(len(rows))) if names is None else list(names)
    if not len(rows) == len(nodes) == len(set(nodes)):
        raise ExplorerError(f"The matrix has {len(rows)} rows, and needs as many different names.")
    if direction == "reverse":
        rows = list(zip(*rows, strict=True))
    read = causal_learn_marks if _holds_marks(rows) else _weighted_edges
    return marked_graph(nodes, read(nodes, rows))


def is_frame(thing: object) -> bool:
    return all(hasattr(thing, name) for name in ("columns", "index", "to_numpy"))


def from_frame(frame: Any) -> Pdag:
    """A labelled adjacency matrix, row → column, or two columns of causes and effects."""
    columns, index = list(frame.columns), list(frame.index)
    by_word = {str(column).strip().casefold(): column for column in columns}
    for pair in _ARC_COLUMNS:
        if len(columns) == 2 and by_word.keys() == set(pair) != set(index):
            return _from_arc_table(*(frame[by_word[word]] for word in pair))
    if columns == index == list(range(len(columns))) and columns:
        raise ExplorerError(
            "This DataFrame has only numbers as labels, so does row i and column j mean i → j or "
            'j → i? Pass explorer.from_matrix(frame, "forward") for the first reading, or '
            '"reverse" for the second.'
        )
    return from_matrix(frame, "forward")


def marked_graph(nodes: Iterable[Name], edges: Iterable[MarkedEdge]) -> Pdag:
    """Refuses the marks that stand for a hidden cause, or for doubt about one."""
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


def causal_learn_marks(names: Sequence[Name], rows: _Rows) -> Iterator[MarkedEdge]:
    """Each cell holds the mark at its row's node."""
    for one, other, cell, mirrored in _filled_pairs(names, rows):
        if cell in _CAUSAL_LEARN_MARKS and mirrored in _CAUSAL_LEARN_MARKS:
            yield one, other, (_CAUSAL_LEARN_MARKS[cell], _CAUSAL_LEARN_MARKS[mirrored])
        elif min(cell, mirrored) >= 4:
            yield one, other, ("head", "head")
        else:
            raise _unclear(one, other, cell, mirrored)


def _weighted_edges(names: Sequence[Name], rows: _Rows) -> Iterator[MarkedEdge]:
    for one, other, cell, mirrored in _filled_pairs(names, rows):
        if cell and mirrored and cell != mirrored:
            raise _unclear(one, other, cell, mirrored)
        yield one, other, UNDIRECTED if cell == mirrored else FORWARD if cell else BACKWARD


def _filled_pairs(names: Sequence[Name], rows: _Rows) -> Iterator[tuple[Name, Name, float, float]]:
    for i, row in enumerate(rows):
        for j in range(i, len(rows)):
            if row[j] or rows[j][i]:
                yield names[i], names[j], row[j], rows[j][i]


def _holds_marks(rows: _Rows) -> bool:
    """causal-learn's marks come in mirrored pairs; weights need not."""
    pairs = [cells for _, _, *cells in _filled_pairs(range(len(rows)), rows)]
    values = {cell for cells in pairs for cell in cells}
    return bool(values & {-1, 2}) and values != {2} and values <= _CAUSAL_LEARN_MARKS.keys()


def _unclear(one: Name, other: Name, cell: float, mirrored: float) -> ExplorerError:
    return ExplorerError(
        f"The two cells of {one} and {other} hold {cell:g} and {mirrored:g}, which is neither an "
        "arc (one is 0) nor an undirected edge (they are equal)."
    )


def _aligned(frame: Any) -> tuple[list[Name], Any]:
    """The labels, and the cells with the rows in the order of the columns."""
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


def _numbers(matrix: Any) -> _Rows:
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
    """Two opposite rows make an undirected edge, as in bnlearn."""
    if causes.isna().any() or effects.isna().any():
        raise ExplorerError("A row of the DataFrame lacks its cause or its effect.")
    arcs = dict.fromkeys(zip(causes.tolist(), effects.tolist(), strict=True))
    return marked_graph((), ((u, v, UNDIRECTED if (v, u) in arcs else FORWARD) for u, v in arcs))
