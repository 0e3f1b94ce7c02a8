"""Browsing the class for advice: a gallery, a map or a table, beside a preview of one DAG."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.graphs.dags import Dag, arcs_of
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import ClassMap, differing_arcs
from explorer.engine.phrases import plural
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.record import Policy
from explorer.project import advice_quality
from explorer.project.advice_quality import Appraisal
from explorer.project.case import SearchCase, case_of
from explorer.ui.advice import gallery
from explorer.ui.shared.film_inputs import FilmInputs
from explorer.ui.shared.widgets import literal, remembered, row, show_table, switch
from explorer.ui.shared.workspace import Workspace
from explorer.views.charts.class_map import class_map_chart
from explorer.views.layout.spring_layout import spread
from explorer.views.money import money
from explorer.views.reports.runs import Table
from explorer.views.terms import count_text

_PREVIEWED = "class-preview"


def adopt(work: Workspace, case: SearchCase, dag: Dag) -> None:
    """Makes ``dag`` the advice. Outside a focused component, the advice stays as it is."""
    whole = case_of(work.project)
    inside = case.mec.numbers
    rest = whole.mec.named_arcs(arcs_of(whole.advice))
    outside = (arc for arc in rest if not inside.keys() >= set(arc))
    arcs = (*outside, *case.mec.named_arcs(arcs_of(dag)))
    work.commit(work.project.with_advice(replace(work.project.advice, kind="chosen", arcs=arcs)))


@dataclass(frozen=True)
class _Setting:
    """A film's inputs without the advice, which the survey does not depend on."""

    mec: EquivalenceClass
    truth: tuple[frozenset[int], ...] | None
    prices: PlanSettings
    run: advice_quality.SearchSettings


@cached
def _map(mec: EquivalenceClass, policy: Policy) -> tuple[ClassMap, list[Point]] | None:
    listed = advice_quality.whole_class(mec, policy)
    if listed is None:
        return None
    near: list[list[int]] = [[] for _ in listed.dags]
    for one, other in listed.links:
        near[one].append(other)
        near[other].append(one)
    return listed, [(x, y) for x, y in spread(near).tolist()]


@cached
def _appraised(setting: _Setting, seed: int) -> list[Appraisal]:
    mec, policy = setting.mec, setting.run.policy
    mapped = _map(mec, policy)
    dags = mapped[0].dags if mapped else advice_quality.sample_of_class(mec, policy, seed)
    truth = None if setting.truth is None else [set(parents) for parents in setting.truth]
    cases = [SearchCase(mec, truth, dag, settings=setting.prices) for dag in dags]
    return [advice_quality.appraise(case, setting.run, len(dags)) for case in cases]


_appraised_advice = cached(advice_quality.appraise)


def _entries(inputs: FilmInputs, seed: int) -> list[Appraisal]:
    """The advice in use is always among them, with the figures that the other pages give it."""
    case, run = inputs.case, advice_quality.SearchSettings(inputs.policy, inputs.k, inputs.seed)
    truth = None if case.truth is None else tuple(map(frozenset, case.truth))
    entries = _appraised(_Setting(case.mec, truth, case.settings, run), seed)
    own = _appraised_advice(case, run)
    if all(entry.dag != own.dag for entry in entries):
        return [*entries, own]
    return [own if entry.dag == own.dag else entry for entry in entries]


