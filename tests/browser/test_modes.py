"""The Advice page, Play and Lab."""

import json

from playwright.sync_api import expect

import explorer
from explorer.formats import catalogue

SACHS = catalogue.examples()[0]["sachs"].project().graph


def heading(user, name):
    return user.root(name).locator(".ce-heading")


def test_reversing_edges_of_the_advice(user):
    user.visit("/advice?example=factor-two")
    assert user.counter("advice", "Size of Ṽ") == "2"
    user.click("advice", "c", "a")
    expect(user.root("advice").get_by_role("alert")).to_contain_text("cycle c → b → a → c")
    user.click("advice", "b", "c")
    expect(heading(user, "advice")).to_have_text("The advice is right")
    assert user.state("advice")["arcs"] == user.state("advice", pane=1)["arcs"]
    assert [user.counter("advice", name) for name in ("Advice error", "Search cost")] == ["0", "1"]


def test_browsing_the_class_and_walking_to_the_truth(user):
    user.visit("/advice?example=preliminaries").press("Browse the class")
    dots = user.page.locator(".scatterlayer .trace").last.locator(".point")
    expect(dots).to_have_count(8)
    picked = set()
    for place in (0, 7):
        dots.nth(place).click(force=True)
        user.page.wait_for_timeout(400)
        picked.add(frozenset(user.settle().press("Beside the truth").state("advice")["arcs"]))
        user.press("Browse the class")
    assert len(picked) == 2
    user.press("Find me bad advice")
    assert int(user.counter("advice", "Search cost")) > int(user.counter("advice", "Fewest"))
    truth = user.state("advice", pane=1)["arcs"]
    assert user.press("Walk to the truth").press("To the end").state("walk")["arcs"] == truth


def test_statements_by_click_text_and_file(user):
    user.visit("/advice?example=preliminaries").press("Statements")
    user.click("statements", "A", "C").press("Require C → A")
    expect(user.page.get_by_role("textbox", name="Statements")).to_have_value("C -> A\n")
    assert len(user.state("statements")["marks"]["implied"]) == 2
    user.type("Statements", "C -> A\nB -> A")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("the earlier statement C → A")
    user.paste("/knowledge\naddtemporal\n1 B\n2 A D\n3 C E F\n", menu="Load")
    assert len(user.state("statements")["arcs"]) == 7
    user.click("statements", "D").press("3")
    assert ("A", "D") in user.state("statements")["arcs"]


def test_play_keeps_the_truth_hidden_until_the_end(user):
    user.visit("/?example=sachs").select("Advice", "Perfect")
    user.page.get_by_role("radio", name="Play").click()
    film = json.loads(
        user.settle().page.evaluate("causalExplorer.instances.get('canvas-play').source")
    )
    assert film["panes"][0]["views"] == {"Known": []}
    assert set(film["panes"][0]["marks"]) <= {"components", "picked", "suggested"}
    for page in ("Graph", "Advice", "Compare"):
        expect(user.go(page).page.get_by_text("the truth is not shown")).to_be_visible()
        assert user.page.locator(".ce-root, .js-plotly-plot").count() == 0

    user.go("Search").click("play", "Jnk").press("To the end")
    assert user.state("play")["arcs"] == explorer.essential_graph(SACHS, [{"Jnk"}]).arcs
    assert user.press("Undo").state("play")["arcs"] == set()
    assert len(user.press("Hint").state("play")["marks"]["suggested"]) == 1
    user.click("play", "Jnk").press("Let the algorithm finish").press("To the end")
    assert user.state("play")["arcs"] == SACHS.arcs
    expect(user.root("play")).to_contain_text("This game: 4")
    expect(user.root("play")).to_contain_text("Search with advice: 3")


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


def answer_from(user, truth):
    for label in user.root("lab").locator(".ce-panel .ce-switcher button").all_inner_texts():
        if tuple(label.split(" → ")) in truth.arcs:
            user.root("lab").get_by_role("button", name=label, exact=True).click()
    user.settle().press("Record")


def test_a_lab_study_resumes_from_its_file_and_matches_watch(new_visitor, tmp_path):
    first = new_visitor(reduced_motion="reduce").visit("/?example=sachs").press("Lab")
    answer_from(first, SACHS)
    (tmp_path / "study.json").write_bytes(
        first.open_menu("Save").download("Project file").read_bytes()
    )
    user = new_visitor(reduced_motion="reduce").visit().upload(tmp_path / "study.json")
    assert user.state("lab") == first.state("lab")
    while heading(user, "lab").inner_text() != "Every edge is settled":
        answer_from(user, SACHS)
    assert user.state("lab")["arcs"] == SACHS.arcs
    run = explorer.search(SACHS, explorer.sample_dag(SACHS, seed=1))
    log = user.download("Download the log").read_text("utf-8-sig").splitlines()[1:]
    made = dict(line.split(",")[:2] for line in log)
    assert [{name} for name in made.values()] == run.interventions
    assert explorer.load(user.download("Download the graph")) == SACHS


def test_lab_refuses_takes_back_and_knows_its_limits(new_visitor):
    user = new_visitor(reduced_motion="reduce").visit().paste("a -- b -- c -- d")
    user.press("Keep it unknown: Lab").click("lab", "b").press("a → b").press("c → b").press(
        "Record"
    )
    expect(user.root("lab").get_by_role("alert")).to_contain_text("follows from the answer a → b")
    user.press("b → a").press("Record")
    assert user.counter("lab", "DAGs left") == "2"
    user.press("Cannot be done").press("Cannot be done")
    expect(heading(user, "lab")).to_have_text("The rest cannot be settled")
    user.press("Take back 1")
    assert user.counter("lab", "DAGs left") == "4"
    assert user.press("Put back 1").counter("lab", "DAGs left") == "2"


def test_an_own_drawing_is_the_advice_in_the_lab(user):
    user.visit().paste("age -> smoking -> cancer; smoking -> stains").press("Lab").press("Advice")
    assert user.state("lab")["arcs"] == {
        ("age", "smoking"),
        ("smoking", "cancer"),
        ("smoking", "stains"),
    }
