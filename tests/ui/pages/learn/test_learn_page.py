import pytest
from playwright.sync_api import expect

from explorer.formats import catalogue

PHONE = {"width": 390, "height": 844}


def test_a_lesson_checks_answers_goes_back_and_opens_its_case(user):
    lesson = user.visit("/learn").root("lesson")
    panel, heading = lesson.locator(".ce-panel"), lesson.locator(".ce-heading")
    user.press("4")
    expect(panel).to_contain_text("Not quite. The answer is less than 4.")
    user.press("3").press("Next").click("lesson", "Wet streets").press("Check")
    expect(panel).to_contain_text("Right: Wet streets")
    user.press("Watch it").press("Back")
    expect(heading).to_have_text("Observation finds colliders")
    user.press("Next").press("Back").press("Back")
    expect(panel).to_contain_text("Right: 3")
    for move, title in [
        *((user.page.go_back, t) for t in ("colliders", "The essential", "colliders", "Different")),
        (user.page.go_forward, "colliders"),
    ]:
        move()
        expect(heading).to_contain_text(title)
        user.settle()
    user.select("Lesson", "The four Meek rules").press("Open this case in Search")
    assert set(user.state("watch")["nodes"]) == set("abcde")
    term = next(iter(catalogue.glossary()["assumptions"]))
    expect(user.go("Learn").press("Assumptions").page.get_by_text(term)).to_be_visible()


def test_a_lesson_by_keyboard_and_clicker(user):
    lesson = user.visit("/learn?lesson=meek-rules&screen=2").root("lesson")
    heading = lesson.locator(".ce-heading")
    lesson.get_by_label("Pick an edge").fill("c - a")
    user.page.keyboard.press("Enter")
    user.settle().press("Present").press("Check")
    expect(lesson.get_by_text("Right: a → c")).to_be_visible()
    seen = []
    while len(seen) < 8 and "Rule 3" not in heading.inner_text():
        user.page.keyboard.press("PageDown")
        user.settle()
        seen.append(heading.inner_text())
    assert any("a → c" in title for title in seen) and "Rule 3" in seen[-1]
    user.page.reload()
    expect(heading).to_contain_text("Rule 3")


def centre(user, name):
    box = user.root("lesson").get_by_role("button", name=name, exact=True).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def click(user, name, count):
    """Clicks on a button, as the first, second or third click in quick succession."""
    user.page.mouse.move(*centre(user, name))
    user.page.mouse.down(click_count=count)
    user.page.mouse.up(click_count=count)


def test_a_double_click_counts_once_whichever_button_its_second_half_meets(user):
    lesson = user.visit("/learn?lesson=meek-rules").root("lesson")
    for first, second, afterwards in [
        ("Next", "Next", "2 of 4"),
        ("Show me", "Ask again", "The answer: a → c"),
        ("Watch it", "Forward one step", " / "),
        ("Back", "Watch it", "The answer: a → c"),
        ("Back", "Next", "1 of 4"),
    ]:
        click(user, first, 1)
        user.settle()
        before = lesson.inner_text()
        click(user, second, 2)
        user.settle()
        assert afterwards in before and lesson.inner_text() == before
    for count in (1, 2, 3):
        click(user, "Next", count)
        user.settle()
    expect(lesson).to_contain_text("3 of 4")


