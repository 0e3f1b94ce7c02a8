"""Class sizes, essential graphs and verification numbers against other tools' results."""

import pytest

import explorer
from explorer import formats
from explorer.engine.errors import CycleFault, GraphFault
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.views.reports.graphs import graph_facts
from tests.corpus import FOLDER, expected_rows


@pytest.mark.parametrize("row", expected_rows())
def test_expected_values(row):
    path = FOLDER / row["file"]
    if row["kind"] == "latent":
        with pytest.raises(explorer.ExplorerError, match="no hidden confounders"):
            formats.read_path(path)
        return
    graph = formats.read_path(path).graph
    if row["kind"] in ("cyclic", "no-extension"):
        with pytest.raises(GraphFault) as refusal:
            EquivalenceClass(graph)
        assert isinstance(refusal.value, CycleFault) == (row["kind"] == "cyclic")
        assert refusal.value.edges
        return
    facts = graph_facts(EquivalenceClass(graph))
    for column in ("kind", "essential_undirected", "mec_size", "verification_number"):
        assert str(facts[column]) == (row[column] or "None"), column
