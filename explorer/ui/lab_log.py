"""Under the Lab's player: the log, the variables ruled out, and the exports."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from explorer.engine.case import Case, replay_log, whole_case_of
from explorer.engine.pdag import Pdag
from explorer.engine.project import Experiment, Project
from explorer.engine.reasons import listing
from explorer.formats import table_text
from explorer.ui import files
from explorer.ui.widgets import bound, download, literal, select_many
from explorer.ui.work import Work
from explorer.views.reports import lab_table


@lru_cache(maxsize=16)
def _learned(case: Case, log: tuple[Experiment, ...]) -> Pdag:
    search = case.search(None, 1)
    replay_log(search, log)
    return case.space.known_graph(search.known)


def show(work: Work, passed_over: dict[int, str]) -> None:
    project = work.project
    case = whole_case_of(project)

    def exclude(names: list[str]) -> None:
        work.commit(replace(work.project.with_plan(()), excluded=tuple(names)))

    log, side = st.columns([3, 2], gap="large")
    with log:
        _show_entries(work, passed_over)
    with side:
        barred = [name for name in project.excluded if name in case.space.numbers]
        label = "Variables that cannot be intervened on"
        select_many(label, case.space.names, width=420, **bound("excluded", barred, exclude))
        learned = _learned(case, project.experiments)
        files.graph_download(work, "The learned graph, as", learned, "learned")


def _show_entries(work: Work, passed_over: dict[int, str]) -> None:
    project = work.project

    def line(prefix: str, entry: Experiment, label: str, change: Callable[[], Project]) -> None:
        found = listing((f"{tail} → {head}" for tail, head in entry.answers), 30) or "nothing new"
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(f"{prefix} {listing(entry.nodes)}: {found}", width="stretch")
            st.button(label, on_click=lambda: work.commit(change()))

    st.markdown("**Log**")
    for place, entry in enumerate(project.experiments):
        line(
            f"{place + 1}. On",
            entry,
            f"Take back {place + 1}",
            partial(project.with_taken_back, place),
        )
        if place in passed_over:
            st.warning(literal(f"This entry does not fit, and is not used. {passed_over[place]}"))
    for place, entry in enumerate(project.withdrawn):
        line(
            "Taken back, on", entry, f"Put back {place + 1}", partial(project.with_recorded, entry)
        )
    if project.experiments:
        table = lab_table(project.experiments)
        download("Download the log", lambda: table_text(table), "experiments.csv")
    st.caption("This browser keeps the work, and Save gives a file that resumes it.")
