import numpy as np
import pandas as pd
import pytest

from explorer.data.cells import number_in, plain_number
from explorer.data.preparing.kinds import columns_of
from explorer.data.preparing.selection import Selection
from explorer.data.thresholds import shown_probability, verdict

RNG = np.random.default_rng(0)
X = RNG.normal(size=60)


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [
        ("1,234.5", ".", 1234.5),
        ("1.234,5 €", ",", 1234.5),
        ("1\u202f234,5", ",", 1234.5),
        ("($12.50)", ".", -12.5),
        ("−.5e1", ".", -5),
        ("12 %", ".", 12),
        ("1,5", ".", None),
        ("0.125", ",", None),
        ("1 2", ".", None),
        ("5+", ".", None),
        ("", ".", None),
        ("0.123 456", ".", 0.123456),
        ("12,34,567", ".", 1234567),
        ("'-5", ".", -5),
        ("5-", ".", -5),
        ("5'", ".", None),
        ("5k", ".", None),
        ("1$2", ".", None),
        ("1e999", ".", None),
    ],
)
def test_numbers_as_people_write_them(cell, mark, value):
    assert number_in(cell, mark) == value


def test_a_plain_number_has_no_unit_and_no_thousands():
    cells = ["1,200", "1.200", "−.5", "+3.", "1e-05", "2E3"]
    assert list(map(plain_number, cells)) == [1.2, 1.2, -0.5, 3, 0.00001, 2000]
    for cell in ("$1", "5%", "(1)", "1-", "1 200", "1'200", "1,200.5", "X1", "nan", ""):
        assert plain_number(cell) is None


@pytest.mark.parametrize(
    ("values", "kind", "remark"),
    [
        (np.sort(RNG.normal(size=60)), "number", ""),
        (RNG.integers(18, 80, 60), "number", ""),
        (RNG.integers(1, 5, 60), "ordered", ""),
        (["Agree", "Strongly disagree", "neutral"] * 20, "ordered", ""),
        (["None", "mild", "bad"] * 20, "category", ""),
        (["1", "2", "3", "4", "5+"] * 12, "ordered", ""),
        (["+", "-"] * 30, "category", ""),
        (["Yes", "yes", "no"] * 20, "category", "count as two"),
        ([*map(str, RNG.random(59)), "<0.1"], "number", "“<0.1”, counted as missing"),
        (["*", "**", "***"] * 20, "category", ""),
        (["c", None] * 30, "left out", "one value or blank"),
        (pd.to_timedelta(RNG.random(60), "h"), "number", "read in seconds"),
        (
            np.arange(60)[X.argsort().argsort()],
            "left out",
            "a counter of the rows in the order of x",
        ),
        ([7] * 60, "left out", "constant"),
        ([None] * 60, "left out", "empty"),
        ([None] * 40 + [*X[:20]], "left out", "mostly empty"),
        (RNG.permutation(60) + 100, "left out", "an id"),
        (np.arange(60) // 2 + 1, "left out", "an id"),
        ([f"p{n}" for n in range(60)], "left out", "an id"),
        (np.cumsum(RNG.uniform(0.9, 1.1, 60)), "left out", "a clock"),
        (pd.to_datetime(["2024-01-02", "2024-03-04"] * 30), "left out", "dates"),
        (32 - 1.8 * X, "left out", "a duplicate of x"),
    ],
)
def test_what_a_column_holds(values, kind, remark):
    column = columns_of(pd.DataFrame({"x": X, "y": values}))[1]
    assert column.kind == kind
    assert remark in column.remark and bool(remark) == bool(column.remark)


@pytest.mark.parametrize(
    ("name", "as_measurement"),
    [("index", "number"), ("NO", "number"), ("Price index", "number"), ("user_id", "left out")],
)
def test_a_name_that_may_be_a_measurement_s_needs_the_values_of_an_id(name, as_measurement):
    measured = pd.DataFrame({"x": X, name: (40 + 9 * X + RNG.normal(size=60)).round()})
    assert columns_of(measured)[1].kind == as_measurement
    assert columns_of(measured.assign(**{name: range(60)}))[1].kind == "left out"


def test_the_words_of_a_scale_are_put_in_order_whatever_their_capitals():
    (column,) = columns_of(pd.DataFrame({"x": ["Often", "never", "often.", "Rarely"] * 9}))
    assert (column.words, list(column.values[:4])) == (("never", "Rarely", "Often"), [2, 0, 2, 1])


def test_a_few_incomplete_rows_are_lost_and_many_are_kept():
    frame = pd.DataFrame({"x": X, "y": RNG.random(60), "z": ["?", "a", "b", " NA "] * 15})
    frame.loc[1, "y"] = np.inf
    columns = columns_of(frame)
    assert Selection(columns).table().rows == 60
    assert "31 of 60 rows have missing values, and are kept" in Selection(columns).row_notes()[0]
    without = Selection(columns, {"z": "left out"})
    assert without.row_notes() == ["Lost to missing values: 1 of 60 rows, from y (1)."]


def test_a_probability_is_never_shown_as_more_decisive_than_it_is():
    shown = [shown_probability(p) for p in (0, 0.0501, 0.5, 0.9499, 0.95, 0.9951, 1)]
    assert shown == ["under 0.001", "0.06", "0.50", "0.94", "0.95", "0.995", "over 0.999"]
    assert [verdict(p) for p in (0.05, 0.0501, 0.9499, 0.95)] == [False, None, None, True]
