"""Real files from other projects give the graphs that their table of expected values states."""

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats import (
    WRITERS,
    is_statements,
    read,
    read_path,
    read_statements,
    write,
    write_statements,
)
from tests.corpus import FOLDER, expected_rows, needs_corpus


@pytest.mark.parametrize("row", expected_rows())
def test_graph_file(row):
    path = FOLDER / row["file"]
    if row["kind"] == "latent":
        with pytest.raises(ExplorerError, match=r"edge \S+ (<->|o->|o-o) \S+ .*no hidden confound"):
            read_path(path)
        return
    graph = read(path.read_bytes()).graph
    counts = (len(graph.nodes), len(graph.arcs), len(graph.undirected))
    assert counts == (int(row["nodes"]), int(row["arcs"]), int(row["undirected"]))
    if row["one_arc"]:
        assert tuple(row["one_arc"].split(" -> ")) in graph.arcs
    if sum(counts) < 200 and row["kind"] != "cyclic":
        for format in WRITERS:
            written = write(graph, format)
            renamed = any("name" in loss for loss in written.losses)
            assert renamed or read(written.text).graph == graph


@needs_corpus
@pytest.mark.parametrize(
    ("name", "required", "forbidden", "tier_sizes"),
    [
        ("airfoil", 0, 0, [3, 2, 1]),
        ("auto-mpg", 0, 0, [3, 1, 1, 1, 2]),
        ("avatar", 3, 2, [2, 2]),
        ("sachs", 20, 0, []),
        ("sachs_tiers", 0, 0, [9, 11]),
        ("wine", 2, 0, [11, 1]),
    ],
)
def test_knowledge_file(name, required, forbidden, tier_sizes):
    data = (FOLDER / "tetrad" / f"{name}.knowledge.txt").read_bytes()
    found = read_statements(data, Pdag())
    assert (len(found.required), len(found.forbidden)) == (required, forbidden)
    assert [len(tier) for tier in found.tiers] == tier_sizes
    assert read_statements(write_statements(found), Pdag()) == found
    assert is_statements(data)
    with pytest.raises(ExplorerError, match="advice"):
        read(data)
