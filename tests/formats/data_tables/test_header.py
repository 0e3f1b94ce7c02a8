"""The names of the columns are found, and further header rows are not taken for data."""

import csv
import io

import numpy as np
import pytest

from explorer import ExplorerError
from explorer.formats import IsDataTable, Options, read
from explorer.formats.data_tables.reading import read_table
from tests.formats.checks import workbook

RANDOM = np.random.default_rng(1)
RATINGS = RANDOM.integers(1, 6, (30, 3)).tolist()
WORDS = RANDOM.choice(["Agree", "Neutral", "Disagree"], (30, 3)).tolist()
NAMES = ["StartDate", "Finished", "ResponseId", "a", "b", "c"]
QUESTIONS = ["Start Date", "Finished", "Response ID", "Is a,\nor not?", "Is b?\n", "Is c?"]
IDS = [f'{{"ImportId":"{name}"}}' for name in NAMES]


def answers(cells):
    return [[f"2024-03-01 10:{at:02}", "True", f"R_{at}x", *row] for at, row in enumerate(cells)]


def as_text(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


def cells_of(table, names):
    columns = {column.name: column for column in table.columns}
    labels = ([columns[name].label(value) for value in columns[name].values] for name in names)
    return [list(row) for row in zip(*labels, strict=True)]


@pytest.mark.parametrize("save", [as_text, lambda rows: workbook(survey=rows)], ids=["csv", "xlsx"])
@pytest.mark.parametrize("cells", [RATINGS, WORDS], ids=["numbers", "words"])
@pytest.mark.parametrize(
    ("labels", "said"),
    [
        ([QUESTIONS, IDS], "Two further header rows were skipped"),
        ([QUESTIONS], "One further header row was skipped"),
        ([QUESTIONS, ["when", "", "", "scale", "scale", "scale"]], "Two further header rows"),
        ([["", "", "", "Response", "Response", "Open-Ended Response"]], "One further header row"),
    ],
    ids=["Qualtrics", "two rows", "labels and units", "SurveyMonkey"],
)
def test_further_header_rows_are_skipped(labels, said, cells, save):
    saved = save([NAMES, *labels, *answers(cells)])
    table = read_table(saved)
    assert cells_of(table, "abc") == [list(map(str, row)) for row in cells]
    assert [note.text[: len(said)] for note in table.notes] == [said]
    with pytest.raises(IsDataTable):
        read(saved)


def test_labels_above_nothing_but_words():
    table = read_table(as_text([list("abc"), QUESTIONS[3:], *WORDS]))
    assert cells_of(table, "abc") == WORDS


def test_the_parts_of_a_question_name_their_columns():
    header = [["Respondent ID", "Age?", "Rate us", "", ""], ["", "Response", "Food", "Bar", "Pool"]]
    saved = as_text([*header, *([900 + at, WORDS[at][0], *RATINGS[at]] for at in range(30))])
    table, parts = read_table(saved), ["Rate us: Food", "Rate us: Bar", "Rate us: Pool"]
    assert [column.name for column in table.columns] == ["Respondent ID", "Age?", *parts]
    assert cells_of(table, parts) == [list(map(str, row)) for row in RATINGS]
    with pytest.raises(IsDataTable):
        read(saved)


@pytest.mark.parametrize(
    "first", [["Unsure", "Agree", "Other"], ["Unsure", "", ""], ["Response", "Agree", "Agree"]]
)
def test_a_first_row_with_rare_answers_is_data(first):
    table = read_table(as_text([list("abc"), first, *WORDS]))
    assert (len(table.columns[0].values), table.notes) == (31, [])


def test_stray_quotation_marks_are_still_refused():
    with pytest.raises(ExplorerError, match="Line 3: a quotation mark is not closed"):
        read_table('a,b,c\n1,2,3\n1,"2,3\n4,5",6\n' + as_text(RATINGS), Options())


NUMBERS = RANDOM.normal(size=(20, 3))


def saved_by_numpy(header, delimiter=" "):
    np.savetxt(text := io.StringIO(), NUMBERS, header=header, delimiter=delimiter)
    return text.getvalue()


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";", ", "])
@pytest.mark.parametrize(
    "header",
    ["a b c", "a,b,c", "a\tb\tc", "a, b, c", "Run 4, seed 1\ncolumns: a b c", "a b c\n[m] [s] [g]"],
)
def test_a_comment_names_the_columns(header, delimiter):
    saved = saved_by_numpy(header, delimiter)
    columns = read_table(saved).columns
    assert [column.name for column in columns] == ["a", "b", "c"]
    assert np.allclose(np.transpose([column.values for column in columns]), NUMBERS)
    unnamed = read_table(saved, Options(header="no")).columns
    assert (unnamed[0].name, len(unnamed[0].values)) == ("X1", 20)
    with pytest.raises(IsDataTable):
        read(saved)


@pytest.mark.parametrize("delimiter", " ,")
@pytest.mark.parametrize(
    "comment",
    [
        "made by numpy",
        "Simulated sensor data",
        "seed = 3",
        "run 3 results",
        "a b",
        "n=20, p=3, s=1",
    ],
)
def test_other_comments_stay_comments(comment, delimiter):
    columns = read_table(saved_by_numpy(comment, delimiter)).columns
    assert [column.name for column in columns] == ["X1", "X2", "X3"]
    assert np.allclose(columns[0].values, NUMBERS[:, 0])


@pytest.mark.parametrize(
    ("top", "first"), [("# x,y,z\na,b,c", "a"), ("# of visits,b,c", "# of visits"), ("#,b,c", "#")]
)
def test_an_ordinary_header_is_kept(top, first):
    columns = read_table(f"{top}\n{as_text(RATINGS)}").columns
    assert [column.name for column in columns] == [first, "b", "c"]
