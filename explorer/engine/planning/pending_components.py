"""Keeps the components that are still to settle, and chooses up to k nodes across them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush

from explorer.engine.planning.choice import FULL, REDUCED, Effort, NodeChoice, choose
from explorer.engine.planning.component import Component
from explorer.engine.planning.estimated.ranking import NodeRanking
from explorer.engine.planning.estimated.rules import MoveRule

# The share of its price that a further node may be expected to waste. Where all cost the same it
# is interventions that count, as in the paper, so any node that may help is taken along.
_WASTE_TO_SAVE_A_ROUND = 0.1
_WASTE_AT_EQUAL_COSTS = 1.05


@dataclass(frozen=True, eq=False)
class NumberedComponent:
    """A component with the graph's node for each of its numbers, and the effort to spend on it."""

    component: Component
    nodes: Sequence[int]
    effort: Effort
    rule: MoveRule = MoveRule.LEAST_WASTE

    @cached_property
    def choice(self) -> NodeChoice:
        return choose(self.component, self.effort, self.rule)

    @cached_property
    def ranking(self) -> NodeRanking:
        effort = REDUCED if self.effort is FULL else self.effort
        return effort.ranking(self.component)

    @property
    def effort_afterwards(self) -> Effort:
        """The effort for this component's pieces, which is lower once it needed an estimate."""
        return REDUCED if self.effort is FULL and not self.choice.totals else self.effort


class PendingComponents:
    """The components that still have open edges.

    Larger ones are intervened on first, because with k > 1 they decide the number of rounds.
    """

    def __init__(self, k: int, equal_costs: bool) -> None:
        self.k, self.equal_costs = k, equal_costs
        # The components, by their lowest node.
        self.parts: dict[int, NumberedComponent] = {}
        self._key_of_node: dict[int, int] = {}
        self._queue: list[tuple[int, int]] = []

    def add(self, parts: Iterable[NumberedComponent]) -> None:
        for part in parts:
            key = min(part.nodes)
            self.parts[key] = part
            self._key_of_node.update(dict.fromkeys(part.nodes, key))
            if part.choice.best:
                heappush(self._queue, (-len(part.nodes), key))

    def take(self, nodes: Iterable[int]) -> list[NumberedComponent]:
        """Removes the parts that hold these nodes."""
        keys = sorted({self._key_of_node[node] for node in nodes if node in self._key_of_node})
        taken = [self.parts.pop(key) for key in keys]
        for node in (node for part in taken for node in part.nodes):
            del self._key_of_node[node]
        return taken

    def next_move(self) -> tuple[int, ...]:
        """Returns the next intervention, which is empty if nothing is left to do.

        It takes the best node of each of the k largest components, which wastes nothing, and then
        further nodes if there is room.
        """
        chosen = {
            part: [min(part.choice.best, key=part.nodes.__getitem__)]
            for part in self._largest_parts()
        }
        if len(chosen) < self.k:
            self._fill_up(chosen)
        return tuple(sorted(part.nodes[node] for part in chosen for node in chosen[part]))

    def _fill_up(self, chosen: dict[NumberedComponent, list[int]]) -> None:
        """Adds the least wasteful further nodes to ``chosen``, up to k nodes in all."""
        offers = {part: self._best_further_node(part, nodes) for part, nodes in chosen.items()}
        for places_left in reversed(range(self.k - len(chosen))):
            available = {part: offer for part, offer in offers.items() if offer}
            if not available:
                break
            part = min(available, key=available.__getitem__)
            _, node = available[part]
            chosen[part].append(node)
            if places_left:
                offers[part] = self._best_further_node(part, chosen[part])

    def _largest_parts(self) -> list[NumberedComponent]:
        """Returns up to k components that have a move, and drops outdated entries of the queue."""
        largest: dict[tuple[int, int], NumberedComponent] = {}
        while self._queue and len(largest) < self.k:
            size, key = heappop(self._queue)
            part = self.parts.get(key)
            if part and len(part.nodes) == -size and part.choice.best:
                largest[size, key] = part
        for entry in largest:
            heappush(self._queue, entry)
        return list(largest.values())

    def _best_further_node(
        self, part: NumberedComponent, chosen: list[int]
    ) -> tuple[float, int] | None:
        """Returns the best node to add to ``chosen``, as its rate of waste and its number."""
        if len(chosen) + 1 >= len(part.nodes):
            return None
        share = _WASTE_AT_EQUAL_COSTS if self.equal_costs else _WASTE_TO_SAVE_A_ROUND
        offers = [
            (score.rate, node)
            for node, score in part.ranking.scores(chosen).items()
            if score.progress > 1e-9 and score.waste <= share * part.component.costs[node]
        ]
        return min(offers, default=None)
