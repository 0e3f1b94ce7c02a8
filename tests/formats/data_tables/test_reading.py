import gzip
import io

import numpy as np
import pandas as pd
import pytest

from explorer import ExplorerError
from explorer.data.preparing.selection import Selection
from explorer.formats import Options
from explorer.formats.data_tables.reading import read_table, read_table_path
from tests.corpus import FOLDER, needs_corpus
from tests.data.frames import mixed

FRAME = mixed(30).round(2).rename(columns={"age": "Âge, years"}).assign(dose=lambda f: f.dose * 4e3)
FRAME.loc[3, "level"] = np.nan
CLEAN = FRAME.to_csv(index=False)
HEADER, BODY = CLEAN.split("\n", 1)
UNITS = ",".join("mg" if kind.kind == "f" else "" for kind in FRAME.dtypes)


def content(data, options=None):
    columns = read_table(data, options or Options()).columns
    return {
        column.name: (
            column.kind,
            [None if np.isnan(v) else column.label(v) for v in column.values],
        )
        for column in columns
        if column.kind != "left out"
    }


def workbook():
    with pd.ExcelWriter(file := io.BytesIO()) as book:
        pd.DataFrame({"About": ["Trial 4"]}).to_excel(book, sheet_name="Notes", index=False)
        FRAME.to_excel(book, sheet_name="Rows", index=False, startrow=2, startcol=1)
    return file.getvalue()


def grouped(value):
    return f"{value:,.2f} €".replace(",", "_").replace(".", ",").replace("_", ".")


SAVED = {
    "tabs": lambda: FRAME.to_csv(index=False, sep="\t", na_rep="?"),
    "UTF-16": lambda: CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "Windows": lambda: CLEAN.encode("cp1252"),
    "packed": lambda: gzip.compress(CLEAN.encode()),
    "decimal commas": lambda: FRAME.to_csv(index=False, sep=";", decimal=",", na_rep="#NV"),
    "money": lambda: FRAME.assign(dose=FRAME.dose.map(grouped)).to_csv(index=False, sep=";"),
    "titles": lambda: f"Trial 4,,,,\nExported:,Monday\n\n{CLEAN}",
    "units": lambda: f"{HEADER}\n{UNITS}\n{BODY}",
    "wide digits": lambda: f"{HEADER}\n{BODY.replace('3', chr(0xFF13))}",
    "spanning headings": lambda: f"Given,,Measured,,Result\n{CLEAN}",
    "footer": lambda: f"{CLEAN},,,,\nTotal,,31.5,2.5,\nSource: our own trial\n",
    "joined": lambda: "\n".join([HEADER, *BODY.split("\n")[:9], HEADER, *BODY.split("\n")[9:]]),
    "trailing separators": lambda: CLEAN.replace("\n", ",,\n"),
    "padded": lambda: FRAME.to_csv(index=False, sep="|").replace("|", " | "),
    "pandas' index": lambda: FRAME.to_csv(),
    "R's row names": lambda: FRAME.to_csv(index_label=False, na_rep="NA"),
    "R's row names under spanning headings": lambda: (
        "Given,,Measured,,,Result\n" + FRAME.to_csv(index_label=False, na_rep="NA")
    ),
    "workbook": workbook,
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_as_people_save_it(form):
    assert content(SAVED[form]()) == content(CLEAN)


def test_dashes_in_the_first_row_make_no_edge_list():
    read = content(f"{HEADER}\n-,-,-,-,-\n{BODY}")
    assert read["dose"][1] == [None, *content(CLEAN)["dose"][1]]


def test_the_clean_table():
    read = content(CLEAN)
    assert list(read) == list(FRAME) and read["level"][1][3] is None
    assert read["group"] == ("ordered", list(FRAME.group))
    assert list(map(float, read["dose"][1])) == pytest.approx(list(FRAME.dose))


def test_what_had_to_be_guessed_is_said():
    assert list(content(BODY)) == ["X1", "X2", "X3", "X4", "X5"]
    assert read_table(BODY).notes[0].option == "header"
    assert len(content(BODY, Options(header="yes")).popitem()[1][1]) == 29
    (note,) = read_table("a;b\n" + "".join(f"{n % 7};1,2{n}\n" for n in range(10, 40))).notes
    assert note.text == "“1,210” and the like were read as 1.21."
    assert "“a_2”" in read_table(CLEAN.replace("dose,group", "a,a")).notes[0].text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a,b\n", "no rows"),
        (CLEAN + "1,5,low,2,3,True\n", "Line 32.*more cells"),
        ("from,to\na,b\nb,c\n", "a graph"),
        (",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", "a graph"),
        ("a -> b\nb -> c\n", "a graph"),
        ("digraph { a -> b }", "a graph"),
        ("a,b\n" + "1,2\n" * 250_000, "limit of 200,000 rows"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, cause):
    with pytest.raises(ExplorerError, match=cause):
        read_table(text)


@needs_corpus
@pytest.mark.parametrize(
    ("name", "rows", "numbers", "categories"),
    [
        ("penguins.csv", 333, 5, 3),
        ("pittsburgh-bridges.tsv", 108, 1, 11),
        ("college-plans.tsv", 10_318, 2, 3),
        ("galton-stature.tsv", 898, 3, 1),
        ("abalone.tsv", 4_177, 8, 1),
        ("chamber_reference.csv", 10_000, 21, 1),
    ],
)
def test_real_tables(name, rows, numbers, categories):
    table = Selection(read_table_path(FOLDER / "data" / name).columns).table()
    kinds = list(map(bool, table.categories))
    assert (table.rows, kinds.count(False), kinds.count(True)) == (rows, numbers, categories)
