"""What each variable costs to vary, typed or from a table, and which cannot be varied at all."""

from functools import partial

import streamlit as st

from explorer.engine.phrases import plural
from explorer.formats.tabular.costs.reading import read_cost
from explorer.project.lab.constraints import with_cost, with_exclusion, with_latent, without_cost
from explorer.project.lab.study import study_of
from explorer.project.state import Project
from explorer.ui.pages.lab import navigation
from explorer.ui.pages.lab.long_lists import first_few
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import cost_table
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.text_fields import checked_field
from explorer.views.lab.plan_description import describe_plan


def show(work: Workspace, project: Project, selected: tuple[str, ...]) -> None:
    mec = study_of(project).mec
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with menus.menu(work, "costs", "Paste a table of costs"), st.container(width=380):
            cost_table.table_input(work)
        unit = bound("lab-currency", project.planning.currency, partial(_set_currency, work))
        label = "Currency or unit"
        st.markdown(label, width="stretch", text_alignment="right")
        st.text_input(label, max_chars=12, label_visibility="collapsed", width=110, **unit)
    cost_table.table_remarks(work)
    if unpriced := describe_plan(navigation.planned_project(work)).unpriced():
        st.caption(literal(unpriced))
    said = {*dict(project.applicable.costs), *project.applicable.excluded, *selected}
    said.update(project.roles.latent)
    names = [
        name for name, near in zip(mec.names, mec.start.open, strict=True) if near or name in said
    ]
    for name in sorted(
        first_few(names, selected.__contains__, "variable"), key=lambda n: n not in selected
    ):
        _row(work, name, name in selected)
    if idle := len(mec.names) - len(names):
        st.caption(f"The list leaves out {plural(idle, 'variable')} without any open arrow.")


def _set_currency(work: Workspace, text: str) -> None:
    work.commit(work.project.with_planning(currency=text.strip()))


def _row(work: Workspace, name: str, is_selected: bool) -> None:
    project = work.project

    def set_cost(text: str) -> None:
        now = work.project
        cost_table.reprice(
            work, with_cost(now, name, *read_cost(name, text)) if text else without_cost(now, name)
        )

    def rule_out(barred: bool) -> None:
        work.commit(with_exclusion(work.project, name, barred))

    def mark_as_measured() -> None:
        others = set(work.project.applicable.roles.latent) - {name}
        work.commit(with_latent(work.project, sorted(others)))

    cost, barred = dict(project.applicable.costs).get(name), name in project.applicable.excluded
    with st.container(border=is_selected, gap="xsmall"):
        if name in project.roles.latent:
            st.markdown(literal(f"{name} is latent, so it cannot be varied."))
            st.button("It can be measured", f"measured-{name}", on_click=mark_as_measured)
            return
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(literal(name), width="stretch")
            look = {"label_visibility": "collapsed", "placeholder": "1", "width": 110}
            text = "" if cost is None else _editable(cost)
            label = f"Cost of {name}"
            message = checked_field(
                work, label, f"cost-{name}", text, set_cost, disabled=barred, **look
            )
            st.checkbox("Can't vary", **bound(f"barred-{name}", barred, rule_out))
        message()


def _editable(cost: float) -> str:
    """Writes a cost for its field. 1.234 gets a fourth decimal, or it would read as ambiguous."""
    text = f"{cost:.15g}"
    return f"{text}0" if len(text.partition(".")[2]) == 3 else text
