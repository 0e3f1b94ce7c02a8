"""What one click opens under Watch's player: ψ, grades, progress, the steps, a judge and files."""

import json
from dataclasses import dataclass
from itertools import islice
from typing import Any

import streamlit as st

from explorer import formats
from explorer.engine.advice.psi import covered_ends, proxy
from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.search.audit import audit
from explorer.formats import table_text
from explorer.formats.intervention_list import read_interventions
from explorer.project.runs import run_list, run_policy
from explorer.ui.pages.search import grading
from explorer.ui.pages.search.watched_run import WatchedRun, watched_run
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.film_inputs import FilmInputs
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import choose, literal, row, sections, show_table
from explorer.views.films.captions import node_list
from explorer.views.films.grade_notes import GradeDescriptions
from explorer.views.films.psi_film import psi_film
from explorer.views.films.run_films import move_frames, watch_film
from explorer.views.films.standalone import standalone_page
from explorer.views.prices import prices_of
from explorer.views.reports.runs import audit_lines, grade_table, run_record, step_table

_LISTED_COVERS = 32
_SECTIONS = ["How ψ comes about", "Grades", "Progress", "Table of steps", "Judge a list", "Export"]
# Streamlit runs a script again only if its text has changed, hence the number.
_SCROLL = """<script>/* {} */ setTimeout(() => document.querySelector(".st-key-details")
  ?.scrollIntoView({{ behavior: "smooth", block: "center" }}), 150)</script>"""


@dataclass
class _DetailsState(Remembered):
    # How often Details was pressed since it was last closed. Each press scrolls to it.
    presses: int = 0
    judged_list: str = ""


def details_control(work: Workspace) -> None:
    project = work.project
    if project.graph.undirected and not project.truth:
        return

    def open_details() -> None:
        work.state(_DetailsState).presses += 1

    what = "The advice's error, grades, progress, the table of steps, your own list, and export."
    st.button("Details", on_click=open_details, help=what)


def show(work: Workspace, inputs: FilmInputs, run: WatchedRun, review: GradeDescriptions) -> None:
    state = work.state(_DetailsState)
    if not state.presses:
        return
    names = _SECTIONS if inputs.case.mec.start.open_count else ["Table of steps", "Export"]
    with st.container(key="details", gap="xsmall"):
        with row():
            section = sections(work, "watch-section", names)
            st.button("Close", on_click=setattr, args=(state, "presses", 0), type="tertiary")
        match section:
            case "How ψ comes about":
                _show_psi(work, inputs)
            case "Grades":
                _show_grades(review, run)
            case "Progress":
                what = "Open edges after each intervention"
                st.plotly_chart(_progress(inputs), config={"displaylogo": False}, alt=what)
            case "Table of steps":
                show_table(step_table(run.film))
            case "Judge a list":
                _show_judge(work, inputs)
            case "Export":
                _show_exports(work, inputs, run, review)
    st.container(key="unseen-scroll").html(
        _SCROLL.format((state.presses, names.index(section))),
        unsafe_allow_javascript=True,
    )


@cached
def _progress(inputs: FilmInputs) -> Any:
    # Plotly is slow to load, and the first picture does not need it.
    from explorer.views.charts.progress import progress_chart

    case, runs = inputs.case, [watched_run(inputs).result.search]
    if inputs.policy != BLIND:
        runs.append(run_policy(case, BLIND, inputs.k).search)
    return progress_chart(runs, case, prices_of(case, inputs.currency))


@cached
def _psi_parts(inputs: FilmInputs) -> tuple[dict[tuple[str, ...], str], str]:
    case = inputs.case
    covers = dict.fromkeys(
        [*islice(case.forest, _LISTED_COVERS), case.quality.worst.cover, case.cover]
    )
    options, ends = {}, covered_ends(case.mec, case.known_truth)
    for number, cover in enumerate(covers, start=1):
        found = proxy(case.mec, case.known_truth, cover, ends)
        worst = " (the worst)" if cover == case.quality.worst.cover else ""
        label = f"{number}. {node_list(cover, case.mec.names)}: counts {found.value}{worst}"
        options[case.mec.named(cover)] = label
    return options, psi_film(inputs.drawing, case).to_text()


def _show_psi(work: Workspace, inputs: FilmInputs) -> None:
    case = inputs.case
    options, film = _psi_parts(inputs)
    listed, total = len(options), case.forest.count
    shown = f"{listed} of {total:,}" if total > listed else f"all {listed}"
    choose(
        f"Verifying set Ṽ of the advice ({shown})",
        options,
        case.mec.named(case.cover),
        lambda names: work.commit(work.project.with_settings(verifying_set=names)),
        "verifying-set",
        width=520,
        help="Each would prove the advice. The paper's search starts from the one chosen here.",
    )
    canvas.player(work, "psi", film, size="short", keys=False)


def _show_grades(review: GradeDescriptions, run: WatchedRun) -> None:
    graded, total = len(review.grades), len(run.moves)
    if not total:
        st.info("The run has no intervention to grade.")
        return
    st.markdown(literal(review.summary() if graded == total else f"Graded {graded} of {total}…"))
    show_table(grade_table(review, run.moves))
    st.caption(
        "Regret is how much more a choice is expected to take than the best one, judged on what "
        "was known before it. Luck is how much less its answer left to do than expected. "
        + literal(review.belief)
    )


@cached
def _judged(inputs: FilmInputs, text: str) -> tuple[bool, list[str], WatchedRun, str]:
    case = inputs.case
    run = run_list(case, read_interventions(text, case.mec.names))
    search = run.search
    verdict = audit(case.mec, case.known_truth, search.interventions)
    film = watch_film(inputs.drawing, run, inputs.currency)
    film.start = len(film.frames) - 1
    lines = audit_lines(verdict, case, search, prices_of(case, inputs.currency))
    return not verdict.missed, lines, WatchedRun(run, film, move_frames(film)), film.to_text()


def _show_judge(work: Workspace, inputs: FilmInputs) -> None:
    first, second = (repr(name) for name in inputs.case.mec.names[:2])
    text = st.text_area(
        "Interventions from your own code: a Python or JSON list, or one a line",
        placeholder=f"[{{{first}}}, {{{second}}}]",
        **bound_field(work.state(_DetailsState), "judged_list"),
    )
    if not (text and text.strip()):
        return
    try:
        verifies, lines, run, film = _judged(inputs, text)
    except ExplorerError as refusal:
        st.error(literal(str(refusal)))
        return
    (st.success if verifies else st.warning)("  \n".join(map(literal, lines)))
    review = grading.review(work, inputs, run.result.search, "judge")
    canvas.player(work, "judge", film, keys=False, notes=review.notes(run.moves))
    _show_grades(review, run)


def _show_exports(
    work: Workspace, inputs: FilmInputs, run: WatchedRun, review: GradeDescriptions
) -> None:
    title = work.project.title
    stem = f"{formats.without_suffixes(title)}-run"

    def page() -> str:
        return standalone_page(run.film, title, review.notes(run.moves))

    def record() -> str:
        return json.dumps(run_record(run.result, inputs.k))

    with row():
        download("Web page with this player", page, f"{stem}.html")
        download("Run as JSON", record, f"{stem}.json")
        download("Steps as CSV", lambda: table_text(step_table(run.film)), f"{stem}.csv")
    st.caption("The web page works offline. For one step as PNG, SVG or TikZ, use View above.")
