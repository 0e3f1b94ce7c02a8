"""Tells a table of data, with one observation a row, from the tables that hold a graph."""

from collections.abc import Sequence
from typing import NamedTuple

from explorer.formats.common.plain_names import is_code
from explorer.formats.common.refusals import IsDataTable
from explorer.formats.tabular.edge_table import TYPED_HEADER, find_header
from explorer.formats.tabular.matrix_layout import is_labelled, is_matrix, number_in
from explorer.formats.tabular.rows import Row

# How many rows are judged, and how many it takes for a pattern in them to mean something.
SAMPLE = 500
_ENOUGH = 8
_LONGEST_CELL = 60
# Titles of an edge's ends that are as likely to name two measurements.
_EVERYDAY_TITLES = frozenset({"start", "head", "tail", "parent", "origin"})
_MARKS = frozenset({"-", "->", "-->", "--", "---", "<-"})


class _Verdict(NamedTuple):
    """What a table can be. Neither, if it is no regular table at all."""

    data: bool
    graph_format: str | None


def check_is_no_data(rows: Sequence[Row]) -> None:
    verdict = _judge(rows)
    if verdict.data:
        raise IsDataTable(verdict.graph_format)


def graph_format_of(rows: Sequence[Row]) -> str | None:
    """``matrix`` or ``csv`` if the rows surely hold a graph rather than data."""
    verdict = _judge(rows)
    return None if verdict.data else verdict.graph_format


def _judge(rows: Sequence[Row]) -> _Verdict:
    if not rows:
        return _Verdict(False, None)
    if is_labelled(rows):
        return _Verdict(False, "matrix")
    sample = rows[:SAMPLE]
    if header := find_header(sample):
        titles = sample[header.start - 1].cells
        body = [row for row in sample[header.start :] if row.cells != titles]
        return _under_known_titles(titles, _pairs(body, header.cause, header.effect))
    width = max(len(row.cells) for row in sample)
    if -2 <= len(rows) - width <= 2 and is_matrix(rows):
        return _near_square(rows, width)
    if not _is_regular(sample, width):
        return _Verdict(False, None)
    return _without_known_titles(sample, width)


def _pairs(rows: Sequence[Row], cause: int, effect: int) -> list[tuple[str, str]]:
    return [(row.cell(cause), row.cell(effect)) for row in rows if row.cell(effect)]


def _under_known_titles(titles: list[str], pairs: list[tuple[str, str]]) -> _Verdict:
    if len(pairs) < _ENOUGH:
        return _Verdict(False, "csv")
    if _are_categories(pairs):
        return _Verdict(True, None)
    # Nodes may be numbered like the sections of a book, but only under the plainest titles.
    if _are_measurements(pairs) and titles not in (TYPED_HEADER, TYPED_HEADER[:2]):
        return _Verdict(True, "csv" if _linked(pairs) and not _mostly_repeats(pairs) else None)
    everyday = not _EVERYDAY_TITLES.isdisjoint(map(str.lower, titles))
    amounts = everyday and _are_numbers(pairs) and not _are_ids(pairs)
    return _Verdict(
        amounts or (len(titles) > 5 and not _linked(pairs)) or _mostly_repeats(pairs), "csv"
    )


def _near_square(rows: Sequence[Row], width: int) -> _Verdict:
    """A graph's matrix is mostly zeros, and a faulty one still deserves the matrix's refusal."""
    values = [number_in(cell) for row in rows[1:30] for cell in row.cells[1:30]]
    full = sum(map(bool, values)) > 0.9 * len(values) and len(set(values)) > 4
    return (
        _Verdict(True, None)
        if full and width > 2 and _has_titles(rows)
        else _Verdict(False, "matrix" if len(rows) - width in (0, 1, -1) else None)
    )


