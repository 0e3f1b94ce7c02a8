"""Reads a pasted or uploaded table of costs into the project, and reports on it."""

from dataclasses import dataclass

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.formats.tabular.costs.amounts import amount_in
from explorer.formats.tabular.costs.reading import CostTable, read_costs
from explorer.project.lab.constraints import with_costs
from explorer.project.lab.lab_plan import spent
from explorer.project.state import Project
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.confidence import confidence_field
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal
from explorer.views.money import money

_EXAMPLE = "Fertiliser\t€1,200\nIrrigation\t€350"


@dataclass
class _LastCostTable:
    """The table that was read last, for as long as its remarks are on screen."""

    table: CostTable | None = None
    content: menus.Content = ""
    picture_number: int = 0


def settings(work: Workspace) -> None:
    """Costs and confidence for a policy that plans, inside another page's menu."""
    confidence_field(work, "Chance that an arrow of the advice is right")
    table_input(work)
    table_remarks(work)
    if costs := work.project.applicable.costs:
        st.button(f"Clear {plural(len(costs), 'cost')}", on_click=_clear, args=(work,))


def _clear(work: Workspace) -> None:
    work.commit(work.project.with_planning(costs=()))
    work.offer_undo("The costs are cleared.")


def reprice(work: Workspace, repriced: Project) -> None:
    """Enters costs. The log is priced at the costs as they stand, so a new total is announced."""
    before = work.project
    work.commit(repriced)
    if before.applicable.costs and spent(before) != spent(repriced):
        old, new = (money(spent(p), p.planning.currency) for p in (before, repriced))
        work.offer_undo(
            f"This cost also applies to the experiments that are recorded: the total spent is now "
            f"{new} instead of {old}."
        )


def _read(work: Workspace, data: menus.Content, decimal: str = "") -> CostTable:
    try:
        table = read_costs(data, work.project.graph.nodes, decimal)
    except ExplorerError as refusal:
        table = CostTable(problems=[str(refusal)])
    old = work.project
    kept = len(dict(old.applicable.costs).keys() - table.costs.keys())
    changes_currency = table.currency and old.planning.currency not in ("", table.currency)
    if kept and table.costs and changes_currency:
        now = f"in {table.currency}, not {old.planning.currency}"
        table.notes.append(f"Check {plural(kept, 'earlier cost')}: all are now shown {now}.")
    if table.costs:
        reprice(work, with_costs(old, table.costs, table.currency))
    last = work.state(_LastCostTable)
    last.table, last.content, last.picture_number = table, data, work.picture_number
    return table


def _read_again(work: Workspace, data: menus.Content, decimal: str) -> None:
    _read(work, data, decimal)


def table_input(work: Workspace) -> None:
    menu = work.state(menus.MenuState, "costs")
    upload_key = f"costs-upload-{menu.times_closed}"

    def read(data: menus.Content) -> None:
        table = _read(work, data)
        menus.close(work, "costs")
        if table.problems and isinstance(data, str):
            menu.pasted = data

    def uploaded() -> None:
        if file := st.session_state[upload_key]:
            read(file.getvalue())

    pasted = bound_field(menu, "pasted", "costs-text")
    st.text_area("Variables and their costs, in two columns", placeholder=_EXAMPLE, **pasted)
    st.button("Read the costs", on_click=lambda: read(st.session_state[pasted["key"]]))
    st.file_uploader("Or a CSV or Excel file", key=upload_key, on_change=uploaded)


def table_remarks(work: Workspace) -> None:
    """Says how many costs were read, and what was wrong or ambiguous in the table."""
    last = work.state(_LastCostTable)
    table, data = last.table, last.content
    if table is None or last.picture_number != work.picture_number:
        return
    read = f"{plural(len(table.costs), 'cost')} read."
    if not (table.problems or table.notes):
        st.success(read)
        work.states.forget(_LastCostTable)
        return
    for say, lines in ((st.error, table.problems), (st.info, [read, *table.notes])):
        if lines:
            say("  \n".join(map(literal, lines)))
    with st.container(horizontal=True, gap="xsmall"):
        amount = amount_in(table.ambiguous)
        for mark, value in amount.values.items() if amount else ():
            meaning = f"{value:.0f}" if value >= 1000 else f"about {value:.1f}"
            label = literal(f"{table.ambiguous} is {meaning}")
            st.button(label, on_click=_read_again, args=(work, data, mark))
        st.button("OK", "cost-table-ok", on_click=work.states.forget, args=(_LastCostTable,))
