"""The steps that all kinds of tables share."""

import pytest

from explorer import ExplorerError
from explorer.formats.tabular.grid.header import HeaderRules, find_header
from explorer.formats.tabular.grid.reading import sheet_grid, streamed_text_grid, text_grid
from explorer.formats.tabular.grid.row_index import IndexKind, is_index
from tests.formats.checks import workbook

RULES = HeaderRules(
    names_columns=lambda rows, place: rows[place].cells[0] == "x",
    starts_table=lambda rows, place: len(rows[place].cells) > 1,
)


def numbers(rows):
    return [row.number for row in rows]


@pytest.mark.parametrize(
    ("text", "stated", "titles", "header", "body"),
    [
        ("Study\n\nx,y\n1,2\nx,y\n3,4", None, [1], ["x", "y"], [4, 6]),
        ("Study\nx,y\n1,2", "no", [1], [], [2, 3]),
        ("1,2\n3,4\n1,2", None, [], [], [1, 2, 3]),
        ("1,2\n3,4", "yes", [], ["1", "2"], [2]),
        ("a\nb", None, [], [], [1, 2]),
    ],
)
def test_a_table_is_divided_at_its_header(text, stated, titles, header, body):
    parts = find_header(text_grid(text, ",").rows, RULES, stated)
    assert (numbers(parts.titles), parts.header.cells) == (titles, header)
    assert (numbers(parts.body), parts.has_header) == (body, bool(header))


@pytest.mark.parametrize(
    ("cells", "kinds"),
    [
        ("0 1 2", "LABELS NUMBERS COUNT"),
        ("1 2 3", "LABELS NUMBERS COUNT"),
        ("2 3 4", "LABELS NUMBERS"),
        ("7 1 4", "LABELS NUMBERS"),
        ("a b c", "LABELS"),
        ("1 1 2", ""),
    ],
)
def test_kinds_of_index(cells, kinds):
    assert [kind.name for kind in IndexKind if is_index(cells.split(), kind)] == kinds.split()


def test_the_offers_reach_every_sheet_and_the_suitable_ones_first():
    data = workbook(a=[["a"]], b=[["b"]], empty=[], c=[["c"]], d=[["d"]])
    wanted, seen = None, []
    for _ in range(5):
        grid = sheet_grid(data, wanted, lambda _: ["b", "d"])
        seen += grid.rows[0].cells
        wanted = grid.notes[0].value
    assert seen == ["b", "d", "a", "c", "b"]
    with pytest.raises(ExplorerError, match="no filled sheet “empty”"):
        sheet_grid(data, "empty", list)


def test_a_stream_gives_every_row_without_the_margin():
    grid = streamed_text_grid("|a|b|\n|---|---|\n\n|1|2|\n|3|4|", "|", top_rows=3)
    assert numbers(grid.rows) == [1, 4]
    assert [(number, cells[0]) for number, cells in grid.stream] == [(1, "a"), (4, "1"), (5, "3")]
