"""Finds the least that any policy can spend on a small class, from a list of its DAGs.

The planner is exact only for single nodes. This holds for any k, and counts in whole numbers.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.policies.task import Intervention


class _BestMove(NamedTuple):
    total: int
    move: Intervention


_NOTHING_LEFT = _BestMove(0, ())


class OptimalPlan:
    """The best plan for a listed class. ``total`` is its cost summed over all the truths.

    A set of DAGs is a bit mask over ``dags``.
    """

    def __init__(self, start: Knowledge, dags: Sequence[Dag], k: int) -> None:
        self._start, self._dags = start, dags
        nodes = [node for node, edges in enumerate(start.open) if edges]
        sizes = range(1, min(k, len(nodes)) + 1)
        self._outcomes = {m: self._split(m) for size in sizes for m in combinations(nodes, size)}
        self._best: dict[int, _BestMove] = {}
        self._everything = (1 << len(dags)) - 1
        self.total = self._solve(self._everything).total

    def regrets(
        self, moves: Sequence[Intervention], truth: int
    ) -> Iterator[tuple[float, Intervention]]:
        """Yields the regret of each move against DAG number ``truth``, with a best move."""
        left = self._everything
        for move in moves:
            parts = [part & left for part in self._split(move) if part & left]
            total, best = self._solve(left)
            yield (self._total(left, parts) - total) / left.bit_count(), best
            left = next(part for part in parts if part >> truth & 1)

    def _split(self, move: Intervention) -> list[int]:
        """Divides the DAGs into the sets that give the same answers to ``move``."""
        cut = self._start.cut_edges(move)
        parts: dict[tuple[bool, ...], int] = defaultdict(int)
        for number, dag in enumerate(self._dags):
            parts[tuple(one in dag[other] for one, other in cut)] |= 1 << number
        return list(parts.values())

    def _total(self, left: int, parts: list[int]) -> int:
        return left.bit_count() + sum(self._solve(part).total for part in parts)

    def _solve(self, left: int) -> _BestMove:
        if left.bit_count() == 1:
            return _NOTHING_LEFT
        if left not in self._best:
            options = []
            for move, outcomes in self._outcomes.items():
                if len(parts := [part & left for part in outcomes if part & left]) > 1:
                    # Each DAG that this move does not single out needs at least one more.
                    bound = 2 * left.bit_count() - sum(part.bit_count() == 1 for part in parts)
                    options.append((bound, len(move), move, parts))
            best: _BestMove | None = None
            for bound, _, move, parts in sorted(options):
                if best and bound >= best.total:
                    break
                total = self._total(left, parts)
                if not best or total < best.total:
                    best = _BestMove(total, move)
            assert best, "two DAGs differ on an edge, which some move cuts"
            self._best[left] = best
        return self._best[left]
