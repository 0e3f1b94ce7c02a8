"""The search for the best-scoring DAG, over orders of the variables.

Each variable in turn moves to its best place in the order (BOSS; Andrews et al. 2023). Parents are
adjusted rather than found afresh at each step (FLOP; Wienöbst et al. 2025). To leave a local
optimum the search restarts with an edge or two turned round (the tuck of GRaSP; Lam et al. 2022).
"""

from dataclasses import dataclass
from math import log
from random import Random
from typing import NamedTuple

import numpy as np

from explorer.data.learning.constraints import Constraints
from explorer.data.score import Score
from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.masks import members

_ROUNDING = 1e-6
# A variable stops moving once the score has lost the cost of this many edges. Further on, families
# are large and slow to score.
_HOPELESS_EDGES = 6


class _ScoredParents(NamedTuple):
    """A child's parents, with the single changes that would improve them."""

    parents: int
    value: float
    # The variables that would help as one more parent: as bits, best first, and as one mask.
    additions: list[int]
    wanted: int
    # The bit of the parent that would best be dropped, or 0.
    removal: int


@dataclass
class ScoredOrder:
    """An order of the variables, with the best parents found for each among those before it."""

    order: list[int]
    families: list[_ScoredParents]

    @property
    def value(self) -> float:
        return sum(family.value for family in self.families)

    @property
    def dag(self) -> list[set[int]]:
        return [set(members(family.parents)) for family in self.families]


