from itertools import combinations
from math import lgamma, log

import numpy as np
import pandas as pd
import pytest

from explorer.api.data import simulate
from explorer.data.score import Score
from tests.data.frames import CHAIN, categories, mixed, table_of


def test_numbers_score_as_a_regression_with_bic():
    frame = simulate(CHAIN, 300)
    design = np.column_stack([np.ones(300), frame.a, frame.d])
    left = np.linalg.lstsq(design, frame.b)[1][0] / 300
    expected = -150 * log(left / frame.b.var(ddof=0)) - log(300)
    score = Score(table_of(frame))
    assert score.family(1, 0b1001) - score.family(1, 0) == pytest.approx(expected)


def test_categories_score_their_marginal_likelihood():
    frame = categories(200, 3)
    expected = 0.0
    for counts in pd.crosstab(frame.a, frame.b).to_numpy():
        expected += lgamma(5 / 3) - lgamma(5 / 3 + counts.sum())
        expected += sum(lgamma(5 / 9 + count) - lgamma(5 / 9) for count in counts)
    assert Score(table_of(frame)).family(1, 0b1) == pytest.approx(expected)


def test_all_parents_at_once_score_as_each_alone():
    table = table_of(mixed(300))
    for child in range(5):
        others = [other for other in range(5) if other != child]
        for given in [(), *combinations(others, 2)]:
            parents = sum(1 << parent for parent in given)
            gains, alone = Score(table).gains(child, parents), Score(table)
            for new in set(others) - set(given):
                gain = alone.family(child, parents | 1 << new) - alone.family(child, parents)
                assert gains[new] == pytest.approx(gain, abs=1e-4)
