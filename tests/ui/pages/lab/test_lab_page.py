import re

from playwright.sync_api import expect

import explorer
from explorer import Pdag
from explorer.formats.project_file import pack, read_project
from explorer.project.editing import with_arc
from explorer.project.graph_changes import with_graph
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Project
from explorer.project.view import View

QUESTION = re.compile(r"When you varied (.+), did (.+) follow\?")


def heading(user):
    return user.root("lab").locator(".ce-heading")


def questions(user):
    return QUESTION.findall(user.root("lab").locator(".ce-panel").inner_text())


def reply(user, *replies):
    for place, word in enumerate(replies):
        user.root("lab").get_by_role("button", name=word, exact=True).nth(place).click()
        user.settle()
    return user


def alert(user, text):
    return expect(user.page.get_by_role("alert").filter(has_text=text))


def test_from_a_drawing_to_the_report(user):
    user.visit("/lab").paste("Rain -> Soil -> Roots -> Yield -> Price")
    expect(user.page.get_by_text("The 4 directions are only believed")).to_be_visible()
    user.press("How sure")
    user.page.get_by_role("radiogroup", name="Yield → Price").get_by_text("Certain").click()
    user.settle().type("Chance that an unmarked arrow is right", "1.5")
    alert(user, "not “1.5”").to_be_visible()

    user.press("Costs").open_menu("Paste a table")
    user.type("in two columns", "Name\tCost\nRain\t10.000,00 €\nsoil\t200 €\nRoots\t0\nSun\t5")
    user.press("Read the costs")
    alert(user, "Roots, “0”, must be above zero").to_contain_text("no variable named “Sun”")
    user.type("Cost of Roots", "900").type("Cost of Yield", "700")

    user.press("Plan the experiments")
    expect(heading(user)).to_have_text("Next: vary Soil (€200)")
    assert questions(user) == [("Soil", "Rain"), ("Soil", "Roots")]
    expect(user.root("lab").locator(".ce-transport")).to_be_hidden()
    reply(user, "No", "No")
    alert(user, "Check the answers").to_be_visible()
    reply(user, "Yes").root("lab").get_by_role("button", name="Record", exact=True).press("Enter")
    expect(heading(user)).to_have_text("Next: vary Yield (€700)")
    user.page.wait_for_function("document.activeElement.closest('.ce-panel')")

    user.page.keyboard.press("ArrowLeft")
    expect(user.root("lab").get_by_text("did Roots follow?")).to_be_hidden()
    reply(user.press("Back to now"), "Can't tell").press("Record")
    expect(heading(user)).to_have_text("Next: vary Roots (€900)")
    user.press("The whole plan")
    expect(user.page.locator(".plan-tree")).to_contain_text(
        "75% Yield followed: the plan is finished"
    )
    user.page.keyboard.press("Escape")
    reply(user.settle(), "Yes").press("Record")
    expect(heading(user)).to_have_text("Every arrow is settled")

    learned = {("Soil", "Rain"), ("Roots", "Soil"), ("Roots", "Yield"), ("Yield", "Price")}
    assert explorer.load(user.download("Download the graph")).arcs == learned
    saved = read_project(user.download("Save 3 unsaved results").read_bytes())
    assert dict(saved.planning.costs)["Rain"] == 10_000 and len(saved.lab.experiments) == 3
    expect(user.page.get_by_text("unsaved result")).to_have_count(0)
    report = user.press("See the report").type("Title", "Field <1>").download("Download the report")
    assert "<h1>Field &lt;1&gt;</h1>" in report.read_text("utf-8")
    assert "You ran 3 experiments, for €1,800" in report.read_text("utf-8")
    user.press("1 What you know").type("Cost of Soil", "300")
    expect(user.page.get_by_text("spent is now €1,900 instead of €1,800")).to_be_visible()


