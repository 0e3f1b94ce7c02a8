"""The controls for a generated graph."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.families import FAMILIES, generate
from explorer.ui.shared.controls import LARGEST_NUMBER
from explorer.ui.shared.widgets import remembered, select
from explorer.ui.shared.workspace import Workspace

_generate = cached(generate)


def family_controls(work: Workspace, page: str) -> tuple[str, Callable[[], Pdag]]:
    """Returns a title and a function that makes the graph."""
    setting = remembered(work, f"{page}-family", "peo")
    key = select(
        "Family", list(FAMILIES), format_func=lambda f: FAMILIES[f].label, width=260, **setting
    )
    family, nodes_key = FAMILIES[key], f"{page}-nodes"
    work.scratch[nodes_key] = min(work.scratch.get(nodes_key, 16), family.most_nodes)
    n = st.number_input("Nodes", 2, family.most_nodes, width=150, **remembered(work, nodes_key, 16))
    density = 2
    if family.density:
        density = st.number_input(
            family.density, 1, 16, width=200, **remembered(work, f"{page}-density", 2)
        )
    seed = st.number_input(
        "Graph seed", 0, LARGEST_NUMBER, width=150, **remembered(work, f"{page}-seed", 1)
    )
    return f"{family.label}, {n} nodes", partial(_generate, key, n, density, seed)
