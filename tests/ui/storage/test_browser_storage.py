import json
import re

from playwright.sync_api import expect

from tests.ui.harness import Server
from tests.ui.pages.lab.test_lab_page import heading, reply

CHAIN = {("mine", "yours"), ("yours", "theirs")}
WATCH_EDITOR = """new MutationObserver(() => {
  window.editorLeft ||= !document.querySelector(".ce-editor");
}).observe(document.body, { childList: true, subtree: true })"""


def draw(user):
    return user.visit("/graph").type("As text", "mine -> yours -> theirs")


def test_a_refresh_brings_the_work_back_to_its_owner_only(user, new_visitor):
    positions = draw(user).state("editor")["nodes"]
    assert user.visit("/graph").state("editor")["nodes"] == positions
    assert "mine" not in new_visitor().visit("/graph").state("editor")["nodes"]


def test_a_server_restart_brings_the_work_back(new_visitor, tmp_path):
    server = Server(tmp_path)
    user = new_visitor(server.url)
    with server:
        draw(user)
        user.page.evaluate(WATCH_EDITOR)
    # Streamlit logs this when it puts up its dialog.
    while not any("Client Error in reaching" in text for text in user.complaints):
        user.page.wait_for_event("console")
    expect(user.page.get_by_test_id("stDialog")).to_have_count(0)
    user.page.mouse.click(*user.spot("editor", "mine"))
    with server:
        # First without a refresh: the open page finds the new server, and a gesture still counts.
        user.page.mouse.click(*user.spot("editor", "theirs"))
        expect(user.page.get_by_text("3 of 3 edges")).to_be_visible(timeout=120_000)
        assert not user.page.evaluate("window.editorLeft")
        assert user.settle().visit("/graph").state("editor")["arcs"] == CHAIN | {("mine", "theirs")}
        user.page.close()
    outage = re.compile("CONNECTION_REFUSED|disconnected from server|in reaching|not responding")
    user.complaints[:] = [text for text in user.complaints if not outage.search(text)]


def test_a_link_carries_the_set_up_and_step_and_spares_earlier_work(user, new_visitor):
    user.visit("/?example=asia").type("Seed", "5").select("Policy", "Repair")
    user.press("Skip to the essential graph").press("Forward one intervention")
    link = user.open_menu("File").page.get_by_role("textbox", name="Link").input_value()
    student = draw(new_visitor()).visit(link.removeprefix(user.url))
    assert student.state("watch")["arcs"] == user.close_menu().state("watch")["arcs"] != set()
    for visitor in (user, student):
        visitor.press("Advice")
    for part in ("nodes", "arcs"):
        assert student.state("watch")[part] == user.state("watch")[part]
    expect(student.root("watch")).to_contain_text("Correct the advice by what is known")
    assert "mine" in student.press("Go back to it").state("watch")["nodes"]


def test_a_damaged_link_is_named(user):
    expect(user.visit("/?project=eJyr").page.get_by_test_id("stAlert")).to_contain_text("cut short")
    assert user.state("watch")["nodes"]


def test_work_outlasts_a_link_that_is_cut_short_and_stays_on_the_shelf_when_opened_over(user):
    link = draw(user).open_menu("File").page.get_by_role("textbox", name="Link").input_value()
    alert = user.visit(link.removeprefix(user.url)[:-30]).page.get_by_test_id("stAlert")
    expect(alert).to_contain_text("cut short; copy all of it. This is “Untitled”, which you had")

    user.select("Example", "Asia").visit("/graph").open_menu("Open")
    assert user.press("Untitled").state("editor")["arcs"] == CHAIN


def test_a_project_can_be_named_and_undo_outlasts_a_refresh(user):
    draw(user).open_menu("File").type("Name of this project", "Mine, v2.1").close_menu()
    expect(user.visit("/graph").page.get_by_text("Mine, v2.1 · Examples")).to_be_visible()
    expect(user.press("Undo").page.get_by_text("Undid the change to the name")).to_be_visible()


def test_a_stale_tab_takes_the_newer_log_instead_of_writing_over_it(user):
    user.visit("/lab").paste("a -> b; c -> d; e -> f; g -> h").press("Plan the experiments")
    first = reply(user, "Yes").press("Record").page
    user.page = stale = user.context.new_page()
    # A tab in the background does not catch up until it is used.
    user.visit("/lab").page.evaluate("Object.defineProperty(document, 'hidden', { value: true })")
    user.page = first
    reply(reply(user, "Yes").press("Record"), "Yes").press("Record")
    user.page = stale
    expect(stale.get_by_text("Log (1)")).to_be_visible()
    user.press("3 Report").press("2 Plan and results")
    expect(stale.get_by_text("Log (3)")).to_be_visible()
    reply(user, "No").press("Record")
    user.page = first
    expect(heading(user)).to_have_text("Every arrow is settled")
    user.page = user.context.new_page()
    expect(user.visit("/lab").page.get_by_text("Log (4)")).to_be_visible()


def test_a_file_from_the_command_line_and_an_own_policy(new_visitor, tmp_path):
    (tmp_path / "graph.txt").write_text("a -> b -> c -> d")
    source = "def last(known, advice, k):\n    yield {'d'}\n    print('<b>x</b>'); 1 / 0\n"
    (tmp_path / "mine.py").write_text(source)
    with Server(tmp_path, "graph.txt", "--policy", "mine.py:last") as server:
        user = new_visitor(server.url).visit().select("Policy", "Own policy: last")
        expect(user.root("watch")).to_contain_text("mine.py, line 3")
        expect(user.root("watch").get_by_label("What the policy printed")).to_have_text("<b>x</b>")
        user.open_menu("Settings").page.get_by_role("combobox", name="Policy").click()
        # The first option of each group carries the group's heading.
        for option in ("Your own Own policy: last", "Simple rules Most open edges", "Random node"):
            expect(user.page.get_by_role("option", name=option, exact=True)).to_be_attached()
        assert user.visit().press("To the end").state("watch")["arcs"] == {("c", "d")}
        user.page.close()


def test_a_project_file_cannot_name_code_to_run(user, tmp_path):
    trace = tmp_path / "ran"
    (tmp_path / "bad.py").write_text(f"open({str(trace)!r}, 'w')")
    project = json.loads(user.visit().open_menu("Save").download("Project file").read_bytes())
    project["settings"]["policy"] = f"{tmp_path / 'bad.py'}:run"
    user.paste(json.dumps(project))
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("does not offer the policy run")
    assert not trace.exists()


def test_a_second_tab_does_not_write_over_the_first(user):
    second = user.visit().context.new_page()
    first, user.page = user.page, second
    user.visit()
    user.page = first
    draw(user).page.close()
    user.page = second
    user.select("Policy", "Blind search").settle().page.close()
    user.page = user.context.new_page()
    user.visit("/graph").open_menu("Open")
    assert user.press("Untitled").state("editor")["arcs"] == CHAIN


def test_the_address_of_a_step_opens_search_though_the_lab_was_visited_last(user):
    user.visit("/lab").visit("/?step=3")
    expect(user.root("watch").locator(".ce-position")).to_contain_text("3 / ")
