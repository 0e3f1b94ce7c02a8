import re

import pytest
from playwright.sync_api import expect

PSI = "/?example=psi-figure"


def heading(user, name="watch"):
    return user.root(name).locator(".ce-heading")


def test_the_player_fits_a_small_screen_and_plays(user):
    box = user.visit(PSI).root("watch").bounding_box()
    assert box["y"] + box["height"] <= 768
    user.root("watch").get_by_label("Speed").select_option("16")
    user.page.locator("body").press("Space")
    expect(heading(user)).to_have_text("The true DAG is found")
    user.page.keyboard.press("Shift+ArrowLeft")
    expect(heading(user)).to_have_text("1 edge settled")
    user.root("watch").get_by_label("Step", exact=True).fill("4")
    expect(user.root("watch").locator("[aria-current=step]")).to_contain_text("prove the advice")
    expect(user.root("watch").get_by_role("status")).to_contain_text("a, e and z2")


def test_zoom_and_positions_outlive_steps_reruns_and_pages(user):
    user.visit(PSI).page.mouse.move(400, 400)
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


def test_layers_can_be_pinned(user):
    assert "truth_covered" not in user.visit(PSI).state("watch")["marks"]
    user.root("watch").get_by_text("View", exact=True).click()
    user.page.get_by_role("checkbox", name="covered in the truth").check()
    assert len(user.state("watch")["marks"]["truth_covered"]) == 3
    expect(user.root("watch").get_by_label("Legend")).to_contain_text("covered in the truth")


def test_the_presentation_view_follows_a_clicker_and_an_arrow_leads_back_to_its_cause(user):
    user.visit(PSI).root("watch").get_by_role("button", name="Present").click()
    assert user.settle().root("watch").bounding_box()["width"] == 1366
    user.page.keyboard.press("PageDown")
    expect(heading(user)).to_have_text("The essential graph")
    user.page.keyboard.press("Escape")
    expect(user.root("watch")).not_to_have_class(re.compile("presenting"))

    user.settle().press("To the end").click("watch", "z8", "z7")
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


def test_leaving_the_page_pauses_the_player(user):
    user.visit(PSI).root("watch").get_by_label("Speed").select_option("2")
    user.page.locator("body").press("Space")
    user.go("Graph").page.wait_for_timeout(1000)
    expect(user.go("Search").root("watch").get_by_role("button", name="Play")).to_be_visible()


def test_keys_and_links_in_a_lecture(user):
    position = user.visit(f"{PSI}&step=5").root("watch").locator(".ce-position")
    expect(position).to_contain_text("5 /")
    user.page.keyboard.press("Tab")
    expect(user.root("watch").get_by_role("button", name="Play")).to_be_focused()
    user.select("Policy", "Blind search").page.keyboard.press("ArrowRight")
    expect(position).to_contain_text("2 /")
    user.page.get_by_role("radio", name="Watch").click()
    user.page.keyboard.press("ArrowRight")
    expect(position).to_contain_text("3 /")
    expect(user.page).to_have_url(re.compile(r"[?&]step=3$"))

    user.page.set_viewport_size({"width": 390, "height": 844})
    expect(user.root("watch").get_by_role("button", name="Play")).to_be_in_viewport(ratio=1)
    assert user.root("watch").evaluate("root => root.scrollWidth <= root.clientWidth")
