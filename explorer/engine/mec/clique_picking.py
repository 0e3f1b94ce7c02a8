"""Counts and samples the collider-free DAGs on a connected chordal graph.

Clique-Picking (Wienöbst, Bannach, Liśkiewicz 2021): every such DAG has an order that starts with
a maximal clique. Fixing that clique splits the rest into independent subproblems, and forbidding
some prefixes of its permutation makes each DAG count once.

A subproblem depends only on the clique-tree link through which it is entered, so each is solved
once. The time is linear in the total number of cliques over all subproblems.
"""

from bisect import bisect_right
from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from math import factorial, prod
from random import Random

from explorer.engine.graphs.chordal import Subgraph, clique_tree

_factorial = lru_cache(maxsize=2048)(factorial)

# A forbidden prefix, and the number of its permutations that have no shorter forbidden prefix.
_Prefix = tuple[frozenset[int], int]


@dataclass(slots=True)
class _Subproblem:
    """The cliques joined by links that strictly contain ``placed``, without those nodes."""

    placed: frozenset[int]
    cliques: tuple[int, ...]
    prefixes: tuple[tuple[_Prefix, ...], ...]
    running_totals: tuple[int, ...]
    # For each clique, the number of ways to orient all the rest once it comes first.
    completions: dict[int, int]
    count: int


class CliqueOrders:
    """Counts and samples the orders of a clique's nodes uniformly. A subclass can weight them."""

    def count(self, clique: AbstractSet[int], placed: frozenset[int]) -> int:
        """Returns the number of orders of the clique's other nodes, once ``placed`` came first."""
        return _factorial(len(clique) - len(placed))

    def sample(self, nodes: list[int], rng: Random) -> list[int]:
        rng.shuffle(nodes)
        return nodes


_UNIFORM = CliqueOrders()


class CliquePicker:
    """Counts the collider-free DAGs on a connected chordal graph, and samples from them."""

    def __init__(self, graph: Subgraph, orders: CliqueOrders = _UNIFORM) -> None:
        self._orders = orders
        self._tree = clique_tree(graph)
        self._solved: dict[tuple[frozenset[int], int], _Subproblem] = {}
        # Each clique's links, widest first, so that a hub's narrow links are never scanned.
        self._links = [
            sorted(links.items(), key=lambda link: -len(link[1])) for links in self._tree.links
        ]
        entries = [
            (shared, clique)
            for clique, links in enumerate(self._links)
            for _, shared in links
            if len(shared) < len(links[0][1])
        ]
        # A subproblem needs only those with more nodes placed.
        entries.sort(key=lambda entry: -len(entry[0]))
        for placed, clique in [*entries, (frozenset[int](), 0)]:
            if (placed, clique) not in self._solved:
                self._solve(placed, clique)
        self._whole = self._solved[frozenset(), 0]
        self.count = self._whole.count

    def sample_order(self, rng: Random) -> list[int]:
        """Returns a topological order of one DAG, sampled in proportion to how much it counts."""
        order: list[int] = []
        pending = [self._whole]
        while pending:
            problem = pending.pop()
            pick = bisect_right(problem.running_totals, rng.randrange(problem.count))
            clique = problem.cliques[pick]
            nodes = sorted(self._tree.cliques[clique] - problem.placed)
            forbidden = [prefix - problem.placed for prefix, _ in problem.prefixes[pick]]
            nodes = self._orders.sample(nodes, rng)
            while any(prefix.issuperset(nodes[: len(prefix)]) for prefix in forbidden):
                nodes = self._orders.sample(nodes, rng)
            order += nodes
            pending += reversed(self._split(problem.placed, clique))
        return order

    def _subproblem(self, placed: frozenset[int], clique: int) -> _Subproblem:
        if solved := self._solved.get((placed, clique)):
            return solved
        # No wider link leaves this clique. On sparse graphs that is too common to store.
        count = self._orders.count(self._tree.cliques[clique], placed)
        return _Subproblem(placed, (clique,), ((),), (count,), {clique: 1}, count)

    def _walk(self, placed: frozenset[int], root: int) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Yields the links of a subproblem as (from, to, shared nodes), outward from ``root``."""
        frontier = [(root, root)]
        for before, clique in frontier:
            for other, shared in self._links[clique]:
                if len(shared) <= len(placed):
                    break
                if other != before and placed < shared:
                    yield clique, other, shared
                    frontier.append((clique, other))

    def _split(self, placed: frozenset[int], first: int) -> list[_Subproblem]:
        """Returns the subproblems left when clique ``first`` starts the order, nearest first."""
        parts = []
        taken: set[int] = set()
        for _, clique, shared in self._walk(placed, first):
            if clique not in taken:
                parts.append(self._subproblem(shared, clique))
                taken.update(parts[-1].cliques)
        return parts

    def _solve(self, placed: frozenset[int], root: int) -> None:
        completions = {root: prod(part.count for part in self._split(placed, root))}
        prefixes: dict[int, tuple[_Prefix, ...]] = {root: ()}
        for before, clique, shared in self._walk(placed, root):
            # Moving the start across a link changes only the two subproblems that it joins.
            behind, ahead = self._subproblem(shared, before), self._subproblem(shared, clique)
            if lost := ahead.count * behind.completions[before]:
                gained = behind.count * ahead.completions[clique]
                completions[clique] = completions[before] * gained // lost
            else:
                completions[clique] = prod(part.count for part in self._split(placed, clique))
            inner = tuple(prefix for prefix in prefixes[before] if prefix[0] < shared)
            prefixes[clique] = (*inner, (shared, self._permutations(shared, inner, placed)))
        totals = tuple(
            accumulate(
                self._permutations(self._tree.cliques[clique], forbidden, placed)
                * completions[clique]
                for clique, forbidden in prefixes.items()
            )
        )
        problem = _Subproblem(
            placed, tuple(prefixes), tuple(prefixes.values()), totals, completions, totals[-1]
        )
        for clique in prefixes:
            self._solved[placed, clique] = problem
        if not placed:
            completions.clear()  # Nothing builds on the whole graph, and these numbers are long.

    def _permutations(
        self, clique: AbstractSet[int], forbidden: tuple[_Prefix, ...], placed: frozenset[int]
    ) -> int:
        """Counts the orders of a clique's unplaced nodes that start with no forbidden prefix."""
        count = self._orders.count
        return count(clique, placed) - sum(ways * count(clique, first) for first, ways in forbidden)
