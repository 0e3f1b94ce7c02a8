"""The records of graphs that Python or R printed, and of R's formulas."""

from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText
from explorer.formats.common.results import Reading
from explorer.formats.common.unpack import filled_lines
from explorer.formats.graphs import tetrad
from explorer.formats.printed import formulas, igraph, listings, values


def _read(text: str, options: Options) -> Reading:
    if igraph.OPENING.match(text):
        return igraph.read(text, options)
    if values.is_value(text):
        return values.read(text, options)
    return listings.read(text, options)


def _is_printed_value(unknown: UnknownText) -> bool:
    """Returns whether the text is one printed object, such as a list, a dict or an igraph."""
    return bool(igraph.OPENING.match(unknown.text)) or values.is_value(unknown.text)


def _is_printed_listing(unknown: UnknownText) -> bool:
    """Returns whether the text lists edges the way Tetrad, LiNGAM or R prints them."""
    lines = (line for _, line in filled_lines(unknown.text))
    return tetrad.are_bare_edges(lines) or listings.is_listing(unknown.text)


def _is_formulas(unknown: UnknownText) -> bool:
    return formulas.is_formulas(unknown.text, unknown.start)


PRINTED = Format(
    name="printed",
    label="Printed by Python or R",
    detectors={Clue.FIRST_STATEMENT: _is_printed_value, Clue.LAYOUT: _is_printed_listing},
    read=_read,
    may_list_forbidden_arcs=True,
)
FORMULAS = Format(
    name="formulas",
    label="R formulas",
    detectors={Clue.FIRST_STATEMENT: _is_formulas},
    read=formulas.read,
    is_found_in_scripts=True,
)
