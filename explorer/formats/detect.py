"""Tells the format of a text from its content. Half of all graph files are called ``.txt``."""

import re
from itertools import islice

from explorer.formats.common import unread
from explorer.formats.common.marks import ARROWS
from explorer.formats.common.scanner import SPACE_AND_COMMENTS, start_of_content
from explorer.formats.common.typed_text import ARROW, without_quotes_and_comments
from explorer.formats.common.unpack import filled_lines
from explorer.formats.common.xml_events import root_tag
from explorer.formats.graphs import dagitty, dagitty_old, gr, mermaid, tetrad
from explorer.formats.networks.model_string import is_model_string
from explorer.formats.printed import formulas, igraph, listings, values
from explorer.formats.tabular import edge_strings, edge_table, printed_tables
from explorer.formats.tabular.matrix_layout import mostly_numbers
from explorer.formats.tabular.rows import (
    MOST_TITLE_ROWS,
    delimiter_of,
    sample_lines,
    tidy_rows,
)

_GAP = SPACE_AND_COMMENTS
_OPENINGS = {
    "json": r'\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+\Z)',
    "dot": rf'(?:strict\s++)?(?:(?:di)?graph\b{_GAP}(?:[\w.]++|"[^"]*+")?{_GAP}\{{'
    r"|digraph\s*+\w*+\s*+\[(?=[^\]]*->))",
    "gml": r'(?:(?:creator|version|comment)\s++(?:"[^"]*+"|\S++)\s++)*+'
    r'graph\s*+\[\s*+(?:[#\]]|\w++[\s\["])',
    "bif": rf'(?:network|variable)\b[^\S\n]*+(?:"[^"\n]*+"|[\w .-]*+){_GAP}\{{',
    "dsc": r'belief\s++network\s*+(?:"|\w++\s++node\b)',
    "hugin": r"(?:%.*+\s*+)*+(?:net\s*+\{|(?:(?:discrete|continuous)\s++)?node\s++\w++\s*+\{"
    r"|class\s++\w++\s*+\{(?=[\s\S]*\bpotential\s*+\())",
}
_OPENING_PATTERNS = {name: re.compile(text, re.IGNORECASE) for name, text in _OPENINGS.items()}
_XML = re.compile(
    r"<(?:\?xml|!--|!doctype|(?:\w++:)?(?:graphml|smile|bif|html|gexf|svg|mxfile)\b(?=[^<>]*+>\s*+<|[^<>]*+\Z|[^<>]*+>\s*+\Z))",
    re.IGNORECASE,
)
_XML_FORMATS = {"smile": "xdsl", "bif": "xmlbif"}
_MERMAID_LABEL = re.compile(r"(?<![\w\]])(\w++)(\[[^\[\]\n]++\]|\(\([^()\n]++\)\))")
_ARROW = re.compile(ARROW)
_DAGITTY_SIGN = re.compile(
    r"\[\s*+(?:(?:exposure|outcome|latent|adjusted|selected)\s*+[,\]]|\w++\s*+=)|\bbb\s*+=\s*+q"
    r"|(?:->|<-|--)\s*+\{|\}\s*+(?:->|<-|--)"
)
_HEADER_WIDTH = 2_000


def declared_format(text: str) -> str | None:
    """The format that the text's own opening words state, if they do."""
    start = start_of_content(text)
    if _XML.match(text, start):
        return _XML_FORMATS.get(root_tag(text[start:]), "graphml")
    for format, opening in _OPENING_PATTERNS.items():
        if opening.match(text, start):
            return format
    if dagitty.WRAPPER.match(text, start):
        return "dagitty"
    return "mermaid" if mermaid.HEADING.match(text) else None


