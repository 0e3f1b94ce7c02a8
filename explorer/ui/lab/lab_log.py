"""The log of experiments, each of which can be taken back and put back."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from explorer.engine.phrases import listing
from explorer.formats import table_text
from explorer.project.state import Project
from explorer.project.study import study_of
from explorer.ui.shared import files
from explorer.ui.shared.widgets import download
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.reasons import round_text
from explorer.views.reports.lab import lab_table


def menu(work: Workspace) -> None:
    project, study = work.project, study_of(work.project)

    def apply(change: Callable[[], Project]) -> None:
        work.commit(change())
        files.close(work, "log")

    def line(text: str, label: str, change: Callable[[], Project]) -> None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(text, width="stretch")
            st.button(label, on_click=apply, args=(change,))

    with (
        files.menu(work, "log", f"Log ({len(project.experiments)})"),
        st.container(width=600, key="lab-log"),
    ):
        for place, entry in enumerate(project.experiments):
            text = f"{place + 1}. Varied {listing(entry.nodes)}: {round_text(study, place)}."
            line(text, f"Take back {place + 1}", partial(project.with_taken_back, place))
        for place, entry in enumerate(project.withdrawn):
            found = listing((" → ".join(arc) for arc in entry.answers), 30) or "no clear answer"
            text = f"Taken back: varied {listing(entry.nodes)}, with {found}."
            line(text, f"Put back {place + 1}", partial(project.with_recorded, entry))
        if project.experiments:
            st.caption("An experiment that you take back returns to the form, to be corrected.")
            table = lab_table(project.experiments)
            download("Download the log", lambda: table_text(table), "experiments.csv")
        else:
            st.caption("No experiment is recorded yet.")
        st.caption("This browser keeps the work, and File gives a project that resumes it.")
