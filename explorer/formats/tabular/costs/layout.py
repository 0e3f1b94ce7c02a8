"""Where in a table the variables and their costs are. The graph's own names show the way."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.names import NameMatcher, excerpt, some_of, tidy
from explorer.formats.common.options import DEFAULTS
from explorer.formats.common.unpack import decode, filled_lines, unpack
from explorer.formats.tabular.costs.amounts import amount_in, currency_in
from explorer.formats.tabular.rows import Row, split, tidy_rows
from explorer.formats.tabular.workbook import filled_sheets, is_workbook

_COST_WORD = re.compile(r"cost|price|kosten|preis|co[uû]t|prix|precio|custo|prezzo", re.IGNORECASE)
# As in "Fertiliser, 1,200", where only the comma with a space separates.
_TYPED_COMMAS = re.compile(r', [^\d",\n]{0,4}\d{1,3},\d')
_GAP = re.compile(r"\s*+[:=]\s*+|[,;]\s*+|\s++")
_AMOUNT_AS_TEXT = re.compile(rb"<(?:\w{1,9}:)?t[ >][^<]{0,80}?\d[.,]\d{3}")
# A file that separates its cells with one of these has, by custom, this decimal mark.
_USUAL_MARK = {",": ".", ";": ","}
_SAMPLE_LINES = 200
_MOST_GAPS = 40

_Lookup = Callable[[str], str | None]


class CostRow(NamedTuple):
    number: int
    label: str
    # The variable that the label names, if any.
    name: str | None
    cost: str


@dataclass
class CostLayout:
    rows: list[CostRow] = field(default_factory=list)
    unit: str = "Line"
    # As named in the heading.
    currency: str = ""
    # The decimal mark, where the kind of file settles it and where it only suggests one.
    decimal: str = ""
    usual_mark: str = ""
    notes: list[str] = field(default_factory=list)


def find_costs(data: bytes | str, names: Sequence[str]) -> CostLayout:
    matcher, known, layout = NameMatcher(names), set(names), CostLayout()

    def lookup(cell: str) -> str | None:
        if cell in known:
            return cell
        name = matcher.match(tidy(cell[: limits.MAX_NAME_LENGTH]))
        return name if name in known else None

    data = unpack(data)
    if isinstance(data, bytes) and is_workbook(data):
        layout.unit, sheets = "Row", filled_sheets(data)
        title = max(sheets, key=lambda name: _fit(sheets[name], lookup), default="")
        rows = sheets.get(title, [])
        # A number's cell comes with a point. A text's cell could have either mark.
        layout.decimal = "" if _has_amount_as_text(data) else "."
        if len(sheets) > 1:
            layout.notes.append(f"Of {len(sheets)} sheets, {excerpt(title)} was read.")
    else:
        rows = _text_rows(decode(data, DEFAULTS)[0], lookup, layout)
    if not rows:
        raise ExplorerError("There are no costs to read: the table is empty.")
    if len(rows) > 2 * limits.MAX_NODES:
        raise limits.LimitError(f"The table is past the limit of {2 * limits.MAX_NODES:,} rows.")
    _pick_columns(_upright(rows, lookup), lookup, layout)
    return layout


def _has_amount_as_text(data: bytes) -> bool:
    """Call it only on a workbook that has been read, and so is sound and within the limits."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return any(map(_AMOUNT_AS_TEXT.search, parts))


def _fit(rows: Sequence[Row], lookup: _Lookup) -> tuple[int, int]:
    """How many rows have a variable and an amount, and how many variables there are at all."""
    named = [(row, sum(lookup(cell) is not None for cell in row.cells)) for row in rows]
    priced = sum(bool(n) and any(map(amount_in, row.cells[1:] or [""])) for row, n in named)
    return priced, sum(n for row, n in named if len(row.cells) > 1)


def _text_rows(text: str, lookup: _Lookup, layout: CostLayout) -> list[Row]:
    def rows_of(content: str, delimiter: str) -> list[Row]:
        if delimiter:
            return tidy_rows(split(content, delimiter))
        return tidy_rows(_typed(content, lookup))

    sample, fits = "\n".join(text.lstrip().split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]), {}
    # On a tie the earlier one wins. The empty one stands for typed lines.
    signs = ("\t", ";", "|", *(("", ",") if _TYPED_COMMAS.search(sample) else (",", "")))
    for delimiter in filter(sample.__contains__, signs):
        with suppress(ExplorerError):
            fits[delimiter] = _fit(rows_of(sample, delimiter), lookup)
    delimiter = max(fits, key=fits.__getitem__, default="")
    rows = rows_of(text, delimiter)
    layout.usual_mark = _USUAL_MARK.get(delimiter, "")
    return _rejoined(rows, layout) if delimiter == "," else rows


def _typed(text: str, lookup: _Lookup) -> Iterator[tuple[int, list[str]]]:
    """Lines like ``Soil pH: 200``, cut after the longest name, or else before the amount."""
    for number, line in filled_lines(text):
        if line.startswith(("# ", "//")):
            continue
        gaps = _GAP.finditer(line[: 2 * limits.MAX_NAME_LENGTH])
        cuts = [(line[: gap.start()].strip("\"'"), line[gap.end() :]) for gap in gaps][:_MOST_GAPS]
        named = (cut for cut in reversed(cuts) if lookup(cut[0]))
        priced = [cut for cut in cuts if amount_in(cut[1])]
        # "Yield loss 5" is about an unknown variable, even if there is one called Yield.
        both = (cut for cut in reversed(priced) if lookup(cut[0]))
        yield number, list(next(both, None) or next(iter(priced), None) or next(named, [line]))


