"""The list of all formats. A new format needs its own module and one line at the end of this."""

from explorer.formats.common.options import CHOICES
from explorer.formats.common.record import Format
from explorer.formats.graphs import dagitty, dot, gml, gr, graphml, mermaid, tetrad, typed_edges
from explorer.formats.networks import bif, hugin, model_string, xdsl, xmlbif
from explorer.formats.records import json_files, printouts, tables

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


# Menus list the formats in this order. Where two formats recognise a text by the same kind of
# evidence, the earlier one is taken.
register(typed_edges.FORMAT)
register(dagitty.FORMAT)
register(tetrad.FORMAT)
register(tables.ANY_TABLE)
register(tables.EDGE_TABLE)
register(tables.MATRIX)
register(dot.FORMAT)
register(graphml.FORMAT)
register(json_files.JSON)
register(gml.FORMAT)
register(bif.FORMAT)
register(hugin.NET)
register(hugin.DSC)
register(xdsl.FORMAT)
register(xmlbif.FORMAT)
register(model_string.FORMAT)
register(printouts.PRINTED)
register(printouts.FORMULAS)
register(mermaid.FORMAT)
register(gr.FORMAT)
register(json_files.PROJECT)
