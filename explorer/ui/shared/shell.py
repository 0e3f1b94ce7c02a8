"""What surrounds every page: navigation, the canvas runtime, notices and keeping the work."""

from collections.abc import Mapping
from importlib import import_module

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from explorer.engine.errors import ExplorerError
from explorer.resources import ASSETS
from explorer.ui.data import resampling, tables
from explorer.ui.shared import canvas, keeping
from explorer.ui.shared.widgets import literal
from explorer.ui.shared.workspace import Notice, Workspace, current

_NAME_AND_PURPOSE = """<p class="brand"><b>Causal Explorer</b>
<span>Find out what causes what, in few experiments, with advice that may be wrong</span></p>"""


def run(modules: Mapping[str, str]) -> None:
    """``modules`` names, for each page's route, the module whose ``show`` draws it."""
    pages = {name: _page(name, module) for name, module in modules.items()}
    page = st.navigation(list(pages.values()), position="top")
    st.logo(str(ASSETS / "icon.svg"))
    st.html(ASSETS / "page.css")
    st.html(_NAME_AND_PURPOSE)
    canvas.load_runtime()
    tables.keep_uploads_in_memory()
    work = current()
    name = page.url_path or "search"
    work.arrived |= name != work.page
    work.page, work.section = name, ""
    ready = keeping.restore(work)
    _follow_destination(work, pages, page)
    work.enter(work.page)
    resampling.collect(work)
    # Reserved first, so that notices coming and going do not move the page's elements.
    keeper, notices = st.container(key="keeper-slot"), st.container(key="notices")
    if ready:
        try:
            page.run()
        except ExplorerError as refusal:
            st.error(literal(str(refusal)))
        work.arrived = False
    with keeper:
        keeping.keep(work)
    if not ready:
        keeping.await_stored_work()
    with notices:
        for place, notice in enumerate(work.notices):
            _show_notice(work, place, notice)
    _follow_destination(work, pages, page)


def _page(name: str, module: str) -> StreamlitPage:
    # Imported on its first visit, so that no page waits for the libraries of another.
    def show() -> None:
        import_module(module).show()

    return st.Page(show, title=name.title(), url_path=name, default=name == "search")


def _follow_destination(
    work: Workspace, pages: Mapping[str, StreamlitPage], page: StreamlitPage
) -> None:
    target = pages.get(work.destination)
    if target and target.url_path != page.url_path:
        st.switch_page(target)
    work.destination = ""


def _show_notice(work: Workspace, place: int, notice: Notice) -> None:
    def dismiss() -> None:
        work.notices = [other for other in work.notices if other is not notice]

    def accept() -> None:
        dismiss()
        if notice.accept:
            work.attempt(notice.accept)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.info(literal(notice.text), width="stretch")
        if notice.offer:
            st.button(literal(notice.offer), key=f"offer-{place}", on_click=accept)
        st.button("OK", key=f"dismiss-{place}", on_click=dismiss)
