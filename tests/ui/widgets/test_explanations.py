"""What the player offers beside a step: ghosts, side films, and terms tied to their marks."""

import re

from playwright.sync_api import expect

PSI = "/?example=psi-figure"
BOARD = "causalExplorer.instances.get('canvas-watch').boards[0]"


def heading(user, name="watch"):
    return user.root(name).locator(".ce-heading")


def step_to(user, words):
    while words not in heading(user).inner_text():
        user.page.keyboard.press("ArrowRight")
    return user


def test_the_advice_comes_in_on_a_step_of_its_own_that_a_link_can_name(user):
    assert "advised" not in user.visit(PSI).state("watch")["marks"]
    assert len(step_to(user, "An expert gives advice").state("watch")["marks"]["advised"]) == 14
    expect(user.page).to_have_url(re.compile(r"[?&]step=2a$"))
    expect(heading(user.visit(f"{PSI}&step=2b"))).to_contain_text("covered edges")
    expect(heading(user.visit(f"{PSI}&step=4"))).to_have_text("Intervene on a")


def test_the_other_direction_shows_as_a_ghost_until_the_next_step(user):
    step_to(user.visit(), "by Meek rule 1")
    tail, head = re.match(r"(\w+) → (\w+)", heading(user).inner_text()).groups()
    shown = user.press("Why not the other way?").state("watch")
    assert (head, tail) in shown["arcs"] and len(shown["marks"]["collider"]) == 1
    user.page.keyboard.press("ArrowRight")
    shown = user.state("watch")
    assert (tail, head) in shown["arcs"] and "ghost" not in shown["marks"]


def test_the_film_of_psi_is_one_click_away_and_leads_back(user):
    user.visit(PSI).press("To the end").press("Show how ψ is counted")
    expect(heading(user)).to_contain_text("Start from Ṽ")
    expect(heading(user.press("Details").press("To the end"))).to_have_text("ψ = 2")
    expect(heading(user.press("Close this explanation"))).to_have_text("The true DAG is found")

    # Escape closes the View menu first, and then the explanation.
    user.press("Show how ψ is counted")
    user.root("watch").get_by_text("View", exact=True).click()
    user.page.keyboard.press("Escape")
    expect(user.root("watch").locator(".ce-menu[open]")).to_have_count(0)
    expect(heading(user)).to_contain_text("Start from Ṽ")
    user.page.keyboard.press("Escape")
    expect(heading(user)).to_have_text("The true DAG is found")

    user.press("Show how ψ is counted").select("Policy", "Blind search")
    expect(heading(user)).to_have_text("The links (skeleton)")

    user.go("Advice").press("Show how ψ is counted")
    expect(heading(user, "advice")).to_contain_text("Start from Ṽ")
    user.press("Close this explanation")
    expect(user.root("advice").locator(".ce-pane")).to_have_count(2)
    expect(user.page.get_by_role("button", name="Show how ψ is counted")).to_be_in_viewport(ratio=1)


def test_a_term_and_its_mark_light_each_other(user):
    step_to(user.visit(PSI), "To test the advice")
    term = user.root("watch").locator(".ce-mention", has_text="covered edge")
    term.hover()
    unfaded = f"{BOARD}.shown.edges.filter((edge) => !edge.isFaded).map(({{ id }}) => id)"
    assert set(user.page.evaluate(unfaded)) == set(user.state("watch")["marks"]["advice_covered"])
    user.page.mouse.move(*user.spot("watch", "a"))
    assert len(user.page.evaluate(unfaded)) == 14
    expect(user.root("watch").locator(".ce-mention.ce-lit").first).to_have_text("stars")
    expect(term).not_to_have_class(re.compile("ce-lit"))
