import json
import re
import xml.etree.ElementTree as ET

import pytest
from playwright.sync_api import expect

import explorer
from explorer.formats import catalogue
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


def test_the_player_fits_a_small_screen_and_plays(user):
    box = user.visit().root("watch").bounding_box()
    assert box["y"] + box["height"] <= 768
    user.root("watch").get_by_label("Speed").select_option("16")
    user.page.locator("body").press("Space")
    expect(heading(user)).to_have_text("The true DAG is found")
    user.page.keyboard.press("Shift+ArrowLeft")
    expect(heading(user)).to_have_text("1 edge settled")
    user.root("watch").get_by_label("Step", exact=True).fill("2")
    expect(user.root("watch").locator("[aria-current=step]")).to_contain_text("verifying set")
    expect(user.root("watch").get_by_role("status")).to_contain_text("a, e and z2")


def test_zoom_and_positions_outlive_steps_reruns_and_pages(user):
    user.visit().page.mouse.move(400, 400)
    fitted = user.state("watch")["camera"]
    user.page.mouse.wheel(0, -300)
    before = user.settle().state("watch")
    assert before["camera"] != fitted
    user.press("Forward one intervention").select("Policy", "Blind search").go("Graph")
    assert user.state("editor")["nodes"] == before["nodes"]
    after = user.go("Search").state("watch")
    assert after["nodes"] == before["nodes"]
    assert after["camera"][0] == pytest.approx(before["camera"][0])
    assert after["camera"][1] == pytest.approx(before["camera"][1])


def test_an_arrow_leads_back_to_its_cause(user):
    user.visit().press("To the end").click("watch", "z8", "z7")
    links = user.root("watch").locator(".ce-reasons li button")
    expect(links).to_have_text(
        [
            "z8 → z7 by Meek rule 1",
            "c → z8 by Meek rule 1",
            "e → c by the intervention",
            "Intervene on e",
        ]
    )
    assert len(user.state("watch")["marks"]["premise"]) == 2


def test_layers_can_be_pinned(user):
    assert "truth_covered" not in user.visit().state("watch")["marks"]
    user.root("watch").get_by_text("Layers").click()
    user.page.get_by_role("checkbox", name="covered in the truth").check()
    assert len(user.state("watch")["marks"]["truth_covered"]) == 3
    expect(user.root("watch").get_by_label("Legend")).to_contain_text("covered in the truth")


def test_the_psi_panel_switches_verifying_sets(user):
    expect(heading(user.visit(), "psi")).to_have_text("2 nodes counted")
    user.select("Verifying set", "b, d and z1")
    expect(heading(user, "psi")).to_have_text("0 nodes counted")
    user.press("Progress")
    expect(user.page.locator(".js-plotly-plot")).to_contain_text("Blind search")
    expect(user.press("Table of steps").page.get_by_test_id("stDataFrame")).to_be_visible()


BAD_FILES = {
    "form a cycle": b"a -> b -> c -> a",
    "itself": b"a -> a",
    "empty": b"",
    "binary": bytes(range(256)),
    "9": b"3 2\n\n1 2\n2 9\n",
}


def test_bad_input_is_named_and_the_work_stays(user):
    before = user.visit().press("Forward one intervention").state("watch")
    uploader = user.open_menu("Open").page.get_by_test_id("stPopoverBody").locator("[type=file]")
    for cause, content in BAD_FILES.items():
        uploader.set_input_files({"name": "bad.txt", "mimeType": "text/plain", "buffer": content})
        expect(user.page.get_by_test_id("stAlert")).to_contain_text(cause)
        assert user.settle().state("watch") == before


def test_advice_outside_the_class_is_named_and_mended(user):
    user.visit().paste("A -> B -> D; A -> C -> D").select("Advice", "Given, or a file")
    user.paste("D -> B -> A; D -> C -> A", menu="Load")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("lacks the collider B → D ← C")
    expect(user.page.get_by_text("3 statements of the advice left out")).to_be_visible()


