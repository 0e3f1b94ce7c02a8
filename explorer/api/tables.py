"""Takes the table of data that a caller passes, as a DataFrame or as the path of a file."""

from __future__ import annotations

from contextlib import suppress
from os import PathLike
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from explorer.api.arguments import MissingCodes, missing_codes_of
from explorer.engine.errors import ExplorerError
from explorer.formats import Options

if TYPE_CHECKING:
    import pandas as pd

    from explorer.data.preparing.columns import Column


class ForeignFrame(Protocol):
    """A DataFrame or LazyFrame of polars, or a Table of pyarrow. Neither library is imported."""

    @property
    def schema(self) -> Any: ...


Rows: TypeAlias = "pd.DataFrame | ForeignFrame | str | PathLike[str]"


def read_columns(table: Rows, options: Options | None = None) -> tuple[list[Column], list[str]]:
    """Returns the columns of a DataFrame or a file, and the notes on how it was read."""
    from explorer.formats.data_tables.frames import read_frame
    from explorer.formats.data_tables.reading import read_table_path

    if isinstance(table, str | PathLike):
        read = read_table_path(table, options or Options())
    else:
        read = read_frame(_as_pandas(table))
    return read.columns, [note.text for note in read.notes]


def with_codes(missing: MissingCodes, *tables: list[Column]) -> list[list[Column]]:
    """Returns the columns of each table with the ``missing`` codes applied."""
    from explorer.data.preparing.kinds import with_missing_codes
    from explorer.data.preparing.missing_codes import check_columns_named

    codes = missing_codes_of(missing)
    check_columns_named(codes, (column for columns in tables for column in columns))
    return [with_missing_codes(columns, codes) for columns in tables]


def _as_pandas(table: Any) -> pd.DataFrame:
    import pandas as pd

    if isinstance(table, pd.DataFrame):
        return table
    frame = table.collect() if hasattr(table, "collect") else table
    # polars needs pyarrow for this, and a Series has the method too.
    with suppress(ImportError):
        if hasattr(frame, "to_pandas") and isinstance(converted := frame.to_pandas(), pd.DataFrame):
            return converted
    if hasattr(frame, "columns") and hasattr(frame, "to_dict"):
        return _from_lists(frame)
    raise ExplorerError(f"A table is a DataFrame or a path, not {type(table).__name__}.")


def _from_lists(frame: Any) -> pd.DataFrame:
    """Converts a polars DataFrame through lists of Python's own values."""
    import pandas as pd

    converted = pd.DataFrame(frame.to_dict(as_series=False))
    kinds = dict(getattr(frame, "schema", {}))
    coded = [name for name, kind in kinds.items() if str(kind).startswith(("Categorical", "Enum"))]
    return converted.astype(dict.fromkeys(coded, "category"))
