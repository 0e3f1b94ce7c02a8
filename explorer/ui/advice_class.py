"""Browsing the class for advice: all of a small one with its map, or samples of a large one."""

from dataclasses import dataclass, replace
from functools import lru_cache

import streamlit as st

from explorer.engine import survey
from explorer.engine.case import Case, whole_case_of
from explorer.engine.dags import Dag, arcs_of
from explorer.engine.pdag import Point
from explorer.engine.reversals import ClassMap
from explorer.engine.space import Space
from explorer.ui.stage import Stage
from explorer.ui.widgets import row, show_table
from explorer.ui.work import Work
from explorer.views.charts import class_map_chart
from explorer.views.placement import spread
from explorer.views.reports import Table
from explorer.views.terms import count_text


def adopt(work: Work, case: Case, dag: Dag) -> None:
    """Makes ``dag`` the advice. Outside a focused component, the advice stays as it is."""
    whole = whole_case_of(work.project)
    inside = case.space.numbers
    rest = whole.space.named_arcs(arcs_of(whole.advice))
    arcs = (
        *(a for a in rest if a[0] not in inside or a[1] not in inside),
        *case.space.named_arcs(arcs_of(dag)),
    )
    work.commit(work.project.with_advice(replace(work.project.advice, kind="chosen", arcs=arcs)))


@dataclass(frozen=True)
class _Setting:
    """A stage without its advice, which the survey does not depend on."""

    space: Space
    truth: tuple[frozenset[int], ...] | None
    policy: str
    k: int
    policy_version: int


@lru_cache(maxsize=16)
def _map(space: Space) -> tuple[ClassMap, list[Point]] | None:
    listed = survey.whole_class(space)
    if listed is None:
        return None
    near: list[list[int]] = [[] for _ in listed.dags]
    for one, other in listed.links:
        near[one].append(other)
        near[other].append(one)
    return listed, [(x, y) for x, y in spread(near).tolist()]


@lru_cache(maxsize=16)
def _appraised(setting: _Setting, seed: int) -> list[survey.Appraisal]:
    space, mapped = setting.space, _map(setting.space)
    dags = mapped[0].dags if mapped else survey.sample_of_class(space, seed)
    truth = None if setting.truth is None else [set(parents) for parents in setting.truth]
    return survey.appraise(Case(space, truth, dags[0]), dags, setting.policy, setting.k)


def _table(entries: list[survey.Appraisal], chosen: int | None) -> Table:
    rows: Table = [("DAG", "Advice", "ν₁", "Wrong arrows", "ψ", "Search cost", "ψ is exact")]
    for place, entry in enumerate(entries):
        psi, exact = (
            (entry.quality.worst.value, entry.quality.exact) if entry.quality else (0, True)
        )
        mark = "current" if place == chosen else ""
        rows.append(
            (
                place + 1,
                mark,
                entry.fewest,
                entry.wrong,
                psi,
                entry.cost,
                "yes" if exact else "lower bound",
            )
        )
    width = 3 if entries[0].quality is None else 6 + any(line[-1] != "yes" for line in rows[1:])
    return [line[:width] for line in rows]


def show(work: Work, stage: Stage) -> None:
    case, seed = stage.case, work.scratch.get("class-seed", 0)
    truth = None if case.truth is None else tuple(map(frozenset, case.truth))
    mapped = _map(case.space)
    with st.spinner("Trying each DAG as advice…"):
        entries = _appraised(
            _Setting(case.space, truth, stage.policy, stage.k, stage.policy_version),
            0 if mapped else seed,
        )
    dags = [entry.dag for entry in entries]
    chosen = dags.index(case.advice) if case.advice in dags else None

    def find_bad() -> None:
        work.scratch["bad-seed"] = attempt = work.scratch.get("bad-seed", 0) + 1
        adopt(work, case, survey.bad_advice(case, stage.policy, stage.k, attempt))
        work.scratch["advice-section"] = "Beside the truth"

    with row():
        size = count_text(case.space.size)
        listed = (
            f"All {size} DAGs of the class"
            if mapped
            else f"{len(dags)} uniform draws from {size} DAGs"
        )
        st.markdown(
            f"**{listed}.** Pick one to make it the advice; click a heading to sort.",
            width="stretch",
        )
        if not mapped:
            st.button("Draw others", on_click=lambda: work.scratch.update({"class-seed": seed + 1}))
        if truth is not None:
            st.button(
                "Find me bad advice",
                on_click=work.attempt,
                args=(find_bad,),
                help="Looks for advice that makes this policy costly.",
            )
    # A fresh key after each pick clears the selection, so that the same one can be picked again.
    round_ = work.scratch.get("class-round", 0)
    table_key, map_key = f"class-table-{hash(case.space)}", f"class-map-{round_}"

    def pick(places: list[int]) -> None:
        if places:
            adopt(work, case, dags[places[0]])
            work.scratch["class-round"] = round_ + 1

    table, chart = st.columns(2) if mapped else (st.container(), None)
    with table:
        show_table(
            _table(entries, chosen),
            key=table_key,
            on_select=lambda: pick(st.session_state[table_key].selection.rows),
            selection_mode="single-row",
            height=490,
        )
    if mapped and chart:
        flags = {"Advice": chosen, "Truth": dags.index(case.truth) if case.truth else None}
        figure = class_map_chart(
            mapped[1],
            mapped[0].links,
            [entry.fewest if entry.cost is None else entry.cost for entry in entries],
            "ν₁" if truth is None else "Search cost",
            {name: place for name, place in flags.items() if place is not None},
        )
        chart.plotly_chart(
            figure,
            key=map_key,
            on_select=lambda: pick(
                [
                    p["customdata"][0]
                    for p in st.session_state[map_key].selection.points
                    if "customdata" in p
                ]
            ),
            selection_mode="points",
            config={"displayModeBar": False},
            alt="The DAGs of the class, joined where one reversal leads from one to the other",
        )
        chart.caption("Each dot is a DAG. A line joins two that differ by one covered edge.")
