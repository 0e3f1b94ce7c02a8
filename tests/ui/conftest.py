import pytest
from playwright.sync_api import expect, sync_playwright

from tests.ui.harness import Server, Visitor, launch_chromium
from tests.ui.warm_browser import WarmBrowser, WarmVisitor

expect.set_options(timeout=60_000)

# A test's page is gone before optimised code repays the time to compile it, and the next page needs
# the same bytecode again.
_SHORT_VISITS = "--js-flags=--no-maglev --no-turbofan --no-flush-bytecode"


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright, _SHORT_VISITS)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("working-folder")
    with Server(folder) as running:
        yield running
    assert not list(folder.iterdir()), "the app wrote to its working folder"


@pytest.fixture(scope="session")
def warm_browser(browser, server):
    return WarmBrowser(browser, server.url)


@pytest.fixture
def new_visitor(browser, warm_browser, server, request):
    """Makes visitors, and fails the test on any outside request, console error or traceback.

    A test's first visitor gets the warm browser if it can. Any other gets a browser of their own.
    """
    visitors, failures = [], request.session.testsfailed

    def make(url=server.url, **options):
        if not visitors and url == server.url and options.keys() <= WarmVisitor.OPTIONS:
            visitors.append(WarmVisitor(warm_browser, **options))
        else:
            visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield make
    if request.session.testsfailed > failures:
        # A page that has hung or crashed must not fail the tests after it.
        warm_browser.discard()
    for visitor in visitors:
        visitor.leave()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []


@pytest.fixture
def user(new_visitor):
    return new_visitor()
