from playwright.sync_api import expect

from explorer.formats import catalogue


def test_a_point_of_the_experiment_opens_its_run(user):
    user.visit("/compare?example=sachs")
    expect(user.page.get_by_text("Blind search takes 3 interventions")).to_be_visible()
    assert len(user.download("Trials as CSV").read_text("utf-8").splitlines()) == 1001
    assert b"plotly" in user.download("Figure as a web page").read_bytes()
    user.page.locator(".scatterlayer .trace").first.locator(".point").last.click(force=True)
    expect(user.root("watch")).to_be_visible()
    assert user.settle().counter("psi", "Counted") == "7"


def test_a_long_experiment_can_be_stopped(user):
    user.visit("/compare").select("Graph", "A generated family").type("Advice DAGs", "100000")
    user.page.get_by_role("button", name="Run the experiment").click()
    expect(user.page.get_by_text(" of 100,000 advice DAGs")).not_to_have_text(
        "0 of 100,000 advice DAGs"
    )
    user.page.locator("[data-testid=stMain]").get_by_role("button", name="Stop").click()
    expect(user.page.get_by_role("button", name="Go on from")).to_be_visible()
    expect(user.page.get_by_text("Blind search takes")).to_be_visible()


def test_two_policies_part(user):
    user.visit("/compare?example=misleading-path").press("Two policies").select(
        "Right", "Naive variant"
    )
    expect(user.root("duel").locator(".ce-heading")).to_have_text("Here they part")
    left, right = (user.state("duel", pane)["marks"] for pane in (0, 1))
    assert left["picked"] != right["picked"]
    user.press("Back one step")
    assert user.state("duel")["arcs"] == user.state("duel", 1)["arcs"]


def test_a_lesson_checks_answers_and_opens_its_case(user):
    panel = user.visit("/learn").root("lesson").locator(".ce-panel")
    user.press("4")
    expect(panel).to_contain_text("Not quite")
    user.press("3")
    expect(panel).to_contain_text("Right.")
    user.press("Next").click("lesson", "Wet streets").press("Check")
    expect(panel).to_contain_text("Right.")
    user.select("Lesson", "The four Meek rules").click("lesson", "c", "d").press("Check")
    expect(user.root("lesson").locator(".ce-heading")).to_have_text("c → d by Meek rule 1")
    user.press("Open this case in Search")
    assert set(user.state("watch")["nodes"]) == set("abcde")
    term = next(iter(catalogue.glossary()["assumptions"]))
    expect(user.go("Learn").press("Assumptions").page.get_by_text(term)).to_be_visible()


def test_every_control_has_a_name(user):
    user.visit()
    for page in ("Graph", "Advice", "Search", "Compare", "Learn"):
        tree = user.go(page).page.get_by_test_id("stMain").aria_snapshot()
        roles = (
            "button",
            "textbox",
            "combobox",
            "slider",
            "checkbox",
            "radio",
            "spinbutton",
            "searchbox",
        )
        controls = [
            line.strip(" -'") for line in tree.splitlines() if line.strip(" -'").startswith(roles)
        ]
        assert len(controls) > 5
        assert [
            line for line in controls if '"' not in line and not line.startswith("radiogroup")
        ] == []


def test_a_lesson_by_keyboard_and_clicker(user):
    user.visit("/learn?lesson=meek-rules&screen=2").root("lesson").get_by_label(
        "Pick an edge"
    ).fill("c - a")
    user.page.keyboard.press("Enter")
    user.settle().press("Present").press("Check")
    expect(user.root("lesson").get_by_text("Right.")).to_be_visible()
    for _ in range(2):
        user.page.keyboard.press("PageDown")
    expect(user.root("lesson").locator(".ce-heading")).to_contain_text("Rule 3")
    user.settle().page.reload()
    expect(user.root("lesson").locator(".ce-heading")).to_contain_text("Rule 3")
