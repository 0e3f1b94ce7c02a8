"""The list of all formats. A new one needs its own module and one more line in this list."""

from explorer.formats.graphs import dagitty, dot, gml, gr, graphml, mermaid, tetrad, typed_edges
from explorer.formats.networks import bif, hugin, model_string, xdsl, xmlbif
from explorer.formats.records import json_files, printouts, tables

# Menus list the formats in this order. Where two formats recognise a text by the same kind of
# clue, the earlier one is taken.
BUILT_IN_FORMATS = (
    typed_edges.FORMAT,
    dagitty.FORMAT,
    tetrad.FORMAT,
    tables.ANY_TABLE,
    tables.EDGE_TABLE,
    tables.MATRIX,
    dot.FORMAT,
    graphml.FORMAT,
    json_files.JSON,
    gml.FORMAT,
    bif.FORMAT,
    hugin.NET,
    hugin.DSC,
    xdsl.FORMAT,
    xmlbif.FORMAT,
    model_string.FORMAT,
    printouts.PRINTED,
    printouts.FORMULAS,
    mermaid.FORMAT,
    gr.FORMAT,
    json_files.PROJECT,
)
