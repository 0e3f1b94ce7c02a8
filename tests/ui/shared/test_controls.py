"""The first screen of each page is calm, fits the window, and can be used without sight."""

from playwright.sync_api import expect

ROLES = ("button", "textbox", "combobox", "slider", "checkbox", "radio", "spinbutton", "searchbox")

# Whatever can be pressed or typed in, counted once however it is wrapped.
CONTROLS = """() => {
  const kinds = `a[href], button, input, select, textarea, summary, [role=button], [role=link],
    [role=radio], [role=checkbox], [role=tab], [role=slider], [data-testid=stTooltipIcon]`;
  const shows = (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const within = top < innerHeight && left < innerWidth && top + height > 0 && left + width > 0;
    const looks = { visibilityProperty: true, opacityProperty: true };
    return within && width > 1 && height > 1 && element.checkVisibility(looks);
  };
  const found = [...document.querySelectorAll(kinds)].filter(shows);
  return found
    .filter((element) => !found.some((other) => other !== element && element.contains(other)))
    .map((element) => element.ariaLabel || element.innerText || element.tagName);
}"""

OVERFLOW = """() => {
  const main = document.querySelector("[data-testid=stMain]");
  return [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight];
}"""


def test_first_screens(user):
    user.visit()
    expect(user.page.get_by_text("Causal Explorer", exact=True)).to_be_in_viewport()
    expect(user.page.get_by_text("Find out what causes what")).to_be_in_viewport()
    expect(user.page.get_by_text("Delays at these stations")).to_be_in_viewport()
    for page in ("Search", "Graph", "Advice", "Browse the class", "Learn", "Lab", "Compare"):
        user.press(page) if " " in page else user.go(page)
        tree = user.page.get_by_test_id("stMain").aria_snapshot()
        lines = [line.strip(" -'") for line in tree.splitlines()]
        controls = [line for line in lines if line.startswith(ROLES)]
        assert len(controls) > 5
        assert [c for c in controls if '"' not in c and not c.startswith("radiogroup")] == []
        if page not in ("Lab", "Compare"):
            visible = user.page.evaluate(CONTROLS)
            assert 12 < len(visible) <= 32, (page, visible)
            assert user.page.evaluate(OVERFLOW) == [0, 0], page


def test_search_on_a_phone(new_visitor):
    user = new_visitor(width=390, height=844).visit()
    play = user.root("watch").get_by_role("button", name="Play").first
    expect(play).to_be_in_viewport(ratio=1)
    expect(user.page.get_by_text("Causal Explorer", exact=True)).to_be_in_viewport()
    assert user.page.evaluate(OVERFLOW)[0] == 0
