"""What an intervention can show, and how likely each answer is."""

from collections import Counter
from dataclasses import dataclass
from random import Random

from explorer.engine.graphs.dags import Arc, Dag, ranks
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.agenda import NumberedComponent
from explorer.engine.planning.belief_sampler import BeliefSampler
from explorer.engine.planning.bit_graph import members
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.exact import Solver

_DRAWS = 400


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
    # If false, the probabilities are shares of drawn DAGs.
    exact: bool


def outcomes(
    known: Knowledge, parts: list[NumberedComponent], move: tuple[int, ...], most: int
) -> Outcomes:
    """``parts`` are the components that ``move`` touches."""
    likeliest: list[tuple[float, tuple[Arc, ...]]] = [(1.0, ())]
    exact, complete = True, True
    for part in parts:
        cut = [(u, v) for u, v in known.cut_edges(move) if u in part.nodes]
        solved = _solved(part, cut)
        exact = exact and bool(solved)
        chances = solved or _drawn(part, cut)
        joint = [(p * q, arcs + more) for p, arcs in likeliest for more, q in chances.items()]
        likeliest = sorted(joint, key=lambda item: (-float(f"{item[0]:.10g}"), item[1]))[:most]
        complete = complete and len(joint) <= most
    listed = [Outcome(p, arcs, _after(known, move, arcs)) for p, arcs in likeliest]
    return Outcomes(listed, 0.0 if complete else max(0.0, 1 - sum(p for p, _ in likeliest)), exact)


def _solved(part: NumberedComponent, cut: list[Arc]) -> dict[tuple[Arc, ...], float]:
    """Nothing unless there is one node, and the budget allows."""
    varied = {node for node, _ in cut}
    if not cut:
        return {(): 1.0}
    if len(varied) > 1 or not part.choice.totals:
        return {}
    try:
        solver = Solver(part.component.without_targets(), Budget(part.effort.solving))
        by_parents = solver.chances(part.nodes.index(varied.pop()))
    except OverBudget:
        return {}
    chances: dict[tuple[Arc, ...], float] = {}
    for mask, chance in by_parents.items():
        parents = {part.nodes[number] for number in members(mask)}
        arcs = tuple((other, node) if other in parents else (node, other) for node, other in cut)
        chances[arcs] = chances.get(arcs, 0.0) + chance
    return chances


def _drawn(part: NumberedComponent, cut: list[Arc]) -> dict[tuple[Arc, ...], float]:
    belief, rng, seen = BeliefSampler(part.component), Random(0), Counter[tuple[Arc, ...]]()
    for _ in range(_DRAWS):
        place = ranks(part.nodes[number] for number in belief.draw(rng))
        seen[tuple((u, v) if place[u] < place[v] else (v, u) for u, v in cut)] += 1
    return {arcs: count / _DRAWS for arcs, count in seen.items()}


def _after(known: Knowledge, move: tuple[int, ...], arcs: tuple[Arc, ...]) -> Knowledge:
    answers: Dag = [set() for _ in known.open]
    for tail, head in arcs:
        answers[head].add(tail)
    after = known.copy()
    after.intervene(move, answers)
    return after
