import re

from playwright.sync_api import expect

import explorer
from explorer import Pdag
from explorer.formats.project_file import pack, read_project
from explorer.project.editing import with_arc
from explorer.project.state import LabEntry, Project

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
    expect(user.page.get_by_text("The 4 directions are your belief")).to_be_visible()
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
    expect(user.page.locator(".plan-tree")).to_contain_text("75% Yield followed: done")
    user.page.keyboard.press("Escape")
    reply(user.settle(), "Yes").press("Record")
    expect(heading(user)).to_have_text("Every arrow is settled")

    learned = {("Soil", "Rain"), ("Roots", "Soil"), ("Roots", "Yield"), ("Yield", "Price")}
    assert explorer.load(user.download("Download the graph")).arcs == learned
    assert dict(read_project(user.download("Project file").read_bytes()).costs)["Rain"] == 10_000
    report = user.press("See the report").type("Title", "Field <1>").download("Download the report")
    assert "<h1>Field &lt;1&gt;</h1>" in report.read_text("utf-8")
    assert "3 experiments done, for €1,800" in report.read_text("utf-8")


def test_a_conflict_leads_until_it_is_resolved(new_visitor):
    path = Pdag(arcs=["ab", "bc"])
    log = (LabEntry(("b",), (("b", "c"),)),)
    work = Project(graph=path, mode="lab", lab_step="plan", experiments=log)
    edited = work.with_graph(with_arc(path, "c", "b"))
    user = new_visitor(reduced_motion="reduce").visit(f"/?project={pack(edited)}")
    alert(user, "Experiment 1 says that c followed b").to_be_in_viewport()
    expect(heading(user)).to_have_text("The plan waits")
    user.press("1 What you know")
    alert(user, "the unlinked causes a and c meet at b").to_be_in_viewport()
    user.press("Take back experiment 1").press("2 Plan and results")
    expect(heading(user)).to_have_text("Every arrow is settled")
    user.open_menu("Log").press("Put back 1").press("Drop that answer")
    expect(user.root("lab")).to_contain_text("It took 1 experiment")
