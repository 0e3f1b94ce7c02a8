"""The web page of a lesson says what the app says, without Python or a network."""

from itertools import combinations
from random import Random

import pytest
from playwright.sync_api import expect

from explorer.formats import catalogue
from explorer.formats.lessons.reading import read_lesson
from explorer.project.lessons.lesson import Lesson
from explorer.project.lessons.quiz import quiz_of
from explorer.views.lessons.screen import Attempt, attempted, panel_of
from explorer.views.lessons.web_page import lesson_page
from tests.promises.test_stored_work import SAMPLES
from tests.ui.harness import Visitor

SCREENS = [screen for lesson in catalogue.lessons()[0].values() for screen in lesson.screens]
# Sends the events of each try to the player, and returns what its form then says.
TRY = """(tries) => {
  const { player } = causalExplorer.instances.get("lesson");
  return tries.map((events) => {
    events.forEach(player.emit);
    return [player.panel.title, player.panel.problem, player.panel.lines];
  });
}"""


@pytest.fixture
def open_page(browser, tmp_path):
    readers = []

    def open_lesson(lesson, **options):
        file = tmp_path / "lesson.html"
        file.write_text(lesson_page(lesson), "utf-8")
        readers.append(Visitor(browser, "", offline=True, **options))
        readers[-1].page.goto(file.as_uri())
        return readers[-1].page

    yield open_lesson
    for reader in readers:
        reader.leave()
        assert reader.complaints == []


def tries_at(screen):
    """Show me, the model answer, other right answers where there are any, and wrong ones."""
    mec, answer = quiz_of(screen).case.mec, quiz_of(screen).answer(screen.answer)
    if answer.kind == "number":
        tries = [[{"type": "number", "value": n}] for n in (*screen.choices, *answer.model)]
        return [[{"type": "reveal"}], *tries]
    items = range(len(mec.names))
    if answer.kind == "edge":
        items = [(u, v) for u, near in enumerate(mec.adjacent) for v in sorted(near) if u < v]
    alike = list(combinations(items, len(answer.model))) if answer.rules else []
    right = [picks for picks in alike if not answer.objection(frozenset(picks))]
    some = [Random(size).sample(items, size) for size in (1, 2, 3)]

    def click(item):
        if answer.kind == "node":
            return {"type": "node", "node": mec.names[item]}
        return {"type": "edge", "ends": mec.named(item)}

    tries = [[*map(click, picks), {"type": "check"}] for picks in (answer.model, *right, *some)]
    return [[{"type": "reveal"}], *tries]


def test_every_question_gets_the_verdicts_of_the_app(open_page):
    page = open_page(Lesson("All", tuple(SCREENS)))
    for screen in SCREENS:
        tries = [[{"type": "again"}, *events] for events in tries_at(screen)]
        for events, (title, problem, lines) in zip(tries, page.evaluate(TRY, tries), strict=True):
            attempt = Attempt()
            for event in events:
                attempt = attempted(screen, attempt, event)
            panel = panel_of(screen, attempt)
            assert (title, lines, bool(problem)) == (
                panel.title,
                list(panel.lines),
                bool(panel.problem),
            )
            # For these two, the page has a more general sentence for some wrong answers.
            assert problem == panel.problem or screen.answer in ("separator", "adjustment_set")
        page.evaluate(TRY, [[{"type": "next"}]])


def test_a_clicker_goes_through_answers_films_and_screens(open_page):
    lesson = read_lesson((SAMPLES / "saved-by-the-app.lesson.toml").read_bytes(), {}).lesson
    page, seen = open_page(lesson), []
    page.get_by_role("button", name="Present").click()
    for _ in range(45):
        seen.append(page.locator(".ce-sidebar").inner_text())
        page.keyboard.press("PageDown")
    for text in ("<b>bold</b> **md** {h}", "The true DAG is found", "The answer: a, e and z2"):
        assert any(text in shown for shown in seen), text
    assert "8 of 8" in seen[-1]
    page.go_back()
    expect(page.locator(".ce-kicker").first).to_have_text("My lesson · 7 of 8")


def test_on_a_phone_a_tap_answers_and_the_question_is_in_view(open_page):
    lesson = catalogue.lessons()[0]["meek-rules"]
    page = open_page(lesson, width=390, height=750, has_touch=True, is_mobile=True)
    page.get_by_label("Screen").select_option(index=1)
    expect(page.get_by_role("button", name="Check")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    spot = """() => {
      const [board] = causalExplorer.instances.get("lesson").player.boards;
      const [a, c] = ["a", "c"].map((name) => board.picture.boxes.find((b) => b.label === name));
      const { x, y } = board.network.canvasToDOM({ x: (a.x + c.x) / 2, y: a.y });
      const { left, top } = board.surface.getBoundingClientRect();
      return [left + x, top + y];
    }"""
    page.touchscreen.tap(*page.evaluate(spot))
    page.get_by_role("button", name="Check").tap()
    expect(page.get_by_text("Right: a → c")).to_be_visible()
