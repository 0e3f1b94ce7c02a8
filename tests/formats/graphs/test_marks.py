"""Every key, attribute and mark is understood or reported."""

import json

import pytest

from tests.formats.checks import facts, graphml, refusal, told

TETRAD = "Graph Nodes:\n{}\n\nGraph Edges:\n{}\n"


def in_every_format(node=None, edge=None):
    """Yields the graph a → b in each format, with further keys on a and on the edge."""
    node, edge = node or {}, edge or {}

    def listed(keys, form):
        return " ".join(form.format(*entry) for entry in keys.items())

    pair, data = '{}="{}"', '<data key="{}">{}</data>'
    escaped = {key: value.replace("<", "&lt;") for key, value in edge.items()}
    yield f"digraph {{ a [{listed(node, pair)}]; a -> b [{listed(edge, pair)}] }}"
    pair = '{} "{}"'
    yield (
        f'graph [ directed 1 node [ id "a" {listed(node, pair)} ] node [ id "b" ] '
        f'edge [ source "a" target "b" {listed(edge, pair)} ] ]'
    )
    yield graphml(
        f'<node id="a">{listed(node, data)}</node><node id="b"/>'
        f'<edge source="a" target="b">{listed(escaped, data)}</edge>'
    )
    links = [{"source": "a", "target": "b", **edge}]
    for show in (json.dumps, str):
        yield show({"nodes": [{"id": "a", **node}, {"id": "b"}], "links": links})


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"edge": "---"}, "a-b"),
        ({"relation": "<-"}, "b>a"),
        ({"directed": "false"}, "a-b"),
        ({"direction": "reverse"}, "b>a"),
        ({"endpoint1": "ARROW", "endpoint2": "TAIL"}, "b>a"),
        ({"color": "red", "weight": "0.5"}, "a>b"),
    ],
    ids=str,
)
def test_an_edges_keys_are_understood(keys, expected):
    for text in in_every_format(edge=keys):
        assert (facts(text), told(text)) == (expected, "")


@pytest.mark.parametrize(
    "keys", [{"kind": "<->"}, {"bidirected": "1"}, {"mark1": "circle"}], ids=str
)
def test_a_hidden_cause_is_found_under_any_key(keys):
    for text in in_every_format(edge=keys):
        assert "no hidden confounders" in refusal(text)


@pytest.mark.parametrize(
    ("node", "edge", "said"),
    [
        ({"latent": "true"}, {}, "“a” as unobserved"),
        ({"observed": "no"}, {}, "“a” as unobserved"),
        ({"role": "Hidden"}, {}, "“a” as unobserved"),
        ({"selected": "1"}, {}, "“a” as selected on"),
        ({"alias": "age"}, {}, "“alias” on the nodes"),
        ({}, {"exists": "no"}, "“exists” on the edges"),
        ({}, {"was": "---"}, "“was=---” on the edges"),
    ],
    ids=str,
)
def test_other_keys_are_reported(node, edge, said):
    for text in in_every_format(node, edge):
        assert facts(text) == "a>b"
        assert said in told(text)


def vis(arrows):
    return json.dumps({"nodes": ["a", "b"], "edges": [{"from": "a", "to": "b", "arrows": arrows}]})


def tetrad_json(first, second, node_type="MEASURED"):
    edge = {"node1": {"name": "a"}, "node2": {"name": "b"}, "endpoint1": first, "endpoint2": second}
    return json.dumps({"nodes": [{"name": "a", "nodeType": node_type}, "b"], "edgesSet": [edge]})