class OrderSearch:
    """Searches the orders of one table's variables for the one with the best score."""

    def __init__(self, score: Score, rows: int, constraints: Constraints) -> None:
        self._score, self._constraints = score, constraints
        # With numbers this doubles BIC's penalty, as is usual in learning structure.
        self._edge_cost = log(rows) / 2
        self._scored: list[dict[int, _ScoredParents]] = [{} for _ in range(score.size)]

    def best(
        self, rng: Random, restarts: int, budget: float, start: ScoredOrder | None
    ) -> ScoredOrder:
        """Returns the best order found by one local search, and then restarts within the budget."""
        order = start.order.copy() if start else self._first_order(rng)
        best = current = self._improve(self.along(order, start), rng)
        for _ in range(restarts):
            if self._score.work > budget:
                break
            found = self._restart(current, rng)
            # A slightly worse order is sometimes kept, as it may lead on to a better one.
            if found.value > current.value - self._edge_cost * rng.expovariate(1):
                current = found
            if found.value > best.value + _ROUNDING:
                best = found
        return self._improve(best, rng)

    def along(self, order: list[int], start: ScoredOrder | None = None) -> ScoredOrder:
        """Returns the best parents that ``order`` allows, starting from those of ``start``.

        An order that breaks the constraints is mended first.
        """
        order, families, earlier = self._constraints.nearest_order(order), {}, 0
        for child in order:
            parents = start.families[child].parents if start else self._constraints.required[child]
            families[child] = self._best_parents(child, parents & earlier, earlier)
            earlier |= 1 << child
        return ScoredOrder(order, [families[child] for child in range(len(order))])

    def _first_order(self, rng: Random) -> list[int]:
        """Returns an order in which each variable is the one most dependent on an earlier one."""
        order = [rng.randrange(self._score.size)]
        gains = np.full(self._score.size, -np.inf)
        while len(order) < self._score.size:
            gains = np.maximum(gains, self._score.gains(order[-1], 0))
            gains[order] = -np.inf
            order.append(int(gains.argmax()))
        return order

    def _improve(self, state: ScoredOrder, rng: Random) -> ScoredOrder:
        """Moves each variable to its best place, again and again until the score stops rising."""
        improved = True
        while improved:
            before = state.value
            for variable in rng.sample(state.order, len(state.order)):
                self._move(state, variable)
            self._score.work += len(state.order) ** 2
            improved = state.value > before + _ROUNDING
        return state

    def _restart(self, origin: ScoredOrder, rng: Random) -> ScoredOrder:
        """Turns an edge or two round, then moves only the variables whose families changed."""
        state = self.along(_reshuffled(origin, rng), origin)
        for _ in range(rng.randint(1, 2)):
            if arcs := list(arcs_of(state.dag)):
                state = self.along(_tucked(state, *rng.choice(arcs)), state)
        seen = origin.families
        while changed := members(_differing(seen, state.families)):
            seen = state.families.copy()
            for variable in rng.sample(changed, len(changed)):
                self._move(state, variable)
            self._score.work += len(changed) * len(state.order)
        self._score.work += 5 * len(state.order)
        return state

    def _move(self, state: ScoredOrder, variable: int) -> None:
        """Slides ``variable`` both ways along the order, and leaves it where it scored best."""
        checkpoint()
        order, families, bit = state.order, state.families, 1 << variable
        home = order.index(variable)
        before_home = sum(1 << other for other in order[:home])
        best_gain, best_place, best_changes = _ROUNDING, home, {}
        must_precede = self._constraints.earlier
        hopeless = -_HOPELESS_EDGES * self._edge_cost
        for places in (range(home + 1, len(order)), range(home - 1, -1, -1)):
            own, earlier, gain = families[variable], before_home, 0.0
            changes: dict[int, _ScoredParents] = {}
            for place in places:
                other = order[place]
                theirs, passed = families[other], 1 << other
                if must_precede[variable] & passed or must_precede[other] & bit:
                    break
                earlier ^= passed
                if place > home:
                    mine_changes, theirs_change = own.wanted & passed, theirs.parents & bit
                else:
                    mine_changes, theirs_change = own.parents & passed, theirs.wanted & bit
                if mine_changes:
                    gain -= own.value
                    own = changes[variable] = self._best_parents(
                        variable, own.parents & earlier, earlier
                    )
                    gain += own.value
                if theirs_change:
                    allowed = earlier ^ passed if place > home else earlier | bit
                    changes[other] = self._best_parents(other, theirs.parents & allowed, allowed)
                    gain += changes[other].value - theirs.value
                if gain > best_gain:
                    best_gain, best_place, best_changes = gain + _ROUNDING, place, changes.copy()
                elif gain < hopeless:
                    break
        order.insert(best_place, order.pop(home))
        for child, family in best_changes.items():
            families[child] = family

    def _best_parents(self, child: int, parents: int, allowed: int) -> _ScoredParents:
        """Adds and removes single parents while that helps."""
        family = self._family(child, parents)
        while True:
            change = family.removal
            if family.wanted & allowed:
                change = next(bit for bit in family.additions if bit & allowed)
            better = self._family(child, family.parents ^ change)
            if better.value <= family.value:
                return family
            family = better

    def _family(self, child: int, parents: int) -> _ScoredParents:
        family = self._scored[child].get(parents)
        if family is None:
            checkpoint()
            score, cost = self._score, self._edge_cost
            fit, gains = score.family(child, parents), score.gains(child, parents)
            if forbidden := self._constraints.forbidden[child]:
                gains[members(forbidden)] = -np.inf
            helpful = np.count_nonzero(gains > cost)
            additions = [1 << at for at in (-gains).argsort(kind="stable")[:helpful].tolist()]
            optional = members(parents & ~self._constraints.required[child])
            without = [(score.family(child, parents ^ 1 << at), 1 << at) for at in optional]
            rest, weakest = max(without, default=(-np.inf, 0))
            family = self._scored[child][parents] = _ScoredParents(
                parents,
                fit - cost * parents.bit_count(),
                additions,
                sum(additions),
                weakest if rest + cost > fit else 0,
            )
            score.work += 30
        return family


def _reshuffled(state: ScoredOrder, rng: Random) -> list[int]:
    """Returns a random topological order of the same DAG."""
    order: list[int] = []
    placed = 0

    def place(variable: int) -> None:
        nonlocal placed
        if not placed >> variable & 1:
            placed |= 1 << variable
            parents = members(state.families[variable].parents)
            rng.shuffle(parents)
            for parent in parents:
                place(parent)
            order.append(variable)

    for variable in rng.sample(state.order, len(state.order)):
        place(variable)
    return order


def _tucked(state: ScoredOrder, tail: int, head: int) -> list[int]:
    """Returns the order with ``head`` and its ancestors between the two moved ahead of ``tail``."""
    order = state.order
    first, last = order.index(tail), order.index(head)
    moving = 1 << head
    for variable in order[last:first:-1]:
        if moving >> variable & 1:
            moving |= state.families[variable].parents
    moving &= ~(1 << tail)
    return order[:first] + sorted(order[first:], key=lambda variable: not moving >> variable & 1)


def _differing(before: list[_ScoredParents], after: list[_ScoredParents]) -> int:
    """Returns the mask of both ends of each edge that only one of the two has."""
    variables = 0
    for child, (old, new) in enumerate(zip(before, after, strict=True)):
        if old.parents != new.parents:
            variables |= 1 << child | old.parents ^ new.parents
    return variables