def detect(text: str, name: str) -> str:
    """A format's name, or ``table`` for a matrix or a table of edges."""
    start = start_of_content(text)
    if format := declared_format(text):
        if format == "graphml":
            unread.check_xml(root_tag(text[start:]))
        return format
    if tetrad.NODES_HEADING.search(text):
        return "tetrad"
    unread.check_text(text, start)
    if is_model_string(text, start):
        return "modelstring"
    if igraph.OPENING.match(text) or values.is_value(text):
        return "printed"
    if formulas.is_formulas(text, start):
        return "formulas"
    if _is_gr(text, name):
        return "gr"
    if dagitty_old.is_old_form(text):
        return "dagitty"
    if printed_tables.HEADING.match(text) or printed_tables.has_edge_data(text):
        return "table"
    if tetrad.are_bare_edges(line for _, line in filled_lines(text)) or listings.is_listing(text):
        return "printed"
    return "mermaid" if _is_headless_mermaid(text) else _loose_format(text)


def _is_headless_mermaid(text: str) -> bool:
    """``A[Age] --> B`` has a label, where ``X[t-1] --> X[t]`` has two names."""
    if "-->" not in text:
        return False
    unquoted = without_quotes_and_comments(text)
    labelled = set(_MERMAID_LABEL.findall(unquoted))
    labels = {label for _, label in labelled}
    one_each = len(dict(labelled)) == len(labelled) == len(labels)
    in_words = any(re.search(r"[^\W\d]{3}|\[q\]", label) for label in labels)
    return "-->" in unquoted and (
        bool(re.search(r"-->\s?\|", unquoted)) or (one_each and in_words) or "[q]" in labels
    )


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
        cells = [
            line.replace('"', "").split(delimiter) for _, line in islice(filled_lines(text), 50)
        ]
        strings = edge_strings.column_of(tidy_rows(enumerate(cells)))
        return "table" if strings is not None and len(cells[-1]) > 1 and len(cells) > 1 else "edges"
    return "table" if _has_column_of_arrows(lines) else "edges"


def _has_column_of_arrows(lines: list[str]) -> bool:
    rows = tidy_rows(enumerate(line.split() for line in lines if not line.startswith("<")))
    header = edge_table.find_header(rows)
    if header is None or header.start != 1 or any(map(_ARROW.search, rows[0].cells)):
        return False
    width = len(rows[0].cells) + header.under_row_numbers
    return all(
        len(row.cells) == width
        and not _ARROW.search(row.cell(header.cause) + row.cell(header.effect))
        for row in rows[1:]
    )


def _has_header(text: str, delimiter: str) -> bool:
    top = islice(filled_lines(text), MOST_TITLE_ROWS)
    lines = (line[:_HEADER_WIDTH] for _, line in top if not line.startswith("# "))
    rows = tidy_rows(enumerate(line.split(delimiter.strip(" ") or None) for line in lines))
    header = edge_table.find_header(rows)
    return header is not None and not any(map(_ARROW.search, rows[header.start - 1].cells))


def _is_spaced_table(text: str, lines: list[str]) -> bool:
    """Words between spaces are also what prose looks like, so this asks for more than that."""
    rows = [line.split() for line in lines]
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return False
    numbered = 2 * sum(row[0].strip("[,]:").isdecimal() for row in rows[1:]) >= len(rows)
    even = len(rows[-1]) - len(rows[0]) in (0, 1) and len(rows[0]) < 6
    if (even or numbered) and _has_header(text, " "):
        return True
    # A printed row starts with its name, which may be several words.
    numbers = [
        ["0" if cell in (".", "...") else cell for cell in row[-len(rows) :]] for row in rows
    ]
    if len(rows[-1]) > 1 and (mostly_numbers(rows) or mostly_numbers(numbers)):
        return True
    if len(rows) > 8 and len(rows[0]) > 2 and all(len(row) == len(rows[0]) for row in rows):
        return True
    names = [name for row in rows for name in row[:2]]
    pairs = all(len(row) == 2 or (len(row) > 2 and edge_table.is_edge_data(row[2])) for row in rows)
    return pairs and len(set(names)) < len(names)
