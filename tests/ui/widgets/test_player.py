"""The player on a page of its own, which needs no server."""

from dataclasses import asdict

import pytest
from playwright.sync_api import expect

from explorer.engine.mec.families import generate
from explorer.project.case import case_of
from explorer.project.runs import run_policy
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import Film, Frame, FrameNote, Link, notes_text
from explorer.views.films.run_films import watch_film
from explorer.views.films.standalone import embedded_player, standalone_page
from explorer.views.panel import Action, Panel, Question
from tests import oracle
from tests.ui.harness import Visitor

PLAYER = "causalExplorer.instances.get('run')"


@pytest.fixture
def show(browser, tmp_path):
    visitor = Visitor(browser, "", reduced_motion="reduce")

    def open_page(markup, ending=""):
        (tmp_path / "page.html").write_text(markup, encoding="utf-8")
        visitor.page.goto((tmp_path / "page.html").as_uri() + ending)
        return visitor.page

    yield open_page
    visitor.context.close()
    assert visitor.complaints == []


def empty_film(graph):
    film = Film(Drawing(case_of(Project("", graph)).mec, {}))
    film.panes[0].view("Known")
    return film


def run_film(graph):
    case = case_of(Project("", graph))
    return watch_film(Drawing(case.mec, {}), run_policy(case, "advice"))


def update(page, film, panel=None, notes=()):
    """As the app does on each rerun. Events gather in `sent`."""
    data = {"film": film.to_text(), "panel": panel and asdict(panel), "notes": notes_text(notes)}
    script = f"""data => {{
      window.sent ??= [];
      {PLAYER}.emit = (event) => sent.push(event);
      {PLAYER}.update({{ ...data, size: "", keys: true }});
    }}"""
    page.evaluate(script, data)


def test_notes_links_counters_and_a_form_that_is_about_the_last_frame(show):
    film = empty_film(oracle.graph("a>b b>c"))
    film.counters, film.counter_labels, film.story = ["spent"], {"spent": "Spent"}, "one"
    film.add(Frame("First", links=[Link("Data", {"type": "data"})], number=0))
    film.start = film.add(Frame("Now", counters={"spent": "7"}, number=1))
    page = show(standalone_page(film, ""))
    options = [Action(word, {"type": word}) for word in ("Yes", "No", "Can't tell")]

    def form(chosen):
        record = Action("Record", {"type": "record"}, disabled=chosen is None)
        question = Question("b", options, chosen, "Did b follow?")
        return Panel(questions=[question], actions=[record], at_end=True)

    def button(name):
        return page.get_by_role("button", name=name, exact=True)

    update(page, film, form(None))
    expect(page.get_by_text("Spent")).to_be_visible()
    button("No").press("Enter")
    update(page, film, form(1))
    expect(button("No")).to_be_focused()
    button("Record").press("Enter")
    update(page, film, form(None))
    expect(button("Yes")).to_be_focused()
    page.keyboard.press("ArrowLeft")
    expect(button("Back to now")).to_be_focused()
    for gone in ("Did b follow?", "Spent"):
        expect(page.get_by_text(gone)).to_be_hidden()
    button("Data").click()
    assert [event["type"] for event in page.evaluate("sent")] == ["No", "record", "data"]

    note = FrameNote(1, "Poor", "?", "bad", "Better: c", node_labels={2: "1.5"})
    update(page, film, Panel(conflict="<b>No</b>"), [note])
    expect(page.locator(".ce-position")).to_have_text("0 / 1")
    expect(page.get_by_role("alert")).to_have_text("<b>No</b>")
    page.get_by_title("Poor").click()
    expect(page.locator(".ce-heading")).to_have_text("Better: c")
    assert page.evaluate(f"[...{PLAYER}.boards[0].moment.marks.node_label]") == [[2, "1.5"]]


