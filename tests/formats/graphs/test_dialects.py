"""The facts and traps of each format, on small samples."""

import pytest

from explorer.formats import Options, read
from tests.formats.checks import facts, graphml, refusal, yed

TETRAD = "Graph Nodes:\nA;B;C\n\nGraph Edges:\n"
AB = '<node id="a"/><node id="b"/>'
GML_AB = 'node [ id 0 label "a" ] node [ id 1 label "b" ]'

READINGS = {
    "edges": [
        ("a -> b <- c -- d", "a>b, c-d, c>b"),
        ("a→b; c←d, e-->f\nlone", "a>b, d>c, e>f, lone"),
        ("# title\nblood pressure -> café # why\n// more", "blood pressure>café"),
        ('"a -> b" -> "#x"; C# -> p44/42; \'q r\' -> “s, t”', "C#>p44/42, a -> b>#x, q r>s, t"),
        ("1. a -> b\n- b -> c", "a>b, b>c"),
        (
            "<img src=x onerror=alert(1)> -> =1+1 -> **a**",
            "<img src=x onerror=alert(1)>>=1+1, =1+1>**a**",
        ),
        ("a -> b\nb -> a", "a>b, b>a"),
        ("a\t->\tb\nx->o->y", "a>b, o>y, x>o"),
        ("from -> to; cause -> effect", "cause>effect, from>to"),
        ("network size -> variable x", "network size>variable x"),
        ("[Ca] -> weight [kg]", "[Ca]>weight [kg]"),
        ("cafe\u0301 -> a\na\u00a0b -> café; a  b -> a", "a b>a, a b>café, café>a"),
    ],
    "dagitty": [
        ("dag { a -> b c -> d }", "a>b, c>d"),
        ("dag{a\n->\nb}", "a>b"),
        ("{a b} -> c", "a>c, b>c"),
        ("x -> {a -> b}", "a>b, x>a, x>b"),
        ('bb="0,0,1,1" a [exposure] a -> b [pos="1,1"]', "a>b"),
        ('pdag { a -- b <- "c d"; e }', "a-b, c d>b, e"),
        ("g <- dagitty('dag {\na -> b\n}')", "a>b"),
        ("a%20b E @0,1\nE 1 @1,1\nD O @2,2\n\na%20b E @1,1 D\nD E", "D>E, a b>D, a b>E"),
        ("x E\ny O\nz 1\n\nx y\nz x y", "x>y, z>x, z>y"),
    ],
    "tetrad": [
        ("Graph Nodes:\nA,B,C\n\nGraph Edges:\n1. A --> B\n\n2. B --- C", "A>B, B-C"),
        ("\nGraph Nodes:\nA B\nC\n\nGraph Edges: \n1. A <-- B", "B>A, C"),
        (TETRAD + "1. A --> B [A <-> B]:0.1;[A --> B]:0.9; dd nl", "A>B, C"),
        (TETRAD + "1. A --> B\n2. B --> A", "A>B, B>A, C"),
        (TETRAD + "\nGraph Attributes:\nScore: 1\n\nAmbiguous triples:\n<A, B, C>", "A, B, C"),
        ("Search log\nGraph Nodes:\n(L);B\nGraph Edges:\n1. L --> B", "L>B"),
    ],
    "modelstring": [
        ("[D|A:C][A][C]", "A>D, C>D"),
        ('[1] "[A][B|A]"', "A>B"),
    ],
    "bif": [
        (
            'network "n" { property "variable z {"; }\n/* variable y { } */\nvariable "a" { }\n'
            '// probability ( "a" "b" ) { }\nvariable "b" { }\nprobability ( "b" "a" ) { }',
            "a>b",
        ),
    ],
    "dot": [
        ("digraph { edge [dir=none] a -> b; edge [dir=forward] b -> c }", "a-b, b>c"),
        ("digraph { a -> b [arrowhead=none, arrowtail=none] }", "a-b"),
        ("digraph { a -> b [dir=back]; c -> d [arrowhead=none arrowtail=normal] }", "b>a, d>c"),
        (
            "digraph { 0 [label=x]; 1 [label=y]; 2 [label=z];"
            "0 -> 1 [dir=both, arrowtail=none, arrowhead=normal];"
            "1 -> 2 [dir=both, arrowtail=none, arrowhead=none] }",
            "x>y, y-z",
        ),
        ('digraph { node [label="\\N"]; a -> b; b [label="two\\nlines"] }', "a>two lines"),
        ("digraph { subgraph cluster { edge [dir=none]; a -> b } b -> {c d} }", "a-b, b>c, b>d"),
        ('/* c */ strict graph g { rankdir=LR; a:n -- "b" + "c" }', "a-bc"),
        ("digraph { a [label=<<i>x</i> &amp; y>]; a -> b, c }", "x & y>b, x & y>c"),
        ("digraph { a -> b [style=invis] }", "a, b"),
        ("digraph { a [label=x]; b [label=x]; a -> b }", "x (a)>x (b)"),
    ],
    "gml": [
        (f"graph [ {GML_AB} edge [ source 0 target 1 ] ]", "a-b"),
        (f'Creator "x"\ngraph [ {GML_AB} edge [ source 1 target 0 ] directed 1 ]', "b>a"),
        (
            'graph[directed 1 node[id "é"] node[id "x" label "&#233;2"] '
            'edge[source "é" target "x"]]',
            "é>é2",
        ),
        (
            f"graph [ directed 1 {GML_AB} edge [ source 0 target 1 "
            'graphics [ sourceArrow "standard" ] ] ]',
            "b>a",
        ),
    ],
    "graphml": [
        (graphml(AB + '<edge source="a" target="b"/>', default="undirected"), "a-b"),
        (
            graphml(
                AB + '<node id="c"/><edge source="a" target="b" directed="false"/>'
                '<edge source="b" target="c"/>'
            ),
            "a-b, b>c",
        ),
        (
            graphml(
                AB + '<edge source="a" target="b"><data key="k">---</data></edge>',
                '<key id="k" for="edge" attr.name="edge_type"/>',
            ),
            "a-b",
        ),
        (
            graphml(
                AB + '<edge source="a" target="b"/>',
                '<key id="edge_type" for="edge"><default>---</default></key>',
            ),
            "a-b",
        ),
        (
            graphml(f'<node id="group"><graph>{AB}</graph></node><edge source="a" target="b"/>'),
            "a>b",
        ),
        (yed("none", "standard"), "a>b"),
        (yed("standard", "none"), "b>a"),
    ],
    "json": [
        ('{"directed": false, "nodes": ["a", "b"], "edges": [["a", "b"]]}', "a-b"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "b>a"),
        ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}', "1>0"),
        (
            '{"nodes": [{"id": 5, "name": "a"}, {"id": 6, "name": "b"}], '
            '"links": [{"source": {"name": "a"}, "target": {"name": "b"}}]}',
            "a>b",
        ),
        ('{"Nodes": [{"id": 1, "label": "a"}, {"id": 2}], "Edges": [{"from": 1, "to": 2}]}', "a>2"),
    ],
    "gr": [("4 2\n\n1 2\n3 2", "1-2, 2-3, 4"), ("3 2\n1 2\n2 3", "1-2, 2-3"), ("2 0\n", "1, 2")],
    "csv": [
        *((f"{header}\na,b", "a>b") for header in ("from,to", "Source,TARGET", "Node1,Node2")),
        ("child,parent\na,b", "b>a"),
        ("Cause,Effect,Score\na,b,0.5", "a>b"),
        ("ID,Variable 1,Dependency,Variable 2\n1,a,->,b\n2,b,--,c", "a>b, b-c"),
        ('"","from","to"\n"1","a","b"\n"2","b","a"', "a-b"),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a>b, b>c"),
        ('     from to\n[1,] "a"  "b"\n[2,] "b"  "c"', "a>b, b>c"),
        ("NA,None\nNone,01\n01,1", "01>1, NA>None, None>01"),
        ("1,2\n2,3", "1>2, 2>3"),
        ("0 1\n0 2\n1 2\n2 3", "0>1, 0>2, 1>2, 2>3"),
        ("a b {}\nb c {'weight': 2}", "a>b, b>c"),
        ("a,->,b\nb,---,c", "a>b, b-c"),
        ("Von wo,Wohin,Wert\na,b,1\nb,c,2", "a>b, b>c"),
        ("cause,effect\nage,cause", "age>cause, cause>effect"),
        ("source,target,directed\na,b,TRUE\nb,c,FALSE", "a>b, b-c"),
        ("from,to,type\na,b,directed\nb,a,directed\nc,,", "a>b, b>a, c"),
        (
            "My study, 2024\n\nfrom;to;weight\n a ; b ;0,5\n;;\nfrom;to;weight\nb;c, d;1,5",
            "a>b, b>c, d",
        ),
        ("sep=;\nfrom;to\na,b;c", "a,b>c"),
        ("| from | to |\n|---|---|\n| a | b |", "a>b"),
        ("# note\nfrom,to\n# of visits,a--b", "# of visits>a--b"),
    ],
    "matrix": [
        ("0 1 0\n0 0 1\n0 1 0", "X1>X2, X2-X3"),
        ("a,b\n0,1\n0,0", "a>b"),
        ("a b\na 0 1\nb 0 0", "a>b"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    0    0", "V1>V2"),
        ("a,0,1\nb,0,0", "a>b"),
        ('"","a","b"\n"1",FALSE,TRUE\n"2",FALSE,FALSE', "a>b"),
        (",0,1\n0,0,1\n1,0,0", "0>1"),
        ("0,1,2\n0,1,0\n0,0,1\n0,0,0", "0>1, 1>2"),
        ("a;b;c\n0;0,5;-1,5e0\n0;0;0\n0;0;0", "a>b, a>c"),
        (",a,b,c\nc,0,0,0\na,0,1,0\nb,0,0,1", "a>b, b>c"),
        (",a.b,X1c\na b,0,1\n1c,0,0", "a b>1c"),
        ("from/to,a,b,c\na,-,1,\nb,,-,1\nc,,,-", "a>b, b>c"),
        (",T,F\nT,0,1\nF,0,0", "T>F"),
        ("Risk – model, v2\n,a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0", "a>b, b>c"),
        ("0 -1 0\n1 0 -1\n0 -1 0", "X1>X2, X2-X3"),
        ("0 -1 1\n0 0 0\n0 0 0", "X1>X2, X1>X3"),
        ("0 2 0\n3 0 3\n0 3 0", "X1>X2, X2-X3"),
    ],
}


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [(format, *case) for format, cases in READINGS.items() for case in cases],
)
def test_reading(format, text, expected):
    assert (read(text).format, facts(text)) == (format, expected)
    assert facts(text, format=format) == expected


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("a <-> b", "<->"),
        ("a o-> b", "o->"),
        ("dag { a <-> b }", "<->"),
        ("pag { a @-@ b }", "o-o"),
        ("a 1 @0,0\nb 1 @1,1\n\nb a\na b", "<->"),
        ("Graph Nodes:\na;b\nGraph Edges:\n1. a o-o b", "o-o"),
        ("from,to,type\na,b,<->", "<->"),
        ("a,b,c\n0,1,-1\n1,0,0\n1,0,0", "<->"),
        ("a,b\n0,2\n1,0", "o->"),
        ("a,b,c\n0,1,2\n1,0,0\n3,0,0", "o-o"),
        ("digraph { a -> b [dir=both] }", "<->"),
        ("digraph { a -> b [dir=both, arrowtail=odot] }", "o->"),
        (yed("standard", "standard"), "<->"),
        (yed("none", "none"), "<->"),
    ],
)
def test_hidden_confounders_are_refused(text, mark):
    message = refusal(text)
    assert f"the edge a {mark} b" in message
    assert "no hidden confounders" in message


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a -> b\n\nc -> c", 3, "itself"),
        ("a -> b\nb -- a", 2, "with and without"),
        ("a -> b\nb ->", 2, "missing after"),
        ("a ->> b", 1, "not an arrow"),
        ("a -> b\nb - c", 2, "neither a name nor an edge"),
        ("a -> b\nb>c", 2, "not an edge"),
        ("a -> b, c", 1, "comma"),
        ('a -> "b', 1, "never closed"),
        ("dag {\na -> b\n", 2, "the file ends"),
        ("dag { a }\ndag { b }", 2, "end of the file"),
        ("a 1 @0,0\n\na b", 3, "not among the nodes"),
        (TETRAD + "1. A --> D", 5, "not among the nodes"),
        (TETRAD + "1. A B", 5, "not an edge"),
        ("[A]\n[B|C]", 2, "not among the nodes"),
        ("[A][A|B]", 1, "twice"),
        ("[A]\n[B|A", 2, "expected a block"),
        ("variable a {}\n\nprobability (a | b) {}", 3, "not among the nodes"),
        ("variable a {}\nprobability (a) { table", 2, "middle of a block"),
        ("digraph {\na -> ;\n}", 2, "expected a name"),
        (f"graph [ {GML_AB}\nedge [ source 0 target 2 ] ]", 2, "not among the nodes"),
        (graphml(AB + '\n<edge source="a" target="c"/>'), 4, "not among the nodes"),
        (graphml("<node>"), 3, "no id"),
        (graphml('<node id="a">'), 4, "not well formed"),
        ('{"nodes":\n[,]}', 2, "not valid"),
        ("3 3\n\n1 2\n2 3", 1, "promises 3 edges"),
        ("3 2\n\n1 2\n2 4", 4, "not among the nodes"),
        ('from,to\na,"b\nc,d\n', 2, "not closed"),
        ("from,to,score\na,b,1\nTotal,,1", 3, "not an edge"),
        ("a,b,c\n0,1,0\n0,0\n0,0,0", 3, "2 cells, not 3"),
        ("a,b,c\n0,,1\n0,0,0\n0,0,0", 2, "blank cell"),
        ("a,b,c\n0,1,0\n0,0,NA\n0,0,0", 3, "not a number"),
        (",a,b\na,0,1\nc,0,0", 3, "row is named"),
        ("a,b,c,d\n0,1,0,0\n0,1,0,0\n0,0,0,0\n0,0,0,0", 3, "itself"),
    ],
)
def test_a_refusal_names_line_and_cause(text, line, cause):
    message = refusal(text)
    assert message.startswith(f"Line {line}: ")
    assert cause in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("hello world", "“hello world” is not an edge"),
        ("Dear all,\nplease find the graph attached.\nBest wishes", "“Dear all” is not an edge"),
        (
            "Smoking causes cancer, which is well known.\nTar, however, is a mediator.",
            "“which is well known.” does not look like a node",
        ),
        (
            "This is a note -- it holds no graph at all, as you can see.",
            "the comma can be read in several ways",
        ),
        ("height,weight\n1.7,65.5\n1.8,80.1\n1.6,55.0", "This is a table of data"),
        ("name,age\nAnn,30\nBob,41\nCy,52", "the rows pair names with numbers"),
        ("a,b,c,d\n1,2,3,4\n5,6,7,8", "This is a table of data"),
        ("a,b,c\nb,c", "“c” is a third name in one row"),
        ("a: b, c\nb: c", "“a: b” does not look like a node"),
        ("a\tcauses\tb\nb\tcauses\tc", "“b” is a third name in one row"),
        ("import os\n\ndef main():\n    print(os.name)", "“import os” is not an edge"),
        ("<!DOCTYPE html><html><body>Not found</body></html>", "This is a web page"),
        ('{"a": 1}', "The value is not a graph"),
        ("%PDF-1.4\n1 0 obj", "“%PDF-1.4” is not an edge"),
        ("!@#$%^&*", "“!@#$%^&*” is not an edge"),
        ("# only a comment", "holds no nodes"),
        ("dag { }", "holds no nodes"),
    ],
)
def test_what_is_no_graph_is_refused(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "option", "taken", "other"),
    [
        ("a,b\n0,1\n0,0", "direction", "a>b", "b>a"),
        ("from,to\na,b\nb,a", "opposite", "a-b", "a>b, b>a"),
        ("digraph { a -> b -> a }", "opposite", "a>b, b>a", "a-b"),
        ("here,there\na,b", "header", "a>b, here>there", "a>b"),
        ("a,b\n0,-1\n1,0", "cells", "a>b", "a-b"),
        ("a -> b c -> d", "format", "a>b c, b c>d", "a>b, c>d"),
        ("3 2\n1 2\n1 3", "format", "1-2, 1-3", "1>2, 1>3, 3>2"),
    ],
)
def test_an_ambiguity_is_told_and_the_other_reading_offered(text, option, taken, other):
    [note] = [note for note in read(text).notes if note.option == option]
    assert note.offer
    assert (facts(text), facts(text, **{option: note.value})) == (taken, other)


