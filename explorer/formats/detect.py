"""Tells the format of a text from its content. Half of all graph files are called ``.txt``."""

import re
from itertools import islice

from explorer.formats import dagitty, dagitty_old, edge_table, gr, model_string, tetrad
from explorer.formats.marks import ARROWS
from explorer.formats.matrix_layout import mostly_numbers
from explorer.formats.rows import MOST_TITLE_ROWS, delimiter_of, sample_lines, tidy_rows
from explorer.formats.scanner import start_of_content
from explorer.formats.typed_text import ARROW, without_quotes_and_comments
from explorer.formats.unpack import filled_lines

_OPENINGS = {
    "graphml": r"<(?:\?xml|!--|!doctype|(?:\w++:)?graphml\b|html\b)",
    "json": r'\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+\Z)|\[\s*+[\[{]',
    "dot": r'(?:strict\s++)?(?:di)?graph\b\s*+(?:[\w.]++|"[^"]*+")?\s*+(?://.*+\s*+)?\{',
    "gml": r'(?:(?:creator|version|comment)\s++(?:"[^"]*+"|\S++)\s++)*+graph\s*+\[',
    "bif": r'(?:network|variable)\b[^\S\n]*+(?:"[^"\n]*+"|[\w .-]*+)\s*+(?://.*+\s*+)?\{',
}
_OPENING_PATTERNS = {name: re.compile(text, re.IGNORECASE) for name, text in _OPENINGS.items()}
_ARROW = re.compile(ARROW)
_DAGITTY_SIGN = re.compile(
    r"\[\s*+(?:(?:exposure|outcome|latent|adjusted|selected)\s*+[,\]]|\w++\s*+=)|\bbb\s*+=\s*+q"
    r"|(?:->|<-|--)\s*+\{|\}\s*+(?:->|<-|--)"
)
_HEADER_WIDTH = 2_000


def detect(text: str, name: str) -> str:
    """A format's name, or ``table`` for a matrix or a table of edges."""
    start = start_of_content(text)
    for format, opening in _OPENING_PATTERNS.items():
        if opening.match(text, start):
            return format
    if dagitty.WRAPPER.match(text, start) or dagitty.R_CALL.match(text, start):
        return "dagitty"
    if tetrad.NODES_HEADING.search(text):
        return "tetrad"
    if _is_model_string(text, start):
        return "modelstring"
    if _is_gr(text, name):
        return "gr"
    if dagitty_old.is_old_form(text):
        return "dagitty"
    return _loose_format(text)


def _is_model_string(text: str, start: int) -> bool:
    opening = model_string.OPENING.match(text, start)
    block = opening and model_string.BLOCK.match(text, opening.end())
    if not (opening and block):
        return False
    rest = text[block.end() :].strip()
    quote = opening[0][-1:]
    if quote and rest.find(quote) != len(rest) - 1:
        return False
    return rest == quote or rest.startswith("[")


def _is_gr(text: str, name: str) -> bool:
    lines = (entry for entry in filled_lines(text) if not entry[1].startswith("#"))
    number, line = next(lines, (0, ""))
    counts = gr.PAIR.fullmatch(line)
    if counts is None:
        return False
    nodes, promised = int(counts[1]), int(counts[2])
    top = list(islice(lines, 2))
    set_apart = [n - number for n, _ in top] == [2, 3]
    if set_apart or name.lower().endswith((".gr", ".gr.gz")):
        return nodes > 0
    pairs = [line for _, line in top]
    ends = [int(end) for line in pairs if gr.PAIR.fullmatch(line) for end in line.split()]
    in_range = len(ends) == 2 * len(pairs) and all(1 <= end <= nodes for end in ends)
    return nodes > 0 and in_range and len(top) + sum(1 for _ in islice(lines, promised)) == promised


def _loose_format(text: str) -> str:
    """Decides among the formats that have no opening words."""
    unquoted = without_quotes_and_comments(text)
    delimiter = delimiter_of(text)
    lines = sample_lines(text)
    if not _ARROW.search(unquoted):
        if "pos=" in unquoted and _DAGITTY_SIGN.search(unquoted):
            return "dagitty"
        return "table" if delimiter != " " or _is_spaced_table(text, lines) else "edges"
    if any(sign in unquoted for sign in "[{=") and _DAGITTY_SIGN.search(unquoted):
        return "dagitty"
    # The arrows may be cells of a table, or part of its names or its title.
    if delimiter != " ":
        rows = [line.split(delimiter) for line in lines if delimiter in line]
        arrow_cells = delimiter != "\t" and any(c.strip() in ARROWS for row in rows for c in row)
        with_arrows = sum(bool(_ARROW.search(line)) for line in lines)
        without = sum(delimiter in line and not _ARROW.search(line) for line in lines)
        if arrow_cells or without > with_arrows or _has_header(text, delimiter):
            return "table"
    return "edges"


def _has_header(text: str, delimiter: str) -> bool:
    lines = (line[:_HEADER_WIDTH] for _, line in islice(filled_lines(text), MOST_TITLE_ROWS))
    rows = tidy_rows(enumerate(line.split(delimiter.strip(" ") or None) for line in lines))
    header = edge_table.find_header(rows)
    return header is not None and not any(map(_ARROW.search, rows[header.start - 1].cells))


def _is_spaced_table(text: str, lines: list[str]) -> bool:
    """Words between spaces are also what prose looks like, so this asks for more than that."""
    rows = [line.split() for line in lines]
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return False
    if _has_header(text, " ") and len(rows[-1]) - len(rows[0]) in (0, 1) and len(rows[0]) < 6:
        return True
    if len(rows[-1]) > 1 and mostly_numbers(rows):
        return True
    names = [name for row in rows for name in row[:2]]
    pairs = all(len(row) == 2 or (len(row) > 2 and edge_table.is_edge_data(row[2])) for row in rows)
    return pairs and len(set(names)) < len(names)
