"""Reads the pages as a student and a teacher would, and solves each sheet by brute force."""

import math
import re
from functools import cache
from xml.etree import ElementTree

import pytest

from explorer import Pdag
from explorer.engine.errors import ExplorerError
from explorer.project.case import case_of
from explorer.project.homework.assignment import Assignment
from explorer.views.homework.files import homework_files
from explorer.views.homework.pictures import worksheet_project
from explorer.views.layout.positions import arrange
from tests import oracle

SEED, COPIES = 987654, 6
SVG = re.compile("<svg.*?</svg>", re.S)


@cache
def files():
    return homework_files(Assignment(seed=SEED), COPIES)


def pages(name):
    return re.findall("<section.*?</section>", files()[name], re.S)


def words(markup):
    return " ".join(re.sub("<[^>]*>", "", SVG.sub(" ", markup)).replace("&nbsp;", " ").split())


def read_picture(svg):
    """The centre of each node, the two ends of each line, and the arrows."""
    root = ElementTree.fromstring(svg)
    centres = {
        text.text: (float(text.get("x")), round(float(text.get("y")) - 0.35 * 19))
        for text in root.findall("{*}text")
        if text.text.isalpha()
    }

    def points(shape):
        return [tuple(map(float, point.split(","))) for point in shape.get("points").split()]

    def nearest(point):
        return min(centres, key=lambda name: math.dist(centres[name], point))

    lines = [tuple(map(nearest, points(line))) for line in root.findall("{*}polyline")]
    arrows = set()
    for head in (points(shape) for shape in root.findall("{*}polygon")):
        # Of the triangles, only arrowheads are this small.
        if len(head) == 3 and math.dist(*head[:2]) < 40:
            tip, back = head[0], [(a + b) / 2 for a, b in zip(*head[1:], strict=True)]
            end = nearest(tip)
            others = [u if v == end else v for u, v in lines if end in (u, v)]
            detours = {
                u: math.dist(centres[u], back) - math.dist(centres[u], centres[end]) for u in others
            }
            arrows.add((min(detours, key=detours.get), end))
    return centres, lines, frozenset(arrows)


def bold_arrows(markup):
    return set(re.findall(r"(\w) → (\w)", " ".join(re.findall("<b>(.*?)</b>", markup))))


@pytest.mark.parametrize("place", range(COPIES))
def test_the_key_answers_what_the_sheet_shows(place):
    sheet, key = pages("worksheets.html")[place], pages("key.html")[place]
    (nodes, _, advice), (_, _, truth) = map(read_picture, SVG.findall(sheet)[:2])
    target = re.search(r"intervene on (\w)\.", sheet)[1]
    dags = oracle.members(Pdag(arcs=truth))
    _, first, second, third, fourth, *sets = key.split('<div class="part">')

    def arrows_in(part):
        return read_picture(SVG.search(part)[0])[2]

    def known_after(varied):
        return oracle.shared_arcs(oracle.survivors(dags, truth, [{node} for node in varied]))

    def open_edges(part):
        return {frozenset(pair) for pair in re.findall(r"(\w) – (\w)", part)}

    assert arrows_in(first) == bold_arrows(first) == known_after([])
    assert open_edges(first) == set(map(frozenset, truth - known_after([])))
    of_advice, of_truth = second.split("Those of the true DAG")
    assert bold_arrows(of_advice) == oracle.covered(dags, advice)
    assert bold_arrows(of_truth) == oracle.covered(dags, truth)
    assert (arrows_in(second), arrows_in(third)) == (truth, advice)
    covers = oracle.minimum_verifying_sets(nodes, dags, advice)
    assert sorted(re.findall(r"\{(\w), (\w)\}", third)) == sorted(tuple(sorted(c)) for c in covers)
    assert arrows_in(fourth) == known_after([target])
    assert bold_arrows(fourth) == known_after([target]) - known_after([])
    assert open_edges(fourth) == set(map(frozenset, truth - known_after([target])))

    radii, counts = set(), []
    for part in sets:
        *cover, h = re.search(r"Ṽ = \{(\w), (\w)\} gives h = (\d)", words(part)).groups()
        relevant = set(re.findall(r"\b[A-N]\b", words(part.split("</svg>")[1])))
        assert (int(h), relevant) == oracle.proxy(nodes, dags, truth, set(cover))
        assert arrows_in(part) == known_after(cover)
        radii.add(h)
        counts.append(len(relevant))
    assert len(sets) == len(covers) and f"ψ = {max(counts)}." in words(key)
    assert ("h depends on" in words(key)) == (len(radii) > 1)


def test_sheets_differ_only_in_their_number_their_target_and_their_pictures():
    def without_own_parts(page):
        return re.sub(r"Worksheet \d+|intervene on \w\.", "", SVG.sub("", page))

    assert len(set(map(without_own_parts, pages("worksheets.html")))) == 1
    for secret in (str(SEED), "--worksheet", "<!--"):
        assert secret not in files()["worksheets.html"]


def test_a_blank_picture_is_the_skeleton_in_the_order_of_the_names():
    for page in pages("worksheets.html"):
        advice, truth, *blanks = SVG.findall(page)
        (blank,) = set(blanks)
        centres, lines, arrows = read_picture(blank)
        assert not arrows and list(centres) == sorted(centres)
        for given in map(read_picture, (advice, truth)):
            assert given[0] == centres
            assert lines == [tuple(sorted(line)) for line in given[1]] == sorted(lines)
        # All lines have one look, and so have all nodes.
        for svg in (advice, truth, blank):
            looks = re.findall(r"<(?:polyline|rect) .*?( fill=.*?)>", svg)
            assert len(looks) == len(centres) + len(lines) and len(set(looks)) == 2


def test_the_files_need_nothing_else():
    for text in files().values():
        assert not re.search(r"<script|<link|src=|href=|url\(|@import", text)


@pytest.mark.parametrize("place", [0, COPIES - 1])
def test_the_keys_command_opens_the_case_on_paper(place):
    sheet, key = pages("worksheets.html")[place], pages("key.html")[place]
    project = worksheet_project(re.search(r"causal-explorer --worksheet ([\w:]+)<", key)[1])
    (centres, _, advice), (_, _, truth) = map(read_picture, SVG.findall(sheet)[:2])
    assert project.title == f"Worksheet {place + 1}"
    assert (project.graph.arcs, set(project.advice.arcs)) == (truth, advice)
    assert arrange(project.graph, project.positions) == centres
    case, text = case_of(project), words(key)
    assert f"of the true DAG, which is {case.fewest}." in text
    assert f"ψ = {case.quality.worst.value}." in text
    first = re.search(r"Ṽ = \{(\w), (\w)\} gives h = (\d)", text).groups()
    assert first == (*case.mec.named(case.cover), str(case.proxy.h))


@pytest.mark.parametrize(
    "code",
    [
        "",
        "peo:8",
        "peo:8:2:1",
        "oak:8:2:1:1",
        "peo:99:2:1:1",
        "peo:8:0:1:1",
        "peo:8:2:1:0",
        "peo:8:2:1:201",
        "peo:8:2:-1:1",
        "peo:8:2:1:1:1",
        f"peo:{'9' * 5000}:2:1:1",
    ],
    ids=lambda code: code[:20],
)
def test_a_bad_code_is_refused(code):
    with pytest.raises(ExplorerError) as refusal:
        worksheet_project(code)
    assert len(str(refusal.value)) < 200
