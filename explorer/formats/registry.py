"""Looks formats up by name. Importing ``explorer.formats`` registers those in ``built_in``.

This module imports no format, so that a reader may itself use detection without an import cycle.
"""

from explorer.formats.common.options import CHOICES
from explorer.formats.common.record import Format

# Every format, and those that have a writer, by name.
FORMATS: dict[str, Format] = {}
WRITERS: dict[str, Format] = {}

# Files that hold a file or a text of any format.
_CONTAINER_SUFFIXES = (".gz", ".bz2", ".xz", ".zip", ".md")


def register(format: Format) -> None:
    """Makes a format known to detection, reading, writing, the options and the menus."""
    if format.name in FORMATS:
        raise ValueError(f"Two formats are named {format.name}.")
    FORMATS[format.name] = format
    if format.writer:
        WRITERS[format.name] = format
    if format.can_be_chosen:
        CHOICES["format"] += (format.name,)


def without_suffixes(file_name: str) -> str:
    """Returns the name without the suffixes of known formats. Any other dot is part of the name."""
    suffixes = [suffix for format in FORMATS.values() for suffix in format.suffixes]
    for suffix in sorted((*suffixes, *_CONTAINER_SUFFIXES), key=len, reverse=True):
        stem, ending = file_name[: -len(suffix)], file_name[-len(suffix) :]
        if stem and ending.lower() == suffix:
            return without_suffixes(stem)
    return file_name
