import json
import re
import xml.etree.ElementTree as ET
from itertools import pairwise

from playwright.sync_api import expect

import explorer
from explorer.formats import catalogue
from explorer.project.case import drawn_arcs
from explorer.ui.pages.search import grading, watch
from explorer.views.films.inputs import inputs_of
from tests.corpus import FOLDER, needs_corpus
from tests.promises.visits import canvas, downloaded, press, visit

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
        if heading(user).inner_text().startswith("How wrong was the advice?"):
            continue  # This step looks back at what Ṽ had left open.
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


def marks(user, name="watch"):
    return user.root(name).locator(".ce-marks span")


def test_a_move_is_graded_on_request_and_its_data_shown(user):
    user.visit("/?example=microservices")
    assert user.page.get_by_role("button", name="grades").count() == 0
    user.press("Forward one intervention").press("Forward one intervention")
    step = heading(user).inner_text()
    assert marks(user).count() == 0
    user.press("Show or hide grades")
    expect(marks(user).first).to_be_visible()
    expect(user.root("watch")).to_contain_text("75%, which is only the default")
    expect(heading(user)).to_have_text(step)
    best = marks(user).get_by_text("✓", exact=True).first
    assert best.get_attribute("title").startswith("✓ The best choice")
    best.click()
    expect(heading(user)).to_contain_text("best choice")
    assert len(user.state("watch")["marks"]["node_label"]) > 1

    user.open_menu("Settings").page.get_by_text("Costs and confidence", exact=True).click()
    user.type("Chance that an arrow", "90%").close_menu()
    expect(user.root("watch")).to_contain_text("a chance of 90%. You can change that")
    expect(marks(user.press("Hide grades"))).to_have_count(0)
    expect(user.root("watch")).not_to_contain_text("The grades assume")
    user.press("See the data")
    expect(user.page.get_by_role("dialog")).to_contain_text("Simulated")


def test_nothing_is_graded_or_exported_until_it_is_asked_for(monkeypatch):
    asked, grader_of = [], grading.grader_of
    monkeypatch.setattr(grading, "grader_of", lambda *case: asked.append(case) or grader_of(*case))
    app = press(visit("/?example=asia&section=Export"), "Details")
    assert "The grades assume" not in downloaded(app, "Web page with this player")
    assert canvas(app)["notes"] == "[]" and not asked

    app = press(visit("/?example=asia&section=Grades"), "Details")
    assert asked and canvas(app)["panel"]
    assert canvas(press(app, "Hide grades"))["notes"] == "[]"
    assert canvas(press(app, "Grade the choices"))["panel"]


def test_marks_never_overlap_and_the_worst_grade_gets_the_room(user):
    user.visit("/?example=misleading-path").select("Policy", "Naive variant")
    user.press("Details").press("Grades")
    expect(user.page.get_by_text("the best plan takes")).to_be_visible()
    notes = user.settle().page.evaluate("causalExplorer.instances.get('canvas-watch').notes")
    graded = [note for note in notes if note["symbol"]]
    assert len(graded) > 12
    for width in (1920, 1366, 800, 390):
        user.page.set_viewport_size({"width": width, "height": 768})
        user.settle().page.evaluate(
            "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
        )
        boxes = marks(user).evaluate_all("(all) => all.map((mark) => mark.getBoundingClientRect())")
        assert boxes and all(one["right"] <= other["left"] for one, other in pairwise(boxes))
        titles = marks(user).evaluate_all("(all) => all.map((mark) => mark.title)")
        hidden = sum(map(int, re.findall(r"no room for (\d+)", " ".join(titles))))
        assert len(boxes) + hidden == len(graded)
        assert hidden or width == 1920
        assert any("A good choice" in title for title in titles)
    assert {note["tone"] for note in graded} == {"good", "fair"}


def test_a_project_opens_at_the_move_that_it_names():
    inputs = inputs_of(EXAMPLES["sachs"].project())
    films = [json.loads(watch._opened_at(inputs, move)) for move in (2, 99)]
    second, last = (film["frames"][film["start"]] for film in films)
    assert second["kicker"].startswith("Intervention 2 of") and "Intervene on" in second["heading"]
    assert last["kicker"] == "The end"


def test_a_sampled_truth_comes_again_from_its_seed(user):
    graph = explorer.Pdag(undirected=list(pairwise("abcdefghij")))
    user.visit().paste(" -- ".join(graph.nodes)).press("Sample a truth")
    seed = user.page.get_by_role("spinbutton", name="Truth seed").input_value()
    for typed in ("5", seed):
        user.type("Truth seed", typed).press("Truth")
        assert user.state("watch")["arcs"] == set(drawn_arcs(graph, int(typed)))


def test_the_details_are_one_click_away(user):
    assert user.visit("/?example=psi-figure").root("psi").count() == 0
    expect(user.press("Details").root("psi")).to_be_in_viewport(ratio=0.99)
    assert len(user.state("psi")["marks"]["cover"]) == 3
    expect(user.page.get_by_role("radio", name="Progress")).to_be_in_viewport()
    starred = user.state("psi")["marks"]["cover"]
    user.select("Ṽ, a smallest verifying set", "b, d and z1: proxy for ψ = 0")
    assert user.state("psi")["marks"]["cover"] != starred
    user.press("Progress")
    expect(user.page.locator(".js-plotly-plot")).to_contain_text("Blind search")
    expect(user.press("Table of steps").page.get_by_test_id("stDataFrame")).to_be_visible()
    user.press("Judge a list").type("Interventions to check", "[{'a'}, {'z1'}, {'a'}]")
    verdict = user.page.get_by_test_id("stAlert")
    expect(verdict).to_contain_text("not a verifying set")
    expect(verdict).to_contain_text("no. 3 (a)")
    assert len(user.state("judge")["marks"]["fault"]) == 2
    assert marks(user, "judge").count() == 0
    expect(user.press("Grade the choices").root("judge").locator(".ce-marks")).to_contain_text("?")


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
