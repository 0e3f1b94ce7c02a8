"""What surrounds every page: navigation, the canvas runtime, notices and keeping the work."""

from collections.abc import Callable, Mapping
from importlib import import_module

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from explorer.engine.errors import ExplorerError
from explorer.resources import ASSETS
from explorer.ui.data import resampling, tables
from explorer.ui.session import keeping
from explorer.ui.shared import canvas, downloads
from explorer.ui.shared.widgets import apply_missed_changes, literal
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
    # Reserved first, so that notices coming and going do not move the page's elements.
    unseen, notices = st.container(key="keeper-slot"), st.container(key="notices")
    with unseen:
        downloads.deliver(work)
    if ready:
        work.enter(work.page)
        resampling.collect(work)
        try:
            page.run()
        except ExplorerError as refusal:
            st.error(literal(str(refusal)))
        work.arrived = False
        if apply_missed_changes():
            st.rerun()
    with unseen:
        keeping.keep(work)
    if not ready:
        keeping.await_stored_work()
    work.notices = [n for n in work.notices if n.about is None or n.about is work.project]
    with notices:
        for place, notice in enumerate(work.notices):
            _show_notice(work, place, notice)
    _follow_destination(work, pages, page)
    while work.toasts:
        st.toast(literal(work.toasts.pop(0)))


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
