"""Counts and samples the collider-free DAGs on a connected chordal graph.

Clique-Picking (Wienöbst, Bannach, Liśkiewicz 2021): every such DAG has an order that starts with
a maximal clique. Fixing that clique splits the rest into independent subproblems, and forbidding
some prefixes of its permutation makes each DAG count once.

A subproblem depends only on the clique-tree link through which it is entered, so each is solved
once. The time is linear in the total number of cliques over all subproblems.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from math import factorial, inf, prod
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


class CountArithmetic:
    """Combines the counts of cliques exactly.

    A subclass can write numbers in another way, as long as 0 and 1 stand for themselves. The
    ``CliqueOrders`` that go with it must then write their counts in that way too.
    """

    # How often an order with a forbidden prefix is sampled again.
    most_retries: float = inf

    def number(self, count: int) -> int:
        return count

    def difference(self, number: int, parts: Iterable[int]) -> int:
        return number - sum(parts)

    def product(self, numbers: Iterable[int]) -> int:
        return prod(numbers)

    def quotient(self, number: int, factor: int) -> int:
        return number // factor

    def totals(self, numbers: Iterable[int]) -> tuple[tuple[int, ...], int]:
        """Returns whole numbers in proportion to the running totals, and then the sum."""
        running = tuple(accumulate(numbers))
        return running, running[-1]


_UNIFORM = CliqueOrders()
EXACT_COUNTS = CountArithmetic()


class CliquePicker:
    """Counts the collider-free DAGs on a connected chordal graph, and samples from them."""

    def __init__(
        self,
        graph: Subgraph,
        orders: CliqueOrders = _UNIFORM,
        arithmetic: CountArithmetic = EXACT_COUNTS,
    ) -> None:
        self._orders, self._arithmetic = orders, arithmetic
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
            pick = bisect_right(problem.running_totals, rng.randrange(problem.running_totals[-1]))
            clique = problem.cliques[pick]
            nodes = sorted(self._tree.cliques[clique] - problem.placed)
            forbidden = [prefix - problem.placed for prefix, _ in problem.prefixes[pick]]
            nodes, retries = self._orders.sample(nodes, rng), self._arithmetic.most_retries
            while retries and any(prefix.issuperset(nodes[: len(prefix)]) for prefix in forbidden):
                nodes, retries = self._orders.sample(nodes, rng), retries - 1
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
        arithmetic, product = self._arithmetic, self._arithmetic.product
        completions = {root: product(part.count for part in self._split(placed, root))}
        prefixes: dict[int, tuple[_Prefix, ...]] = {root: ()}
        for before, clique, shared in self._walk(placed, root):
            # Moving the start across a link changes only the two subproblems that it joins.
            behind, ahead = self._subproblem(shared, before), self._subproblem(shared, clique)
            if lost := product((ahead.count, behind.completions[before])):
                gained = product((behind.count, ahead.completions[clique], completions[before]))
                completions[clique] = arithmetic.quotient(gained, lost)
            else:
                completions[clique] = product(part.count for part in self._split(placed, clique))
            inner = tuple(prefix for prefix in prefixes[before] if prefix[0] < shared)
            prefixes[clique] = (*inner, (shared, self._permutations(shared, inner, placed)))
        starts = (
            self._permutations(self._tree.cliques[clique], forbidden, placed)
            for clique, forbidden in prefixes.items()
        )
        totals, count = arithmetic.totals(
            map(product, zip(starts, completions.values(), strict=True))
        )
        problem = _Subproblem(
            placed, tuple(prefixes), tuple(prefixes.values()), totals, completions, count
        )
        for clique in prefixes:
            self._solved[placed, clique] = problem
        if not placed:
            completions.clear()  # Nothing builds on the whole graph, and these numbers are long.

    def _permutations(
        self, clique: AbstractSet[int], forbidden: tuple[_Prefix, ...], placed: frozenset[int]
    ) -> int:
        """Counts the orders of a clique's unplaced nodes that start with no forbidden prefix."""
        count, product = self._orders.count, self._arithmetic.product
        barred = [product((ways, count(clique, first))) for first, ways in forbidden]
        return self._arithmetic.difference(count(clique, placed), barred)
