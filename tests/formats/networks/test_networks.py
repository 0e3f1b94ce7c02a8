"""The structure of Bayesian networks."""

import pytest

from explorer.formats import read
from tests.formats.checks import SAMPLES, facts, refusal, told

DECISIONS = [
    "net {}\ndecision d {}\nnode a {}\nutility u {}\npotential (a | d) {}\npotential (u | a) {}",
    '<smile><nodes><decision id="d"/><cpt id="a"><parents>d</parents></cpt>'
    '<utility id="u"><parents>a</parents></utility></nodes></smile>',
    '<BIF><NETWORK><VARIABLE TYPE="decision"><NAME>d</NAME></VARIABLE><VARIABLE><NAME>a</NAME>'
    '</VARIABLE><VARIABLE TYPE="utility"><NAME>u</NAME></VARIABLE>'
    "<DEFINITION><FOR>a</FOR><GIVEN>d</GIVEN></DEFINITION></NETWORK></BIF>",
]


@pytest.mark.parametrize("text", DECISIONS)
def test_decisions_and_utilities_are_left_out_and_told(text):
    assert facts(text) == "a"
    assert "left out: “d”, “u”" in told(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("variable a b {}\nvariable c {}\nprobability ( c | a b ) {}", "a b>c"),
        (
            '% note\nclass N {\ninputs = ();\ncontinuous node a { label = "50% {"; }\n'
            "node b {}\npotential (b | a) {}\n}",
            "50% {>b",
        ),
        (
            '<?xml version="1.0"?><!DOCTYPE BIF [<!ELEMENT BIF (NETWORK)*>'
            '<!ATTLIST VARIABLE TYPE (nature|decision) "nature">]>' + SAMPLES["xmlbif"],
            "Größe>a b, a b>c",
        ),
    ],
)
def test_reading(text, expected):
    assert facts(text) == expected


def test_positions_grow_downward():
    assert read(SAMPLES["hugin"]).graph.positions == {"a b": (1, -2)}
    assert read(SAMPLES["xdsl"]).graph.positions == {"a b": (1, 2)}


def test_a_variable_marked_as_hidden_is_told():
    assert "“a” as unobserved" in told("variable a { property latent = true; }")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("net {}\nnode a {}\npotential (a | b) {}", "Line 3: “b” is not among"),
        ("net {}\nnode a {}\nnode b {}\npotential (a b) {}", "one node before the bar"),
        ("class N {\ninstance i : M ();\nnode a {}\npotential (a) {}\n}", "instances"),
        (SAMPLES["dsc"] + "probability (c) {}", "second, different list"),
        ('<smile><nodes><cpt id="a"/></nodes><dynamic><cpt id="a"/></dynamic></smile>', "time"),
        ('<smile><nodes><novel id="a"/></nodes></smile>', "“novel”"),
        ("<BIF><NETWORK><DEFINITION/></NETWORK></BIF>", "one FOR"),
        ('<!DOCTYPE BIF [<!ENTITY a "b">]><BIF/>', "entities"),
    ],
)
def test_refusal(text, cause):
    assert cause in refusal(text)
