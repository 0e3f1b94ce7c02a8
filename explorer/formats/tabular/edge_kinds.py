"""Reads the kind of each edge, such as undirected, from the further columns of its table."""

from collections.abc import Sequence

from explorer.formats.common.attributes import (
    RANK_OF_KIND,
    Claim,
    agreed_ends,
    claim,
    is_about_ends,
    overruled,
)
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import BACKWARD, FORWARD, KINDS, UNDIRECTED, Ends, parse_yes_no
from explorer.formats.common.names import excerpt, some_of
from explorer.formats.tabular.grid.cell_values import cell_value
from explorer.formats.tabular.grid.row_index import IndexKind, has_index
from explorer.formats.tabular.rows import Row

# Elsewhere a dash may be a sign or a blank, so these count only between names or among arrows.
SHORT_MARKS = {"-": UNDIRECTED, "−": UNDIRECTED, ">": FORWARD, "<": BACKWARD}
_INDEX_TITLES = ("id", "#", "index", "no", "unnamed: 0")
_MOST_COLUMNS = 100


def kinds_of(
    builder: Builder, header: Row, body: Sequence[Row], ends: tuple[int, int]
) -> list[Ends] | None:
    """Returns the kind of each row's edge, or None if no column gives kinds.

    ``ends`` are the columns of the causes and effects. A note names the columns that are not used.
    """
    claims_by_column, unused = _read_columns(builder, header, body, ends)
    if not claims_by_column:
        _note_unused(builder, header, body, unused)
        return None
    kinds = []
    for row in body:
        claims = {
            column: by_text[row.cell(column)]
            for column, by_text in claims_by_column.items()
            if row.cell(column)
        }
        kind = agreed_ends(claims.values(), FORWARD)
        for column, claimed in claims.items():
            if overruled(claimed, kind) and column not in unused:
                unused.append(column)
        kinds.append(kind)
    _note_unused(builder, header, body, unused)
    return kinds


def _read_columns(
    builder: Builder, header: Row, body: Sequence[Row], ends: tuple[int, int]
) -> tuple[dict[int, dict[str, Claim]], list[int]]:
    """Returns what each text means in the columns that give kinds, and the other filled columns."""
    width = max(len(row.cells) for row in (header, *body))
    claims_by_column = {}
    unused = []
    for column in range(min(width, _MOST_COLUMNS)):
        if column in ends:
            continue
        title = header.cell(column)
        texts = list(filter(None, dict.fromkeys(row.cell(column) for row in body)))
        if claims := _claims(title, texts, between_ends=min(ends) < column < max(ends)):
            claims_by_column[column] = claims
        elif texts and not _is_index_column(title, body, column, ends):
            unused.append(column)
        if claims or (is_about_ends(title) and not _holds_signs(title, texts)):
            _check_all_are_kinds(builder, title, body, column, claims)
    if width > _MOST_COLUMNS and _MOST_COLUMNS not in ends:
        # The first of the columns that were not looked at stands for them all.
        unused.append(_MOST_COLUMNS)
    return claims_by_column, unused


def _claims(title: str, texts: list[str], *, between_ends: bool) -> dict[str, Claim]:
    """Returns what the texts of a column say about an edge, for those that say something."""
    claims = {}
    for text in texts:
        if by_title := claim(title, text):
            claims[text] = by_title
        elif text.lower() in KINDS:
            claims[text] = Claim(RANK_OF_KIND, *KINDS[text.lower()])
    has_arrows = any("<" in text or ">" in text for text in claims)
    if _holds_signs(title, texts) and not has_arrows:
        return {}
    if claims or between_ends:
        for text in SHORT_MARKS.keys() & texts:
            claims.setdefault(text, Claim(RANK_OF_KIND, *SHORT_MARKS[text]))
    return claims


def _holds_signs(title: str, texts: list[str]) -> bool:
    """Whether a column gives the sign of each effect, so that a dash in it is a minus."""
    return "+" in texts or title.lower() == "sign"


def _check_all_are_kinds(
    builder: Builder, title: str, body: Sequence[Row], column: int, claims: dict[str, Claim]
) -> None:
    wanted = "TRUE, FALSE, TAIL or ARROW" if is_about_ends(title) else "directed, undirected or -->"
    for row in body:
        text = row.cell(column)
        if text and text not in claims:
            cause = f"{excerpt(text)} is not a kind of edge such as {wanted}"
            raise builder.fault(row.number, cause)


def _is_index_column(title: str, body: Sequence[Row], column: int, ends: tuple[int, int]) -> bool:
    could_be_index = title.lower() in _INDEX_TITLES if title else column < min(ends)
    return could_be_index and has_index(body, IndexKind.LABELS, column)


def _note_unused(builder: Builder, header: Row, body: Sequence[Row], columns: list[int]) -> None:
    """Names the columns that were not used, and a row in which one seems to deny the edge."""
    if not columns:
        return
    titles = [header.cell(column) or f"column {column + 1}" for column in columns]
    text = f"Every row was read as an edge, whatever stands under {some_of(titles, 12)}."
    cells = ((row.number, row.cell(column)) for column in columns for row in body)
    for number, cell in cells:
        if _says_no(cell):
            text += f" That includes {builder.unit.lower()} {number}, with {excerpt(cell)}."
            break
    builder.note(text)


def _says_no(cell: str) -> bool:
    return bool(cell) and (cell_value(cell) == 0 or parse_yes_no(cell) is False)
