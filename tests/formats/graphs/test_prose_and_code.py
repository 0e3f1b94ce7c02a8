"""Prose, code and formats that are not read are never taken for a graph without a note."""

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
def test_an_ordinary_name_opens_without_a_note(name):
    for text in (f"{name} -> z\n", f"z->{name}", f"z -- {name}\n", f"from,to\n{name},z"):
        reading = read(text)
        assert (set(reading.graph.nodes), reading.notes) == ({name, "z"}, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("The results were clear -- smoking matters.", "reads as a sentence"),
        ("It rained all day -- so we stayed in", "reads as a sentence"),
        ("Open the menu and go to File -> Save as.", "reads as a sentence"),
        (
            "We tried it -- it failed.\nThen we left -- nobody noticed.",
            "“We tried it -- it failed.” reads as a sentence",
        ),
        ("def f(x) -> int:", "“def f(x)” looks like a piece of code"),
        ("f :: a -> b", "“f :: a” looks like a piece of code"),
        ("free(p->next);", "“free(p” looks like a piece of code"),
        ("print(a -> b)", "“print(a” looks like a piece of code"),
        ("x <- rnorm(100)\ny <- 2*x", "“x <- rnorm(100)” looks like code"),
        ("n <- 100", "“n <- 100” looks like code"),
        ("pip install --upgrade pip", "“pip install --upgrade pip” looks like code"),
        ("cmd --flag", "“cmd --flag” looks like code"),
        ("631\t# cups\n636\t# ldaps\n664\t# ldaps", "“# cups” does not look like a node"),
        (
            "@ATTRIBUTE width\tREAL\n@ATTRIBUTE height\tREAL",
            "“@ATTRIBUTE width” does not look like a node",
        ),
        ("<!-- a comment -->", "the XML is not well formed"),
        ("foo(a, b)\nfoo(b, c)", "“foo(a” does not look like a node"),
        (
            "from os import path, sep\nfrom re import sub, match",
            "“from os import path” does not look like a node",
        ),
        ("x = 1, y\nx = 2, z", "“x = 1” does not look like a node"),
        ("Hello, how are you\nFine, thanks", "“Hello how are you” does not start a list of edges"),
        ("import os\nimport sys", "“import os” does not start a list of edges"),
        ("__all__ = ['a', 'b']", "The value is not a graph"),
        ("VERSION = (1, 2)", "The value is not a graph"),
        ('{"name": "x", "files": ["a"]}', "The value is not a graph"),
        ('{"scripts": {"test": "a"}}', "The value is not a graph"),
        ("[1, 2, 3]", "The value is not a graph"),
    ],
)
def test_prose_and_code_are_refused(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("Edges: a -> b", "Edges: a>b", "more than a name was read as one: “Edges: a”"),
        ("a) rain -> wet", "a) rain>wet", "more than a name was read as one: “a) rain”"),
        ("a + b -> c", "a + b>c", "more than a name was read as one: “a + b”"),
        ("`a` -> `b`", "`a`>`b`", "more than a name was read as one: “`a`”"),
        (
            "a -> b (strong)\nb -> c",
            "a>b (strong), b>c",
            "“b (strong)” were read as two different nodes",
        ),
        (
            "road is wet -> car skids",
            "road is wet>car skids",
            "more than a name was read as one: “road is wet”",
        ),
        ("Chapter one – Introduction", "Chapter one-Introduction", "an edge without a direction"),
        ("edges\na -> b", "a>b, edges", "a node without edges: “edges”"),
        ("[metadata]", "metadata", "square brackets was read as a node"),
        ("numpy\nscipy", "numpy, scipy", "read as a list of nodes"),
        ("A[Age] --> B[Smoking]", "Age>Smoking", "read as Mermaid"),
    ],
)
def test_a_doubtful_text_opens_with_a_note_on_the_doubt(text, expected, note):
    assert facts(text) == expected
    assert note in told(text)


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
    with pytest.raises(ExplorerError, match="“free\\(p” looks like a piece of code"):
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
    "not a flowchart": "stateDiagram-v2\n a --> b",
    "XGMML": '<?xml version="1.0"?><graph><node/></graph>',
    "in Tetrad as text": "<bayesNet>\n<bnVariables/></bayesNet>",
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
    message = refusal(UNREAD[said])
    assert message.startswith("This is ")
    assert said in message


def test_a_suffix_names_a_format_only_after_reading_has_failed():
    with pytest.raises(ExplorerError, match="This is a Cytoscape SIF file"):
        read("a pp b c\n", "net.SIF")
    assert facts("a -> b", "net.sif") == "a>b"


def test_a_name_in_angle_brackets_is_not_xml():
    assert facts("<svg> <- a") == "a><svg>"
