"""Lists the results that an intervention can have, with the probability of each."""

from collections import Counter
from dataclasses import dataclass
from random import Random

from explorer.engine.graphs.dags import Arc, ranks
from explorer.engine.graphs.masks import members
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.results import learn_parents
from explorer.engine.planning.belief_sampler import BeliefSampler
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.choice import units_per_sample
from explorer.engine.planning.exact.solver import ExactSolver
from explorer.engine.planning.pending_components import NumberedComponent

_MOST_SAMPLES, _FEWEST_SAMPLES = 400, 16
_SAMPLING_UNITS = 400_000


@dataclass(frozen=True)
class Outcome:
    probability: float
    # The directions of the open edges that were cut, and all that is known then.
    arcs: tuple[Arc, ...]
    known: Knowledge


@dataclass(frozen=True)
class Outcomes:
    # The likeliest first.
    listed: list[Outcome]
    # The probability of all others.
    rest: float
    # If false, the probabilities are shares of sampled DAGs.
    exact: bool


def outcomes(
    known: Knowledge, parts: list[NumberedComponent], move: tuple[int, ...], most: int
) -> Outcomes:
    """Returns the ``most`` likeliest results of ``move``, which touches these components."""
    likeliest: list[tuple[float, tuple[Arc, ...]]] = [(1.0, ())]
    exact, complete = True, True
    for part in parts:
        inside = set(part.nodes)
        cut = [(u, v) for u, v in known.cut_edges(move) if u in inside]
        chances, is_solved = direction_chances(part, cut)
        exact = exact and is_solved
        joint = [(p * q, arcs + more) for p, arcs in likeliest for more, q in chances.items()]
        likeliest = sorted(joint, key=likeliest_first)[:most]
        complete = complete and len(joint) <= most
    listed = [Outcome(p, arcs, _knowledge_after(known, move, arcs)) for p, arcs in likeliest]
    rest = 0.0 if complete else max(0.0, 1 - sum(outcome.probability for outcome in listed))
    return Outcomes(listed, rest, exact)


def direction_chances(
    part: NumberedComponent, cut: list[Arc]
) -> tuple[dict[tuple[Arc, ...], float], bool]:
    """Returns the chance of each orientation of the ``cut`` edges, and whether it is exact."""
    solved = _exact_probabilities(part, cut)
    return solved or _sampled_probabilities(part, cut), bool(solved)


def likeliest_first(outcome: tuple[float, tuple[Arc, ...]]) -> tuple[float, tuple[Arc, ...]]:
    """Returns a sort key in which probabilities that differ only by rounding are equal."""
    probability, arcs = outcome
    return -float(f"{probability:.10g}"), arcs


def _exact_probabilities(part: NumberedComponent, cut: list[Arc]) -> dict[tuple[Arc, ...], float]:
    """Returns the probability of each way in which the ``cut`` edges can point.

    The result is empty if the move has several nodes in this component, or the budget runs out.
    """
    varied = {node for node, _ in cut}
    if not cut:
        return {(): 1.0}
    if len(varied) > 1 or not part.choice.totals:
        return {}
    try:
        solver = ExactSolver(part.component.without_targets(), Budget(part.effort.solving))
        by_parents = solver.parent_probabilities(part.nodes.index(varied.pop()))
    except OverBudget:
        return {}
    chances: dict[tuple[Arc, ...], float] = {}
    for mask, chance in by_parents.items():
        parents = {part.nodes[number] for number in members(mask)}
        arcs = tuple((other, node) if other in parents else (node, other) for node, other in cut)
        chances[arcs] = chances.get(arcs, 0.0) + chance
    return chances


def _sampled_probabilities(part: NumberedComponent, cut: list[Arc]) -> dict[tuple[Arc, ...], float]:
    belief, rng, seen = BeliefSampler(part.component), Random(0), Counter[tuple[Arc, ...]]()
    affordable = _SAMPLING_UNITS // units_per_sample(part.component)
    samples = max(_FEWEST_SAMPLES, min(_MOST_SAMPLES, affordable))
    for _ in range(samples):
        place = ranks(part.nodes[number] for number in belief.sample_order(rng))
        seen[tuple((u, v) if place[u] < place[v] else (v, u) for u, v in cut)] += 1
    return {arcs: count / samples for arcs, count in seen.items()}


def _knowledge_after(known: Knowledge, move: tuple[int, ...], arcs: tuple[Arc, ...]) -> Knowledge:
    after = known.copy()
    learn_parents(after, {node: [tail for tail, head in arcs if head == node] for node in move})
    return after
