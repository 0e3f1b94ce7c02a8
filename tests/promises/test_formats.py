"""Each format that a release read is still told from its content, and still goes by its name."""

import gzip
import json
from pathlib import Path

import pandas as pd
import pytest

import explorer
from explorer import Pdag

pytestmark = pytest.mark.filterwarnings("ignore")

ARC = Pdag(arcs=["ab"])
TEXTS = [
    ("edges", '# A comment\n"b" <- a'),
    ("csv", "Effect;Cause\nb;a"),
    ("matrix", ",a,b\na,FALSE,TRUE\nb,FALSE,FALSE"),
    ("printed", "[('a', 'b')]"),
    ("printed", "{'a': ['b']}"),
    ("dagitty", "dag { a -> {b} }"),
    ("formulas", "dagify(b ~ a)"),
    ("tetrad", "Graph Nodes:\na;b\n\nGraph Edges:\n1. a --> b"),
    ("mermaid", "graph LR; x[a] --> b"),
    ("dot", "digraph { b -> a [dir=back] }"),
    (
        "graphml",
        '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>'
        '<edge source="a" target="b"/></graph></graphml>',
    ),
    (
        "gml",
        'graph [ directed 1 node [ id 0 label "a" ] node [ id 1 label "b" ] '
        "edge [ source 0 target 1 ] ]",
    ),
    ("json", '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}'),
    (
        "json",
        '{"nodes": [{"name": "a"}, {"name": "b"}], "edgesSet": [{"node1": {"name": "a"}, '
        '"node2": {"name": "b"}, "endpoint1": "TAIL", "endpoint2": "ARROW"}]}',
    ),
    ("bif", "network n {}\nvariable a {}\nvariable b {}\nprobability ( b | a ) {}"),
    ("hugin", "net {}\nnode a {}\nnode b {}\npotential ( b | a ) {}"),
    ("dsc", 'belief network "n"\nnode a {}\nnode b {}\nprobability ( b | a ) {}'),
    ("xdsl", '<smile><nodes><cpt id="a"/><cpt id="b"><parents>a</parents></cpt></nodes></smile>'),
    (
        "xmlbif",
        "<BIF><NETWORK><VARIABLE><NAME>a</NAME></VARIABLE><VARIABLE><NAME>b</NAME></VARIABLE>"
        "<DEFINITION><FOR>b</FOR><GIVEN>a</GIVEN></DEFINITION></NETWORK></BIF>",
    ),
    ("modelstring", "[a][b|a]"),
    (
        "project",
        '{"format": "causal-explorer-project", "version": 2, '
        '"graph": {"nodes": ["a", "b"], "arcs": [["a", "b"]]}}',
    ),
]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("format", "text"), TEXTS, ids=[format for format, _ in TEXTS])
def test_a_format_is_read_with_and_without_its_name(format, text):
    Path("g").write_text(text)
    assert explorer.load("g") == explorer.load("g", format=format) == ARC


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_a_gzipped_file_is_read_in_each_encoding(encoding):
    Path("g").write_bytes(gzip.compress("Größe -> b\r\n".encode(encoding)))
    assert explorer.load("g") == Pdag(arcs=[("Größe", "b")])


def test_a_workbook_gives_its_first_sheet_or_the_one_named():
    with pd.ExcelWriter("g.xlsx") as workbook:
        for sheet, arc in {"One": ("a", "b"), "Two": ("b", "a")}.items():
            table = pd.DataFrame([arc], columns=["from", "to"])
            table.to_excel(workbook, sheet_name=sheet, index=False)
    assert explorer.load("g.xlsx") == ARC
    assert explorer.load("g.xlsx", sheet="Two") == Pdag(arcs=["ba"])


@pytest.mark.parametrize("suffix", ["dagitty", "dot", "graphml", "json"])
def test_positions_are_kept(suffix):
    positions = {"a": (0, 0), "b": (120, 40)}
    explorer.save(Pdag(arcs=["ab"], positions=positions), f"g.{suffix}")
    assert explorer.load(f"g.{suffix}").positions == positions


def test_an_ambiguous_file_and_a_loss_give_warnings():
    Path("g").write_text("a,b\n0,1\n0,0")
    with pytest.warns(UserWarning, match="direction"):
        assert explorer.load("g") == ARC
    with pytest.warns(UserWarning, match="(?i)position"):
        explorer.save(Pdag(arcs=["ab"], positions={"a": (0, 0), "b": (1, 1)}), "g.txt")


def test_written_json_and_csv_keep_their_keys_and_columns():
    graph = Pdag(arcs=["ab"], undirected=["bc"])
    for name in ("g.json", "g.csv"):
        explorer.save(graph, name)
    written = json.loads(Path("g.json").read_text())
    assert [node["id"] for node in written["nodes"]] == ["a", "b", "c"]
    assert written["edges"] == written["links"]
    edges = {(e["source"], e["target"], e.get("undirected", False)) for e in written["edges"]}
    assert edges == {("a", "b", False), ("b", "c", True), ("c", "b", True)}
    assert Path("g.csv").read_text() == "from,to,type\na,b,directed\nb,c,undirected\n"
