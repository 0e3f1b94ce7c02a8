"""Graph files and advice files: one module a format, behind one ``read`` and one ``write``."""

from explorer.formats.advice.typed_statements import (
    is_statements,
    read_statements,
    write_statements,
)
from explorer.formats.common.options import CHOICES, Options
from explorer.formats.common.refusals import IsAdvice, IsDataTable
from explorer.formats.common.results import Note, Written
from explorer.formats.reading import file_bytes, read, read_path, read_typed
from explorer.formats.tabular.spreadsheet import table_text
from explorer.formats.writing import WRITERS, write, write_path

__all__ = [
    "CHOICES",
    "WRITERS",
    "IsAdvice",
    "IsDataTable",
    "Note",
    "Options",
    "Written",
    "file_bytes",
    "is_statements",
    "read",
    "read_path",
    "read_statements",
    "read_typed",
    "table_text",
    "write",
    "write_path",
    "write_statements",
]
