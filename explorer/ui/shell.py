"""What surrounds every page: navigation, the canvas runtime, notices and keeping the work."""

from collections.abc import Mapping

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from explorer.engine.errors import ExplorerError
from explorer.resources import ASSETS
from explorer.ui import canvas, keeping
from explorer.ui.widgets import literal
from explorer.ui.work import Notice, Work, current


def run(pages: Mapping[str, StreamlitPage]) -> None:
    page = st.navigation(list(pages.values()), position="top")
    st.logo(str(ASSETS / "icon.svg"))
    st.html(ASSETS / "page.css")
    canvas.load_runtime()
    work = current()
    ready = keeping.restore(work)
    _follow_destination(work, pages, page)
    # Reserved first, so that notices coming and going do not move the page's elements.
    keeper, notices = st.container(key="keeper-slot"), st.container(key="notices")
    if ready:
        try:
            page.run()
        except ExplorerError as refusal:
            st.error(literal(str(refusal)))
    with keeper:
        keeping.keep(work)
    with notices:
        for place, notice in enumerate(work.notices):
            _show_notice(work, place, notice)
    _follow_destination(work, pages, page)


def _follow_destination(
    work: Work, pages: Mapping[str, StreamlitPage], page: StreamlitPage
) -> None:
    target = pages.get(work.destination)
    if target and target.url_path != page.url_path:
        st.switch_page(target)
    work.destination = ""


def _show_notice(work: Work, place: int, notice: Notice) -> None:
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
