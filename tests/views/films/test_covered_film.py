"""The film about covered edges shows both halves of their story truly."""

import re

import pytest

from explorer.views.films.covered_film import covered_film
from tests.views.films.cases import SEEDS, seeded
from tests.views.films.test_psi_film import pictures_of


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seeded(seed)[0].mec.start.open_count])
def test_each_covered_edge_must_be_cut_and_cutting_all_is_enough(seed):
    case, drawing, world = seeded(seed)
    pictures = pictures_of(covered_film(drawing, case))
    covered = world.covered(world.advice)
    assert (pictures[0].arcs, pictures[0].marked("advice_covered")) == (world.advice, covered)
    example = re.search(r"(\w+) → (\w+) is covered", pictures[0].frame["text"]).groups()
    assert example in world.advice and frozenset(example) in covered
    reversals = [picture for picture in pictures if picture.heading.startswith("What if")]
    assert len(reversals) == min(4, len(covered))
    for picture in reversals:
        [(tail, head)] = picture.arcs - world.advice
        assert picture.marked("ghost") == {frozenset((tail, head))} <= covered
        assert picture.heading == f"What if {tail} → {head}?" and world.count(picture.arcs) == 1

    cover, cut, *rules, end = pictures[1 + len(reversals) :]
    assert "vertex cover" in cover.heading and set(cover.nodes("cover")) in world.covers(covered)
    given = {arc for arc in world.advice if frozenset(arc) in covered}
    assert cut.arcs == world.settled(frozenset()) | given
    assert (f"leaves {len(cut.open)} open" in cut.frame["text"]) == bool(cut.open)
    assert len(rules) == len(cut.open) and all("by Meek rule" in p.heading for p in rules)
    assert [cut, *rules][-1].arcs == end.arcs == world.advice
    assert all(len(picture.legend()) <= 5 for picture in pictures)
