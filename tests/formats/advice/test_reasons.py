"""A reason quotes the statements as they were written, whichever way they reached the project."""

import json

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import read_statements, write_statements
from explorer.formats.advice.advice_file import read_advice
from explorer.formats.project_file import read_project, write_project
from explorer.project.case import case_of
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.state import Project
from tests.oracle import graph

PATH = graph("a>b b>c c>d")


def advised(text):
    return Project(graph=PATH).with_advice(read_advice(text, "advice.txt", PATH)[0])


def reasons(project):
    return [f"{entry.statement}. {entry.reason}" for entry in case_of(project).fitted.discarded]


CASES = {
    "tier 0: b\ntier 1: a\na -> b": (
        "b (tier 0) comes before a (tier 1). It contradicts the statement “a → b is required”."
    ),
    "tier 30: b, c\ntier 10: a\ntier 20: d": (
        "d (tier 20) comes before c (tier 30). "
        "c → d follows from the statement “a (tier 10) comes before b (tier 30)”."
    ),
    "tier 5: a\ntier 2: a": "a is in tier 5. a is already in tier 2.",
    "tier 1:\ntier 2: z": "z is in tier 2. The graph has no node named z.",
    "b -/> a\nb -/> c": (
        "b → c is forbidden. b → c follows from the statement “b → a is forbidden”."
    ),
    "a -/> b\nb -/> a": (
        "b → a is forbidden. The edge between b and a must point one way, and the statement "
        "“a → b is forbidden” rules out the other."
    ),
    "addtemporal\n0 b\n4 a\nforbiddirect\nb a": (
        "b (tier 0) comes before a (tier 4). It contradicts the statement “b → a is forbidden”."
    ),
    "addtemporal\n3* a b": (
        "b → a is forbidden by the * on tier 3. The edge between b and a must point one way, and "
        "the statement “a → b is forbidden by the * on tier 3” rules out the other."
    ),
    "addtemporal\n0- a\n2 b": (
        "a (tier 0) comes before b (tier 2). "
        "It contradicts the statement “a → b is forbidden by the - on tier 0”."
    ),
    "requiredirect\na b\ntierstructure Time\n0 b\n6 a": (
        "a → b is forbidden by the order of tiers 0 and 6 in the tier structure Time. "
        "It contradicts the statement “a → b is required”."
    ),
    "addtemporal\n1 a\ntierstructure Time\n8 z": "z is in tier 8. The graph has no node named z.",
    "a -> b\nc -> b\nc -> d": "The advice has c → b. b → c follows from the advice's arrow a → b.",
}


@pytest.mark.parametrize("text", CASES)
def test_the_reason_is_the_same_before_and_after_saving(text):
    project = advised(text)
    assert reasons(project) == reasons(read_project(write_project(project))) == [CASES[text]]


def test_the_text_box_keeps_the_numbers_and_says_where_a_forbidden_arc_comes_from():
    said = read_statements("addtemporal\n7 c\n0- a\n2 b", PATH)
    text = write_statements(said)
    assert text == "a -/> b  # by the - on tier 0\ntier 0: a\ntier 2: b\ntier 7: c\n"
    again = read_statements(text, PATH)
    assert (again.forbidden, again.numbered_tiers) == (said.forbidden, said.numbered_tiers)


def test_a_renamed_node_is_quoted_by_its_new_name():
    (reason,) = reasons(with_nodes_renamed(advised("addtemporal\n0- a\n2 b"), {"a": "x"}))
    assert reason.endswith("“x → b is forbidden by the - on tier 0”.")


def test_tiers_keep_their_numbers_while_a_node_is_away():
    project = advised("tier 1: a\ntier 2: b\ntier 3: d")
    smaller = with_graph(project, Pdag(arcs=["bc", "cd"]))
    assert smaller.applicable.advice.statements.numbered_tiers == {2: ("b",), 3: ("d",)}
    back = with_graph(smaller.with_advice(smaller.applicable.advice), PATH)
    assert back.applicable.advice.statements == project.advice.statements


@pytest.mark.parametrize("numbers", [[1], [2, 2], [3, 1], [1, 2, 3], [-1, 0], "1 2"])
def test_a_project_file_with_faulty_tier_numbers_is_refused(numbers):
    file = json.loads(write_project(advised("tier 0: a\ntier 4: b")))
    file["advice"]["statements"]["tier_numbers"] = numbers
    with pytest.raises(ExplorerError, match="tier_numbers"):
        read_project(json.dumps(file))
