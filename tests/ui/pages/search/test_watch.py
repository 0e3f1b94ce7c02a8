import json
import xml.etree.ElementTree as ET
from itertools import pairwise

from playwright.sync_api import expect

import explorer
from explorer.formats import catalogue
from explorer.project.case import drawn_arcs
from explorer.ui.pages.search import watch
from explorer.ui.shared.film_inputs import inputs_of
from tests.corpus import FOLDER, needs_corpus

EXAMPLES = catalogue.examples()[0]


def heading(user, name="watch"):
    return user.root(name).locator(".ce-heading")


def step_through_sachs(user, truth):
    user.type("Seed", "7").press("Skip to the essential graph")
    assert user.state("watch")["arcs"] == set()
    assert (user.counter("watch", "DAGs left"), user.counter("watch", "Fewest")) == ("336", "3")
    user.press("Advice")
    advice = explorer.sample_dag(truth, seed=7)
    assert user.state("watch")["arcs"] == advice.arcs
    user.press("Known")
    known = set()
    while heading(user).inner_text() != "The true DAG is found":
        user.page.keyboard.press("ArrowRight")
        now = user.state("watch")["arcs"]
        for tail, head in now - known:
            assert heading(user).inner_text().startswith(f"{tail} → {head} by ")
        assert known <= now and len(now - known) <= 1
        known = now
    assert known == truth.arcs
    assert user.counter("watch", "Used") == str(len(explorer.search(truth, advice).interventions))


@needs_corpus
def test_from_a_real_bif_file_to_the_true_dag(user):
    path = FOLDER / "bif" / "sachs.bif"
    step_through_sachs(user.visit().upload(path), explorer.load(path))


def test_from_the_built_in_example_to_the_true_dag(user):
    step_through_sachs(user.visit().select("Example", "Sachs"), EXAMPLES["sachs"].project().graph)


def test_a_move_is_graded_and_its_data_shown(user):
    user.visit().root("watch").locator(".ce-transport").get_by_text("✓").first.click()
    expect(heading(user)).to_contain_text("best choice")
    expect(user.root("watch").locator(".ce-legend")).to_contain_text("how good a choice was")
    expect(user.root("watch")).to_contain_text("Belief: 75% confidence")
    assert len(user.state("watch")["marks"]["node_label"]) > 1
    user.press("Back to the step").press("See the data")
    expect(user.page.get_by_role("dialog")).to_contain_text("Simulated")


def test_a_project_opens_at_the_move_that_it_names():
    inputs = inputs_of(EXAMPLES["sachs"].project())
    films = [json.loads(watch._opened_at(inputs, move)) for move in (2, 99)]
    second, last = (film["frames"][film["start"]] for film in films)
    assert second["kicker"].startswith("Intervention 2 of") and "Intervene on" in second["heading"]
    assert last["kicker"] == "The end"


def test_a_drawn_truth_comes_again_from_its_seed(user):
    graph = explorer.Pdag(undirected=list(pairwise("abcdefghij")))
    user.visit().paste(" -- ".join(graph.nodes)).press("Draw a truth from the class")
    seed = user.page.get_by_role("spinbutton", name="Truth seed").input_value()
    for typed in ("5", seed):
        user.type("Truth seed", typed).press("Truth")
        assert user.state("watch")["arcs"] == set(drawn_arcs(graph, int(typed)))


def test_the_details_are_one_click_away(user):
    assert user.visit("/?example=psi-figure").root("psi").count() == 0
    expect(heading(user.press("Details"), "psi")).to_have_text("2 nodes counted")
    expect(user.page.get_by_role("radio", name="Progress")).to_be_in_viewport()
    user.select("Verifying set", "b, d and z1")
    expect(heading(user, "psi")).to_have_text("0 nodes counted")
    user.press("Progress")
    expect(user.page.locator(".js-plotly-plot")).to_contain_text("Blind search")
    expect(user.press("Table of steps").page.get_by_test_id("stDataFrame")).to_be_visible()
    user.press("Judge a list").type("Interventions from", "[{'a'}, {'z1'}, {'a'}]")
    verdict = user.page.get_by_test_id("stAlert")
    expect(verdict).to_contain_text("not a verifying set")
    expect(verdict).to_contain_text("no. 3 (a)")
    assert len(user.state("judge")["marks"]["fault"]) == 2
    expect(user.root("judge").locator(".ce-transport")).to_contain_text("?")


def test_exports(user, new_visitor, tmp_path):
    user.visit("/?example=psi-figure").press("To the end")
    pictures = {}
    for format in ("PNG", "SVG", "TikZ"):
        user.root("watch").get_by_text("View", exact=True).click()
        pictures[format] = user.download(format).read_bytes()
    assert pictures["PNG"].startswith(b"\x89PNG")
    assert len(ET.fromstring(pictures["SVG"]).findall("{*}polygon")) == 14
    assert pictures["TikZ"].count(b"-- cycle") == 14
    user.press("Details").press("Export")
    assert len(json.loads(user.download("Run as JSON").read_bytes())["interventions"]) == 4
    assert "by Meek rule 1" in user.download("Steps as CSV").read_text("utf-8")
    (tmp_path / "run.html").write_bytes(user.download("Web page with this player").read_bytes())
    reader = new_visitor(offline=True)
    reader.page.goto((tmp_path / "run.html").as_uri())
    reader.page.get_by_role("button", name="To the end").click()
    expect(reader.page.locator(".ce-heading")).to_have_text("The true DAG is found")


def test_a_graph_past_the_canvas_is_shown_by_component(user, tmp_path):
    lines = [f"a{i} -> a{i + 1}" for i in range(30)] + [f"x{i} -> sink" for i in range(2100)]
    (tmp_path / "large.txt").write_text("\n".join(lines))
    user.visit().upload(tmp_path / "large.txt")
    expect(user.page.get_by_text("the canvas shows up to")).to_be_visible()
    user.select("Chain component", "31 nodes").press("To the end")
    assert len(user.state("watch")["arcs"]) == 30
