"""Step 3: the report, as it will be handed on."""

import streamlit as st

from explorer.ui.shared.widgets import bound, download
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.report import report_page


def controls(work: Workspace) -> None:
    def retitle(title: str) -> None:
        work.change(title=" ".join(title.split()) or work.project.title)

    title = bound("lab-title", work.project.title, retitle)
    st.text_input("Title", label_visibility="collapsed", icon=":material/edit:", width=400, **title)
    # The file is made after the title that was typed just before the click has arrived.
    name = f"{work.project.title} report.html"
    download("Download the report", lambda: report_page(work.project), name, type="primary")


def show(work: Workspace) -> None:
    with st.container(key="lab-report"):
        st.iframe(report_page(work.project, print_button=True), height=600)
