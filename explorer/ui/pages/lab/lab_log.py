"""The log of experiments, each of which can be corrected, removed and put back."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from explorer.engine.phrases import listing
from explorer.formats import table_text
from explorer.project.lab.study import study_of
from explorer.project.lab_log import Lab, LabEntry
from explorer.ui.pages.lab import navigation
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import menus
from explorer.ui.widgets.downloads import download
from explorer.views.lab.reasons import answers_text, round_text
from explorer.views.reports.lab import lab_table


def menu(work: Workspace) -> None:
    lab, study = work.project.lab, study_of(work.project)

    def change(make: Callable[..., Lab], argument: object) -> None:
        work.commit(work.project.with_lab(make(work.project.lab, argument)))

    def press(action: Callable[[], None]) -> None:
        # Another tab may have changed the log since its rows were drawn.
        if work.project.lab.log == lab.log:
            action()
        menus.close(work, "log")

    def line(text: str, actions: Mapping[str, Callable[[], None]]) -> None:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.text(text, width="stretch")
            for label, action in actions.items():
                st.button(label, f"log-{label}-{text}", on_click=press, args=(action,))

    with (
        menus.menu(work, "log", f"Log ({len(lab.experiments)})"),
        st.container(width=600, key="lab-log"),
    ):
        for place, entry in enumerate(lab.experiments):
            line(
                f"{place + 1}. Varied {listing(entry.nodes)}: {round_text(study, place)}.",
                {
                    f"Correct {place + 1}": partial(navigation.correct, work, place),
                    f"Remove {place + 1}": partial(change, Lab.with_withdrawn, place),
                },
            )
        if not lab.experiments:
            st.caption("No experiment is recorded yet.")
        for number, entry in enumerate(lab.withdrawn):
            text = f"Removed: varied {listing(entry.nodes)}; {answers_text(entry)}."
            line(text, {f"Put back {number + 1}": partial(change, Lab.with_put_back, number)})
        for draft in lab.drafts:
            discard = partial(change, Lab.with_draft, LabEntry(draft.nodes))
            line(
                f"Not recorded yet: varied {listing(draft.nodes)}; {answers_text(draft)}.",
                {"Continue": partial(navigation.resume, work, draft.nodes), "Discard": discard},
            )
        if lab.experiments:
            st.caption("A correction keeps the experiment's place in the order, and its cost.")
            table = lab_table(lab.experiments)
            download("Download the log", lambda: table_text(table), "experiments.csv")