def test_a_dense_run_is_a_matrix_that_plays_by_intervention(show):
    film = run_film(generate("interval", 32, 2, 1))
    stops = [index for index, frame in enumerate(film.frames) if frame.stop]
    page = show(standalone_page(film, ""), f"#step={film.step_number(stops[1])}")
    page.get_by_label("Speed").select_option("0.5")
    page.get_by_label("Speed").focus()
    for key in ("ArrowLeft", "ArrowRight"):
        page.keyboard.press(key)
    assert page.evaluate(f"[{PLAYER}.transport.index, {PLAYER}.transport.speed.value]") == [
        stops[1],
        "0.5",
    ]
    page.evaluate(f"{PLAYER}.transport.toggle(); {PLAYER}.transport.pause()")
    assert page.evaluate(f"{PLAYER}.transport.index") == stops[2]

    filled = f"""() => {{
      const {{ scene, shown }} = {PLAYER}.boards[0];
      const cells = shown.over.filter((s) => s.kind === "box" && s.w === 23);
      return cells.map(({{ x, y }}) => [y, x].map((at) => scene.block[at / 26]));
    }}"""
    edges = film.drawing.data["edges"]
    arcs = {
        edge: (tail, edges[edge]["from"] + edges[edge]["to"] - tail)
        for edge, tail in film.panes[0].views["Known"].at(stops[2]).items()
    }
    assert set(map(tuple, page.evaluate(filled))) == set(arcs.values())
    page.get_by_text("View", exact=True).click()
    page.get_by_label("Open edges only").check()
    assert set(map(tuple, page.evaluate(filled))) == {
        arcs[e] for e in film.frames[stops[2]].current
    }
    for form in ("SVG", "TikZ"):
        page.evaluate("document.querySelector('details').open = true")
        with page.expect_download() as saved:
            page.get_by_role("button", name=form).click()
        assert saved.value.suggested_filename.startswith(f"step-{film.step_number(stops[2])}.")
        assert "undefined" not in saved.value.path().read_text("utf-8")


def test_a_link_is_copied_with_the_step_where_there_is_no_clipboard(show):
    page = show(standalone_page(run_film(oracle.graph("a>b b>c")), ""), "#step=3")
    page.evaluate("""() => {
      delete Navigator.prototype.clipboard;
      const url = "http://class/?project=a-b_c";
      const data = { kind: "copier", key: "link", url, with_step: true };
      causalExplorer.mount({ parentElement: document.body, data });
      document.body.append(document.createElement("textarea"));
    }""")
    page.get_by_role("button", name="Copy").click()
    page.locator("textarea").press("Control+V")
    expect(page.locator("textarea")).to_have_value("http://class/?project=a-b_c&step=3")


def test_a_presentation_shows_all_its_text(show):
    film = empty_film(oracle.graph("a>b b>c"))
    film.add(Frame("A heading " * 8, "A long sentence about the step. " * 18, "Kicker"))
    page = show(standalone_page(film, ""))
    page.set_viewport_size({"width": 1024, "height": 768})
    page.get_by_role("button", name="Present").click()
    expect(page.locator(".ce-text")).to_be_in_viewport(ratio=1)
    actions = [Action("Next", {"type": "next"})]
    update(page, film, Panel("Title", ["A line of the form. " * 9] * 3, actions=actions))
    for part in page.locator(".ce-sidebar p, .ce-sidebar button").filter(visible=True).all():
        expect(part).to_be_in_viewport(ratio=0.99)


def test_two_embedded_players_keep_to_themselves(show):
    film = run_film(oracle.graph("a>b b>c"))
    page = show(
        "<meta charset=utf-8>" + embedded_player(film, '"one"') + embedded_player(film, "two")
    )
    one, two = (page.frame_locator("iframe").nth(at) for at in (0, 1))
    two.get_by_role("button", name="To the start").click()
    one.get_by_role("button", name="To the start").click()
    page.keyboard.press("ArrowRight")
    expect(one.locator(".ce-position")).to_contain_text("2 /")
    expect(two.locator(".ce-position")).to_contain_text("1 /")
