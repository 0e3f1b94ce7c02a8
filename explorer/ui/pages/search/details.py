"""What one click opens under Watch's player: ψ, grades, progress, the steps, a judge and files."""

import json
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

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
from explorer.ui.shared.lessons import adding
from explorer.ui.shared.psi_dialog import psi_film_text
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import choose, literal, row, sections, show_table
from explorer.views.captions.arrows import node_list
from explorer.views.films.grade_notes import SYMBOLS_TEXT, GradeDescriptions
from explorer.views.films.inputs import FilmInputs
from explorer.views.films.run_films import move_frames, watch_film
from explorer.views.films.standalone import standalone_page
from explorer.views.prices import prices_of
from explorer.views.reports.runs import audit_lines, grade_table, run_record, step_table

_LISTED_COVERS = 32
_SECTIONS = ["How ψ comes about", "Grades", "Progress", "Table of steps", "Judge a list", "Export"]
# Streamlit runs a script again only if its text has changed, hence the comment. A section grows
# while its player or chart loads, so the page follows it until the user scrolls or clicks.
_SCROLL = """<script>/* {} */ {{
  const details = document.querySelector(".st-key-details");
  const follower = new ResizeObserver(() => details.scrollIntoView({{ block: "nearest" }}));
  if (details) {{
    details.style.scrollMargin = "4rem 0 0.5rem";
    follower.observe(details);
  }}
  for (const type of ["wheel", "pointerdown", "keydown"])
    addEventListener(type, () => follower.disconnect(), {{ once: true, capture: true }});
}}</script>"""


@dataclass
class _DetailsState(Remembered):
    # How often Details was pressed since it was last closed. Each press scrolls to it.
    presses: int = 0
    judged_list: str = ""
    # The section that was open on the last run of the page, if any.
    section: str = ""


class OpenSection(NamedTuple):
    name: str
    container: Any


def details_control(work: Workspace) -> None:
    project = work.project
    if project.graph.undirected and not project.truth:
        return

    def open_details() -> None:
        work.state(_DetailsState).presses += 1

    what = "Opens more about this run: how ψ comes about, grades, a chart, the steps and downloads."
    st.button("Details", on_click=open_details, help=what)


def open_section(work: Workspace, inputs: FilmInputs) -> OpenSection | None:
    """Shows the switch between the sections, if Details is open, and returns the chosen one.

    Coming to the section Grades asks for grades.
    """
    state = work.state(_DetailsState)
    before, state.section = state.section, ""
    if not state.presses:
        return None
    names = _SECTIONS if inputs.case.mec.start.open_count else ["Table of steps", "Export"]
    container = st.container(key="details", gap="xsmall")
    with container, row():
        state.section = sections(work, "watch-section", names)
        st.button("Close", on_click=setattr, args=(state, "presses", 0), type="tertiary")
    if state.section == "Grades" and before != "Grades":
        work.state(grading.GradesState).wanted = True
    return OpenSection(state.section, container)


def show(
    work: Workspace,
    inputs: FilmInputs,
    run: WatchedRun,
    review: GradeDescriptions | None,
    section: OpenSection,
) -> None:
    with section.container:
        match section.name:
            case "How ψ comes about":
                _show_psi(work, inputs)
            case "Grades":
                _show_grades(work, review, run)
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
        _SCROLL.format((work.state(_DetailsState).presses, _SECTIONS.index(section.name))),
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
        worst = " (the largest)" if cover == case.quality.worst.cover else ""
        label = f"{number}. {node_list(cover, case.mec.names)}: proxy for ψ = {found.value}{worst}"
        options[case.mec.named(cover)] = label
    return options, psi_film_text(inputs.drawing, case)


def _show_psi(work: Workspace, inputs: FilmInputs) -> None:
    case = inputs.case
    options, film = _psi_parts(inputs)
    listed, total = len(options), case.forest.count
    shown = f"{listed} of its {total:,} are listed" if total > listed else f"it has {total}"
    choose(
        f"Ṽ, a smallest verifying set of the advice ({shown})",
        options,
        case.mec.named(case.cover),
        lambda names: work.commit(work.project.with_settings(verifying_set=names)),
        "verifying-set",
        width=520,
        help="If the advice is right, intervening on any one of these sets proves it. The paper's "
        "search starts with the set that you choose here. The count for one set is the proxy for "
        "ψ, and the advice error (ψ) is the largest count over all of them.",
    )
    adding.player(work, "psi", film, adding.open_project(work, "psi"), size="short", keys=False)


def _show_grades(work: Workspace, review: GradeDescriptions | None, run: WatchedRun) -> None:
    if not run.moves:
        st.info("The run has no intervention to grade.")
        return
    state = work.state(grading.GradesState)
    if review is None:
        st.button("Grade the choices", on_click=setattr, args=(state, "wanted", True))
        return
    graded, total = len(review.grades), len(run.moves)
    summary = review.summary() if graded == total else f"{graded} of {total} choices are graded."
    st.markdown(literal(f"{review.belief} {grading.WHERE_TO_CHANGE}"))
    st.markdown(literal(summary))
    show_table(grade_table(review, [run.film.step_number(m[0]) for m in run.moves]))
    st.caption(
        "Regret is the expected total with a choice, minus the expected total with the best "
        "choice. Both use only what was known beforehand. Luck is how far the result of the "
        f"intervention then lowered the expected total. {literal(SYMBOLS_TEXT)}"
    )
    st.button("Hide grades", on_click=setattr, args=(state, "wanted", False))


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
        "Interventions to check, as a Python or JSON list, or with one on each line",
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
    review = grading.review_if_wanted(work, inputs, run.result.search, "judge")
    notes = review.notes(run.moves) if review else ()
    canvas.player(work, "judge", film, keys=False, notes=notes)
    _show_grades(work, review, run)


def _show_exports(
    work: Workspace, inputs: FilmInputs, run: WatchedRun, review: GradeDescriptions | None
) -> None:
    title = work.project.title
    stem = f"{formats.without_suffixes(title)}-run"

    def page() -> str:
        return standalone_page(run.film, title, review.notes(run.moves) if review else ())

    def record() -> str:
        return json.dumps(run_record(run.result, inputs.k))

    with row():
        download("Web page with this player", page, f"{stem}.html")
        download("Run as JSON", record, f"{stem}.json")
        download("Steps as CSV", lambda: table_text(step_table(run.film)), f"{stem}.csv")
    st.caption(
        f"The web page works offline{', and includes the grades' if review else ''}. To save one "
        "step as PNG, SVG or TikZ, use the View menu above the graph."
    )
