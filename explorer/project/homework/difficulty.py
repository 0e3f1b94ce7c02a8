"""The limits that keep each question of a sheet from being trivial, or harder than on others."""

from collections.abc import Iterable

from explorer.engine.advice.hop_neighbourhoods import rings
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.advice import wrong_arcs
from explorer.project.case import SearchCase
from explorer.project.homework.sheet import proxies, settled_by

MOST_VERIFYING_SETS = 3

_COVERED_IN_ADVICE = range(3, 5)
_COVERED_IN_TRUTH = range(2, 5)
_VERIFYING_SET_SIZE = 2
# With one set only, ψ would not be a maximum of anything.
_VERIFYING_SETS = range(2, MOST_VERIFYING_SETS + 1)
_PSI = range(2, 6)
# Of the essential graph, and again of what the intervention settles.
_ARCS_BY_MEEK_RULES = range(1, 4)


def class_suits(mec: EquivalenceClass) -> bool:
    """Whether the graph is connected, needs Meek's rules, and has just over half its edges open."""
    half = (mec.start.edge_count + 1) // 2
    return (
        half <= mec.start.open_count <= half + 2
        and sum(map(len, rings(mec.adjacent, [0]))) == len(mec.names)
        and _by_meek_rules(mec.observation) in _ARCS_BY_MEEK_RULES
    )


def advice_suits(mec: EquivalenceClass, advice: Dag) -> bool:
    """Whether the advice has a few smallest verifying sets, which take some thought to find."""
    forest = CoverForest(mec.covered(advice))
    return (
        len(forest.arcs) in _COVERED_IN_ADVICE
        and len(forest.arcs) < mec.start.open_count
        and forest.size == _VERIFYING_SET_SIZE
        and forest.count in _VERIFYING_SETS
    )


def truth_suits(case: SearchCase) -> bool:
    """Whether h and ψ are above 0, and no answer can be copied from another or from the pictures.

    The edges on which the two DAGs differ can be seen at a glance, so they must not be an answer.
    """
    mec = case.mec
    covered = mec.covered(case.known_truth)
    edge_sets = (covered, case.forest.arcs, wrong_arcs(case), mec.start.open_edges())
    if len(covered) not in _COVERED_IN_TRUTH or len(set(map(_edges, edge_sets))) < len(edge_sets):
        return False
    found = proxies(case)
    return all(one.h for one in found) and max(one.value for one in found) in _PSI


def targets(case: SearchCase) -> list[int]:
    """Returns the nodes whose intervention needs Meek's rules, and still leaves an open edge."""
    results = (settled_by(case, node) for node in range(len(case.mec.names)))
    return [
        node
        for node, steps in enumerate(results)
        if _by_meek_rules(steps) in _ARCS_BY_MEEK_RULES and len(steps) < case.mec.start.open_count
    ]


def _by_meek_rules(steps: Iterable[object]) -> int:
    return sum(isinstance(s, Oriented) and s.rule not in (Rule.COLLIDER, Rule.CUT) for s in steps)


def _edges(arcs: Iterable[Arc]) -> frozenset[frozenset[int]]:
    return frozenset(map(frozenset, arcs))