def test_the_matrix_note_shows_an_edge_and_leads_back():
    [note] = read("a,b\n0,1\n0,0", options=Options(direction="reverse")).notes
    assert ("b → a" in note.text, note.value) == (True, "forward")


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("My graph\na -> b", "“My graph”"),
        ("a -> b 0.5", "not as a weight"),
        ("age -> b\nAge -> c", "two different nodes"),
        ("dag { u [latent] u -> a }", "unobserved"),
        ("from,to,score\na,b,0", "“score”"),
        ("Title\nfrom,to\na,b", "“Title”"),
    ],
)
def test_a_doubtful_reading_is_told(text, told):
    assert any(told in note.text for note in read(text).notes)


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ('dag { a [pos="1,2"] }', (1, 2)),
        ("a 1 @1,2", (1, 2)),
        ('digraph { a [pos="1,2!"] }', (1, -2)),
        ('graph [ node [ id "a" graphics [ x 1 y 2 ] ] ]', (1, 2)),
        (yed("none", "standard"), (0, 5)),
        ('{"nodes": [{"id": "a", "x": 1, "y": 2}], "edges": []}', (1, 2)),
        ('dag { a [pos="nan,2"] }', None),
    ],
)
def test_positions_grow_downward(text, point):
    assert read(text).graph.positions.get("a") == point
