from playwright.sync_api import expect


def heading(user, name):
    return user.root(name).locator(".ce-heading")


def test_reversing_edges_of_the_advice(user):
    user.visit("/advice?example=factor-two")
    assert user.counter("advice", "Nodes in Ṽ") == "2"
    user.click("advice", "c", "a")
    expect(user.root("advice").get_by_role("alert")).to_contain_text("cycle c → b → a → c")
    user.click("advice", "b", "c")
    expect(heading(user, "advice")).to_have_text("The advice is right")
    assert user.state("advice")["arcs"] == user.state("advice", pane=1)["arcs"]
    assert [user.counter("advice", name) for name in ("Advice error", "Search cost")] == ["0", "1"]


def test_browsing_the_class_and_walking_to_the_truth(user):
    user.visit("/advice?example=preliminaries&section=Browse+the+class")
    pictures = user.page.locator("img.thumbnail")
    expect(pictures).to_have_count(8)
    assert len({picture.get_attribute("src") for picture in pictures.all()}) == 8
    pictures.first.click(force=True)
    expect(user.page.get_by_text("As advice it has 0 arrows wrong")).to_be_visible()
    user.settle().press("Use as advice").press("Beside the truth")
    expect(heading(user, "advice")).to_have_text("The advice is right")

    preview = user.press("Browse the class").press("Map").page.locator("img.preview")
    dots = user.page.locator(".scatterlayer .trace").last.locator(".point")
    for place in (7, 2):
        dots.nth(place).click(force=True)
        expect(preview).to_have_attribute("alt", f"DAG {place + 1}")
        user.settle()
    # The table is painted on a canvas: this is the tick box of its fourth row.
    user.press("Table").page.get_by_test_id("stDataFrame").click(position={"x": 16, "y": 158})
    expect(preview).to_have_attribute("alt", "DAG 4")

    user.settle().press("Find me bad advice").press("Beside the truth")
    assert int(user.counter("advice", "Search cost")) > int(user.counter("advice", "Fewest"))
    truth = user.state("advice", pane=1)["arcs"]
    assert user.press("Walk to the truth").press("To the end").state("walk")["arcs"] == truth


def test_statements_by_click_text_and_file(user):
    user.visit("/advice?example=preliminaries").press("Statements")
    user.click("statements", "A", "C").press("Require C → A")
    expect(user.page.get_by_role("textbox", name="Statements")).to_have_value("C -> A\n")
    assert len(user.state("statements")["marks"]["implied"]) == 2
    user.type("Statements", "C -> A\nB -> A")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("the statement “C → A is required”")
    user.paste("/knowledge\naddtemporal\n1 B\n2 A D\n3 C E F\n", menu="Advice")
    assert len(user.state("statements")["arcs"]) == 7
    user.click("statements", "D").press("3")
    assert ("A", "D") in user.state("statements")["arcs"]


def test_a_mistyped_or_deleted_statement_leaves_the_earlier_advice_in_use(user):
    def wrong_arrows():
        text = heading(user.press("Beside the truth"), "advice").inner_text()
        user.press("Statements")
        return text

    user.visit("/advice?example=late-trains&section=Statements").type(
        "Statements", "Docks -> Brige"
    )
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("no node named Brige")
    assert wrong_arrows() == "5 arrows wrong"
    assert "Docks -> Brige" in user.page.get_by_role("textbox", name="Statements").input_value()
    user.type("Statements", "Docks -> Bridge")
    assert wrong_arrows() != "5 arrows wrong"
    user.type("Statements", "")
    assert wrong_arrows() == "5 arrows wrong"


def test_clicking_tiers_keeps_their_numbers(user):
    user.visit("/advice?example=preliminaries&section=Statements")
    box = user.page.get_by_role("textbox", name="Statements")
    user.type("Statements", "tier 5: A\ntier 0: B").click("statements", "D").press("6")
    expect(box).to_have_value("tier 0: B\ntier 5: A\ntier 6: D\n")
    user.click("statements", "B").press("0")
    expect(box).to_have_value("tier 5: A\ntier 6: D\n")
    user.press("4")
    expect(box).to_have_value("tier 4: B\ntier 5: A\ntier 6: D\n")


def test_an_edit_keeps_the_source_of_an_arc_that_a_tetrad_file_forbids(user):
    user.visit("/advice?example=preliminaries&section=Statements")
    user.paste("/knowledge\naddtemporal\n0- A\n2 B", menu="Advice")
    text = user.page.get_by_role("textbox", name="Statements").input_value()
    user.type("Statements", f"{text}A -> B")
    expect(user.page.get_by_text("A → B is forbidden by the")).to_contain_text("on tier 0")


def test_psi_of_the_previewed_dag_is_one_click_away(user):
    user.visit("/advice?example=factor-two&section=Browse+the+class")
    user.page.locator("img.thumbnail").first.click(force=True)
    expect(user.page.get_by_text("Its advice error (ψ) is 0")).to_be_visible()
    expect(
        user.settle().page.get_by_role("button", name="Show how ψ is counted")
    ).to_be_in_viewport()
    expect(user.press("Show how ψ is counted").root("psi")).to_be_in_viewport(ratio=0.99)
    # One node verifies the previewed DAG, where the advice in use needs two.
    assert len(user.state("psi")["marks"]["cover"]) == 1
    expect(user.press("Close").page.get_by_role("dialog")).to_have_count(0)
