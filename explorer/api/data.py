"""The public functions that learn a class from data, simulate data, and read an experiment.

Each function imports its own parts, as pandas would otherwise slow down every ``import explorer``.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any

from explorer.api.arguments import (
    Graph,
    MissingCodes,
    class_of,
    dag_of,
    node_set,
    statements_of,
)
from explorer.api.tables import Rows, read_columns, with_codes
from explorer.data.thresholds import MAX_ROWS
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair
from explorer.formats import Options

if TYPE_CHECKING:
    import pandas as pd

    from explorer.data.experiments.evidence import Evidence
    from explorer.data.learning.learn import LearnedClass
    from explorer.data.preparing.columns import Kind


def learn(
    table: Rows,
    seed: int = 0,
    *,
    kinds: Mapping[Name, Kind] | None = None,
    observed: Mapping[Name, object] | None = None,
    missing: MissingCodes = None,
    required: Iterable[Pair] | None = None,
    forbidden: Iterable[Pair] | None = None,
    tiers: Iterable[Iterable[Name]] | None = None,
    **options: Any,
) -> LearnedClass:
    """Returns the equivalence class that fits a table best. It is an estimate, so read its notes.

    ``kinds`` makes a column a "number", "ordered", a "category" or "left out". ``observed`` names
    the columns that mark experiments, each with its value in the rows that were only observed.
    ``missing`` lists the codes for missing values, or maps columns to theirs. The graph obeys the
    ``required`` and ``forbidden`` arcs, and the ``tiers``, earliest first. For a file, ``options``
    are ``sheet``, ``encoding`` and ``header``.
    """
    from explorer.data.learning.learn import LearnedClass
    from explorer.data.preparing.selection import Selection

    _check_whole("seed", seed, 0)
    if unknown := sorted(options.keys() - {"sheet", "encoding", "header"}):
        raise ExplorerError(f"There is no option named {unknown[0]} for reading a table.")
    knowledge = statements_of(required or (), forbidden or (), tiers or ())
    columns, notes = read_columns(table, Options(**options))
    (columns,) = with_codes(missing, columns)
    found = LearnedClass(Selection(columns, kinds or {}, observed or {}), int(seed), knowledge)
    after_cautions = len(found.cautions)
    found.notes[after_cautions:after_cautions] = notes
    return found


def simulate(
    graph: Graph, rows: int = 1000, seed: int = 1, intervene: Iterable[Name] = ()
) -> pd.DataFrame:
    """Returns rows sampled from a DAG with made-up linear effects.

    The effects depend on the graph and the seed alone. Variables have mean 0 and a variance near
    1; those in ``intervene`` are sampled around 2 instead.
    """
    import pandas as pd

    from explorer.data import simulate as simulation

    _check_whole("rows", rows, 1)
    _check_whole("seed", seed, 0)
    if rows > MAX_ROWS:
        raise ExplorerError(f"{rows:,} rows are past the limit of {MAX_ROWS:,}.")
    mec = class_of(graph)
    varied = mec.numbered(node_set(intervene, "intervene is a list of nodes"))
    values = simulation.simulate(dag_of(mec), int(rows), int(seed), varied)
    return pd.DataFrame({name: values[mec.number(name)] for name in mec.graph.nodes})


def evidence(
    graph: Graph,
    observed: Rows,
    experiment: Rows,
    on: Iterable[Name],
    *,
    kinds: Mapping[Name, Kind] | None = None,
    missing: MissingCodes = None,
    ideal: bool = True,
) -> Evidence:
    """Returns what an experiment that varied the nodes ``on`` says about the open edges it cuts.

    An ``ideal`` experiment sets those nodes, so that they lose their causes, and changes nothing
    else. With ``ideal=False`` it may only shift them, and may touch others. ``kinds`` and
    ``missing`` are as for ``learn``. A DAG stands for its class; in a partly directed graph every
    arc is known.
    """
    from explorer.data.experiments.evidence import weigh

    varied = node_set(on, "on is a list of nodes")
    (before, first_notes), (after, second_notes) = read_columns(observed), read_columns(experiment)
    before, after = with_codes(missing, before, after)
    seen = weigh(class_of(graph), before, after, varied, kinds or {}, ideal=bool(ideal))
    seen.notes[:0] = [*first_notes, *second_notes]
    return seen


def _check_whole(name: str, value: object, least: int) -> None:
    if not isinstance(value, Integral) or int(value) < least:
        raise ExplorerError(f"{name} is a whole number of at least {least}, not {value!r}.")
