import math

import numpy as np
import pytest

from explorer.formats import catalogue
from explorer.project.case import case_of, mec_of
from explorer.project.lessons.lesson import Screen
from explorer.views.drawing import shapes
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.plot import boxes_of
from explorer.views.drawing.scene import routes_of
from explorer.views.drawing.styles import edge_style
from explorer.views.layout.node_sizes import lines_of
from explorer.views.lessons.films import follow_up_film

EXAMPLES = catalogue.examples()[0]


def test_a_long_name_breaks_between_its_words():
    assert lines_of("Leaf area index at flowering") == ("Leaf area index", "at flowering")
    assert lines_of("systolicBloodPressureAtRest") == ("systolicBlood", "PressureAtRest")
    assert "".join(lines_of("x" * 60)) == "x" * 60
    assert len(lines_of("word " * 99)) == 3 and lines_of("word " * 99)[-1].endswith("…")


@pytest.mark.parametrize("key", EXAMPLES)
def test_no_edge_crosses_a_name_and_no_badge_meets_an_arrowhead_or_a_name(key):
    project = EXAMPLES[key].project()
    drawing = Drawing(mec_of(project.graph), project.positions).data
    nodes, edges = drawing["nodes"], drawing["edges"]
    boxes, routes = boxes_of(nodes), routes_of(nodes, edges)

    def from_names(points):
        return boxes.distance(np.arange(len(nodes)), np.array([points] * len(nodes))).min()

    assert from_names([shapes.point_along(r, t / 60) for r in routes for t in range(61)]) > 0
    style = edge_style(True, [], 1)
    heads = [shapes.edge(way, style)[1][0]["points"] for r in routes for way in (r, r[::-1])]
    centres = [np.mean(head, axis=0) for head in heads]
    stars = [
        (n["x"] + n["badgePositions"][1][0], n["y"] + n["badgePositions"][1][1]) for n in nodes
    ]
    ticks = [
        shapes.point_along(r, *edge["badgePositions"][0])
        for r, edge in zip(routes, edges, strict=True)
    ]
    assert min(math.dist(spot, centre) for spot in stars + ticks for centre in centres) > 12
    assert from_names(ticks) > 8 and from_names(stars) > 5


def test_the_label_of_a_missing_edge_covers_no_edge_of_its_step():
    lesson = catalogue.lessons()[0]["meek-rules"]
    projects = [screen.project for screen in lesson.screens]
    checked = 0
    for project in (*projects, EXAMPLES["late-trains"].project(), EXAMPLES["sachs"].project()):
        case = case_of(project)
        then = "observation" if case.truth is None else "search"
        film = follow_up_film(Screen(project, "", "", then=then))
        drawing = film.drawing
        nodes = drawing.data["nodes"]
        routes = routes_of(nodes, drawing.data["edges"])
        for frame in (frame for frame in film.frames if frame.gap):
            [gap] = drawing.gaps([frame.gap_and_lit_edges])
            x, y = shapes.point_along(routes_of(nodes, [gap])[0], *gap["badgePositions"][0])
            [label, _] = shapes.pill((x, y), "no edge", {"text": "ink"})
            for edge in (*frame.current, *frame.premise):
                for across, down in (shapes.point_along(routes[edge], t / 99) for t in range(100)):
                    assert abs(across - x) > label["w"] / 2 or abs(down - y) > label["h"] / 2, (
                        frame.heading
                    )
            checked += 1
    assert checked > 15
