"""A search that has been run against its truth, with the figures that it is compared with."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from explorer.engine.policies.manual import REPLAY
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase, replay_moves


@dataclass(frozen=True)
class CompletedRun:
    """A search that has gone as far as it can. Each comparison is run when it is first read."""

    case: SearchCase
    search: Search

    @cached_property
    def blind_effort(self) -> float:
        """What blind search takes on the same truth, in money if costs differ."""
        return self.case.effort(BLIND, self.search.k)

    @cached_property
    def cost_on_single_nodes(self) -> int:
        """How many interventions the same policy makes with k = 1."""
        return self.case.cost(self.search.policy, 1, self.search.seed)


def run_policy(case: SearchCase, policy: Policy | str, k: int = 1, seed: int = 0) -> CompletedRun:
    return CompletedRun(case, case.search(policy, k, seed).finish(case.known_truth))


def run_list(case: SearchCase, moves: Sequence[tuple[str, ...]], k: int = 1) -> CompletedRun:
    """Makes someone's own list of interventions. The size k grows to that of the largest."""
    k = max([k, *(len(set(move)) for move in moves)])
    return CompletedRun(case, replay_moves(case.search(REPLAY, k), moves, case.known_truth))
