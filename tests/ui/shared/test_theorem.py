import pytest
from playwright.sync_api import expect

from explorer.views.theorem.graphs import GRAPHS

LINK = "/compare?section=The theorem"
PHONE = {"width": 390, "height": 844, "has_touch": True}
# Counts the messages that the page sends to the server from now on.
COUNT_MESSAGES = """() => {
  const send = latestSocket.send.bind(latestSocket);
  window.messagesSent = 0;
  latestSocket.send = (data) => (messagesSent++, send(data));
}"""


def source(user):
    """The node without parents in the picture."""
    state = user.state("theorem")
    (name,) = state["nodes"].keys() - {head for _, head in state["arcs"]}
    return name


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_plot(user, psi):
    """A place in the plot above a label of the ψ axis."""
    label = user.root("theorem").locator(f".ce-plot text[text-anchor=middle]:text-is('{psi}')")
    x, y = middle(label)
    return x, y - 70


def assert_shows(user, name, psi):
    """Checks that the graph, the slider, the plot and the caption are at the same truth."""
    root = user.root("theorem")
    expect(root.locator(".ce-source-slider strong")).to_have_text(name)
    assert (source(user), len(user.state("theorem")["marks"]["relevant"])) == (name, psi)
    expect(root.get_by_text(f"Advice error (ψ): {psi}", exact=True)).to_be_visible()
    assert middle(root.locator(".ce-plot-rule"))[0] == pytest.approx(on_plot(user, psi)[0], abs=2)


def choose(user, key):
    user.root("theorem").get_by_label("Graph", exact=True).select_option(key)
    expect(user.root("theorem")).to_contain_text(GRAPHS[key].invitation)
    user.page.wait_for_function(
        "key => causalExplorer.instances.get('canvas-theorem').graph === key", arg=key
    )
    user.settle()


def test_dragging_moves_the_graph_and_the_plot_together_without_the_server(user):
    user.visit("/compare?section=Two policies").press("The theorem")
    mouse, root = user.page.mouse, user.root("theorem")
    assert_shows(user, "x1", 0)
    camera = user.state("theorem")["camera"]
    user.page.evaluate(COUNT_MESSAGES)
    user.page.keyboard.press("ArrowRight")
    assert_shows(user, "x2", 2)
    mouse.move(*user.spot("theorem", "x2"))
    mouse.down()
    for psi in (4, 8, 16):
        mouse.move(*user.spot("theorem", f"x{psi}"), steps=4)
        assert_shows(user, f"x{psi}", psi)
    mouse.up()
    expect(root.locator(".ce-plot-key strong")).to_have_text(["5", "16", "1"])
    mouse.move(*on_plot(user, 8))
    assert_shows(user, "x16", 16)
    mouse.down()
    for name, psi in (("x8", 8), ("x1", 0), ("x4", 4)):
        mouse.move(*on_plot(user, psi), steps=4)
        assert_shows(user, name, psi)
    mouse.up()
    root.get_by_role("slider").fill("8")
    root.get_by_role("slider").press("ArrowLeft")
    assert_shows(user, "x8", 8)
    assert user.settle().page.evaluate("messagesSent") == 0
    assert user.state("theorem")["camera"] == camera
    choose(user, "psi-figure")
    assert user.page.evaluate("messagesSent") > 0


def test_a_finger_drags_on_the_graph_and_on_the_plot(new_visitor):
    user = new_visitor(**PHONE).visit(LINK)
    touches = user.context.new_cdp_session(user.page)

    def swipe(start, end):
        for kind, points in (("Start", [start]), ("Move", [end]), ("End", [])):
            places = [{"x": x, "y": y} for x, y in points]
            touches.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": places}
            )

    swipe(user.spot("theorem", "x1"), user.spot("theorem", "x16"))
    assert_shows(user, "x16", 16)
    swipe(on_plot(user, 16), on_plot(user, 4))
    assert_shows(user, "x4", 4)
    box = user.root("theorem").bounding_box()
    assert box["x"] + box["width"] <= PHONE["width"]


def test_the_film_of_psi_is_about_the_chosen_truth_and_leads_back_to_it(user):
    choose(user.visit(LINK), "psi-figure-swapped")
    user.click("theorem", "z12").click("theorem", "z9")
    assert_shows(user, "z9", 8)
    user.press("Show how ψ is counted")
    user.page.evaluate("causalExplorer.instances.get('canvas-theorem-psi').transport.go(Infinity)")
    assert user.counter("theorem-psi", "Advice error (ψ)") == "8"
    user.press("Back to the theorem")
    assert_shows(user, "z9", 8)
    choose(user, "psi-figure")
    assert_shows(user, "z1", 0)
    user.click("theorem", "e")
    assert_shows(user, "e", 2)
    choose(user, "psi-figure-swapped")
    assert_shows(user, "z9", 8)


def test_every_graph_fits_the_window(user):
    user.visit(LINK)
    root = user.root("theorem")
    for key, graph in GRAPHS.items():
        choose(user, key)
        root.get_by_role("slider").press("End")
        assert source(user) == graph.family.sources[-1]
        box = root.bounding_box()
        assert box["y"] + box["height"] <= 768
        assert root.locator(".ce-legend li").count() <= 6
        for caption in root.locator(".ce-theorem-caption").all():
            assert caption.evaluate("box => box.scrollHeight <= box.clientHeight + 1")


def test_a_zoomed_graph_follows_the_source(user):
    choose(user.visit(LINK), "long-path")
    expect(user.root("theorem").locator(".ce-source-name")).to_have_text("x1")
    for _ in range(4):
        user.press("Zoom in")
    user.page.emulate_media(reduced_motion="reduce")
    user.root("theorem").get_by_role("slider").fill("127")
    x, y = user.spot("theorem", "x128")
    box = user.root("theorem").locator(".ce-board").bounding_box()
    assert 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]
    user.click("theorem", "x128")
    assert_shows(user, "x128", 128)


def test_present_fills_the_window_through_a_change_of_graph_and_takes_a_clicker(user):
    user.visit(LINK).press("Present")
    root = user.root("theorem")
    choose(user, "psi-figure-swapped")
    assert root.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    user.page.keyboard.press("PageDown")
    assert_shows(user, "c", 4)
    user.page.keyboard.press("Escape")
    expect(root.get_by_role("button", name="Present")).to_be_visible()
