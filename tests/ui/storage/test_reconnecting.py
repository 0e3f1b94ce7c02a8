"""After a lost connection, for so long that the server has dropped the visitor's state."""

import re

import pytest
from playwright.sync_api import expect

import explorer
from tests.oracle import graph
from tests.ui.harness import Server

_VISIT = "causalExplorer.instances.get('keeper').visit"
_OUTAGE = re.compile("INTERNET_DISCONNECTED|disconnected from server|in reaching|not responding")


@pytest.fixture(scope="module")
def forgetful_server(tmp_path_factory):
    settings = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "0"}
    with Server(tmp_path_factory.mktemp("forgetful"), environment=settings) as running:
        yield running


@pytest.fixture
def user(new_visitor, forgetful_server):
    visitor = new_visitor(forgetful_server.url)
    yield visitor
    visitor.complaints[:] = [text for text in visitor.complaints if not _OUTAGE.search(text)]


def lose_connection(user):
    """Returns as soon as the connection is back, before the work is."""
    user.visit_before = user.page.evaluate(_VISIT)
    user.context.set_offline(True)
    user.page.evaluate("latestSocket.close()")
    user.page.wait_for_selector("[data-test-connection-state=PINGING_SERVER]")
    user.context.set_offline(False)
    user.page.wait_for_selector("[data-test-connection-state=CONNECTED]")
    return user


def was_dropped(user):
    return user.page.evaluate(_VISIT) != user.visit_before


def test_the_next_edit_and_the_next_click_count(user):
    user.visit("/graph").type("As text", "a -> b -> c")
    box = user.page.get_by_role("textbox", name="As text")
    box.fill("a -> b -> c -> d")
    lose_connection(user)
    box.press("Control+Enter")
    expect(user.page.get_by_text("3 of 3 edges")).to_be_visible()
    assert was_dropped(user.settle())
    assert lose_connection(user).press("Undo").state("editor")["arcs"] == graph("a>b b>c").arcs
    lose_connection(user).press("Plan experiments")
    expect(user.page.get_by_text("The 2 directions are only believed")).to_be_visible()
    assert was_dropped(user)


def test_an_open_table_stays_with_its_choices_and_out_of_storage(user, tmp_path):
    rows = explorer.simulate(graph("rain>soil soil>crop crop>price"), 200, seed=1)
    rows.to_csv(tmp_path / "farm.csv", index=False)
    user.visit("/graph").upload(tmp_path / "farm.csv").select("Type of price", "Left out")
    lose_connection(user).settle()
    expect(user.page.get_by_text("3 variables, 200 rows")).to_be_visible()
    assert was_dropped(user)
    assert user.page.evaluate("JSON.stringify([localStorage, sessionStorage]).length") < 5000
    user.press("Learn the graph")
    expect(user.page.get_by_text("Doubtful edges")).to_be_visible()
    expect(lose_connection(user).settle().page.get_by_text("See what was read")).to_be_visible()
    user.visit("/graph").upload(tmp_path / "farm.csv")
    expect(user.page.get_by_text("3 variables, 200 rows")).to_be_visible()
