"""Writes a table of numbers as CSV, TSV or a workbook."""

from pathlib import Path

import pandas as pd

from explorer.engine.errors import ExplorerError
from explorer.formats.tabular.spreadsheet import table_text

_DECIMALS = 4


def write_table(frame: pd.DataFrame, path: Path) -> None:
    """Writes a table in the format of the path's suffix. Names stay text, never formulas."""
    suffix, rounded = path.suffix.lower(), frame.round(_DECIMALS)
    if suffix not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise ExplorerError(f"A table is written as .csv, .tsv or .xlsx, not as {path.name}.")
    try:
        if suffix == ".xlsx":
            _write_workbook(rounded, path)
            return
        separator = "," if suffix == ".csv" else "\t"
        names = separator.join(table_text([[name]]).rstrip("\n") for name in frame.columns)
        with path.open("w", encoding="utf-8", newline="") as file:
            file.write(names + "\n")
            rounded.to_csv(file, sep=separator, header=False, index=False, lineterminator="\n")
    except OSError as error:
        raise ExplorerError(f"{path} cannot be written: {error.strerror}.") from error


def _write_workbook(frame: pd.DataFrame, path: Path) -> None:
    with path.open("wb") as file, pd.ExcelWriter(file, engine="openpyxl") as book:
        frame.to_excel(book, sheet_name="Simulated", index=False)
        for cell in book.sheets["Simulated"][1]:
            cell.data_type = "s"
