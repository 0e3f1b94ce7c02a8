"""Tables that are passed as frames of pandas, or of a library that is shaped like polars."""

import datetime
import io

import numpy as np
import pandas as pd
import pytest

import explorer
from explorer.api.tables import read_columns

TRUTH = explorer.Pdag(arcs=[("a", "c"), ("b", "c"), ("c", "d")])
ROWS = explorer.simulate(TRUTH, rows=300, seed=1)


class Frame:
    """Stands in for a polars DataFrame where pyarrow is not installed."""

    def __init__(self, lists, **kinds):
        self.lists, self.columns = lists, list(lists)
        self.schema = dict.fromkeys(lists, "Float64") | kinds

    def to_pandas(self):
        raise ModuleNotFoundError("pyarrow")

    def to_dict(self, *, as_series):
        assert not as_series
        return self.lists


class ArrowFrame(Frame):
    def to_pandas(self):
        return pd.DataFrame(self.lists)


class LazyFrame:
    def __init__(self, lists):
        self.collect = lambda: Frame(lists)


@pytest.mark.parametrize("make", [Frame, ArrowFrame, LazyFrame])
def test_a_foreign_frame_gives_the_same_results(make):
    frame = make(ROWS.to_dict("list"))
    assert explorer.learn(frame).graph == explorer.essential_graph(TRUTH)
    pair = explorer.Pdag(undirected=[("c", "d")])
    varied = explorer.simulate(TRUTH, rows=300, seed=1, intervene=["c"])
    seen = explorer.evidence(pair, frame, make(varied.to_dict("list")), on=["c"])
    assert seen.probability == explorer.evidence(pair, ROWS, varied, on=["c"]).probability


@pytest.mark.parametrize("make", [Frame, ArrowFrame])
def test_the_types_of_a_foreign_frame(make):
    minutes = [at * at % 23 for at in range(20)]
    lists = {
        "number": [None, *ROWS.a[:19]],
        "level": ["red", "blue", None, "green"] * 5,
        "flag": [True, False, None, True, True] * 4,
        "day": [datetime.date(2024, 1, 1 + at) for at in range(20)],
        "wait": [datetime.timedelta(minutes=count) for count in minutes],
    }
    columns, _ = read_columns(make(lists, level="Enum(categories=['red', 'green', 'blue'])"))
    number, level, flag, day, wait = columns
    assert (number.kind, number.missing) == ("number", 1)
    assert (level.kind, level.missing, level.label(level.values[1])) == ("category", 5, "blue")
    assert (flag.kind, flag.missing, day.kind) == ("category", 4, "left out")
    assert (wait.kind, list(wait.values)) == ("number", [60 * count for count in minutes])


@pytest.mark.parametrize(
    ("matrix", "kind"),
    [
        (ROWS.corr(), "correlation"),
        (ROWS.cov().round(2), "covariance"),
        (pd.DataFrame(np.cov(ROWS.T)), "covariance"),
        (ROWS.corr().reset_index(), "correlation"),
        (Frame(ROWS.corr().to_dict("list")), "correlation"),
    ],
)
def test_a_frame_of_covariances_is_refused(matrix, kind):
    with pytest.raises(explorer.ExplorerError, match=f"is a {kind} matrix"):
        explorer.learn(matrix)


def test_the_header_rows_of_a_survey_are_skipped_in_a_frame():
    names, body = ROWS.to_csv(index=False).split("\n", 1)
    ids = ",".join(['"{""ImportId"":""QID""}"'] * 4)
    frame = pd.read_csv(io.StringIO(f"{names}\nWhy?,How?,Who?,When?\n{ids}\n{body}"))
    columns, [note] = read_columns(frame)
    assert note.startswith("Two further header rows were skipped")
    assert np.allclose(np.transpose([column.values for column in columns]), ROWS)
