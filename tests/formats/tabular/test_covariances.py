"""A covariance or correlation matrix is refused by name, as a table of data and as a graph."""

import numpy as np
import pandas as pd
import pytest

from explorer import ExplorerError
from explorer.formats import read
from explorer.formats.data_tables.reading import read_table
from tests.formats.checks import facts, refusal, workbook


def rows(size, count=40):
    values = np.random.default_rng(size).normal(size=(count, size)).cumsum(axis=1) * 3
    return pd.DataFrame(values, columns=[f"v{at}" for at in range(size)])


def triangle(matrix, separator, *, labels=False):
    lines = [
        [name] * labels + [f"{value:.3f}" for value in matrix[name][: at + 1]]
        for at, name in enumerate(matrix)
    ]
    return "".join(separator.join(line) + "\n" for line in [list(matrix), *lines])


SAVED = {
    "pandas": lambda m: m.to_csv(),
    "rounded": lambda m: m.round(1).to_csv(index=False),
    "bare": lambda m: m.to_csv(index=False, header=False, sep=" "),
    "numbered": lambda m: pd.DataFrame(m.to_numpy()).to_csv(),
    "decimal commas": lambda m: m.to_csv(sep=";", decimal=","),
    "JSON": lambda m: m.to_json(),
    "printed": lambda m: m.to_string(),
    "Tetrad, whole": lambda m: "40\n" + m.to_csv(index=False, sep="\t"),
    "Tetrad": lambda m: "40\n" + triangle(m, "\t"),
    "Tetrad, with spaces": lambda m: "/covariance\n40\n" + triangle(m, " "),
    "labelled triangle": lambda m: triangle(m, ",", labels=True),
    "upper triangle": lambda m: m.where(np.triu(np.ones(m.shape, bool))).to_csv(),
    "constant column": lambda m: m.reindex(index=[*m, "k"], columns=[*m, "k"]).to_csv(),
    "with means": lambda m: f"Table 1\n{m.to_csv()}Mean{',2.5' * len(m)}\nNote: n = 40\n",
    "workbook": lambda m: workbook(m=[[None, *m], *m.itertuples()]),
}


@pytest.mark.parametrize("size", [3, 12])
@pytest.mark.parametrize("form", SAVED)
def test_the_matrix_is_named(form, size):
    for kind, matrix in (("covariance", rows(size).cov()), ("correlation", rows(size).corr())):
        saved = SAVED[form](matrix)
        for reader in (read, read_table):
            with pytest.raises(ExplorerError, match=f"is a {kind} matrix.*computed from"):
                reader(saved)


def test_a_printed_array_is_named():
    assert "covariance matrix" in refusal(str(rows(4).cov().to_numpy()))


def test_a_square_table_of_data_is_read():
    for frame in (rows(12, 12), rows(12, 12).abs().round(), rows(12, 12) + 1e4):
        assert len(read_table(frame.to_csv(index=False)).columns) == 12


def test_graphs_are_not_taken_for_covariances():
    assert facts("1,2\n2,5") == "1>2, 2>5"
    assert facts(",a,b,c\na,0,0.5,0\nb,0.5,0,0.2\nc,0,0.2,0") == "a-b, b-c"
    assert "edge to itself" in refusal(",a,b,c\na,2,1,0\nb,1,2,1\nc,0,1,1")
