import pytest
from playwright.sync_api import expect, sync_playwright

from tests.ui.harness import Server, Visitor, launch_chromium

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("working-folder")
    with Server(folder) as running:
        yield running
    assert not list(folder.iterdir()), "the app wrote to its working folder"


@pytest.fixture
def new_visitor(browser, server):
    """Makes visitors, and fails the test on any outside request, console error or traceback."""
    visitors = []

    def make(url=server.url, **options):
        visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield make
    for visitor in visitors:
        visitor.context.close()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []


@pytest.fixture
def user(new_visitor):
    return new_visitor()
