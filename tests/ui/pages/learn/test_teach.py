"""A teacher makes a lesson, arranges it, and finds it again."""

import json
import re

from playwright.sync_api import expect

from explorer.formats import Options, catalogue
from explorer.formats.common.unpack import compress
from explorer.formats.lessons.writing import write_lesson
from explorer.resources import LAUNCH_VARIABLE
from explorer.ui.shared.lessons.keeping import lesson_titles, open_lesson
from explorer.views.homework.pictures import worksheet_project
from tests.promises.test_stored_work import SAMPLES
from tests.promises.visits import canvas, downloaded, film, press, rerun, visit
from tests.ui.harness import Server

SAMPLE = SAMPLES / "saved-by-the-app.lesson.toml"
NOTE = "Ṽ = {a, e} <b>x</b> **y** {h}"


def teach(text=None):
    return visit(f"/learn?own_lesson={compress(text or SAMPLE.read_text('utf-8'))}&section=Teach")


def headings(app):
    work = app.session_state.work
    return [screen.heading for screen in work.lessons.lessons[work.lessons.latest].screens]


def open_menu(app, name):
    app.session_state[f"open-{name}-menu-0"] = True
    return rerun(app)


def test_screens_are_moved_and_deleted_and_undo_takes_that_back():
    app = teach()
    first, second, *rest = before = headings(app)
    assert headings(press(app, "Move down")) == [second, first, *rest]
    assert film(app)["frames"][0]["kicker"] == "My lesson · 2 of 8"
    assert headings(press(app, "Delete")) == [second, *rest]
    assert film(press(app, "Undo"))["frames"][0]["heading"] == first
    assert headings(press(app, "Undo")) == before
    assert headings(press(app, "Redo")) == [second, first, *rest]


def test_an_edit_that_comes_with_a_move_changes_the_screen_that_it_was_typed_for():
    app = teach()
    next(field for field in app.text_input if field.label == "Heading").set_value("Edited")
    next(field for field in app.text_area if field.label == "Note").set_value(NOTE)
    assert headings(press(app, "Move down")).index("Edited") == 1
    assert film(app)["frames"][0]["text"] == NOTE


def test_an_answer_does_not_pass_to_the_question_that_takes_its_place():
    app = teach(write_lesson(catalogue.lessons()[0]["verifying"]))
    assert canvas(press(app, "Show me"))["panel"]["title"].startswith("The answer")
    assert canvas(press(app, "Delete"))["panel"]["title"].startswith("Click a verifying set")


def test_a_lesson_whose_last_screen_is_deleted_takes_a_built_in_one():
    app = teach('title = "T"\n[[screens]]\nheading = "H"\ntext = ""\ncase.graph = "a -> b"')
    assert "no screens yet" in press(app, "Delete").info[0].value
    app.session_state["open-add-screen-menu-0"] = True
    next(button for button in rerun(app).button if button.label == "Add the screen").click()
    app.session_state["open-add-screen-menu-0"] = True
    assert headings(rerun(app)) == ["Different causes, the same data"]


def test_a_clicker_arrives_at_a_question_that_was_rehearsed_without_its_answer():
    app = press(press(press(press(teach(), "Next"), "Next"), "Show me"), "Back")
    assert canvas(press(app, "Next"))["panel"]["title"].startswith("The answer")
    data = canvas(press(app, "Back"))
    events = [{"type": "next", "by_key": True, "number": data["acknowledged"] + 1}]
    app.session_state[data["key"]] = {"outbox": {"visit": data["visit"], "events": events}}
    assert canvas(rerun(app))["panel"]["title"].startswith("Click a verifying set")


def test_another_lesson_with_the_same_title_gets_a_number_and_is_opened_only_once():
    work, other = teach().session_state.work, SAMPLE.read_text("utf-8").replace("bold", "plain")
    for _ in range(2):
        open_lesson(work, other, Options())
    assert list(lesson_titles(work).values()) == ["My lesson", "My lesson 2"]


