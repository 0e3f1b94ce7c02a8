"""The routes, links and browser store of each release still lead where they did."""

import pytest
from playwright.sync_api import expect

from tests.promises.test_stored_work import LINK, SAMPLES

LAB_NODES = {"Soil pH", "Größe", "Yield", "Price", "Demand", "Stock"}


def assert_lab_work_is_shown(user):
    expect(user.root("lab")).to_be_visible()
    state = user.state("lab")
    assert set(state["nodes"]) == LAB_NODES
    assert state["arcs"] >= {("Price", "Demand"), ("Größe", "Yield")}


def test_routes(user):
    assert len(user.visit("/?example=asia").state("watch")["nodes"]) == 8
    assert len(user.visit("/graph?example=sachs").state("editor")["nodes"]) == 11
    assert len(user.visit("/advice").state("advice")["nodes"]) == 11
    expect(user.visit("/learn?lesson=meek-rules&screen=2").root("lesson")).to_contain_text("2 of")
    expect(user.visit("/compare").page.get_by_text("Two policies")).to_be_visible()


def test_a_version_1_link(user):
    assert_lab_work_is_shown(user.visit(LINK))


@pytest.fixture
def returning(new_visitor, server):
    """Makes a visitor whose browser holds the sample store of a version."""

    def make(version):
        text = (SAMPLES / f"version-{version}.store.json").read_text("utf-8")
        stored = [{"name": "causal-explorer", "value": text}]
        origins = [{"origin": server.url, "localStorage": stored}]
        user = new_visitor(storage_state={"cookies": [], "origins": origins})
        user.context.add_cookies([{"name": "causal-explorer", "value": "kept", "url": server.url}])
        return user.visit()

    return make


def test_a_version_2_browser_store(returning):
    user = returning(2).visit()
    expect(user.root("lab")).to_contain_text("Your answers for Prix à la ferme are not recorded")
    earlier = user.open_menu("File").page.locator(".st-key-earlier-work")
    expect(earlier.get_by_role("button", name="Delete")).to_have_count(3)
    expect(user.press("Lake water samples").root("lab")).to_contain_text("Experiment 2")


def test_a_version_1_browser_store(returning):
    assert_lab_work_is_shown(user := returning(1))
    user.open_menu("Open").press("Pasted graph")
    expect(user.root("play")).to_contain_text("The true DAG is found")