@pytest.mark.parametrize("one_by_one", [False, True])
def test_on_a_slow_server_a_click_acts_on_the_screen_that_was_shown(user, one_by_one):
    lesson = user.visit("/learn?lesson=meek-rules").root("lesson")

    def before_any_reply(*gestures):
        user.page.evaluate("() => { window.held = []; latestSocket.send = (m) => held.push(m); }")
        for count, gesture in enumerate(gestures, start=1):
            if gesture.startswith("Page"):
                user.page.keyboard.press(gesture)
            else:
                click(user, gesture, 1)
            user.page.wait_for_function("count => held.length >= count", arg=count)
        user.page.evaluate("delete latestSocket.send")
        # One by one, each message gets a run of its own, though all carry the address of the first.
        while one_by_one and user.page.evaluate("held.length"):
            user.page.evaluate("latestSocket.send(held.shift())")
            user.page.wait_for_function("!pendingRun")
        user.page.evaluate("held.forEach((m) => latestSocket.send(m))")
        user.settle()
        return lesson.inner_text()

    assert "2 of 4" in before_any_reply("Next", "Next", "Next")
    assert "The answer: a → c" in before_any_reply("Next", "Show me")
    assert "1 of 4" in before_any_reply("Back", "Back")
    user.press("Next").press("Ask again").press("Present")
    assert "The answer: a → c" in before_any_reply("PageDown", "PageDown")


def assert_plots_are_readable(figure, count):
    """Each plot is drawn, and no two parts of the figure overlap or leave it."""
    expect(figure.locator("img")).to_have_count(count)
    figure.locator("img").evaluate_all("images => Promise.all(images.map((i) => i.decode()))")
    whole, boxes = figure.bounding_box(), [p.bounding_box() for p in figure.locator("> *").all()]

    def shared(one, other, start, size):
        ends = (box[start] + box[size] for box in (one, other))
        return min(ends) - max(one[start], other[start])

    for at, box in enumerate(boxes):
        assert shared(box, whole, "x", "width") == pytest.approx(box["width"], abs=1)
        assert shared(box, whole, "y", "height") == pytest.approx(box["height"], abs=1)
        for other in boxes[:at]:
            assert min(shared(box, other, "x", "width"), shared(box, other, "y", "height")) < 1
    assert figure.locator("img").first.bounding_box()["width"] > 150


@pytest.mark.parametrize("size", [{}, PHONE], ids=["laptop", "phone"])
def test_the_plots_can_be_read_on_the_page_and_in_a_presentation(new_visitor, size):
    user = new_visitor(**size).visit("/learn?lesson=data")
    figure = user.root("lesson").get_by_role("figure")
    assert_plots_are_readable(figure, 4)
    user.press("Show me").press("Present")
    assert_plots_are_readable(figure, 4)
    for part in (figure, user.page.get_by_role("button", name="Next")):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_the_plots_of_a_search_can_be_read_on_a_phone(new_visitor):
    user = new_visitor(**PHONE).visit("/?example=psi-figure")
    user.page.evaluate("""() => {
      const { film, transport } = causalExplorer.instances.get("canvas-watch");
      const leadsToData = ({ links }) => links?.some(({ label }) => label === "See the data");
      transport.go(film.frames.findIndex(leadsToData));
    }""")
    figure = user.press("See the data").page.get_by_role("dialog").get_by_role("figure")
    expect(figure.locator("b")).to_have_text(["a", "b", "c"])
    assert_plots_are_readable(figure, 3)


def test_a_clicker_reaches_the_ending_and_its_buttons_leave_the_presentation(user):
    key, last = list(catalogue.lessons()[0].items())[-1]
    lesson = user.visit(f"/learn?lesson={key}&screen={len(last.screens)}").root("lesson")
    user.press("Present")
    for pressed, text in [
        ("PageDown", "The answer: Stress"),
        ("PageDown", "What you have learned"),
        ("PageDown", "What you have learned"),
        ("PageUp", last.screens[-1].heading),
        ("PageDown", "What you have learned"),
    ]:
        user.page.keyboard.press(pressed)
        expect(user.settle().root("lesson")).to_contain_text(text)
    expect(user.press("Play a search yourself").root("play")).to_be_visible()
    assert user.page.evaluate("document.fullscreenElement") is None
    expect(user.go("Learn").root("lesson")).to_contain_text("What you have learned")
    expect(lesson.get_by_role("button", name="Present")).to_be_visible()
    user.page.reload()
    expect(lesson).to_contain_text("What you have learned")
    expect(lesson.get_by_text("samples can be uncertain")).to_be_in_viewport(ratio=1)
