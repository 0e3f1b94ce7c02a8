import re
import sys

import pytest
from streamlit.testing.v1 import AppTest

from explorer.project.homework.assignment import Assignment
from explorer.ui.pages.learn import homework
from explorer.ui.widgets.downloads import _DownloadQueue
from explorer.views.homework.files import homework_files


def page():
    from explorer.ui.pages.learn.homework import homework_menu
    from explorer.ui.session.workspace import current

    homework_menu(current())


def test_the_menu_makes_the_commands_files_and_only_when_asked(monkeypatch):
    made = []

    def counted(*settings):
        made.append(settings)
        return homework_files(*settings)

    monkeypatch.setattr(homework, "_files", counted)
    # AppTest leaves its script as __main__, which the worker processes of later tests would run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    app = AppTest.from_function(page, default_timeout=60).run()
    assert {field.label: field.value for field in app.number_input} == {
        "Sheets": 30,
        "Nodes": 8,
        "Seed": 1,
    }
    app.selectbox[0].set_value("tree").run()
    app.button[0].click().run()
    # This click comes together with the edits, as when it ends the typing in a field.
    for field, value in zip(app.number_input, (2, 7, 9), strict=True):
        field.set_value(value)
    app.button[1].click().run()
    assert not app.exception and not made
    asked = app.session_state.work.state(_DownloadQueue).asked
    assert {name(): make() for make, name in asked} == homework_files(Assignment("tree", 7, 9), 2)


_SPILLING = """() => [...document.querySelectorAll(".page")].flatMap((page) => {
  const frame = page.getBoundingClientRect();
  const outside = (box) => box.bottom > frame.bottom + 1 || box.right > frame.right + 1;
  const parts = [...page.querySelectorAll("p, code, svg")];
  return parts.filter((part) => outside(part.getBoundingClientRect())).map((p) => p.tagName);
})"""


@pytest.fixture
def dark_tab(browser):
    with browser.new_context(color_scheme="dark") as context:
        yield context.new_page()


def test_each_sheet_and_its_key_print_on_one_page(dark_tab):
    dark_tab.emulate_media(media="print")
    for text in homework_files(Assignment("thickening", 12, 10**9), 2).values():
        dark_tab.set_content(text)
        assert dark_tab.evaluate(_SPILLING) == []
        background = "getComputedStyle(document.documentElement).backgroundColor"
        assert dark_tab.evaluate(background) == "rgb(255, 255, 255)"
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", dark_tab.pdf(format=paper))) == 2
