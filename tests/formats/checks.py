"""Helpers that read a file and return the result in a form that is short to state."""

import io
import os

import openpyxl
import pytest

from explorer.engine.errors import ExplorerError
from explorer.formats import Options, read

# How many seeded cases each property is tried on.
ROUNDS = int(os.environ.get("EXPLORER_FORMAT_ROUNDS", "80"))


def facts(data, name="", **options):
    """Returns the graph as sorted words: an arc is ``a>b``, an undirected edge ``a-b``, and a node
    without edges ``a``.
    """
    graph = read(data, name, Options(**options)).graph
    joined = {end for edge in (*graph.arcs, *graph.undirected) for end in edge}
    words = [f"{tail}>{head}" for tail, head in graph.arcs]
    words += ["-".join(sorted(edge)) for edge in graph.undirected]
    return ", ".join(sorted(words + [node for node in graph.nodes if node not in joined]))


def told(data, name="", **options):
    """Returns all the notes of a reading as one text."""
    return " ".join(note.text for note in read(data, name, Options(**options)).notes)


def refusal(data, **options):
    """Returns the message with which the file is refused, and fails if it is read."""
    with pytest.raises(ExplorerError) as caught:
        read(data, options=Options(**options))
    return str(caught.value)


def workbook(**sheets):
    """Returns the bytes of a workbook that has these rows on each named sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def graphml(content, keys="", default="directed"):
    return f'<graphml>{keys}\n<graph edgedefault="{default}">\n{content}\n</graph></graphml>'


def yed(source_arrow, target_arrow):
    nodes = "".join(
        f'<node id="n{place}"><data key="d"><y:ShapeNode><y:Geometry x="{place}" y="5"/>'
        f"<y:NodeLabel>{label}<y:LabelModel/>\n</y:NodeLabel></y:ShapeNode></data></node>"
        for place, label in enumerate("ab")
    )
    arrows = f'<y:Arrows source="{source_arrow}" target="{target_arrow}"/>'
    return graphml(f'{nodes}<edge source="n0" target="n1"><data key="e">{arrows}</data></edge>')


# One small file for each reader. All but the last hold Größe → a b → c, or the nearest they can.
SAMPLES = {
    "edges": "# risk\nGröße -> a b\nc <- a b\n",
    "dagitty": 'dag {\nbb="0,0,1,1"\nc [outcome,pos="1,2"]\nGröße -> { "a b" } -> c\n}\n',
    "old dagitty": "Gr%C3%B6%C3%9Fe E @0,1\na%20b 1 @1,1\nc O @2,1\n\nGröße a%20b\na%20b c\n",
    "tetrad": "Graph Nodes:\nGröße;a b;c\n\nGraph Edges:\n1. Größe --> a b\n2. a b --> c\n",
    "csv": 'from,to\nGröße,a b\n"a b",c\n',
    "headless csv": "Größe,a b\na b,c\n",
    "matrix": ",Größe,a b,c\nGröße,0,1,0\na b,0,0,1\nc,0,0,0\n",
    "marks": "Größe,a b,c\n0,-1,0\n1,0,-1\n0,1,0\n",
    "modelstring": "[Größe][a b|Größe]\n[c|a b]\n",
    "bif": 'network n {}\nvariable Größe { type discrete [2] {y, n}; }\nvariable "a b" {}\n'
    'variable c {}\nprobability (Größe) {}\nprobability ("a b" | Größe) { (y) 1, 0; }\n'
    'probability (c | "a b") {}\n',
    "dot": 'digraph g {\nx [label="a b", pos="1,2"];\nsubgraph s { Größe -> x }\n'
    "x -> c [label=<<b>1</b>>];\n}\n",
    "gml": 'graph [\ndirected 1\nnode [ id 0 label "Größe" graphics [ x 1 y 2 ] ]\n'
    'node [ id 1 label "a b" ]\nnode [ id 2 label "c" ]\n'
    "edge [ source 0 target 1 ]\nedge [ source 1 target 2 ]\n]\n",
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n'
    + graphml(
        '<node id="Größe"/><node id="n"><data key="k">a b</data></node><node id="c"/>\n'
        '<edge source="Größe" target="n"/><edge source="n" target="c"/>',
        keys='<key id="k" for="node" attr.name="name"/>',
    ),
    "json": '{"nodes": [{"id": "Größe", "x": 1, "y": 2}, {"id": 7, "name": "a b"}, "c"],\n'
    '"links": [{"source": "Größe", "target": 7}, {"source": {"id": 7}, "target": "c"}]}\n',
    "hugin": 'net {}\nnode x { label = "a b"; position = (1 2); }\nnode Größe {} % note\n'
    "node c {}\npotential (Größe) {}\n"
    "potential (x | Größe) { data = ((1 0)); }\npotential (c | x) {}\n",
    "dsc": 'belief network "n"\nnode x { name = "a b"; }\nnode Größe {}\nnode c {}\n'
    "probability (Größe) {}\nprobability (x | Größe) { (0) : 1, 0; }\nprobability (c | x) {}\n",
    "xdsl": '<smile>\n<nodes><cpt id="Größe"/><cpt id="x"><parents>Größe</parents></cpt>\n'
    '<cpt id="c"><parents>x</parents></cpt></nodes>\n<extensions><genie><node id="x">'
    "<name>a b</name><position>0 0 2 4</position></node></genie></extensions></smile>\n",
    "xmlbif": "<BIF><NETWORK>\n"
    + "".join(f"<VARIABLE><NAME>{name}</NAME></VARIABLE>\n" for name in ("Größe", "a b", "c"))
    + "<DEFINITION><FOR>a b</FOR><GIVEN>Größe</GIVEN></DEFINITION>\n"
    "<DEFINITION><FOR>c</FOR><GIVEN>a b</GIVEN></DEFINITION></NETWORK></BIF>\n",
    "mermaid": "flowchart LR\n%% note\nsubgraph s\nGröße --> x[a b]\nend\nx -->|why| c\n",
    "tetrad json": '{"nodes": ["Größe", {"name": "a b"}, "c"], "edgesSet": [\n'
    '{"node1": "Größe", "node2": "a b", "endpoint1": "TAIL", "endpoint2": "ARROW"},\n'
    '{"node1": "c", "node2": "a b", "endpoint1": {"ordinal": 1}, "endpoint2": {"ordinal": 0}}]}\n',
    "dagify": 'g <- dagify(\nc ~ `a b`,\n`a b` ~ Größe, exposure = "c")\n',
    "script": "library(dagitty)\ng <- dagitty('dag {\nGröße -> \"a b\" -> c\n}')\n",
    "pairs": "OutEdgeView([('Größe', 'a b'),\n('a b', 'c')])\n",
    "dict": "{'Größe': ['a b'],\n'a b': ['c'], 'c': []}\n",
    "igraph": "IGRAPH DN-- 3 2 --\n+ attr: name (v)\n+ edges (vertex names):\nGröße->a b, a b->c\n",
    "lingam": "a b <--- Größe (100.0%)\nc <--- a b (b>0) (96.0%)\n",
    "edge strings": '"","x"\n"1","Größe --> a b"\n"2","a b --> c"\n',
    "printed matrix": "       Größe  a b  c\nGröße      0    1  0\na b        0    0  1\n"
    "c          0    0  0\n",
    "gr": "3 2\n\n1 2\n2 3\n",
}
