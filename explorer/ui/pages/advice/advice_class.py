"""Browsing the class for advice: a gallery, a map or a table, beside a preview of one DAG."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from explorer.engine.graphs.dags import Dag, arcs_of
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.reversals import ClassMap, differing_arcs
from explorer.engine.phrases import plural
from explorer.project import advice_quality
from explorer.project.advice_quality import Appraisal
from explorer.project.case import SearchCase, case_of
from explorer.ui.pages.advice import gallery
from explorer.ui.pages.advice.class_appraisals import (
    HEAD_START_SECONDS,
    ClassBrowserState,
    appraisals_of,
    class_map,
    search_settings,
)
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.psi_dialog import PsiSubject, psi_button
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal, row, show_table, switch
from explorer.ui.widgets.job_progress import show_progress
from explorer.views.charts.class_map import class_map_chart
from explorer.views.films.inputs import FilmInputs
from explorer.views.prices import prices_of
from explorer.views.reports.runs import Table
from explorer.views.terms import count_text


@dataclass
class _PreviewState:
    previewed: Dag | None = None


def adopt(work: Workspace, case: SearchCase, dag: Dag) -> None:
    """Makes ``dag`` the advice. Outside a focused component, the advice stays as it is."""
    whole = case_of(work.project)
    inside = case.mec.numbers
    rest = whole.mec.named_arcs(arcs_of(whole.advice))
    outside = (arc for arc in rest if not inside.keys() >= set(arc))
    arcs = (*outside, *case.mec.named_arcs(arcs_of(dag)))
    work.commit(work.project.with_advice(replace(work.project.advice, kind="chosen", arcs=arcs)))


def show(work: Workspace, inputs: FilmInputs) -> None:
    entries, state = appraisals_of(work, inputs), work.state(_PreviewState)
    if entries is None:
        return
    dags = [entry.dag for entry in entries]
    previewed = dags.index(state.previewed if state.previewed in dags else inputs.case.advice)

    def preview(place: int) -> None:
        state.previewed = dags[place]

    listing, side = st.columns([11, 8], gap="small")
    with listing:
        _show_listing(work, inputs, entries, previewed, preview)
    with side, st.container(border=True, gap="xsmall"):
        _show_preview(work, inputs, entries[previewed], previewed)


def _show_listing(
    work: Workspace,
    inputs: FilmInputs,
    entries: list[Appraisal],
    previewed: int,
    preview: Callable[[int], None],
) -> None:
    case, mapped = inputs.case, class_map(inputs.case.mec, inputs.policy)
    views = ["Gallery", *(["Map"] if mapped else []), "Table"]
    size = count_text(case.mec.size)
    scope = f"All {size} DAGs" if mapped else f"{len(entries)} of {size} DAGs"
    if len(entries) == 1:
        scope = "The only DAG"
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        state = work.state(ClassBrowserState)
        state.view = state.view if state.view in views else views[0]
        setting = bound_field(state, "view", f"class-view-{len(views)}")
        view = switch("Show as", views, label_visibility="collapsed", **setting)
        origin = "" if mapped else ": the advice in use, and a uniform sample"
        st.markdown(f"**{scope}**{origin}", width="stretch")
        if not mapped:
            next_seed = state, "sample_seed", state.sample_seed + 1
            st.button("Sample others", on_click=setattr, args=next_seed)
    if view == "Gallery":
        captions = [_caption(inputs, entry, place) for place, entry in enumerate(entries)]
        gallery.show(work, inputs, [e.dag for e in entries], captions, previewed, preview, bar)
    elif view == "Map" and mapped:
        _show_map(case, entries, mapped, previewed, preview)
    else:
        key = f"class-table-{hash(case.mec)}"

        def pick() -> None:
            for place in st.session_state[key].selection.rows:
                preview(place)

        table = _table(case, entries)
        show_table(table, key=key, on_select=pick, selection_mode="single-row", height=490)
        st.caption(
            "Tick a row to see its DAG, or click a heading to sort. ν₁ is the fewest single-node "
            "interventions that would prove a DAG, if it were the truth."
        )


def _role(case: SearchCase, dag: Dag) -> str:
    roles = [name for name, own in (("advice", case.advice), ("truth", case.truth)) if own == dag]
    return " and ".join(roles)


def _caption(inputs: FilmInputs, entry: Appraisal, place: int) -> str:
    role = _role(inputs.case, entry.dag)
    name = f"The {role}" if role else f"DAG {place + 1}"
    if entry.cost is None:
        return f"{name}: ν₁ = {entry.fewest}"
    cost = prices_of(inputs.case, inputs.currency).amount(entry.cost)
    return f"{name}: {entry.wrong} wrong, costs {cost}"


def _table(case: SearchCase, entries: list[Appraisal]) -> Table:
    rows: Table = [
        ("DAG", "Role", "ν₁", "Wrong arrows", "Advice error (ψ)", "Search cost", "ψ is exact")
    ]
    for place, entry in enumerate(entries):
        found, role = entry.quality, _role(case, entry.dag)
        psi = found and found.worst.value
        exact = "yes" if not found or found.exact else "no, it may be larger"
        rows.append((place + 1, role, entry.fewest, entry.wrong, psi, entry.cost, exact))
    qualities = [entry.quality for entry in entries if entry.quality]
    if not qualities:
        last_column = "ν₁"
    elif all(quality.exact for quality in qualities):
        last_column = "Search cost"
    else:
        last_column = "ψ is exact"
    width = rows[0].index(last_column) + 1
    return [line[:width] for line in rows]


def _show_map(
    case: SearchCase,
    entries: list[Appraisal],
    mapped: tuple[ClassMap, list[Point]],
    previewed: int,
    preview: Callable[[int], None],
) -> None:
    dags = mapped[0].dags
    flags = {"In the preview": previewed, "Advice": dags.index(case.advice)}
    if case.truth is not None:
        flags["Truth"] = dags.index(case.truth)
    figure = class_map_chart(
        mapped[1],
        mapped[0].links,
        [entry.fewest if entry.cost is None else entry.cost for entry in entries],
        "ν₁" if case.truth is None else "Search cost",
        flags,
    )
    # A fresh key after each pick clears the selection, which would dim the other dots.
    key = f"class-map-{previewed}"

    def pick() -> None:
        for point in st.session_state[key].selection.points:
            if "customdata" in point:
                preview(point["customdata"][0])

    st.plotly_chart(
        figure,
        key=key,
        on_select=pick,
        selection_mode="points",
        config={"displayModeBar": False},
        alt="The DAGs of the class, joined where one reversal leads from one to the other",
    )
    st.caption(
        "Each dot is a DAG. Click one to see it. A line joins two DAGs that differ only in the "
        "direction of one covered edge."
    )


def _show_preview(work: Workspace, inputs: FilmInputs, entry: Appraisal, place: int) -> None:
    case, role = inputs.case, _role(inputs.case, entry.dag)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**DAG {place + 1}**" + (f", the {role}" if role else ""), width="stretch")
        if entry.quality:
            psi_button(work, partial(_psi_subject, inputs, entry.dag, place))
    gallery.show_picture(inputs, entry.dag, f"DAG {place + 1}")
    facts = [f"If it were the truth, {plural(entry.fewest, 'intervention')} could prove it (ν₁)."]
    if entry.quality and entry.cost is not None:
        psi = f"{'' if entry.quality.exact else 'at least '}{entry.quality.worst.value}"
        prices = prices_of(case, inputs.currency)
        facts.insert(
            0,
            f"As advice it has {plural(entry.wrong or 0, 'arrow')} wrong. Its advice error (ψ) is "
            f"{psi}, and the search {prices.verb} {prices.with_unit(entry.cost)}.",
        )
    elif not role:
        turned = len(differing_arcs(entry.dag, case.advice))
        facts.insert(0, f"It differs from the advice in {plural(turned, 'arrow')}.")
    st.markdown(literal(" ".join(facts)))
    st.caption(gallery.legend(inputs))
    if not _show_search_for_bad_advice(work, inputs):
        with row():
            use, is_advice = partial(adopt, work, case, entry.dag), entry.dag == case.advice
            st.button("Use as advice", type="primary", on_click=use, disabled=is_advice)
            if case.truth is not None and case.mec.start.open_count:
                st.button("Find me bad advice", on_click=_find_bad_advice, args=(work, inputs))


def _psi_subject(inputs: FilmInputs, dag: Dag, place: int) -> PsiSubject:
    case = inputs.case
    if dag != case.advice:
        case = SearchCase(case.mec, case.truth, dag, settings=case.settings)
    return PsiSubject(f"Here DAG {place + 1} is the advice.", inputs.drawing, case)


def _find_bad_advice(work: Workspace, inputs: FilmInputs) -> None:
    state = work.state(ClassBrowserState)
    state.bad_advice_seed += 1
    arguments = inputs.case, search_settings(inputs), state.bad_advice_seed
    work.jobs.add("bad-advice", inputs, partial(advice_quality.bad_advice, *arguments))


def _show_search_for_bad_advice(work: Workspace, inputs: FilmInputs) -> bool:
    """Shows the search's progress, and adopts what it finds. Returns whether it is under way."""
    job = work.jobs.find("bad-advice", inputs, HEAD_START_SECONDS)
    if job is None:
        return False
    status = show_progress(job, "bad-advice", "Looking for bad advice")
    if status == "ended":
        work.jobs.discard("bad-advice")
        work.states.forget(_PreviewState)
        work.attempt(lambda: adopt(work, inputs.case, job.result()))
        st.rerun()
    return status == "running"
