import numpy as np
import pandas as pd
import pytest

from benchmarks.table_kinds import COLLIDER, binary, linear
from explorer import ExplorerError, effect, learn
from explorer.data.preparing.kinds import columns_of, with_missing_codes
from explorer.data.preparing.missing_codes import declarations, likely_codes, parsed_code

RNG = np.random.default_rng(0)
RATINGS = [*RNG.integers(1, 6, 200)]
AGES = [*RNG.integers(18, 81, 200)]


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        ([*RNG.normal(size=200), -999], ["-999"]),
        ([*AGES, -99, -88, 999], ["-99", "-88", "999"]),
        ([*RNG.lognormal(10, 1, 200).round(), -99], ["-99"]),
        (AGES + [99] * 5, ["99"]),
        (AGES + [-1] * 5, ["-1"]),
        (AGES + [0] * 9, ["0"]),
        (AGES + [12345] * 4, ["12345"]),
        (RATINGS + [8, 9] * 3, ["8", "9"]),
        (RATINGS + [-9] * 3, ["-9"]),
        (["0", "1"] * 50 + ["NASK"] * 3, ["NASK"]),
        (["yes", "no"] * 50 + ["Don't know"], ["Don't know"]),
        ([*range(-3, 4)] * 20, []),
        ([3, 4, 5, 6, 8] * 20, []),
        ([0, 1, 2, 4, 8] * 20, []),
        ([*RNG.poisson(20, 300), *range(21)], []),
        ([0] * 50 + [*RNG.exponential(100, 200).round()], []),
        ([*RNG.normal(6, 3, 2_000).round()], []),
        (["NI", "FR", "DE"] * 20, []),
    ],
)
def test_likely_codes(values, codes):
    assert sorted(likely_codes(columns_of(pd.DataFrame({"x": values})))) == sorted(codes)


@pytest.mark.parametrize(
    ("code", "missing"),
    [("*", None), ("NASK", ["nask"]), (-999, -999), (-999, ["-999.0"]), (9, {"a": 9, "E": [9]})],
)
def test_a_code_reads_like_an_empty_cell(code, missing):
    frame = binary(np.random.default_rng(1)).astype(object)
    empty, coded = frame.copy(), frame.copy()
    empty.loc[:99, ["a", "e"]], coded.loc[:99, ["a", "e"]] = np.nan, code
    found = learn(coded, missing=missing)
    assert (found.graph, found.rows, found.cautions) == (learn(empty).graph, 1_900, [])
    assert f"Read as missing: “{code}” in a and e." in found.notes


def test_a_code_among_numbers_leaves_numbers_however_often_it_occurs():
    frame = linear(np.random.default_rng(0)).astype(str)
    frame.loc[:149, "a"] = "not asked"
    found = learn(frame, missing="Not asked")
    assert (found.graph, found.rows) == (COLLIDER, 500)


def test_a_code_is_declared_only_where_it_is_one_and_can_be_taken_back():
    columns = columns_of(pd.DataFrame({"age": AGES + [0] * 9, "children": [0, 1, 2] * 69 + [3, 4]}))
    declared = declarations(likely_codes(columns), columns)
    assert declared == [("age", "0")] == [parsed_code("Age = 0", ["age"])]
    changed = with_missing_codes(columns, declared)
    assert [column.missing for column in changed] == [9, 0]
    assert [column.missing for column in with_missing_codes(changed, [])] == [0, 0]


def test_codes_apply_to_the_estimate_of_an_effect():
    frame = linear(np.random.default_rng(0))
    frame.loc[:9, "e"] = -999
    assert "missing values: “-999” in e" in effect(COLLIDER, "d", "e", frame).notes[-1]
    (case,) = effect(COLLIDER, "d", "e", frame, missing=-999).cases
    assert case.estimate == pytest.approx(0.8, abs=0.1)


def test_a_code_for_an_unknown_column_is_refused():
    with pytest.raises(ExplorerError, match="no column named f"):
        learn(linear(RNG), missing={"f": 0})