def test_a_built_in_lesson_is_handed_out_from_learn():
    app = open_menu(visit("/learn?lesson=blind&section=Teach"), "lesson-file")
    app.session_state["open-lesson-file-menu-0"] = True
    assert "<title>Searching without advice" in downloaded(app, "Web page")


def test_the_address_of_a_lesson_in_another_browser_is_explained():
    app = visit("/learn?lesson=0123456789ab")
    assert "neither built in nor kept" in app.info[0].value


def test_the_command_on_the_key_opens_that_sheet(monkeypatch):
    key = downloaded(visit("/learn?section=Teach"), "Download the key")
    code = re.findall(r"causal-explorer --worksheet ([\w:]+)", key)[6]
    monkeypatch.setenv(LAUNCH_VARIABLE, json.dumps({"worksheet": code}))
    opened, on_paper = visit("/").session_state.work.project, worksheet_project(code)
    assert (opened.title, opened.graph) == ("Worksheet 7", on_paper.graph)
    assert (opened.advice, opened.positions) == (on_paper.advice, on_paper.positions)


def add_step(user, heading):
    user.root("watch").locator("summary").click()
    user.press("Add to my lesson").page.get_by_label("Heading").fill(heading)
    user.page.get_by_label("Note").fill(NOTE)
    expect(user.press("Add").page.get_by_role("dialog")).to_be_hidden()


def test_a_lesson_is_made_kept_and_opened_from_its_file_and_its_link(user, new_visitor):
    user.visit("/?example=psi-figure")
    add_step(user, "The start")
    user.go("Learn").open_menu("Add").select("About the graph", "Which edges are covered?")
    user.press("Add the question").page.reload()
    lesson = user.settle().root("lesson")
    expect(lesson).to_contain_text("My lesson · 2 of 2")
    expect(user.press("Show me").root("lesson")).to_contain_text("z1 → z2, b → a and e → d")
    expect(user.press("Back").root("lesson")).to_contain_text(NOTE)
    user.page.get_by_label("Note").press_sequentially("Typed. ")
    user.page.go_back()
    expect(user.settle().root("lesson")).to_contain_text("2 of 2")
    expect(user.press("Back").root("lesson")).to_contain_text("Typed. ")
    file = user.download("Lesson file")
    link = user.open_menu("File").page.get_by_role("textbox", name="Link").input_value()

    student = new_visitor()
    expect(student.visit(link.removeprefix(user.url)).root("lesson")).to_contain_text(NOTE)
    expect(student.go("Graph").upload(file).root("lesson")).to_contain_text("The start")
    student.page.get_by_role("combobox", name="Lesson").click()
    expect(student.page.get_by_role("option", name="My lesson")).to_have_count(1)


def test_two_tabs_add_to_the_same_lesson(user):
    user.visit("/?example=psi-figure")
    add_step(user, "From the first tab")
    first = user.page
    user.page = user.context.new_page()
    add_step(user.visit("/"), "From the second tab")
    user.page.close()
    user.page = first
    add_step(user.settle(), "From the first tab again")
    expect(user.go("Learn").root("lesson")).to_contain_text("My lesson · 3 of 3")


def test_the_command_opens_a_lesson_and_a_refresh_keeps_the_edits_and_undo(new_visitor, tmp_path):
    with Server(tmp_path, SAMPLE) as server:
        user = new_visitor(server.url).visit("/")
        expect(user.root("lesson")).to_contain_text("My lesson · 1 of 8")
        user.press("Teach").press("Delete").go("Search").page.reload()
        expect(user.settle().root("watch")).to_be_visible()
        user.page = user.context.new_page()
        expect(user.visit("/").root("lesson")).to_contain_text("My lesson · 1 of 7")
        user.press("Teach").press("Delete").page.reload()
        expect(user.settle().press("Undo").root("lesson")).to_contain_text("My lesson · 1 of 7")
        user.leave()