def _without_known_titles(rows: Sequence[Row], width: int) -> _Verdict:
    titled = _has_titles(rows)
    indexed = rows[0].cells[0].lower() in ("", "id") or number_in(rows[-1].cell(1)) is None
    first = int(width > 2 and indexed and _counts_rows(rows[1:]))
    pairs = _pairs(rows[1:], first, first + 1)
    if not pairs:
        return _Verdict(False, None)
    # In most rows, since a dash also stands for a missing value or unit.
    if 2 * sum(not _MARKS.isdisjoint(pair) for pair in pairs) > len(pairs):
        return _Verdict(False, "csv") if width - first < 6 else _Verdict(True, None)
    if _are_measurements(pairs) or _are_categories(pairs):
        return _Verdict(True, None)
    numbers = _are_numbers(pairs)
    if (
        _linked(pairs)
        and not _mostly_repeats(pairs)
        and (not numbers or _are_ids(pairs) or not titled)
    ):
        further = width - first - 2
        loops = any(one == other for one, other in pairs)
        if numbers and further > 1 + (not titled):
            return _Verdict(True, None if loops else "csv")
        return _Verdict(titled and further > 1 and len(pairs) >= _ENOUGH, "csv")
    if not (titled or numbers):
        return _Verdict(len(pairs) >= _ENOUGH and _mostly_repeats(pairs), None)
    if width - first > 3 or (titled and _mostly_repeats(pairs) and len(pairs) >= _ENOUGH):
        return _Verdict(True, None)
    return _Verdict(titled and len(pairs) >= _ENOUGH, "csv" if len(pairs) >= _ENOUGH else None)


def _is_regular(rows: Sequence[Row], width: int) -> bool:
    """Rows of short cells and about one length, unlike prose or a program split at its commas."""
    top = rows[0].cells
    full = sum(len(row.cells) >= len(top) for row in rows)
    short = sum(len(cell) <= _LONGEST_CELL for row in rows[:50] for cell in row.cells[:2])
    fits = width - len(top) <= 1 and 2 * full > len(rows) and short >= 1.5 * len(rows[:50])
    code = sum(any(map(is_code, row.cells[:2])) for row in rows[:50])
    return len(top) > 1 and len(rows) > 3 and fits and 2 * code < len(rows[:50])


def _has_titles(rows: Sequence[Row]) -> bool:
    """Whether the first row is words that no later row repeats."""
    top = set(filter(None, rows[0].cells))
    words = 2 * sum(number_in(cell) is None for cell in top) > len(top)
    return words and all(
        top.isdisjoint(row.cells) or row.cells == rows[0].cells for row in rows[1:SAMPLE]
    )


def _counts_rows(rows: Sequence[Row]) -> bool:
    firsts = [row.cells[0] for row in rows]
    return any(firsts == [str(n) for n in range(start, start + len(rows))] for start in (0, 1))


def _are_measurements(pairs: list[tuple[str, str]]) -> bool:
    decimals = (
        sum((number_in(c) or 0) % 1 != 0 for c in side) for side in zip(*pairs, strict=True)
    )
    return 2 * max(decimals) > len(pairs)


def _are_categories(pairs: list[tuple[str, str]]) -> bool:
    """Categories repeat and meet themselves, which nodes never do."""
    loops = sum(one == other for one, other in pairs)
    return loops > 1 and len(pairs) >= _ENOUGH and _mostly_repeats(pairs)


def _are_numbers(pairs: list[tuple[str, str]]) -> bool:
    return 2 * sum(number_in(cell) is not None for pair in pairs for cell in pair) >= 1.8 * len(
        pairs
    )


def _are_ids(pairs: list[tuple[str, str]]) -> bool:
    """Whether the numbers count nodes from 0 or 1, with few gaps."""
    ids = {number_in(cell) or 0 for pair in pairs for cell in pair}
    return 0 <= min(ids) <= 1 and max(ids) < 2 * len(ids) + 2


def _linked(pairs: list[tuple[str, str]]) -> bool:
    """Whether something is both a cause and an effect."""
    return not {one for one, _ in pairs}.isdisjoint(other for _, other in pairs)


def _mostly_repeats(pairs: list[tuple[str, str]]) -> bool:
    return 3 * len(set(pairs)) < 2 * len(pairs)
