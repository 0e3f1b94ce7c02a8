import json

from playwright.sync_api import expect

import explorer
from explorer.formats import catalogue

SACHS = catalogue.examples()[0]["sachs"].project().graph


def test_play_keeps_the_truth_hidden_until_the_end(user):
    user.visit("/?example=sachs").select("Advice", "Perfect")
    user.page.get_by_role("radio", name="Play").click()
    film = json.loads(
        user.settle().page.evaluate("causalExplorer.instances.get('canvas-play').source")
    )
    assert film["panes"][0]["views"] == {"Known": []}
    assert set(film["panes"][0]["marks"]) <= {"components", "picked", "suggested"}
    for page in ("Graph", "Advice", "Compare"):
        user.go(page)
        if page == "Compare":
            user.press("One truth (the paper)")
        expect(user.page.get_by_text("the truth is not shown")).to_be_visible()
        assert user.page.locator(".ce-root, .js-plotly-plot").count() == 0

    user.go("Search").click("play", "Jnk").press("To the end")
    assert user.state("play")["arcs"] == explorer.essential_graph(SACHS, [{"Jnk"}]).arcs
    user.press("Last move", exact=False)
    expect(user.root("play")).to_contain_text("every DAG that fits is equally likely")
    assert not any(map(user.state("play")["marks"].get, ("node_label", "suggested")))
    assert user.press("Undo").state("play")["arcs"] == set()
    assert len(user.press("Hint").state("play")["marks"]["suggested"]) == 1
    user.click("play", "Jnk").press("Let the algorithm finish").press("To the end")
    assert user.state("play")["arcs"] == SACHS.arcs
    expect(user.root("play")).to_contain_text("This game: 4")
    expect(user.root("play")).to_contain_text("Search with advice: 3")
    expect(user.root("play")).to_contain_text("the best plan takes 4.29 interventions")


def test_taking_over_and_playing_two_nodes_at_once(new_visitor):
    user = new_visitor(reduced_motion="reduce").visit("/?example=sachs").type("Size k", "2")
    user.press("Forward one intervention").press("Forward one intervention")
    watched = user.state("watch")["arcs"]
    assert user.press("Take over from here").state("play")["arcs"] == watched
    user.press("Undo").click("play", "PKA")
    user.root("play").get_by_label("Pick a node").fill("raf")
    user.page.keyboard.press("Enter")
    user.settle().press("Intervene on PKA and Raf")
    assert user.state("play")["arcs"] == explorer.essential_graph(SACHS, [{"PKA", "Raf"}]).arcs
