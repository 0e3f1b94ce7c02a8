"""Real files from other projects give the graphs that their table of expected values states."""

import pytest

import explorer
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import (
    WRITERS,
    IsAdvice,
    IsDataTable,
    Options,
    is_statements,
    read,
    read_path,
    read_statements,
    write_statements,
)
from explorer.formats.advice.advice_file import read_advice
from tests.corpus import FOLDER, expected_rows, needs_corpus
from tests.formats.losses import check_round_trip

LUNG = "lung cancer"
WHOLE_PATH = [("a", "b"), ("b", "c"), ("c", LUNG)]
MUST_SAY = {
    "edge-key.json": "wet <-> skid",
    "numpy-print.txt": "row → column",
    "genie.dsl": "GeNIe's old format.*xdsl",
    "brackets.dot": "braces",
    "pcalg-print.txt": "cpdag, which points column → row",
    "latent-short.dagitty": "“U” as unobserved",
    "selected.dagitty": "“S” as selected on",
    "selection.tetrad.txt": "“S” as selected on",
    "error-cells.xlsx": "B3",
    "uncached-formula.xlsx": "D2",
    "vis-arrows.json": "b <-> c.*two heads",
    "yed-no-arrowhead.gml": "b <-> c.*without an arrowhead",
}


@pytest.mark.parametrize("row", [*expected_rows(), *expected_rows("more")])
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
    if sum(counts) < 200:
        for format in WRITERS:
            check_round_trip(graph, format)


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
    with pytest.raises(IsAdvice):
        read(data)


@pytest.mark.parametrize("row", expected_rows("traps"))
def test_trap(row):
    path = FOLDER / row["file"]
    if row["result"] == "refusal":
        with pytest.raises(ExplorerError, match=MUST_SAY[path.name]):
            read_path(path)
        return
    reading = read_path(path)
    assert reading.graph == read(row["graph"], options=Options(format="edges")).graph
    if row["must_say"]:
        assert any(MUST_SAY[path.name] in note.text for note in reading.notes)


@needs_corpus
@pytest.mark.parametrize(
    ("name", "tiers", "forbidden", "oriented"),
    [
        ("comma.txt", [("a", "b"), ("c", LUNG)], [], [("b", "c"), ("c", LUNG)]),
        ("quoted.txt", [("a", "b"), (LUNG,)], [], []),
        ("later-tier.txt", [("a", "b", LUNG), ("c",)], [], [("b", "c"), ("c", LUNG)]),
        ("tierstructure.txt", [("a",), ("b",)], [("c", "b")], WHOLE_PATH),
        ("blacklist.csv", [], [("b", "a"), ("c", "b")], WHOLE_PATH),
    ],
)
def test_advice_trap(name, tiers, forbidden, oriented):
    folder = FOLDER / "traps" / "advice"
    graph = read_path(folder / "graph.txt").graph
    said = read_advice((folder / name).read_bytes(), name, graph)[0].statements
    numbers = (0, 1) if name in ("comma.txt", "tierstructure.txt") else ()
    sources = ()
    if name == "tierstructure.txt":
        sources = ((("c", "b"), "the order of tiers 0 and 1 in the tier structure Time"),)
    assert said == Statements((), tuple(forbidden), tuple(tiers), numbers, sources)
    found = explorer.advice_from(graph, said.required, said.forbidden, said.tiers)
    # Putting c last asks for a collider that the graph lacks, so one arc has to give way.
    assert len(found.discarded) == (name == "later-tier.txt")
    assert found.mpdag.arcs == set(oriented)


@needs_corpus
def test_real_tables_of_data_are_known_as_data():
    tables = [path for path in (FOLDER / "data").iterdir() if ".amat." not in path.name]
    assert tables
    for path in tables:
        with pytest.raises(IsDataTable) as caught:
            read_path(path)
        assert caught.value.graph_format is None, path.name
