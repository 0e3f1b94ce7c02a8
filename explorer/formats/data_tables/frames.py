"""Reads a table of data that is already a DataFrame, with the checks that a file gets."""

import re

import pandas as pd

from explorer.data.preparing.kinds import columns_of
from explorer.data.thresholds import check_shape
from explorer.engine.errors import ExplorerError
from explorer.formats.common.names import made_distinct
from explorer.formats.data_tables.reading import DataTable
from explorer.formats.tabular.covariances import could_be_matrix, refuse_covariances
from explorer.formats.tabular.grid.label_rows import (
    COMPARED_ROWS,
    label_notes,
    label_rows,
    names_of,
)
from explorer.formats.tabular.rows import Row

# What pandas.read_csv calls a column without a name.
_UNNAMED = re.compile(r"Unnamed: \d+")


def read_frame(frame: pd.DataFrame) -> DataTable:
    """Returns the frame's columns, without any further header rows that it was read with."""
    check_shape(0, frame.shape[1])
    if could_be_matrix(*frame.shape):
        refuse_covariances(_rows_of(frame))
    if len(frame) > 1 and frame.index.dtype.kind == "O" and set(frame.index) == set(frame):
        raise ExplorerError("This is a graph's matrix, not a table with one observation a row.")
    # A label makes its whole column text, and a row of labels has at least two of them.
    if sum(dtype.kind == "O" for dtype in frame.dtypes) < 2:
        return DataTable(columns_of(frame), [])
    header = Row(0, ["" if _UNNAMED.fullmatch(str(name)) else str(name) for name in frame])
    labels = label_rows(header, _rows_of(frame.head(COMPARED_ROWS)))
    if (names := names_of(header, labels)) != header.cells:
        filled = (new or str(old) for new, old in zip(names, frame, strict=True))
        frame = frame.set_axis(made_distinct(filled), axis=1)
    return DataTable(columns_of(frame.iloc[len(labels) :]), label_notes(labels))


def _rows_of(frame: pd.DataFrame) -> list[Row]:
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    return [Row(at, [str(cell).strip() for cell in row]) for at, row in enumerate(cells, start=1)]
