"""Each frame of the film about ψ, checked against its picture by brute force."""

import re

import pytest

from explorer.formats import catalogue
from explorer.project.case import case_of
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.psi_film import psi_film
from tests.views.films.cases import SEEDS, as_sent, seeded
from tests.views.films.picture import Picture


def pictures_of(film):
    sent = as_sent(film)
    return [Picture(sent, index) for index in range(len(sent["frames"]))]


def check_count(picture, world):
    stars = set(picture.nodes("cover"))
    assert stars in world.covers(world.covered(world.advice))
    assert picture.arcs == world.known_after(stars)
    near = {node: hop for node, hop in world.hops(stars).items() if hop <= world.reach(stars)}
    assert picture.nodes("hops") == near
    assert set(picture.nodes("relevant")) == picture.relevant(near)
    assert (
        int(picture.counters["Proxy for ψ"])
        == len(picture.relevant(near))
        == world.count_for(stars)
    )


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seeded(seed)[0].mec.start.open_count])
def test_the_film_goes_from_the_verifying_set_to_psi(seed):
    case, drawing, world = seeded(seed)
    pictures = start, left, marked, *rest = pictures_of(psi_film(drawing, case))
    stars, covered = set(start.nodes("cover")), world.covered(world.truth)
    assert start.marked("advice_covered") == world.covered(world.advice)
    assert left.arcs == world.known_after(stars)
    assert (f"leaves {len(left.open)} open edge" if left.open else "no work") in left.frame["text"]
    assert marked.marked("truth_covered") == covered
    assert f"has {len(covered)} covered edge" in marked.frame["text"]

    inside, growth = set(), [p for p in rest if p.heading.startswith("Look within")]
    for picture in growth:
        radius, text = int(picture.counters["Hops from Ṽ"]), picture.frame["text"]
        near = {node for node, hop in world.hops(stars).items() if hop <= radius}
        assert set(picture.nodes("hops")) == near and f"within {radius} hop" in picture.heading
        assert picture.lit == {edge for edge in covered if edge <= near} - inside
        assert set(map(frozenset, re.findall(r"(\w+) – (\w+)", text))) <= picture.lit
        inside |= picture.lit
        assert picture.counters["Covered edges inside"] == f"{len(inside)} of {len(covered)}"
        is_last = picture is growth[-1]
        assert (inside == covered) == is_last
        assert (f"h = {radius}." if is_last else f"leaves {len(covered - inside)} covered") in text

    counts = rest[len(growth) :]
    for picture in counts:
        check_count(picture, world)
    assert counts[-1].heading == f"ψ = {world.psi}" == f"ψ = {counts[-1].counters['Proxy for ψ']}"
    assert len(counts) == 2 + (world.count_for(stars) < world.psi)
    assert all(len(picture.legend()) <= 5 for picture in pictures)


def test_the_worst_verifying_set_is_shown_when_it_is_another():
    project = catalogue.examples()[0]["psi-figure"].project()
    case = case_of(project.with_settings(verifying_set=("b", "d", "z1")))
    *_, count, worst, result = pictures_of(psi_film(Drawing(case.mec, {}), case))
    assert count.heading == "Count the relevant nodes: 0"
    assert worst.heading.startswith("The worst Ṽ") and "e" in worst.nodes("cover")
    assert (set(worst.nodes("relevant")), result.heading) == ({"c", "d"}, "ψ = 2")
