from xml.etree import ElementTree

from explorer.engine.graphs.pdag import Pdag
from explorer.project.case import mec_of
from explorer.views.canvas_assets import looks
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.marks import Marks
from explorer.views.drawing.scene import swatch
from explorer.views.drawing.svg import graph_svg
from explorer.views.films.film import Film, Frame
from explorer.views.films.frame_picture import frame_svg

CHAIN = Pdag("abc", [("a", "b")], [("b", "c")])


def parts(svg, tag):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def texts(svg):
    return [text.text for text in parts(svg, "text")]


def test_names_and_labels_stay_text():
    names = ["<script>&", '"x"\x01']
    marks = Marks(node_labels={names[0]: "</svg>"}, labels={"node_label": "<b>"})
    found = texts(graph_svg(Pdag(names, [tuple(names)]), marks=marks))
    assert {"<script>&", '"x"\ufffd', "</svg>", "<b>"} <= set(found)


def test_the_legend_lists_what_is_drawn_and_nothing_else():
    labels = {"tested": "shown", "believed": "guessed", "open": "unknown", "arrow": "plain"}
    marks = Marks({"tested": [("a", "b")], "believed": [("a", "gone")]}, labels=labels)
    assert set(texts(graph_svg(CHAIN, marks=marks))) == {*"abc", "shown", "unknown"}
    assert set(texts(graph_svg(CHAIN, marks=marks, legend=False))) == set("abc")


def test_a_believed_arrow_points_as_its_pair_does():
    places = {"a": (0, 0), "b": (200, 0)}
    for pair, side in ((("a", "b"), 1), (("b", "a"), -1)):
        svg = graph_svg(Pdag("ab", [], ["ab"]), places, Marks({"believed": [pair]}), legend=False)
        [head] = parts(svg, "polygon")
        assert side * (float(head.get("points").split(",")[0]) - 100) > 50


def test_a_frame_shows_what_holds_at_it():
    film = Film(Drawing(mec_of(Pdag("abc", [("a", "b"), ("b", "c")])), {}))
    film.labels = {"advised": "believed so"}
    pane = film.panes[0]
    pane.hint("advised", [(0, 1)])
    pane.label_nodes({0: "200"})
    pane.view("Known")
    film.add(Frame("Before"))
    pane.point("Known", [(1, 0)])
    pane.label_nodes({})
    film.add(Frame("After"))
    assert {"200", "believed so"} <= set(texts(frame_svg(film, 0)))
    assert not {"200", "believed so"} & set(texts(frame_svg(film)))
    assert [len(parts(frame_svg(film, at, legend=False), "polygon")) for at in (0, 1)] == [0, 1]


def test_thumbnails_of_one_class_share_their_places():
    one, other = (Pdag("abc", arcs) for arcs in (["ab", "bc"], ["cb", "ba"]))
    boxes = [
        [box.attrib for box in parts(graph_svg(g, thumbnail=True), "rect")] for g in (one, other)
    ]
    assert boxes[0] == boxes[1] and len(boxes[0]) == 3


def test_a_thumbnail_of_many_edges_has_arrowheads_only_where_it_is_marked():
    star = Pdag(arcs=[("hub", f"leaf {at}") for at in range(80)])
    svg = graph_svg(star, marks=Marks({"differs": [("hub", "leaf 3")]}), thumbnail=True)
    widths = sorted(float(line.get("stroke-width")) for line in parts(svg, "polyline"))
    assert len(parts(svg, "polygon")) == 1 and len(widths) == 80
    assert widths[-2] < 1 and widths[-1] > 3


def test_graphs_without_edges_or_nodes_are_drawn():
    assert texts(graph_svg(Pdag("a"))) == ["a"]
    assert texts(graph_svg(Pdag([]), thumbnail=True)) == []


def test_no_two_meanings_differ_by_colour_alone():
    def outline(layer):
        keys = ("kind", "points", "dash", "width", "w", "radius", "content")
        filled = [shape.get("fill") == "ink" for shape in swatch(layer)]
        return repr([[shape.get(key) for key in keys] for shape in swatch(layer)] + filled)

    layers = ["open", "arrow", *looks()["edges"], *looks()["nodes"]]
    assert len(set(map(outline, layers))) == len(layers)
