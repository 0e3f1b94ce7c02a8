"""Printed tables, further columns, workbooks' odd cells, and tables that hold data."""

import io
import random

import openpyxl
import pytest

from explorer.formats import IsDataTable, read
from explorer.formats.tabular.observations import graph_format_of
from explorer.formats.tabular.rows import split, tidy_rows
from tests.formats.checks import facts, refusal, told, workbook

CHAIN = "a>b, b>c"
PCALG = "Adjacency Matrix 'amat' (2 x 2) of type ‘{}’:\n  a b\na . {}\nb {} ."


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  source target  weight\n0      a      b     0.5\n1      b      c     1.0", CHAIN),
        ("from to\n0    a  b\n1    b  c\n\n[2 rows x 2 columns]", CHAIN),
        (
            "from        to\n0  wet road       mud\n1       mud  car skid",
            "mud>car skid, wet road>mud",
        ),
        (
            "# A tibble: 2 × 2\n  from     to   \n  <chr>    <chr>\n"
            "1 wet road mud  \n2 mud      skid ",
            "mud>skid, wet road>mud",
        ),
        ("   from to\n1:    a  b\n2:    b  c", CHAIN),
        ('##      from to \n## [1,] "a"  "b"\n## [2,] "b"  "c"', CHAIN),
        ("  v w  e  x  y\n1 a b -> NA NA\n2 b c -- NA NA", "a>b, b-c"),
        ("from edge to\na --> b\nb --- c", "a>b, b-c"),
        ("  a b\na 0 1\nb 0 0\nc 0 0\n  c\na 0\nb 1\nc 0", CHAIN),
        ("   a  b  \\\na  0  1\nb  0  0\nc  0  0\n\n   c\na  0\nb  1\nc  0", CHAIN),
        (
            "          wet road  mud\nwet road         0    1\nmud              0    0",
            "wet road>mud",
        ),
        ('3 x 3 sparse Matrix of class "dgCMatrix"\n  a b c\na . 1 .\nb . . 1\nc . . .', CHAIN),
        (PCALG.format("cpdag", ".", "1"), "a>b"),
        (PCALG.format("pag", "2", "3"), "a>b"),
        ("a b {'type': '---', 'w': [1, 2]}\nb c {}", "a-b, b>c"),
        ("a,-,b\nb,>,c", "a-b, b>c"),
        ("from,relation,to\na,-,b\nb,-,c", "a-b, b-c"),
        ("from,to,sign\na,b,-\nb,c,+", CHAIN),
        ("from,to,note\na,b,-\nb,c,-", CHAIN),
        ("from,to,mark\na,b,-\nb,c,->", "a-b, b>c"),
        ("node1,node2,endpoint1,endpoint2\nb,a,Arrow,Tail\nb,c,TAIL,TAIL", "a>b, b-c"),
        ("from,to,direction\nb,a,backward\nb,c,forward", CHAIN),
        ("edge,strength\na --> b,0.9\nb --- c,0.8", "a>b, b-c"),
        (",0\n0,a -> b\n1,b -> c", CHAIN),
        ("a,b,1e-05\nb,c,+2", CHAIN),
        ("a,b,−0.5\nb,c,0.5", CHAIN),
    ],
)
def test_reading(text, expected):
    assert facts(text) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("keep,from,to\nyes,a,b\nno,b,c", "“keep”. That includes line 3, with “no”"),
        ("from,how,to\na,blocks,b", "“how”"),
        ("from,to,type,latent\na,b,directed,TRUE", "“latent”"),
        ("from,to,type,directed\na,b,-->,FALSE", "“directed”"),
        ("from,to\na,b,c", "“column 3”"),
        ("from,to\na,#N/A", "spreadsheet’s error"),
        ("a b {'origin': 'guess'}", "“origin”"),
        ("# Undirected graph\n0 1\n1 2", "undirected"),
        (PCALG.format("cpdag", ".", "1"), "column → row"),
    ],
)
def test_what_is_passed_over_is_told(text, said):
    assert said in told(text)


