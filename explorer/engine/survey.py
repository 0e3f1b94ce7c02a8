"""Looks over a class for the Advice page: how good each of its DAGs would be as advice."""

from dataclasses import dataclass, replace
from random import Random

from explorer.engine.case import Case
from explorer.engine.dags import Dag, reversed_arc
from explorer.engine.extension import complete
from explorer.engine.quality import WORK_BUDGET, Quality, quality
from explorer.engine.reversals import ClassMap, differing_arcs, map_class
from explorer.engine.space import Space

_LISTED_UP_TO = 500
_RANGE_EXACT_UP_TO = 5_000
# Edges times searches that one request may cost; a few seconds.
_WORK = 800_000


@dataclass(frozen=True)
class Appraisal:
    dag: Dag
    fewest: int
    # These three need a truth.
    wrong: int | None = None
    quality: Quality | None = None
    cost: int | None = None


def _affordable(space: Space, wanted: int) -> int:
    return max(5, min(wanted, _WORK // (space.start.edge_count + len(space.names) + 1)))


def whole_class(space: Space, up_to: int = _LISTED_UP_TO) -> ClassMap | None:
    """Every DAG, in an order that depends on the class alone, unless there are too many."""
    if space.size.value > _affordable(space, up_to):
        return None
    return map_class(space, complete(space.start))


def sample_of_class(space: Space, seed: int) -> list[Dag]:
    return space.sample(Random(seed), _affordable(space, 50))


def appraise(case: Case, dags: list[Dag], policy: str, k: int) -> list[Appraisal]:
    space, truth = case.space, case.truth
    results = []
    for dag in dags:
        entry = Appraisal(dag, space.fewest(dag))
        if truth is not None:
            entry = replace(
                entry,
                wrong=len(differing_arcs(dag, truth)),
                quality=quality(space, truth, dag, 2 * WORK_BUDGET // len(dags)),
                cost=Case(space, truth, dag).cost(policy, k),
            )
        results.append(entry)
    return results


def fewest_range(space: Space) -> tuple[int, int, bool]:
    """The least and greatest ν₁ in the class, and whether every DAG was seen or only a sample."""
    listed = whole_class(space, _RANGE_EXACT_UP_TO)
    dags = listed.dags if listed else space.sample(Random(0), _affordable(space, 300))
    numbers = [space.fewest(dag) for dag in dags]
    return min(numbers), max(numbers), listed is not None


def bad_advice(case: Case, policy: str, k: int, seed: int) -> Dag:
    """Costly advice: the worst of some uniform draws, then worsened by single reversals."""
    space, rng = case.space, Random(seed)
    tries = _affordable(space, 600) // 2

    def cost(dag: Dag) -> int:
        return Case(space, case.truth, dag).cost(policy, k)

    worst = max(space.sample(rng, tries), key=cost)
    highest = cost(worst)
    for _ in range(tries if space.start.open_count else 0):
        neighbour = reversed_arc(worst, rng.choice(space.covered(worst)))
        if (found := cost(neighbour)) >= highest:
            worst, highest = neighbour, found
    return worst
