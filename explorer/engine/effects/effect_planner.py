"""Plans interventions until the effect of one node on another is identified."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from random import Random
from statistics import fmean

from explorer.engine.effects.exact_plan import ExactEffectSolver
from explorer.engine.effects.paths import deciding_edges, possible_ancestors
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.pdag import Name
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.choice import FULL, MINIMAL
from explorer.engine.planning.cost_estimate import with_best_rule
from explorer.engine.planning.estimated.rules import MoveRule
from explorer.engine.planning.exact.plan_value import is_better
from explorer.engine.planning.exact.solver import ExactSolver
from explorer.engine.planning.outcomes import Outcomes
from explorer.engine.planning.pending_components import NumberedComponent
from explorer.engine.planning.planner import Planner, PlannerResult

# An effect can have several states for each state of the plan for all edges. So wherever that plan
# is exact, the budget grows by this factor.
_EXTRA_EFFORT = 20
# The limits on the simulated runs behind an estimated total, in number and in units of work.
_MOST_RUNS, _SIMULATION_BUDGET = 200, 150_000
_NOTHING_TO_DO = PlannerResult((), 0.0, 0.0, 0.0, {}, True, [], [])


def effect_ends(mec: EquivalenceClass, exposure: Name, outcome: Name) -> tuple[int, int]:
    """Returns the numbers of an exposure and an outcome, or refuses them."""
    for role, name in (("exposure", exposure), ("outcome", outcome)):
        if name not in mec.names:
            raise ExplorerError(f"The {role}, {name}, is not a node of the graph.")
    if exposure == outcome:
        raise ExplorerError(f"{exposure} cannot be both the exposure and the outcome.")
    return mec.number(exposure), mec.number(outcome)


@dataclass(frozen=True, eq=False)
class EffectPlanner:
    """Plans for an effect, under the costs, exclusions and belief of ``planner``.

    Each intervention has one node, since several at once never cost less. The plan ends early if
    no allowed interventions can leave fewer edges on which the effect depends.
    """

    planner: Planner
    exposure: int
    outcome: int

    def open_targets(self, known: Knowledge) -> list[Arc]:
        return deciding_edges(known, self.exposure, self.outcome)

    def outcomes(self, known: Knowledge, nodes: Iterable[int], most: int = 16) -> Outcomes:
        """Returns the ``most`` likeliest results of intervening on ``nodes``."""
        return self.planner.without_targets().outcomes(known, nodes, most)

    def plan(self, known: Knowledge) -> PlannerResult:
        edges = self.open_targets(known)
        if not edges:
            return _NOTHING_TO_DO
        (part,) = self.planner.without_targets().parts(known, [self.exposure])
        result = self._exact_plan(known, part, FULL.solving)
        if result is None and self._is_exact_for_all_edges(known):
            result = self._exact_plan(known, part, _EXTRA_EFFORT * FULL.solving)
        result = result or self._estimated_plan(known, part)
        barred = [edge for edge in edges if self.planner.settings.excluded.issuperset(edge)]
        if not result.next:
            return replace(_NOTHING_TO_DO, unreachable=edges, exact=result.exact)
        # Any other intervention tells nothing about the effect, so its price comes on top.
        options = {
            node: result.expected_cost + self.planner.settings.cost([node])
            for node, near in enumerate(known.open)
            if near and node not in self.planner.settings.excluded
        }
        return replace(result, options=options | result.options, doubtful=barred)

    def _is_exact_for_all_edges(self, known: Knowledge) -> bool:
        planner = replace(self.planner, settings=replace(self.planner.settings, targets=None))
        (part,) = planner.parts(known, [self.exposure])
        try:
            ExactSolver(part.component, Budget(FULL.solving)).first_moves()
        except OverBudget:
            return False
        return True

    def _exact_plan(
        self, known: Knowledge, part: NumberedComponent, units: int
    ) -> PlannerResult | None:
        """Returns the best plan, or None if that takes more than these units of work."""
        nodes = part.nodes
        below = possible_ancestors(known, [self.outcome], set(nodes))
        exits = {self.outcome}.union(*(known.parents[node] for node in below))
        numbers = (number for number, node in enumerate(nodes) if node in exits)
        try:
            solver = ExactEffectSolver(
                part.component, nodes.index(self.exposure), numbers, Budget(units)
            )
            value = solver.best_plan()
            if not value.expected_cost:
                return _NOTHING_TO_DO
            by_number = solver.first_move_totals()
        except OverBudget:
            return None
        expected, worst = value.expected_cost, value.worst_cost
        moves = {nodes[number]: totals for number, totals in by_number.items()}
        best = [node for node in moves if not is_better(expected, worst, *moves[node])]
        # Of equally good moves, varying the exposure is the one that needs no explanation.
        move = (self.exposure if self.exposure in best else min(best),)
        options = {node: expected if node in best else moves[node][0] for node in moves}
        return PlannerResult(
            move, self.planner.settings.cost(move), expected, worst, options, True, [], []
        )

    def _estimated_plan(self, known: Knowledge, part: NumberedComponent) -> PlannerResult:
        """Follows the plan that settles the deciding edges, unless the exposure costs less."""
        settings = self.planner.settings
        direct = math.inf if self.exposure in settings.excluded else settings.cost([self.exposure])
        (targeted,) = self._for_deciding_edges(known).parts(known, [self.exposure])
        targeted = with_best_rule(targeted)
        if not targeted.choice.best:
            return replace(_NOTHING_TO_DO, exact=False)
        first = min(targeted.nodes[number] for number in targeted.choice.best)
        totals = self._simulated_totals(known, part, first, targeted.rule)
        options = {
            targeted.nodes[number]: max(fmean(totals) + regret, targeted.component.costs[number])
            for number, regret in targeted.choice.regrets.items()
        }
        if direct <= fmean(totals):
            first, totals = self.exposure, [direct]
        if direct < math.inf:
            options[self.exposure] = direct
        cost = settings.cost([first])
        return PlannerResult((first,), cost, fmean(totals), max(totals), options, False, [], [])

    def _for_deciding_edges(self, known: Knowledge) -> Planner:
        targets = frozenset((min(edge), max(edge)) for edge in self.open_targets(known))
        return Planner(replace(self.planner.settings, targets=targets), self.planner.advice)

    def _simulated_totals(
        self, known: Knowledge, part: NumberedComponent, first: int, rule: MoveRule
    ) -> list[float]:
        """Returns what the plan that starts with ``first`` costs on each of some sampled truths."""
        belief, rng, nodes = BeliefSampler(part.component), Random(1), part.nodes
        totals: list[float] = []
        work = 0
        while not totals or (len(totals) < _MOST_RUNS and work < _SIMULATION_BUDGET):
            truth: Dag = [set() for _ in known.open]
            for head, tails in enumerate(dag_in_order(part.component, belief.sample_order(rng))):
                truth[nodes[head]] = {nodes[tail] for tail in tails}
            moves = self._moves_against(known.copy(), truth, first, rule)
            totals.append(self.planner.settings.cost(moves))
            work += len(moves) * (MINIMAL.drawing // 10 + len(known.open) + known.edge_count)
        return totals

    def _moves_against(self, known: Knowledge, truth: Dag, first: int, rule: MoveRule) -> list[int]:
        moves = [first]
        while True:
            known.intervene(moves[-1:], truth)
            if not self.open_targets(known):
                return moves
            (part,) = self._for_deciding_edges(known).parts(known, [self.exposure], MINIMAL)
            if not (best := replace(part, rule=rule).choice.best):
                return moves
            moves.append(min(part.nodes[number] for number in best))
