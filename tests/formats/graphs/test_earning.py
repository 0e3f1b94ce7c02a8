"""Formats without opening words have to earn a text; prose, code and other formats do not."""

import gzip
import io
import pickle
import zipfile

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import read, read_typed, write
from tests.formats.checks import facts, refusal, told

ORDINARY = [
    *("BMI (kg/m²)", "IL-6", "Crohn's disease", "5' UTR", "p44/42", "R&D", "mass [kg]", "C#"),
    *("log(income)", "return rate", "CO2 %", "IT spending", "Größe", "原因", "type 2 diabetes"),
]


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_name_opens_without_a_word(name):
    for text in (f"{name} -> z\n", f"z->{name}", f"z -- {name}\n", f"from,to\n{name},z"):
        reading = read(text)
        assert (set(reading.graph.nodes), reading.notes) == ({name, "z"}, ())


@pytest.mark.parametrize(
    "text",
    [
        "The results were clear -- smoking matters.",
        "It rained all day -- so we stayed in",
        "Open the menu and go to File -> Save as.",
        "We tried it -- it failed.\nThen we left -- nobody noticed.",
        "def f(x) -> int:",
        "f :: a -> b",
        "free(p->next);",
        "print(a -> b)",
        "x <- rnorm(100)\ny <- 2*x",
        "n <- 100",
        "pip install --upgrade pip",
        "cmd --flag",
        "631\t# cups\n636\t# ldaps\n664\t# ldaps",
        "@ATTRIBUTE width\tREAL\n@ATTRIBUTE height\tREAL",
        "<!-- a comment -->",
        "foo(a, b)\nfoo(b, c)",
        "from os import path, sep\nfrom re import sub, match",
        "x = 1, y\nx = 2, z",
        "Hello, how are you\nFine, thanks",
        "import os\nimport sys",
        "__all__ = ['a', 'b']",
        "VERSION = (1, 2)",
        '{"name": "x", "files": ["a"]}',
        '{"scripts": {"test": "a"}}',
        "[1, 2, 3]",
    ],
)
def test_prose_and_code_are_refused(text):
    assert refusal(text).endswith(".")


@pytest.mark.parametrize(
    "text",
    [
        "Edges: a -> b",
        "a) rain -> wet",
        "a + b -> c",
        "`a` -> `b`",
        "a -> b (strong)\nb -> c",
        "road is wet -> car skids",
        "Chapter one – Introduction",
        "edges\na -> b",
        "[metadata]",
        "numpy\nscipy",
        "A[Age] --> B[Smoking]",
    ],
)
def test_a_doubtful_text_never_opens_without_a_word(text):
    assert told(text)


@pytest.mark.parametrize(
    "name", ["f(x", "x)", "f()", "a && b", "`a`", "Do you smoke?", "it is wet", "PM 2.5", "a + b"]
)
def test_an_odd_name_is_quoted_now_and_opens_as_the_first_release_wrote_it(name):
    graph = Pdag(arcs=[(name, "z"), ("y", "z")])
    assert read(f"{name} -> z\ny -> z\n").graph == graph
    reading = read(write(graph, "edges").text)
    assert (reading.graph, reading.notes) == (graph, ())


def test_lagged_names_are_no_mermaid_labels():
    assert facts("X[t-1] --> X[t]") == "X[t-1]>X[t]"
    assert facts("A[Age] --> B[Smoking]\nA --> C") == "Age>C, Age>Smoking"


@pytest.mark.parametrize(
    ("text", "nodes", "format"),
    [
        ("", (), "edges"),
        ("a, b", ("a", "b"), "edges"),
        ("blood pressure\nblood sugar", ("blood pressure", "blood sugar"), "edges"),
        ("from,to\na,b", ("a", "b"), "csv"),
        ("[('a', 'b')]", ("a", "b"), "printed"),
        ("graph LR\na --> b", ("a", "b"), "mermaid"),
        ("0 1\n0 0", ("X1", "X2"), "matrix"),
    ],
)
def test_the_editor_takes_names_alone_and_any_pasted_format(text, nodes, format):
    reading = read_typed(text)
    assert (reading.graph.nodes, reading.format) == (nodes, format)


def test_the_editor_refuses_code_too():
    with pytest.raises(ExplorerError, match="code"):
        read_typed("free(p->next)")


def archive(member):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as written:
        written.writestr(member, "")
    return packed.getvalue()


UNREAD = {
    "save it as .xdsl": "net demo\n{\n node a { };\n};",
    "Netica": "// ~->[DNET-1]->~\nbnet Asia {\n};",
    "read_pajek": '*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2',
    "read_gexf": '<?xml version="1.0"?>\n<!-- c --><gexf><graph/></gexf>',
    "Trivial Graph": "1 a\n2 b\n#\n1 2",
    "GDF": "nodedef>name\na\nedgedef>node1,node2\na,b",
    "Matrix Market": "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1",
    "DIMACS": "c made up\np edge 2 1\ne 1 2",
    "UAI": "BAYES\n2\n2 2\n",
    "PlantUML": "@startuml\na -> b\n@enduml",
    "TikZ": "\\begin{tikzpicture}\n\\draw (a) -- (b);",
    "no flowchart": "stateDiagram-v2\n a --> b",
    "draw.io": "<mxfile><diagram/></mxfile>",
    "web page": "<!DOCTYPE html><html><body>",
    "node_link_data": '{"nodes": [], "adjacency": []}',
    "write.csv": gzip.compress(b"X\n\0\0\0\3", mtime=0),
    "never run": pickle.dumps([("a", "b")]),
    "PDF": b"%PDF-1.7\n\xe2\xe3",
    "OpenDocument": archive("content.xml"),
    "Word": archive("word/document.xml"),
}


@pytest.mark.parametrize("said", UNREAD)
def test_a_format_that_is_not_read_is_named_with_a_way_out(said):
    assert said in refusal(UNREAD[said])
