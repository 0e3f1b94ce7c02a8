"""Watch mode: a policy chooses and the truth answers."""

import json
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

import plotly.graph_objects as go
import streamlit as st

from explorer.engine.audit import audit
from explorer.engine.case import Case, replay_moves
from explorer.engine.quality import covered_ends, proxy
from explorer.engine.search import Search
from explorer.formats import table_text
from explorer.formats.intervention_list import read_interventions
from explorer.ui import canvas
from explorer.ui.stage import Stage, ask_for_truth, stage_of
from explorer.ui.widgets import choose, download, literal, remembered, row, sections, show_table
from explorer.ui.work import Work
from explorer.views import reports
from explorer.views.advice_films import psi_film
from explorer.views.captions import node_list
from explorer.views.charts import progress_chart
from explorer.views.drawing import Json
from explorer.views.run_films import live_film, watch_film
from explorer.views.standalone import standalone_page

_LISTED_COVERS = 32
_SECTIONS = ["How ψ comes about", "Progress", "Table of steps", "Judge a list", "Export"]


@dataclass(frozen=True)
class _Run:
    search: Search
    film: str


@lru_cache(maxsize=64)
def _run(stage: Stage) -> _Run:
    case = stage.case
    search = case.search(stage.policy, stage.k, stage.seed).finish(case.known_truth)
    film = watch_film(stage.drawing, case, search, stage.policy)
    film.clicks = [*film.clicks, "take_over"]
    return _Run(search, film.to_text())


def handle(work: Work, event: Json) -> None:
    if event["type"] == "take_over" and work.project.mode == "watch":
        search = _run(stage_of(work.project)).search
        moves = tuple(map(search.space.named, search.interventions[: event["interventions"]]))
        work.change(mode="play", played=moves, hidden=())


def show(work: Work, stage: Stage) -> None:
    if stage.case.truth is None:
        ask_for_truth(work)
        canvas.player(work, "watch", _observation(stage))
        return
    run = _run(stage)
    canvas.player(work, "watch", run.film)
    if run.search.fault:
        st.error(literal(f"{run.search.fault} The player shows the run up to there."))
    names = _SECTIONS if stage.case.space.start.open_count else ["Table of steps", "Export"]
    match sections(work, "watch-section", names):
        case "How ψ comes about":
            _show_psi(work, stage)
        case "Progress":
            st.plotly_chart(
                _progress(stage),
                config={"displaylogo": False},
                alt="Open edges after each intervention",
            )
        case "Table of steps":
            show_table(_step_table(run.search))
        case "Judge a list":
            _show_judge(work, stage)
        case "Export":
            _show_exports(work, stage, run.search)


_step_table = lru_cache(maxsize=8)(reports.step_table)


@lru_cache(maxsize=16)
def _observation(stage: Stage) -> str:
    search = stage.case.search(None, 1)
    film = live_film(stage.drawing, stage.case, search, show_advice=True, show_truth=False).film
    film.counters = ["open", "dags"]
    return film.to_text()


@lru_cache(maxsize=32)
def _progress(stage: Stage) -> go.Figure:
    case, runs = stage.case, {stage.policy: _run(stage).search}
    if "blind" not in runs:
        runs["blind"] = case.search("blind", stage.k).finish(case.known_truth)
    return progress_chart(runs, case.fewest)


@lru_cache(maxsize=64)
def _psi_parts(stage: Stage) -> tuple[dict[tuple[str, ...], str], str]:
    case = stage.case
    covers = dict.fromkeys(
        [*islice(case.forest, _LISTED_COVERS), case.quality.worst.cover, case.cover]
    )
    options, ends = {}, covered_ends(case.space, case.known_truth)
    for number, cover in enumerate(covers, start=1):
        found = proxy(case.space, case.known_truth, cover, ends)
        worst = " (the worst)" if cover == case.quality.worst.cover else ""
        label = f"{number}. {node_list(cover, case.space.names)}: counts {found.value}{worst}"
        options[case.space.named(cover)] = label
    return options, psi_film(stage.drawing, case).to_text()


def _show_psi(work: Work, stage: Stage) -> None:
    case: Case = stage.case
    options, film = _psi_parts(stage)
    shown = (
        f"{len(options)} of {case.forest.count:,}"
        if case.forest.count > len(options)
        else f"all {len(options)}"
    )
    choose(
        f"Verifying set Ṽ of the advice ({shown})",
        options,
        case.space.named(case.cover),
        lambda names: work.change(verifying_set=names),
        "verifying-set",
        width=520,
        help="Each would prove the advice. The search above starts from the one chosen here.",
    )
    canvas.player(work, "psi", film, size="short", keys=False)


@lru_cache(maxsize=16)
def _judged(stage: Stage, text: str) -> tuple[bool, list[str], str]:
    case = stage.case
    moves = read_interventions(text, case.space.names)
    search = replay_moves(case.search(None, 1), moves, case.known_truth)
    verdict = audit(case.space, case.known_truth, search.interventions)
    film = watch_film(stage.drawing, case, search, "replay")
    film.start = len(film.frames) - 1
    return not verdict.missed, reports.audit_lines(verdict, search), film.to_text()


def _show_judge(work: Work, stage: Stage) -> None:
    first, second = (repr(name) for name in stage.case.space.names[:2])
    text = st.text_area(
        "Interventions from your own code: a Python or JSON list, or one a line",
        placeholder=f"[{{{first}}}, {{{second}}}]",
        **remembered(work, "judged-list", ""),
    )
    if text and text.strip():
        verifies, lines, film = _judged(stage, text)
        (st.success if verifies else st.warning)("  \n".join(map(literal, lines)))
        canvas.player(work, "judge", film, keys=False)


def _show_exports(work: Work, stage: Stage, search: Search) -> None:
    title = work.project.title
    stem = f"{title.partition('.')[0]}-run"

    def page() -> str:
        return standalone_page(watch_film(stage.drawing, stage.case, search, stage.policy), title)

    def record() -> str:
        return json.dumps(reports.run_record(stage.case, search, stage.policy, stage.k))

    with row():
        download("Web page with this player", page, f"{stem}.html")
        download("Run as JSON", record, f"{stem}.json")
        download("Steps as CSV", lambda: table_text(reports.step_table(search)), f"{stem}.csv")
    st.caption("The web page works offline. For one frame as PNG, SVG or TikZ, use Picture above.")
