import numpy as np
import pytest

from explorer import ExplorerError, Pdag, evidence, simulate
from tests.data.frames import CHAIN, categories

GRAPH = Pdag(arcs=["ab", "bc"])
BEFORE, AFTER = categories(500, 1), categories(500, 1, "b")


def test_labels_that_differ_in_capitals_are_matched():
    seen = evidence(GRAPH, BEFORE, AFTER.map(str.upper), ["b"])
    assert seen.probability == evidence(GRAPH, BEFORE, AFTER, ["b"]).probability
    assert "“X” to “x”" in seen.notes[0] and not seen.warnings


@pytest.mark.parametrize(
    ("before", "after", "named"),
    [
        (BEFORE.c, AFTER.c.replace("x", "ex"), "have “x”, and the experiment has “ex”"),
        (BEFORE.c == "x", (AFTER.c == "x") * 1, "“True”.*“1”"),
        ((BEFORE.c == "x") * 1, np.where(AFTER.c == "x", "yes", "no"), "“1”.*“yes”"),
        ((BEFORE.c == "x") * 1, (AFTER.c == "x") + 1, "have “0”, and the experiment has “2”"),
    ],
)
def test_other_names_for_the_categories_are_refused(before, after, named):
    with pytest.raises(ExplorerError, match=f"name the categories of c differently.*{named}"):
        evidence(GRAPH, BEFORE.assign(c=before), AFTER.assign(c=after), ["b"])


def test_a_rare_new_category_is_only_noted():
    after = AFTER.copy()
    after.loc[0, "c"] = "w"
    assert evidence(GRAPH, BEFORE, after, ["b"]).notes == ["Only the experiment's c has “w”."]


def test_missing_codes_apply_to_both_tables():
    before, after = simulate(CHAIN, 500), simulate(CHAIN, 500, intervene=["b"])
    before.loc[:9, "a"] = after.loc[:19, "c"] = -999
    assert "missing values: “-999” in a and c" in evidence(CHAIN, before, after, ["b"]).warnings[-1]
    seen = evidence(CHAIN, before, after, ["b"], missing=[-999])
    assert seen.probability["b", "c"] > 0.999 and not seen.warnings
    assert (seen.comparison.before.rows, seen.comparison.after.rows) == (490, 480)


def test_gaps_in_other_variables_do_not_cost_most_of_the_rows():
    graph = Pdag(arcs=[(n, n + 1) for n in range(29)])
    rng, tables = np.random.default_rng(0), (simulate(graph, 600), simulate(graph, 600, 1, [5]))
    seen = evidence(graph, *(t.mask(rng.random(t.shape) < 0.12) for t in tables), [5], ideal=False)
    assert seen.probability[4, 5] > 0.95 and seen.comparison.observed > 200
