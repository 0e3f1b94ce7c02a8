"""Each kind of table gives the right graph, or the caution that says why it does not."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from benchmarks import table_kinds as kinds
from benchmarks.table_kinds import CLEAN, COLLIDER, COLUMNS, UNSUITABLE, links
from explorer import ExplorerError, Pdag, learn
from explorer.data.rounding import before_rounding
from explorer.data.table import standardised
from tests.corpus import FOLDER, needs_corpus
from tests.data.frames import categories

EVERY = CLEAN | COLUMNS | UNSUITABLE
CAUTIONS = {
    "-999, not declared": "looks like a code for missing values: “-999” in a and e",
    "9 among ratings, not declared": "missing values: “9”",
    "impossible zeros, not declared": "missing values: “0”",
    "experiments marked, nothing chosen": "several experiments, judging by targets",
    "random walks": "Successive rows depend on each other",
    "time series that carry over 70%": "Successive rows depend on each other",
    "20 visits of 60 subjects, shuffled": "Rows with the same subject_id are alike",
    "the same under the name herd": "Rows with the same herd are alike",
    "12 visits of 30 mice with names": "Rows with the same mouse are alike",
    "every row five times": "only 100 of the 500 are different",
    "20 rows of 26 variables": "many edges will be false",
    "a U-shaped effect": "curved relation between a and b",
    "a wave": "curved relation between a and b",
    "a product of two causes": "curved relation between a and",
    "30 variables, half of all pairs joined": "very dense",
}


def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("name", [name for name in EVERY if name not in CAUTIONS])
def test_the_graph_is_right_without_a_caution(name):
    found = EVERY[name].learned(0)
    assert EVERY[name].is_right(found.graph) and not found.cautions


@pytest.mark.parametrize("name", CAUTIONS)
def test_the_caution_comes_first(name):
    assert CAUTIONS[name] in EVERY[name].learned(0).notes[0]


def test_clean_tables_seldom_draw_a_caution():
    tables = (kinds.linear(np.random.default_rng(seed), 150) for seed in range(40))
    assert sum(bool(learn(table).cautions) for table in tables) <= 2


def test_codes_of_categories_are_read_as_their_words_are():
    frame = categories(3_000, 1)
    found = learn(frame.map("xyz".index))
    assert found.graph == learn(frame).graph and "Numbers read as categories" in found.notes[0]


def test_kinds_force_a_reading():
    frame = kinds.ratings(rng())
    assert learn(frame).notes == ["Read as ordered steps, like ratings: a, b, c, d and e."]
    assert not learn(frame, kinds=dict.fromkeys("abcde", "category")).graph.arcs
    with pytest.raises(ExplorerError, match="the order of x, y and z is not known"):
        learn(categories(99, 1), kinds={"a": "ordered"})


def test_rounding_is_undone_in_a_correlation():
    one, noise = rng().standard_normal((2, 100_000))
    values = standardised(np.digitize([one, 0.8 * one + 0.6 * noise], [-1.5, -1, 0]) * 1.0)
    plain = np.corrcoef(values)
    assert plain[0, 1] < 0.72
    assert before_rounding(values, plain, [0, 1])[1][0, 1] == pytest.approx(0.8, abs=0.01)


@pytest.mark.parametrize("name", ["25% missing in yes or no", "sorted by a dose", "random walks"])
def test_the_order_of_the_rows_does_not_count(name):
    frame = EVERY[name].rows(rng())[:400]
    one, other = learn(frame), learn(frame.sample(frac=1, random_state=1))
    assert (one.graph, one.support) == (other.graph, other.support)


def test_values_missing_because_of_other_values_give_no_false_edge():
    frame = kinds.linear(generator := rng(), 2_000)
    frame.loc[(frame.c > 0) & (generator.random(2_000) < 0.7), "a"] = np.nan
    assert learn(frame).graph == COLLIDER


def test_a_shuffled_time_series_is_put_back_in_order():
    frame = kinds.noise(rng(), 300).cumsum().assign(date=pd.date_range("2020", periods=300))
    (caution,) = learn(frame.sample(frac=1, random_state=0)).cautions
    assert caution.startswith("In the order of date, successive rows depend")


def test_running_totals_are_a_time_series():
    assert "as in a time series" in learn(kinds.noise(rng(), 200).abs().cumsum()).cautions[0]


def test_categories_are_called_repeated_only_if_chance_cannot_explain_it():
    frame = kinds.binary(rng(), 200)
    assert not learn(frame).cautions
    assert "Rows are repeated" in learn(pd.concat([frame] * 3)).cautions[0]


def test_a_table_of_counts_is_named():
    frame = pd.DataFrame(product("abc", "def", "gh"), columns=["x", "y", "z"])
    counts = rng().integers(5, 500, 18)
    with pytest.raises(ExplorerError, match="table of counts: Freq counts the rows"):
        learn(frame.assign(Freq=counts))
    assert learn(frame.assign(Freq=counts), kinds={"Freq": "number"}).rows == 18
    assert "If cases counts rows" in learn(frame.assign(cases=counts)).cautions[0]


def test_variables_in_rows_are_suspected():
    frame = kinds.noise(generator := rng(), 200).add(3 * generator.standard_normal(200), axis=0)
    assert "may be in the rows" in learn(frame.add_suffix("1")).cautions[0]
    frame.insert(0, "name", [f"g{at}" for at in range(200)])
    assert "The variables may be in the rows" in learn(frame).cautions[0]


@needs_corpus
@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("likert5_n300.csv", {}, "ordered"),
        ("lognormal.csv", {}, "normal scores"),
        ("one_bad_row.csv", {}, "outliers"),
        ("code_two.csv", {"missing": [-999, -888]}, "Read as missing"),
        ("targets_blank.csv", {"observed": {"intervention_targets": None}}, "Set aside"),
        ("r_write_csv_subset.csv", {}, "unnamed first column"),
        ("qualtrics3_short.csv", {}, "header rows"),
    ],
)
def test_the_corpus_tables_of_the_collider(name, options, said):
    found = learn(FOLDER / "tables" / name, **options)
    assert found.graph == COLLIDER and not found.cautions and said in " ".join(found.notes)


@needs_corpus
@pytest.mark.parametrize(
    ("name", "truth"),
    [
        ("scattered_missing.csv", kinds.chain(30)),
        ("rare_flags.csv", Pdag()),
        ("sorted_by_dose.csv", Pdag(arcs=[("other", "dose"), ("dose", "resp"), ("resp", "out")])),
    ],
)
def test_the_other_corpus_tables(name, truth):
    found = learn(FOLDER / "tables" / name)
    assert links(found.graph) == links(truth) and not found.cautions
