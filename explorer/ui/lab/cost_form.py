"""What each variable costs to vary, typed or from a table, and which cannot be varied at all."""

from functools import partial

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.formats.tabular.costs.amounts import amount_in
from explorer.formats.tabular.costs.reading import CostTable, read_cost, read_costs
from explorer.project.lab.constraints import with_cost, with_costs, with_exclusion, without_cost
from explorer.project.lab.lab_plan import spent
from explorer.project.lab.study import study_of
from explorer.project.state import Project
from explorer.ui.lab.arrow_form import confidence_field
from explorer.ui.lab.fields import checked_field, first_few
from explorer.ui.shared import files
from explorer.ui.shared.widgets import bound, literal, remembered
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.plan_description import describe_plan
from explorer.views.money import money

_EXAMPLE = "Fertiliser\t€1,200\nIrrigation\t€350"


def show(work: Workspace, project: Project, selected: tuple[str, ...]) -> None:
    mec = study_of(project).mec
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with files.menu(work, "costs", "Paste a table of costs"), st.container(width=380):
            _table_input(work)
        unit = bound("lab-currency", project.planning.currency, partial(_set_currency, work))
        label = "Currency or unit"
        st.markdown(label, width="stretch", text_alignment="right")
        st.text_input(label, max_chars=12, label_visibility="collapsed", width=110, **unit)
    _table_remarks(work)
    if unpriced := describe_plan(project).unpriced():
        st.caption(literal(unpriced))
    said = {*dict(project.applicable.costs), *project.applicable.excluded, *selected}
    names = [
        name for name, near in zip(mec.names, mec.start.open, strict=True) if near or name in said
    ]
    for name in sorted(
        first_few(names, selected.__contains__, "variable"), key=lambda n: n not in selected
    ):
        _row(work, name, name in selected)
    if idle := len(mec.names) - len(names):
        st.caption(f"Not listed: {plural(idle, 'variable')} with no open arrow.")


def settings(work: Workspace) -> None:
    """Costs and confidence for a policy that plans, inside another page's menu."""
    confidence_field(work, "Chance that an arrow of the advice is right")
    _table_input(work)
    _table_remarks(work)
    if costs := work.project.applicable.costs:
        st.button(f"Clear {plural(len(costs), 'cost')}", on_click=_clear, args=(work,))


def _clear(work: Workspace) -> None:
    work.commit(work.project.with_planning(costs=()))
    work.offer_undo("The costs are cleared.")


def _reprice(work: Workspace, repriced: Project) -> None:
    """Enters costs. The log is priced at the costs as they stand, so a new total is announced."""
    before = work.project
    work.commit(repriced)
    if before.applicable.costs and spent(before) != spent(repriced):
        old, new = (money(spent(p), p.planning.currency) for p in (before, repriced))
        work.offer_undo(
            f"This cost also applies to the experiments that are recorded: the total spent is now "
            f"{new} instead of {old}."
        )


def _set_currency(work: Workspace, text: str) -> None:
    work.commit(work.project.with_planning(currency=text.strip()))


def _row(work: Workspace, name: str, is_selected: bool) -> None:
    project = work.project

    def set_cost(text: str) -> None:
        now = work.project
        _reprice(
            work, with_cost(now, name, *read_cost(name, text)) if text else without_cost(now, name)
        )

    def rule_out(barred: bool) -> None:
        work.commit(with_exclusion(work.project, name, barred))

    cost, barred = dict(project.applicable.costs).get(name), name in project.applicable.excluded
    with st.container(border=is_selected, gap="xsmall"):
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
    """A fourth decimal, since 1.234 would be read back as ambiguous."""
    text = f"{cost:.15g}"
    return f"{text}0" if len(text.partition(".")[2]) == 3 else text


def _read(work: Workspace, data: files.Content, decimal: str = "") -> None:
    try:
        table = read_costs(data, work.project.graph.nodes, decimal)
    except ExplorerError as refusal:
        table = CostTable(problems=[str(refusal)])
    old = work.project
    kept = len(dict(old.applicable.costs).keys() - table.costs.keys())
    if (
        kept
        and table.costs
        and table.currency
        and old.planning.currency not in ("", table.currency)
    ):
        now = f"in {table.currency}, not {old.planning.currency}"
        table.notes.append(f"Check {plural(kept, 'earlier cost')}: all are now shown {now}.")
    if table.costs:
        _reprice(work, with_costs(old, table.costs, table.currency))
    work.scratch["cost-table"] = work.framing, table, data


def _table_input(work: Workspace) -> None:
    upload_key = f"costs-upload-{work.scratch.get('costs-round', 0)}"

    def read(data: files.Content) -> None:
        _read(work, data)
        files.close(work, "costs")
        if work.scratch["cost-table"][1].problems and isinstance(data, str):
            work.scratch["costs-text"] = data

    def uploaded() -> None:
        if file := st.session_state[upload_key]:
            read(file.getvalue())

    pasted = remembered(work, "costs-text", "")
    st.text_area("Variables and their costs, in two columns", placeholder=_EXAMPLE, **pasted)
    st.button("Read the costs", on_click=lambda: read(st.session_state[pasted["key"]]))
    st.file_uploader("Or a CSV or Excel file", key=upload_key, on_change=uploaded)


def _table_remarks(work: Workspace) -> None:
    framing, table, data = work.scratch.get("cost-table", (None, None, ""))
    if framing != work.framing:
        return
    read = f"{plural(len(table.costs), 'cost')} read."
    if not (table.problems or table.notes):
        st.success(read)
        del work.scratch["cost-table"]
        return
    for say, lines in ((st.error, table.problems), (st.info, [read, *table.notes])):
        if lines:
            say("  \n".join(map(literal, lines)))
    with st.container(horizontal=True, gap="xsmall"):
        amount = amount_in(table.ambiguous)
        for mark, value in amount.values.items() if amount else ():
            meaning = f"{value:.0f}" if value >= 1000 else f"about {value:.1f}"
            label = literal(f"{table.ambiguous} is {meaning}")
            st.button(label, on_click=_read, args=(work, data, mark))
        st.button("OK", "cost-table-ok", on_click=work.scratch.pop, args=("cost-table", None))
