"""Takes the table of data that a caller passes, as a DataFrame or as the path of a file."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING, TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.formats import Options

if TYPE_CHECKING:
    import pandas as pd

    from explorer.data.preparing.columns import Column

Rows: TypeAlias = "pd.DataFrame | str | PathLike[str]"


def read_columns(table: Rows, options: Options | None = None) -> tuple[list[Column], list[str]]:
    """Returns the columns of a DataFrame or a file, and the notes on how the file was read."""
    import pandas as pd

    from explorer.data.preparing.kinds import columns_of
    from explorer.formats.data_tables.reading import read_table_path

    if isinstance(table, pd.DataFrame):
        if len(table) > 1 and table.index.dtype.kind == "O" and set(table.index) == set(table):
            raise ExplorerError("This is a graph's matrix, not a table with one observation a row.")
        return columns_of(table), []
    if not isinstance(table, str | PathLike):
        raise ExplorerError(f"A table is a DataFrame or a path, not {type(table).__name__}.")
    read = read_table_path(table, options or Options())
    return read.columns, [note.text for note in read.notes]