def test_a_pasted_list_is_judged(user):
    user.visit().press("Judge a list").type("Interventions from", "[{'a'}, {'z1'}, {'a'}]")
    verdict = user.page.get_by_test_id("stAlert")
    expect(verdict).to_contain_text("not a verifying set")
    expect(verdict).to_contain_text("no. 3 (a)")
    assert len(user.state("judge")["marks"]["fault"]) == 2


def test_exports(user, new_visitor, tmp_path):
    user.visit().press("To the end")
    pictures = {}
    for format in ("PNG", "SVG", "TikZ"):
        user.root("watch").get_by_text("Picture").click()
        pictures[format] = user.download(format).read_bytes()
    assert pictures["PNG"].startswith(b"\x89PNG")
    assert len(ET.fromstring(pictures["SVG"]).findall("{*}polygon")) == 14
    assert pictures["TikZ"].count(b"-- cycle") == 14
    user.press("Export")
    assert len(json.loads(user.download("Run as JSON").read_bytes())["interventions"]) == 4
    assert "by Meek rule 1" in user.download("Steps as CSV").read_text("utf-8")
    (tmp_path / "run.html").write_bytes(user.download("Web page with this player").read_bytes())
    reader = new_visitor(offline=True)
    reader.page.goto((tmp_path / "run.html").as_uri())
    reader.page.get_by_role("button", name="To the end").click()
    expect(reader.page.locator(".ce-heading")).to_have_text("The true DAG is found")


def test_the_presentation_view_follows_a_clicker(user):
    user.visit().root("watch").get_by_role("button", name="Present").click()
    assert user.settle().root("watch").bounding_box()["width"] == 1366
    user.page.keyboard.press("PageDown")
    expect(heading(user)).to_have_text("The essential graph")
    user.page.keyboard.press("Escape")
    expect(user.root("watch")).not_to_have_class(re.compile("presenting"))


_FLAWS = """() => {
  const { boxes, edges, routes } = causalExplorer.instances.get("canvas-watch").boards[0].picture;
  const inside = ([x, y], b) =>
    Math.hypot(Math.max(0, Math.abs(x - b.x) - (b.w - b.h) / 2), y - b.y) < b.h / 2 + 2;
  const flaws = [];
  boxes.forEach((a, i) => boxes.slice(0, i).forEach((b) => {
    if (Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < a.h)
      flaws.push([a.label, b.label]);
  }));
  routes.forEach((route, id) => route.slice(1).forEach(([x, y], i) => {
    for (let t = 0; t <= 1; t += 0.005) {
      const point = [x + t * (route[i][0] - x), y + t * (route[i][1] - y)];
      const hit = boxes.findIndex((box) => inside(point, box));
      if (hit >= 0 && hit !== edges[id].from && hit !== edges[id].to) flaws.push(boxes[hit].label);
    }
  }));
  return [...flaws, ...boxes.filter((box) => box.text !== box.label)];
}"""


def test_every_example_has_a_clean_layout(user):
    user.visit("/?example=asia")
    for key, example in EXAMPLES.items():
        user.select("Example", example.title)
        assert set(user.state("watch")["nodes"]) == set(example.project().graph.nodes)
        assert user.page.evaluate(_FLAWS) == [], key


def test_a_graph_past_the_canvas_is_shown_by_component(user, tmp_path):
    lines = [f"a{i} -> a{i + 1}" for i in range(30)] + [f"x{i} -> sink" for i in range(2100)]
    (tmp_path / "large.txt").write_text("\n".join(lines))
    user.visit().upload(tmp_path / "large.txt")
    expect(user.page.get_by_text("the canvas shows up to")).to_be_visible()
    user.select("Chain component", "31 nodes").press("To the end")
    assert len(user.state("watch")["arcs"]) == 30


def test_leaving_the_page_pauses_the_player(user):
    user.visit().root("watch").get_by_label("Speed").select_option("2")
    user.page.locator("body").press("Space")
    user.go("Graph").page.wait_for_timeout(1000)
    expect(user.go("Search").root("watch").get_by_role("button", name="Play")).to_be_visible()
