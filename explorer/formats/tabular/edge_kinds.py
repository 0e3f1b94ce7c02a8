"""What the further columns of a table of edges say about each edge."""

from collections.abc import Sequence

from explorer.formats.common.attributes import Claim, claim, is_about_ends, overruled, settled
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import BACKWARD, FORWARD, KINDS, UNDIRECTED, Ends, parse_yes_no
from explorer.formats.common.names import excerpt, some_of
from explorer.formats.tabular.matrix_layout import number_in
from explorer.formats.tabular.rows import Row

# Elsewhere a dash may be a sign or a blank, so these count only between names or among arrows.
SHORT_MARKS = {"-": UNDIRECTED, "−": UNDIRECTED, ">": FORWARD, "<": BACKWARD}
_MOST_COLUMNS = 100


def kinds_of(
    builder: Builder, header: Row, body: Sequence[Row], ends: tuple[int, int]
) -> list[Ends] | None:
    """Each row's kind of edge; ``None`` if no column says. Notes the columns that it cannot use."""
    width = max(len(row.cells) for row in (header, *body))
    said: dict[int, dict[str, Claim]] = {}
    unused = []
    for column in range(width):
        if column in ends:
            continue
        cells = dict.fromkeys(row.cell(column) for row in body) if column < _MOST_COLUMNS else {}
        between = min(ends) < column < max(ends)
        if claims := _claims(
            builder, header.cell(column), body, column, list(filter(None, cells)), between
        ):
            said[column] = claims
        elif (any(cells) or column == _MOST_COLUMNS) and not _numbers_rows(
            header, body, column, ends
        ):
            unused.append(column)
    kinds = []
    for row in body if said else ():
        claims_made = {n: c[row.cell(n)] for n, c in said.items() if row.cell(n)}
        kind = settled(claims_made.values(), FORWARD)
        unused += [n for n, c in claims_made.items() if overruled(c, kind) and n not in unused]
        kinds.append(kind)
    _note_unused(builder, header, body, unused)
    return kinds if said else None


def _claims(
    builder: Builder, title: str, body: Sequence[Row], column: int, cells: list[str], between: bool
) -> dict[str, Claim]:
    """What each cell of a column says; empty if the column is not about kinds of edges."""
    claims = {cell: said for cell in cells if (said := claim(title, cell))}
    claims = {
        cell: Claim(0, *KINDS[cell.lower()]) for cell in cells if cell.lower() in KINDS
    } | claims
    is_signs = "+" in cells or title.lower() == "sign"
    if is_signs and not any("<" in cell or ">" in cell for cell in claims):
        return {}
    if claims or between:
        claims = {
            cell: Claim(0, *SHORT_MARKS[cell]) for cell in cells if cell in SHORT_MARKS
        } | claims
    if (claims or is_about_ends(title)) and (odd := [cell for cell in cells if cell not in claims]):
        number = next(row.number for row in body if row.cell(column) == odd[0])
        wanted = (
            "TRUE, FALSE, TAIL or ARROW" if is_about_ends(title) else "directed, undirected or -->"
        )
        raise builder.fault(number, f"{excerpt(odd[0])} is not a kind of edge such as {wanted}")
    return claims


def _numbers_rows(header: Row, body: Sequence[Row], column: int, ends: tuple[int, int]) -> bool:
    is_index = header.cell(column).lower() in ("", "id", "#", "index", "no", "unnamed: 0")
    cells = [row.cell(column) for row in body]
    return (
        is_index
        and (column < min(ends) or bool(header.cell(column)))
        and len(set(cells)) == len(cells)
    )


def _note_unused(builder: Builder, header: Row, body: Sequence[Row], columns: list[int]) -> None:
    if not columns:
        return
    titles = [header.cell(column) or f"column {column + 1}" for column in columns]
    text = f"Every row was read as an edge, whatever stands under {some_of(titles, 12)}."
    noes = ((row, row.cell(n)) for n in columns for row in body if _says_no(row.cell(n)))
    if found := next(noes, None):
        text += (
            f" That includes {builder.unit.lower()} {found[0].number}, with {excerpt(found[1])}."
        )
    builder.note(text)


def _says_no(cell: str) -> bool:
    return bool(cell) and (number_in(cell) == 0 or parse_yes_no(cell) is False)
