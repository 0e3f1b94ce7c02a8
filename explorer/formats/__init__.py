"""Reads and writes graph files and advice files. ``built_in`` lists the formats."""

from explorer.formats.advice.typed_statements import (
    is_statements,
    read_statements,
    write_statements,
)
from explorer.formats.built_in import BUILT_IN_FORMATS
from explorer.formats.common.options import CHOICES, Options
from explorer.formats.common.refusals import IsAdvice, IsDataTable, IsLesson
from explorer.formats.common.results import Note, Written
from explorer.formats.common.unpack import file_bytes
from explorer.formats.reading import read, read_path, read_typed
from explorer.formats.records.json_files import is_project
from explorer.formats.registry import WRITERS, register, without_suffixes
from explorer.formats.tabular.spreadsheet import table_text
from explorer.formats.writing import write, write_path

for _format in BUILT_IN_FORMATS:
    register(_format)

__all__ = [
    "CHOICES",
    "WRITERS",
    "IsAdvice",
    "IsDataTable",
    "IsLesson",
    "Note",
    "Options",
    "Written",
    "file_bytes",
    "is_project",
    "is_statements",
    "read",
    "read_path",
    "read_statements",
    "read_typed",
    "table_text",
    "without_suffixes",
    "write",
    "write_path",
    "write_statements",
]
