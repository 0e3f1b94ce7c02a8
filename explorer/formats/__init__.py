"""Graph files and advice files: one module a format, behind one ``read`` and one ``write``."""

from explorer.formats.options import CHOICES, Options
from explorer.formats.reading import file_bytes, read, read_path
from explorer.formats.results import Note, Reading, Written
from explorer.formats.spreadsheet import table_text
from explorer.formats.statements import is_statements, read_statements, write_statements
from explorer.formats.unpack import unpack_text
from explorer.formats.writing import WRITERS, Writer, write, write_path

__all__ = [
    "CHOICES",
    "WRITERS",
    "Note",
    "Options",
    "Reading",
    "Writer",
    "Written",
    "file_bytes",
    "is_statements",
    "read",
    "read_path",
    "read_statements",
    "table_text",
    "unpack_text",
    "write",
    "write_path",
    "write_statements",
]