def test_a_conflict_leads_until_it_is_resolved(new_visitor):
    path = Pdag(arcs=["ab", "bc"])
    log = (LabEntry.from_arcs("b", [("b", "c")]),)
    edited = with_graph(Project(graph=path, lab=Lab(log)), with_arc(path, "c", "b"))
    link = pack(edited, View("lab", lab_step="plan"))
    user = new_visitor(reduced_motion="reduce").visit(f"/?project={link}")
    alert(user, "Experiment 1 says that c followed b").to_be_in_viewport()
    expect(heading(user)).to_have_text("The plan is paused")
    user.press("1 What you know")
    alert(user, "the diagram's collider a → b ← c").to_be_in_viewport()
    reply(user.press("Correct experiment 1"), "No").press("Done")
    expect(heading(user)).to_have_text("Every arrow is settled")
    user.press("Undo").press("Drop that answer")
    expect(user.root("lab")).to_contain_text("You ran 1 experiment")
    user.press("Undo that")
    expect(heading(user)).to_have_text("The plan is paused")


def pressed(user):
    return user.root("lab").locator(".ce-question [aria-pressed=true]").all_inner_texts()


def test_an_experiment_is_corrected_in_place(user):
    user.visit("/lab").paste("P->Q; Q->R; R->S; Q->T; R->T").press("Plan the experiments")
    reply(user.click("lab", "R"), "No", "Yes", "Can't tell").press("Record")
    reply(user.click("lab", "P"), "Yes").press("Record")
    assert pressed(user.open_menu("Log").press("Correct 1")) == ["No", "Yes", "Can't tell"]
    user.root("lab").get_by_role("button", name="Yes", exact=True).nth(2).click()
    log = user.settle().press("Done").open_menu("Log").page.locator(".st-key-lab-log")
    expect(log).to_contain_text("1. Varied R: S and T followed; Q did not.")
    expect(log).to_contain_text("2. Varied P: Q followed.")
    user.press("Remove 1").open_menu("Log").press("Put back 1").open_menu("Log")
    expect(log).to_contain_text("1. Varied R: S and T followed; Q did not.")
    user.paste("x -> y").open_menu("File").press("Delete").press("Delete it anyway")
    user.press("Put it back").open_menu("File").press("Pasted graph").open_menu("Log")
    expect(log).to_contain_text("2. Varied P: Q followed.")


def test_undo_brings_back_a_variable_with_its_cost_and_its_mark(user):
    name = "Grey mould infection"
    before = read_project(
        user.visit("/graph?example=lab-greenhouse").download("Project file").read_bytes()
    )
    assert name in dict(before.planning.costs) and name in before.lab.excluded
    user.click("editor", name).press("Delete (Delete)").go("Search").go("Graph").press("Undo")
    assert read_project(user.download("Project file").read_bytes()) == before


def test_a_download_has_the_title_that_was_typed_just_before_the_click(user):
    user.visit("/lab?example=lab-greenhouse").press("3 Report")
    for number in range(5):
        user.page.get_by_role("textbox", name="Title").fill(f"Trial v1.{number} of Dr. X")
        with user.page.expect_download() as arriving:
            user.page.get_by_role("button", name="Download the report").click(delay=40 * number)
        assert arriving.value.suggested_filename == f"Trial-v1.{number}-of-Dr.-X-report.html"
        assert f"<h1>Trial v1.{number} of" in arriving.value.path().read_text("utf-8")
        user.settle()


def test_no_page_shows_the_truth_of_a_game(user):
    user.visit("/?example=asia").press("Play").click("play", "smoke")
    for page in ("Lab", "Graph", "Lab", "Advice"):
        expect(user.go(page).page.get_by_text("You are playing a game")).to_be_visible()
        expect(user.page.locator(".ce-editor, .st-key-lab-know")).to_have_count(0)
    expect(user.open_menu("File").page.get_by_text("Download the graph")).to_have_count(0)
    user.close_menu().go("Search").type("Size k", "2")
    expect(user.root("play")).to_contain_text("This game keeps the settings (k = 1)")
    user.go("Lab").press("Leave the game")
    expect(user.page.get_by_text("arrows are assumed")).to_be_visible()
