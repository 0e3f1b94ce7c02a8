from functools import cache
from itertools import combinations

import networkx as nx
import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.mec.families import FAMILIES
from explorer.project.homework import selection
from explorer.project.homework.assignment import MOST_SHEETS, Assignment, read_code
from explorer.project.homework.selection import worksheets
from tests import oracle

ASSIGNMENTS = [
    *(Assignment(family, 7 + place % 3, seed=place) for place, family in enumerate(FAMILIES)),
    Assignment("peo", 6),
    Assignment("interval", 12),
    Assignment("dag", 8, density=100),
]


@cache
def usual_sheets():
    return worksheets(Assignment(), 30)


def contents(sheet):
    return sheet.project(), sheet.target, sheet.code


def check_against_brute_force(sheet):
    """Checks each answer, and that it is neither trivial nor outside the documented limits."""
    project, mec = sheet.project(), sheet.case.mec
    nodes, truth, advice = project.graph.nodes, project.graph.arcs, frozenset(project.advice.arcs)
    dags = oracle.members(project.graph)
    assert advice in dags and advice != truth
    assert nx.is_connected(nx.Graph(list(truth))) and len(nx.Graph(list(truth))) == len(nodes)

    def arcs(steps):
        return set(mec.named_arcs((step.tail, step.head) for step in steps))

    essential = oracle.shared_arcs(dags)
    colliders = oracle.colliders(truth, oracle.skeleton(project.graph))
    in_colliders = {(tail, head) for tails, head in colliders for tail in tails}
    assert arcs(sheet.observed) == essential
    assert in_colliders and 1 <= len(essential - in_colliders) <= 3
    assert 0 <= len(truth - essential) - (len(truth) + 1) // 2 <= 2

    in_advice, in_truth = oracle.covered(dags, advice), oracle.covered(dags, truth)
    assert set(mec.named_arcs(sheet.case.forest.arcs)) == in_advice and 3 <= len(in_advice) <= 4
    assert set(mec.named_arcs(sheet.truth_covered)) == in_truth and 2 <= len(in_truth) <= 4
    edge_sets = in_advice, in_truth, truth - advice, truth - essential
    assert len({frozenset(map(frozenset, edges)) for edges in edge_sets}) == 4

    target = mec.names[sheet.target]
    settled = oracle.shared_arcs(oracle.survivors(dags, truth, [{target}])) - essential
    left = truth - essential - settled
    assert arcs(sheet.settled) == settled
    assert 1 <= sum(target not in arc for arc in settled) <= 3
    assert left and set(mec.named_arcs(sheet.left_open)) == {tuple(sorted(arc)) for arc in left}

    covers = oracle.minimum_verifying_sets(nodes, dags, advice)
    expected = {frozenset(cover): oracle.proxy(nodes, dags, truth, cover) for cover in covers}
    found = {frozenset(mec.named(p.cover)): (p.h, set(mec.named(p.nodes))) for p in sheet.proxies}
    assert found == expected
    assert 2 <= len(covers) == len(sheet.proxies) <= 3 and len(covers[0]) == 2
    assert all(h for h, _ in expected.values())
    assert 2 <= sheet.psi == max(len(relevant) for _, relevant in expected.values()) <= 5
    assert sheet.case.fewest == len(oracle.minimum_verifying_sets(nodes, dags, truth)[0])


@pytest.mark.parametrize("assignment", ASSIGNMENTS, ids=lambda assignment: assignment.code(1))
def test_every_family_gives_right_answers_that_are_not_trivial(assignment):
    sheets = worksheets(assignment, 3)
    for sheet in sheets:
        check_against_brute_force(sheet)
        assert len(sheet.case.mec.names) == assignment.nodes
    assert len({sheet.project().graph.edge_count for sheet in sheets}) == 1


def test_the_usual_sheets_are_right_and_no_case_is_another_renamed():
    graphs = []
    for sheet in usual_sheets():
        check_against_brute_force(sheet)
        project = sheet.project()
        graphs.append(
            nx.DiGraph([(*arc, {"same": arc in project.advice.arcs}) for arc in project.graph.arcs])
        )
    for one, other in combinations(graphs, 2):
        assert not nx.is_isomorphic(one, other, edge_match=dict.__eq__)


def test_one_value_of_psi_is_not_the_answer_on_most_sheets():
    answers = [sheet.psi for sheet in usual_sheets()]
    assert max(map(answers.count, answers)) <= len(answers) / 2


def test_names_do_not_follow_the_true_order():
    arcs = [arc for sheet in usual_sheets() for arc in sheet.project().graph.arcs]
    assert 0.4 < sum(tail < head for tail, head in arcs) / len(arcs) < 0.6


def test_a_sheet_depends_on_the_seed_but_not_on_the_number_of_copies():
    first = list(map(contents, usual_sheets()[:4]))
    assert list(map(contents, worksheets(Assignment(), 4))) == first
    others = worksheets(Assignment(seed=2), 4)
    assert not {s.project().graph for s in others} & {s.project().graph for s in usual_sheets()}


@pytest.mark.parametrize("assignment", [Assignment(), Assignment("path", 7, 0, density=5)])
def test_a_code_gives_its_sheet_again(assignment):
    sheet = worksheets(assignment, 2)[-1]
    assert contents(worksheets(*read_code(sheet.code))[-1]) == contents(sheet)


@pytest.mark.parametrize("copies", [0, MOST_SHEETS + 1])
def test_the_number_of_sheets_is_limited(copies):
    with pytest.raises(ExplorerError, match="from 1 to 200"):
        worksheets(Assignment(), copies)


def test_a_family_without_a_suitable_case_is_refused(monkeypatch):
    monkeypatch.setattr(selection, "_GRAPHS_FOR_FIRST_CASE", 2)
    monkeypatch.setattr(selection, "class_suits", lambda mec: False)
    with pytest.raises(ExplorerError, match=r"Too few star graphs .* try peo:8"):
        worksheets(Assignment("star"), 1)
