"""The plan ahead as a decision tree, grown along its likeliest branches first."""

from __future__ import annotations

import heapq
from dataclasses import dataclass, field
from itertools import count

from explorer.engine.caches import cached
from explorer.engine.graphs.dags import Arc
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.planner import PlannerResult
from explorer.project.lab.lab_plan import LabPlan

# An estimated plan takes about as long as this many exact ones.
_COST_OF_ESTIMATE = 12


@dataclass
class Branch:
    """One result of an experiment, and what to do after it."""

    probability: float
    answers: tuple[Arc, ...]
    # How many of the edges that matter are still open.
    left: int
    # None where nothing is left, or where the tree was not grown further.
    plan: PlannerResult | None = None
    branches: list[Branch] = field(default_factory=list)
    # The probability of the results that are not among ``branches``.
    rest: float = 0
    exact: bool = True


@dataclass(frozen=True)
class PlanTree:
    root: Branch
    # Whether a larger ``size`` would show more.
    cut_short: bool


@cached
def plan_tree(lab_plan: LabPlan, size: int) -> PlanTree:
    """Returns the plan as a decision tree in which at most ``size`` experiments are planned."""
    planner, order = lab_plan.planner, count()
    root = Branch(1, (), len(lab_plan.open_targets()))
    waiting: list[tuple[float, int, Branch, Knowledge]] = [(-1, 0, root, lab_plan.study.known)]
    budget, cut_short = size, False
    while waiting and budget > 0:
        priority, _, branch, known = heapq.heappop(waiting)
        plan = branch.plan = lab_plan.plan if branch is root else planner.plan(known)
        budget -= 1 if plan.exact else _COST_OF_ESTIMATE
        if not plan.next:
            continue
        outcomes = planner.outcomes(known, plan.next, most=max(4, size // 3))
        branch.rest, branch.exact = outcomes.rest, outcomes.exact
        cut_short |= outcomes.rest > 1e-9
        for outcome in outcomes.listed:
            left = len(lab_plan.open_targets(outcome.known))
            child = Branch(outcome.probability, tuple(outcome.arcs), left)
            branch.branches.append(child)
            if left:
                entry = priority * outcome.probability, next(order), child, outcome.known
                heapq.heappush(waiting, entry)
    return PlanTree(root, cut_short or bool(waiting))