def gml(edge, nodes=""):
    return (
        f'Creator "yFiles" graph [ directed 1 {nodes} node [ id 0 LabelGraphics [ text "a" ] ] '
        f'node [ id 1 label "b" ] edge [ source 0 target 1 graphics [ {edge} ] ] ]'
    )


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("digraph { edge [arrowtail=dot]; a -> b }", "a>b", "arrowtail=dot"),
        ("digraph { a -> b [style=dashed] }", "a>b", "style=dashed"),
        ("digraph { a -> b [arrowhead=tee] }", "a>b", "arrowhead=tee"),
        ("digraph { a -> b [style=invis] }", "a, b", "Invisible"),
        ('digraph { a [xlabel="Age"] }', "a", "xlabel"),
        ("strict digraph { a -> b [dir=back]; a -> b [color=red] }", "b>a", ""),
        ("digraph { subgraph s { edge [dir=none] } a -> b subgraph s { c -> d } }", "a>b, c-d", ""),
        ('digraph /* c */ g { 0 [name=a]; 1 [label="&beta; R&D"]; 0 -> 1 }', "a>β R&D", ""),
        ("digraph { a [label=<<table><tr><td>x</td><td>y</td></tr></table>>] }", "x y", ""),
        ("dag { graph [bb=\"0,0,1,1\"] a [e] 'b c' [o] a -> 'b c' }", "a>b c", ""),
        ("dag { a [l] b [s] }", "a, b", "“b” as selected on"),
        ('dag { a [label="Age"] }', "a", "“label”"),
        ("mag { a -> b }", "a>b", "MAG"),
        ("a E\nb U\n\n0 1\n0 0", "a>b", "“b” as unobserved"),
        (gml('targetArrow "standard"', "node [ id 2 isGroup 1 ]"), "a>b", "Boxes"),
        (gml('arrow "first"'), "b>a", ""),
        ('graph[directed 1node[id 0label "a"]]', "a", ""),
        (vis("from"), "b>a", ""),
        (vis({"to": {"enabled": True}, "from": False}), "a>b", ""),
        (vis(""), "a-b", ""),
        ('{"nodes": ["a", "b"], "edges": [], "undirected_edges": [["a", "b"]]}', "a-b", ""),
        ('{"nodes": ["a", "b"], "edges": [["a", "b"]], "links": [["b", "a"]]}', "a>b", "“links”"),
        ('{"nodes": ["a"], "edges": [], "graph": {"latents": ["a"]}}', "a", "unobserved"),
        ('{"nodes": ["a"], "edges": [], "confounded": [["a", "b"]]}', "a", "“confounded”"),
        ('{"nodes": ["a", "b"], "edges": [["a", "b"]], "edges": []}', "a, b", "twice"),
        ('{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}', "a>b", ""),
        (tetrad_json("TAIL", "TAIL", {"ordinal": 1}), "a-b", "“a” as unobserved"),
        (tetrad_json("NULL", "NULL"), "a, b", "no edge"),
        (TETRAD.format('"a b";"c"', '1. "a b" --> "c"'), "a b>c", ""),
        (TETRAD.format("a;[s]", "1. a --> s"), "a>s", "“s” as selected on"),
        (TETRAD.format('"a";[s]', '1. "a" --> [s]'), '"a">[s]', "brackets"),
        (TETRAD.format("a;b", "1. a ... b [no edge]:0.8;"), "a, b", "no edge"),
        (TETRAD.format("a;b", "\nAmbiguous triples:\n<a, b, a>"), "a, b", "Ambiguous triples"),
        ("graph TD;a-->b;b---c", "a>b, b-c", ""),
        (
            "---\ntitle: t\n---\n%%{init: {}}%%\nflowchart\n a & b ==> c & d",
            "a>c, a>d, b>c, b>d",
            "",
        ),
        (
            'graph LR\nA(("x (y)")) --> B{Is it?} ---> C[/c d/]\nB[b<br>#quot;]',
            'b ">c d, x (y)>b "',
            "",
        ),
        ('graph LR\nA@{ shape: rect, label: "x" } e1@--> IL-6\ne1@{ animate: true }', "x>IL-6", ""),
        (
            "graph LR\nsubgraph s [Box]\ndirection TB\nendo --> classic\nend\nstyle s fill:#fff",
            "endo>classic",
            "",
        ),
        ("graph LR\na -- so, why --> b -->|x| c", "a>b, b>c", "labels"),
        ("graph LR\na -.-> b -. x .-> c", "a>b, b>c", "dotted"),
        ("graph LR\na ~~~ b", "a, b", "Invisible"),
        ("graph LR\nu:::latent --> b\nclassDef latent fill:#fff", "u>b", "“u” as unobserved"),
    ],
)
def test_marks_of_one_format(text, expected, said):
    assert facts(text) == expected
    if said:
        assert said in told(text)
    else:
        assert told(text) == ""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("digraph G [a -> b]", "braces"),
        (gml('fill "#000000"'), "without an arrowhead"),
        (vis("to, from"), "two heads"),
        (tetrad_json("CIRCLE", "ARROW"), "a o-> b"),
        (tetrad_json("STAR", "ARROW"), "“STAR”"),
        ("graph LR\na <--> b", "a <-> b"),
        ("graph LR\na --o b", "a --o b"),
        ("graph LR\na --x b", "no clear meaning"),
        ("graph LR\na -> b", "Line 2: expected a link such as --> or the end of the line"),
        ("graph LR\nwet road --> b", "but found “road --> b”"),
        ("graph LR\na[x --> b", "not closed"),
        ("graph LR\nsubgraph s\na\nend\nb --> s", "subgraph “s”"),
    ],
)
def test_refusal(text, cause):
    assert cause in refusal(text)
