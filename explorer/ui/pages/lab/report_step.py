"""Step 3: the report, as it will be handed on."""

import streamlit as st

from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.file_menu import title_field
from explorer.ui.widgets.downloads import download, named_after
from explorer.views.lab.report import report_page


def controls(work: Workspace) -> None:
    look = {"label_visibility": "collapsed", "icon": ":material/edit:", "width": 300}
    title_field(work, "Title", "lab-title", **look)
    name = named_after(work, " report.html")
    download("Download the report", lambda: report_page(work.project), name, type="primary")


def show(work: Workspace) -> None:
    with st.container(key="lab-report"):
        st.iframe(report_page(work.project, print_button=True), height=600)