@pytest.mark.parametrize("text", ["ID,from,to\n1,a,b\n2,b,c", ",from,to\n0,a,b", "from to\n1 a b"])
def test_row_numbers_need_no_note(text):
    assert not told(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("node1,node2,endpoint1,endpoint2\na,b,CIRCLE,ARROW", "a o-> b"),
        ("node1,node2,endpoint1,endpoint2\na,b,STAR,ARROW", "“STAR”"),
        ("from,to,bidirected\na,b,TRUE", "a <-> b"),
        ("from,to,strength,direction\na,b,0,0\nb,a,0,0", "averaged.network"),
        ("from to\nwet road mud", "more words than titles"),
        ("from to weight\nwet road mud 0.5", "more words than titles"),
        ("   from to\n0  a b\n..  ... ...\n99 b c", "shortened"),
        ("# A tibble: 12 × 2\n  from to\n1 a b\n# \u2139 11 more rows", "shortened"),
        (",a,b,c\na,1,0.2,0.1\nb,0.2,1,0.3\nc,0.1,0.3,1", "correlations"),
    ],
)
def test_refusal(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("text", ["a,b\n0,-1\n1,0", "a,b\n0,2\n3,0"])
def test_the_reverse_is_not_offered_for_marks(text):
    [note] = read(text).notes
    assert note.option == "cells" and "which gives a → b" in note.text


def test_equal_mirrored_cells_can_be_read_as_marks_instead():
    text = "a,b\n0,2\n2,0"
    offer = read(text).notes[-1]
    assert facts(text) == "a-b"
    assert "a o-o b" in refusal(text, **{offer.option: offer.value})


def test_cells_without_a_value_are_refused_where_they_count():
    assert "B2 holds the error #N/A" in refusal(workbook(e=[["from", "to"], ["a", "#N/A"]]))
    formula = [[None, "a", "b"], ["a", 0, "=1+0"], ["b", 0, 0]]
    assert "cell C2 has no value" in refusal(workbook(m=formula))
    assert (
        facts(workbook(e=[["from", "to", "p"], ["a", "b", "#DIV/0!"], ["b", "c", "=1"]])) == CHAIN
    )


def test_merged_cells_repeat_downward_and_a_merged_title_stays_one():
    book = openpyxl.Workbook()
    for row in (["Study"], ["from", "to"], ["a", "b"], [None, "c"]):
        book.active.append(row)
    for cells in ("A1:B1", "A3:A4"):
        book.active.merge_cells(cells)
    book.save(saved := io.BytesIO())
    assert facts(saved.getvalue()) == "a>b, a>c"


def test_a_sheet_of_typed_edges():
    assert facts(workbook(e=[["a -> b"], ["b -> c"]])) == CHAIN


def table(header, *columns, rows=40):
    chance = random.Random(header)
    draws = {
        "real": lambda n: f"{chance.gauss(50, 10):.2f}",
        "bit": lambda n: chance.choice("01"),
        "yes": lambda n: chance.choice(["yes", "no"]),
        "site": lambda n: chance.choice(["north", "south", "east"]),
        "count": lambda n: str(chance.randrange(100, 900)),
        "row": str,
        "person": lambda n: f"p{n}",
        "next": lambda n: f"p{n + 1}",
        "after": lambda n: str(n + 1),
    }
    lines = [",".join(draws[kind](n) for kind in columns) for n in range(rows)]
    return "\n".join([header, *lines] if header else lines)


@pytest.mark.parametrize(
    ("text", "could_be"),
    [
        (table("x,y", "real", "real"), None),
        (table("x,y", "real", "real", rows=5), None),
        (table("", "real", "real", "real"), None),
        (table("smoker,cancer", "yes", "yes"), None),
        (table("site,rain", "site", "yes"), None),
        (table("a,b,c", "bit", "bit", "bit"), None),
        (table("a,b,c,d,e", *["bit"] * 5, rows=12), None),
        (table("a,b,c,d", *["real"] * 4, rows=4), None),
        (table("id,site,y", "row", "site", "real"), None),
        (table("who,site,x,y", "person", "site", "real", "real"), None),
        (table("parent,child", "real", "real"), None),
        (table("cause,effect", "yes", "yes"), None),
        (table("x,y,z", "real", "real", "real", rows=2000), None),
        (table("age,income", "count", "count"), "csv"),
        (table("who,site", "person", "site"), "csv"),
        (table("source,target,x,y", "site", "yes", "real", "real"), "csv"),
        (table("start,end,a,b,c,d", "count", "count", *["real"] * 4), "csv"),
    ],
    ids=lambda value: str(value)[:16],
)
@pytest.mark.parametrize("delimiter", ",\t ")
def test_data_is_never_taken_for_a_graph(text, could_be, delimiter):
    with pytest.raises(IsDataTable, match="causal-explorer learn") as caught:
        read(text.replace(",", delimiter))
    assert caught.value.graph_format == could_be
    assert graph_format_of(tidy_rows(split(text, ","))) is None


@pytest.mark.parametrize(
    "text",
    [
        table("from,to,weight", "person", "next", "real"),
        table("", "person", "next"),
        table("", "person", "next", "real"),
        table("i,j", "row", "after"),
        table("", "row", "after", "real"),
        table("from,to,a,b,c,d", "person", "next", *["real"] * 4),
        "a,b,c,d\n0,1,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0",
    ],
    ids=lambda text: text[:16],
)
def test_a_graph_is_never_taken_for_data(text):
    assert graph_format_of(tidy_rows(split(text, ","))) == read(text).format


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("to,type\n" + "soil,directed\ncrop,undirected\n" * 9, "causes"),
        ("Edges\ntype;Target\n-->;soil\n---;crop", "causes"),
        (",effect,weight\n0,soil,0.5\n1,crop,0.2", "causes"),
        ("to,type,why\nsoil,directed,rain\ncrop,directed,food", "causes"),
        ("from,type\nrain,directed\nsoil,directed", "effects"),
        ("source node\tweight\nrain\t1\nsoil\t2", "effects"),
        ("node1,edge\nrain,-->\nsoil,-->", "effects"),
    ],
)
def test_a_table_of_edges_that_lacks_an_end(text, missing):
    assert f"no column of {missing}" in refusal(text)


def test_one_known_title_need_not_mean_a_missing_end():
    assert facts("gene,target,weight\na,b,0.5\nb,c,0.2") == "a>b, b>c"
    assert facts("cause,weight\nweight,size") == "cause>weight, weight>size"
    assert facts("start,a\na,b") == "a>b, start>a"
    assert "table of data" in refusal("origin,weight\n" + "US,3.5\nJapan,2.25\n" * 9)


@pytest.mark.parametrize("values", ["{0}.5,1.{0}", "yes,no,x{0},low"])
def test_a_mostly_blank_last_column_does_not_hide_a_table_of_data(values):
    rows = [f"{values.format(at % 3)},{'c' * (at > 20)}" for at in range(30)]
    header = ",".join("abcde"[: rows[0].count(",") + 1])
    with pytest.raises(IsDataTable):
        read("\n".join([header, *rows]))