def show(work: Workspace, inputs: FilmInputs) -> None:
    case, seed = inputs.case, work.scratch.get("class-seed", 0)
    mapped = _map(case.mec, inputs.policy)
    with st.spinner("Trying each DAG as advice…"):
        entries = _entries(inputs, 0 if mapped else seed)
    dags = [entry.dag for entry in entries]
    wanted = work.scratch.get(_PREVIEWED)
    previewed = dags.index(wanted if wanted in dags else case.advice)

    def preview(place: int) -> None:
        work.scratch[_PREVIEWED] = dags[place]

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
    case, mapped = inputs.case, _map(inputs.case.mec, inputs.policy)
    views = ["Gallery", *(["Map"] if mapped else []), "Table"]
    size = count_text(case.mec.size)
    scope = f"All {size} DAGs" if mapped else f"{len(entries)} of {size} DAGs"
    if len(entries) == 1:
        scope = "The only DAG"
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        setting = remembered(work, f"class-view-{len(views)}", views[0])
        view = switch("Show as", views, label_visibility="collapsed", **setting)
        drawn = "" if mapped else ": the advice, and uniform draws"
        st.markdown(f"**{scope}**{drawn}", width="stretch")
        if not mapped:
            seed = work.scratch.get("class-seed", 0)
            st.button("Draw others", on_click=lambda: work.scratch.update({"class-seed": seed + 1}))
    if view == "Gallery":
        captions = [_caption(work, case, entry, place) for place, entry in enumerate(entries)]
        gallery.show(work, inputs, [e.dag for e in entries], captions, previewed, preview, bar)
    elif view == "Map" and mapped:
        _show_map(case, entries, mapped, previewed, preview)
    else:
        key = f"class-table-{hash(case.mec)}"

        def pick() -> None:
            for place in st.session_state[key].selection.rows:
                preview(place)

        table = _table(case, entries)
        show_table(table, key=key, on_select=pick, selection_mode="single-row", height=520)
        st.caption("Tick a row to see its DAG. Click a heading to sort.")


def _cost(work: Workspace, case: SearchCase, cost: float) -> str:
    return money(cost, work.project.planning.currency) if case.costs_differ else f"{cost:,.0f}"


def _role(case: SearchCase, dag: Dag) -> str:
    roles = [name for name, own in (("advice", case.advice), ("truth", case.truth)) if own == dag]
    return " and ".join(roles)


def _caption(work: Workspace, case: SearchCase, entry: Appraisal, place: int) -> str:
    role = _role(case, entry.dag)
    name = f"The {role}" if role else f"DAG {place + 1}"
    if entry.cost is None:
        return f"{name}: ν₁ = {entry.fewest}"
    return f"{name}: {entry.wrong} wrong, costs {_cost(work, case, entry.cost)}"


def _table(case: SearchCase, entries: list[Appraisal]) -> Table:
    rows: Table = [("DAG", "Is the", "ν₁", "Wrong arrows", "ψ", "Search cost", "ψ is exact")]
    for place, entry in enumerate(entries):
        found, role = entry.quality, _role(case, entry.dag)
        psi = found and found.worst.value
        exact = "yes" if not found or found.exact else "lower bound"
        rows.append((place + 1, role, entry.fewest, entry.wrong, psi, entry.cost, exact))
    width = 3 if entries[0].quality is None else 6 + any(line[-1] != "yes" for line in rows[1:])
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
    st.caption("Click a dot to see its DAG. A line joins two that differ by one covered edge.")


def _show_preview(work: Workspace, inputs: FilmInputs, entry: Appraisal, place: int) -> None:
    case, role = inputs.case, _role(inputs.case, entry.dag)
    st.markdown(f"**DAG {place + 1}**" + (f", the {role}" if role else ""))
    gallery.show_picture(inputs, entry.dag, f"DAG {place + 1}")
    facts = [f"Proving it takes {plural(entry.fewest, 'intervention')} on single nodes (ν₁)."]
    if entry.quality and entry.cost is not None:
        psi = f"{'=' if entry.quality.exact else '≥'} {entry.quality.worst.value}"
        spent = _cost(work, case, entry.cost)
        spent = spent if case.costs_differ else plural(int(entry.cost), "intervention")
        facts.insert(
            0,
            f"As advice it has {plural(entry.wrong or 0, 'arrow')} wrong (ψ {psi}), "
            f"and the search costs {spent}.",
        )
    elif not role:
        turned = len(differing_arcs(entry.dag, case.advice))
        facts.insert(0, f"It differs from the advice in {plural(turned, 'arrow')}.")
    st.markdown(literal(" ".join(facts)))
    st.caption(gallery.legend(inputs))

    def find_bad() -> None:
        work.scratch["bad-seed"] = attempt = work.scratch.get("bad-seed", 0) + 1
        run = advice_quality.SearchSettings(inputs.policy, inputs.k, inputs.seed)
        adopt(work, case, advice_quality.bad_advice(case, run, attempt))
        work.scratch.pop(_PREVIEWED, None)

    with row():
        use = partial(adopt, work, case, entry.dag)
        st.button("Use as advice", type="primary", on_click=use, disabled=entry.dag == case.advice)
        if case.truth is not None and case.mec.start.open_count:
            st.button("Find me bad advice", on_click=work.attempt, args=(find_bad,))
