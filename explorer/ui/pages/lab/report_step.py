"""Step 3: the report, as it will be handed on."""

from functools import partial

import streamlit as st

from explorer.ui.pages.lab.effect_estimates import estimates_of
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.file_menu import title_field
from explorer.ui.widgets.downloads import download, named_after
from explorer.views.lab.report import report_page


def controls(work: Workspace) -> None:
    look = {"label_visibility": "collapsed", "icon": ":material/edit:", "width": 300}
    title_field(work, "Title", "lab-title", **look)
    name = named_after(work, " report.html")
    download("Download the report", partial(_page, work), name, type="primary")


def show(work: Workspace) -> None:
    with st.container(key="lab-report"):
        st.iframe(_page(work, print_button=True), height=600)


def _page(work: Workspace, print_button: bool = False) -> str:
    return report_page(work.project, estimates_of(work), print_button=print_button)
