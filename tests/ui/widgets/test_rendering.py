"""vis-network draws the graph, and exports and still pictures show the same."""

import math

import pytest

import explorer
from explorer.engine.mec.families import generate
from explorer.views.canvas_assets import looks
from explorer.views.drawing import shapes
from explorer.views.drawing.scene import scene
from explorer.views.films.film import Frame
from explorer.views.films.standalone import standalone_page
from tests.ui.widgets.test_player import PLAYER, empty_film, run_film, show  # noqa: F401

BOARD = f"{PLAYER}.boards[0]"
COLOURS = looks()["palettes"]["light"]

_HELD = f"""() => {{
  const {{ body }} = {BOARD}.network;
  const name = (id) => body.nodes[id].options.label;
  const node = (id) => [name(id), body.nodes[id].options.color];
  const edge = ({{ from, to, options: {{ arrows, color, width }} }}) => {{
    const ends = [name(from.id), name(to.id)];
    if (arrows.from.enabled) ends.reverse();
    return [arrows.from.enabled || arrows.to.enabled ? ends : ends.sort(), color.color, width];
  }};
  return {{
    counts: [body.data.nodes.length, body.data.edges.length],
    nodes: Object.fromEntries(body.nodeIndices.map(node)),
    edges: body.edgeIndices.map((id) => edge(body.edges[id])),
  }};
}}"""


def test_vis_network_holds_the_graph_in_the_styles_of_to_pyvis(show):  # noqa: F811
    truth = generate("peo", 9, 2, 1)
    run = explorer.search(truth, explorer.sample_dag(truth, seed=1))
    page = show("<meta charset=utf-8>" + run._repr_html_()).frames[1]
    page.wait_for_function(f"{BOARD}.camera.width")
    frames = page.evaluate(f"{PLAYER}.film.frames")
    lit = [index for index, frame in enumerate(frames) if "orients" in frame]
    oriented = [index for index, step in enumerate(run.steps) if step.kind == "oriented"]
    assert len(lit) == truth.edge_count
    for frame, step in zip(lit, oriented, strict=True):
        page.evaluate(f"{PLAYER}.transport.go({frame})")
        held, network = page.evaluate(_HELD), run.to_pyvis(step)
        assert held["counts"] == [len(truth.nodes), truth.edge_count]
        assert held["nodes"] == {node["label"]: node["color"] for node in network.nodes}
        assert sorted(held["edges"]) == sorted(map(_as_held, network.edges))


def _as_held(edge):
    ends = [edge["from"], edge["to"]]
    ends = ends if edge["arrows"]["to"]["enabled"] else sorted(ends)
    return [ends, edge["color"]["color"], edge["width"]]


def film_of_every_look():
    film = empty_film(generate("thickening", 12, 2, 1))
    edges, pane = film.drawing.data["edges"], film.panes[0]
    tails = {at: edge["to" if at % 4 else "from"] for at, edge in enumerate(edges) if at % 3}
    marks = {key: {at % 12: 2} for at, key in enumerate(looks()["nodes"])}
    marks["hops"] = {node: node // 2 for node in range(9)}
    for at, key in enumerate(looks()["edges"]):
        marks[key] = {place % 20: edges[place % 20]["to"] for place in range(at, at + 3)}
    pane.view("Known").set(tails)
    for key, items in marks.items():
        pane.layer(key).set(items)
    film.add(Frame("Every look"))
    return film, tails, marks


def test_the_browser_and_python_make_the_same_shapes(show):  # noqa: F811
    film, tails, marks = film_of_every_look()
    assert any(edge["smooth"]["enabled"] for edge in film.drawing.data["edges"])
    exported = show(standalone_page(film, "")).evaluate(f"{BOARD}.exportShapes()")
    for theirs, ours in zip(exported, scene(film.drawing.data, tails, marks), strict=True):
        for key in ("kind", "fill", "stroke", "dash", "cap", "content", "opacity"):
            assert theirs.get(key) == ours.get(key), (key, theirs, ours)
        for key in ("x", "y", "h", "radius", "width"):
            assert (theirs.get(key) or 0) == pytest.approx(ours.get(key) or 0, abs=0.1)
        if ours["kind"] == "polygon":
            assert max(map(math.dist, theirs["points"], ours["points"])) < 3
        elif ours["kind"] == "line":
            # vis-network starts a line at the node's centre, where the node hides it.
            drawn = [shapes.point_along(theirs["points"], t / 999) for t in range(1000)]
            assert all(min(math.dist(p, q) for q in drawn) < 1.5 for p in ours["points"])


_PIXELS_THAT_DIFFER = f"""async (markup) => {{
  const board = {BOARD};
  board.show();
  const screen = board.surface.querySelector("canvas");
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(markup);
  await image.decode();
  const {{ x, y, w, h }} = board.scene.bounds;
  const [corner, scale] = [board.network.canvasToDOM({{ x, y }}), board.network.getScale()];
  const pixelsOf = (...picture) => {{
    const context = new OffscreenCanvas(screen.width, screen.height).getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, screen.width, screen.height);
    context.drawImage(...picture);
    return context.getImageData(0, 0, screen.width, screen.height).data;
  }};
  const one = pixelsOf(screen, 0, 0);
  const other = pixelsOf(image, corner.x, corner.y, w * scale, h * scale);
  const count = (test) => one.filter(test).length;
  return count((value, at) => Math.abs(value - other[at]) > 128) / count((value) => value < 200);
}}"""


def test_an_exported_picture_looks_like_the_screen(show):  # noqa: F811
    page = show(standalone_page(film_of_every_look()[0], ""))
    page.wait_for_function(f"{BOARD}.camera.width")
    with page.expect_download() as saved:
        page.evaluate(f"{PLAYER}.save('SVG')")
    assert page.evaluate(_PIXELS_THAT_DIFFER, saved.value.path().read_text("utf-8")) < 0.03


_LEGENDS = f"""(matrix) => {{
  const player = {PLAYER};
  player.choose("matrix", matrix);
  const entries = () => [...player.legend.element.children].map((li) => li.lastChild.textContent);
  const walk = () => player.film.frames.flatMap((frame, index) => {{
    player.transport.go(index);
    const own = entries();
    if (frame.contradiction) player.showContradiction();
    return [own, entries()];
  }});
  const legends = walk();
  for (const key of Object.keys(player.film.side_films)) {{
    player.openSideFilm(key);
    legends.push(...walk());
    player.closeSideFilm();
  }}
  return legends;
}}"""


@pytest.mark.parametrize("matrix", [False, True])
def test_no_step_has_more_than_six_legend_entries(show, matrix):  # noqa: F811
    page = show(standalone_page(run_film(generate("thickening", 20, 2, 1)), ""))
    legends = page.evaluate(_LEGENDS, matrix)
    assert {"neighbourhood of Ṽ", "separator", "if it were reversed"} <= set().union(*legends)
    assert max(map(len, legends)) == 6
