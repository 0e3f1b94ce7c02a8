"""Measures how good each DAG of a class would be as advice, for the Advice page."""

from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from explorer.engine.advice.psi import WORK_BUDGET, Quality, quality
from explorer.engine.graphs.covered_edges import reversed_arc
from explorer.engine.graphs.dags import Dag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import ClassMap, differing_arcs, map_class
from explorer.engine.meek.extension import complete
from explorer.engine.policies.record import Policy
from explorer.project.case import SearchCase

_LISTED_UP_TO = 500
_RANGE_EXACT_UP_TO = 5_000
# The most work for one request, as searches times the graph's size. It takes a few seconds.
_WORK = 800_000
# The most searches times open edges for a policy that plans, since it weighs every outcome.
_PLANNING_WORK = 1_500


class SearchSettings(NamedTuple):
    policy: Policy
    k: int
    seed: int = 0


@dataclass(frozen=True)
class Appraisal:
    """One DAG's ν₁ and, as advice, its number of wrong arcs, its ψ and the cost of a search."""

    dag: Dag
    fewest: int
    # These three need a truth.
    wrong: int | None = None
    quality: Quality | None = None
    cost: float | None = None


def _affordable_searches(mec: EquivalenceClass, wanted: int, policy: Policy | None = None) -> int:
    """Returns how many of the ``wanted`` searches fit into the work that one request may take."""
    if policy and policy.plans:
        wanted = min(wanted, _PLANNING_WORK // (mec.start.open_count + 1))
    return max(5, min(wanted, _WORK // (mec.start.edge_count + len(mec.names) + 1)))


def whole_class(
    mec: EquivalenceClass, policy: Policy | None = None, up_to: int = _LISTED_UP_TO
) -> ClassMap | None:
    """Lists every DAG in an order that depends only on the class, unless there are too many."""
    if mec.size.value > _affordable_searches(mec, up_to, policy):
        return None
    return map_class(mec, complete(mec.start))


def sample_of_class(mec: EquivalenceClass, policy: Policy, seed: int) -> list[Dag]:
    """Returns DAGs sampled uniformly, each only once."""
    draws = mec.sample(Random(seed), _affordable_searches(mec, 50, policy))
    return [dag for place, dag in enumerate(draws) if dag not in draws[:place]]


def appraise(case: SearchCase, settings: SearchSettings, among: int = 1) -> Appraisal:
    """Measures the case's advice. The budget for ψ is shared ``among`` that many appraisals."""
    mec, truth, dag = case.mec, case.truth, case.advice
    if truth is None:
        return Appraisal(dag, mec.fewest(dag))
    psi = case.quality if among == 1 else quality(mec, truth, dag, 2 * WORK_BUDGET // among)
    return Appraisal(
        dag, mec.fewest(dag), len(differing_arcs(dag, truth)), psi, case.effort(*settings)
    )


def fewest_range(mec: EquivalenceClass) -> tuple[int, int, bool]:
    """Returns the least and greatest ν₁ in the class, and whether every DAG was looked at."""
    listed = whole_class(mec, up_to=_RANGE_EXACT_UP_TO)
    dags = listed.dags if listed else mec.sample(Random(0), _affordable_searches(mec, 300))
    numbers = [mec.fewest(dag) for dag in dags]
    return min(numbers), max(numbers), listed is not None


def bad_advice(case: SearchCase, settings: SearchSettings, seed: int) -> Dag:
    """Returns costly advice: the worst of some uniform samples, made worse by single reversals."""
    mec, rng = case.mec, Random(seed)
    tries = _affordable_searches(mec, 600, settings.policy) // 2

    def cost(dag: Dag) -> float:
        return replace(case, advice=dag, preferred_cover=()).effort(*settings)

    worst = max(mec.sample(rng, tries), key=cost)
    highest = cost(worst)
    for _ in range(tries if mec.start.open_count else 0):
        neighbour = reversed_arc(worst, rng.choice(mec.covered(worst)))
        if (neighbour_cost := cost(neighbour)) >= highest:
            worst, highest = neighbour, neighbour_cost
    return worst
