"""What surrounds every page: navigation, the canvas runtime, notices and the stored work."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.resources import ASSETS
from explorer.ui.session import departures, learning, tables
from explorer.ui.session.workspace import Notice, Workspace, current
from explorer.ui.storage import browser_storage
from explorer.ui.widgets import canvas, downloads
from explorer.ui.widgets.binding import apply_missed_changes
from explorer.ui.widgets.elements import literal

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

_NAME_AND_PURPOSE = """<p class="brand"><b>Causal Explorer</b>
<span>Find out what causes what, in few experiments, with advice that may be wrong</span></p>"""


def run(modules: Mapping[str, str]) -> None:
    """Draws the app. ``modules`` gives, for each route, the module whose ``show`` draws it."""
    pages = {name: _page(name, module) for name, module in modules.items()}
    page = st.navigation(list(pages.values()), position="top")
    st.logo(str(ASSETS / "icon.svg"))
    st.html(ASSETS / "page.css")
    st.html(_NAME_AND_PURPOSE)
    canvas.load_runtime()
    tables.keep_uploads_in_memory()
    work = current()
    departures.watch_connection(work.visit, work)
    name = page.url_path or "search"
    work.arrived |= name != work.page
    work.page, work.section = name, ""
    ready = browser_storage.restore(work)
    _follow_destination(work, pages, page)
    # Reserved first, so that notices coming and going do not move the page's elements.
    unseen, notices = st.container(key="keeper-slot"), st.container(key="notices")
    with unseen:
        downloads.deliver(work)
    if ready:
        with work.jobs.page_run():
            _show_page(work, page)
    with unseen:
        browser_storage.store(work)
    if not ready:
        browser_storage.await_stored_work()
    work.notices = [n for n in work.notices if n.about is None or n.about is work.project]
    with notices:
        for place, notice in enumerate(work.notices):
            _show_notice(work, place, notice)
    _follow_destination(work, pages, page)
    while work.toasts:
        st.toast(literal(work.toasts.pop(0)))


def _show_page(work: Workspace, page: StreamlitPage) -> None:
    work.enter(work.page)
    learning.collect_support(work)
    try:
        page.run()
    except ExplorerError as refusal:
        st.error(literal(str(refusal)))
    work.arrived = False
    if apply_missed_changes():
        st.rerun()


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

    def accept(action: Callable[[], None]) -> None:
        dismiss()
        work.attempt(action)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        (st.error if notice.is_error else st.info)(literal(notice.text), width="stretch")
        for label, action in notice.offers.items():
            st.button(literal(label), f"offer-{place}-{label}", on_click=accept, args=(action,))
        st.button("OK", key=f"dismiss-{place}", on_click=dismiss)
