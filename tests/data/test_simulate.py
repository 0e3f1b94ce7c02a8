import numpy as np
import pytest

from explorer import ExplorerError, Pdag
from explorer.api.data import simulate
from tests.data.frames import CHAIN


def slope(frame, cause, effect):
    return np.polyfit(frame[cause], frame[effect], 1)[0]


def test_one_seed_is_one_mechanism_and_only_effects_follow():
    before, after = simulate(CHAIN, 20_000, 4), simulate(CHAIN, 15_000, 4, ["b"])
    assert slope(after, "b", "c") == pytest.approx(slope(before, "b", "c"), abs=0.03)
    assert abs(slope(before, "a", "b")) > 0.3 > 0.03 > abs(slope(after, "a", "b"))
    assert after.b.mean() == pytest.approx(2, abs=0.05)
    assert abs(after.a.mean()) < 0.05 and abs(after.c.mean()) > 0.5
    assert not np.isin(after.a, before.a).any()


def test_the_order_of_a_file_changes_nothing_and_variances_give_nothing_away():
    frame = simulate(CHAIN, 2_000)
    assert frame.equals(simulate(Pdag("dcba", CHAIN.arcs), 2_000)[list("abcd")])
    assert frame.std().between(0.85, 1.15).all()
    assert not frame.equals(simulate(CHAIN, 2_000, seed=2))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"rows": 0}, "rows is a whole number"),
        ({"rows": 200_001}, "past the limit"),
        ({"seed": -1}, "seed is a whole number"),
        ({"intervene": ["x"]}, "no node named x"),
        ({"intervene": "a"}, "list of nodes"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(ExplorerError, match=cause):
        simulate(CHAIN, **arguments)
