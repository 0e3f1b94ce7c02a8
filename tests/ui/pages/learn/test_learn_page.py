from playwright.sync_api import expect

from explorer.formats import catalogue


def test_a_lesson_checks_answers_goes_back_and_opens_its_case(user):
    lesson = user.visit("/learn").root("lesson")
    panel, heading = lesson.locator(".ce-panel"), lesson.locator(".ce-heading")
    user.press("4")
    expect(panel).to_contain_text("Not quite. It is less than 4.")
    user.press("3").press("Next").click("lesson", "Wet streets").press("Check")
    expect(panel).to_contain_text("Right: Wet streets")
    user.press("Watch it").press("Back")
    expect(heading).to_have_text("Colliders can be seen")
    user.press("Next").press("Back").press("Back")
    expect(panel).to_contain_text("Right: 3")
    for move, title in [
        *((user.page.go_back, t) for t in ("Colliders", "The essential", "Colliders", "One patt")),
        (user.page.go_forward, "Colliders"),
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