def _rejoined(rows: list[Row], layout: CostLayout) -> list[Row]:
    """In a table of two columns, ``a,1,200`` can only be an amount that lacks its quotes."""
    if not any(len(row.cells) == 2 for row in rows):
        return rows
    header = next((row for row in rows if len(row.cells) > 1), rows[0])
    if len(header.cells) > 2 and not any(map(amount_in, header.cells[1:])):
        return rows
    whole = [
        Row(number, [cells[0], joined])
        if len(cells) > 2 and amount_in(joined := ",".join(cells[1:]))
        else Row(number, cells)
        for number, cells in rows
    ]
    if changed := [new.cells[1] for new, old in zip(whole, rows, strict=True) if new != old]:
        layout.notes.append(f"Read as one amount each, despite the commas: {some_of(changed)}.")
    return whole


def _upright(rows: list[Row], lookup: _Lookup) -> list[Row]:
    """Turns a table that has the variables across its top."""
    if len(rows) < 2:
        return rows
    *_, top, bottom = rows
    across = sum(lookup(cell) is not None and not amount_in(cell) for cell in top.cells)
    if across < 2 or any(lookup(cell) and not amount_in(cell) for cell in bottom.cells):
        return rows
    return [Row(bottom.number, [cell, bottom.cell(at)]) for at, cell in enumerate(top.cells)]


def _pick_columns(rows: list[Row], lookup: _Lookup, layout: CostLayout) -> None:
    named = Counter(at for row in rows for at, cell in enumerate(row.cells) if lookup(cell))
    names = min(named, key=lambda at: (-named[at], at), default=0)

    def is_entry(row: Row) -> bool:
        others = [cell for at, cell in enumerate(row.cells) if at != names]
        is_named, is_priced = bool(lookup(row.cell(names))), any(map(amount_in, others))
        if any(map(_COST_WORD.search, others)):
            return is_named and is_priced
        return is_named or (is_priced and bool(row.cell(names)))

    first = next((at for at, row in enumerate(rows) if is_entry(row)), None)
    if first is None:
        raise ExplorerError(
            "No row has a variable and its cost, as in “Fertiliser, 200”. "
            f"The table begins with {excerpt(' '.join(rows[0].cells))}."
        )
    header = next((row for row in rows[:first][::-1] if len(row.cells) > 1), Row(0, []))
    body = [row for row in rows[first:] if row.cells != header.cells]
    costs = _cost_column(header, body, names)
    words = re.findall(r"k?[^\w\s()\[\],:/]|\w+\$?", header.cell(costs))
    layout.currency = next(filter(None, map(_heading_currency, words)), "")
    for row in body:
        label, cost = row.cell(names), row.cell(costs)
        if not layout.currency and cost:
            # Accounting formats put the sign in a cell of its own.
            cost = " ".join([cost, *(c for c in row.cells if currency_in(c) and c != label)][:2])
        if (name := lookup(label)) or cost:
            layout.rows.append(CostRow(row.number, label, name, cost))
        elif len(row.cells) > 1 or any(letter.isdigit() for letter in label):
            layout.rows.append(CostRow(row.number, label or " ".join(row.cells), None, ""))


def _heading_currency(word: str) -> str:
    return word if word[0] == "k" and word[1:] in ("€", "$", "£") else currency_in(word)


def _cost_column(header: Row, body: list[Row], names: int) -> int:
    cells = [(at, cell) for row in body for at, cell in enumerate(row.cells) if at != names]
    numeric = sorted({at for at, cell in cells if amount_in(cell)})
    titled = [at for at, cell in enumerate(header.cells) if at != names and _COST_WORD.search(cell)]
    signed = sorted({at for at, cell in cells if (amount := amount_in(cell)) and amount.currency})
    # Numbers left of the names, beside others right of them, count the rows.
    right = [at for at in numeric if at > names]
    if header.cells and (extra := [at for at in right if at >= len(header.cells)]):
        row = next(row for row in body if amount_in(row.cell(extra[0])))
        if len(right) > 1:
            raise _two_amounts(row)
    for choice in ([at for at in titled if at in numeric], titled, numeric, right):
        if len(choice) == 1:
            return choice[0]
    if len(signed) == 1 and header.cells:
        return signed[0]
    if not numeric:
        return names + 1
    if not header.cells:
        raise _two_amounts(next(row for row in body if amount_in(row.cell(numeric[-1]))))
    raise ExplorerError(
        f"Several columns could be the costs: {some_of([header.cell(at) for at in numeric])}. "
        "Keep one, or let only one have “Cost” in its heading."
    )


def _two_amounts(row: Row) -> ExplorerError:
    return ExplorerError(
        f"Row {row.number} has more than one number: {some_of(row.cells)}. Put an amount with a "
        "comma in quotes, or give the column of costs the heading “Cost”."
    )
