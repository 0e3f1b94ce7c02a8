"""The components still to settle, and the next intervention of up to k nodes across them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush

from explorer.engine.planning.choice import BRISK, FULL, Choice, Effort, choose
from explorer.engine.planning.component import Component
from explorer.engine.planning.ranking import Ranking

# The share of its price that a further node may be expected to waste. Where all cost the same it
# is interventions that count, as in the paper, so any node that may help is taken along.
_WASTE_TO_SAVE_A_ROUND = 0.1
_WASTE_AT_EQUAL_COSTS = 1.05


@dataclass(frozen=True, eq=False)
class NumberedComponent:
    """A component, and the node behind each of its numbers."""

    component: Component
    nodes: Sequence[int]
    effort: Effort

    @cached_property
    def choice(self) -> Choice:
        return choose(self.component, self.effort)

    @cached_property
    def ranking(self) -> Ranking:
        return (BRISK if self.effort is FULL else self.effort).ranking(self.component)

    @property
    def effort_afterwards(self) -> Effort:
        return BRISK if self.effort is FULL and not self.choice.totals else self.effort


class Agenda:
    """Larger components come first: with k > 1 they decide how many rounds it takes."""

    def __init__(self, parts: Iterable[NumberedComponent], k: int, equal_costs: bool) -> None:
        self.k, self.equal_costs = k, equal_costs
        # By their lowest node.
        self.parts: dict[int, NumberedComponent] = {}
        self._home: dict[int, int] = {}
        self._queue: list[tuple[int, int]] = []
        self.add(parts)

    def add(self, parts: Iterable[NumberedComponent]) -> None:
        for part in parts:
            key = min(part.nodes)
            self.parts[key] = part
            self._home.update(dict.fromkeys(part.nodes, key))
            if part.choice.best:
                heappush(self._queue, (-len(part.nodes), key))

    def take(self, nodes: Iterable[int]) -> list[NumberedComponent]:
        """Removes the parts that hold these nodes."""
        keys = sorted({self._home[node] for node in nodes if node in self._home})
        taken = [self.parts.pop(key) for key in keys]
        for node in (node for part in taken for node in part.nodes):
            del self._home[node]
        return taken

    def next_move(self) -> tuple[int, ...]:
        """One node from each of the first k parts, which wastes nothing; then more if they fit."""
        chosen = {
            part: [min(part.choice.best, key=part.nodes.__getitem__)] for part in self._first()
        }
        further = {
            part: self._further(part, chosen[part]) for part in chosen if len(chosen) < self.k
        }
        for room in reversed(range(self.k - len(chosen))):
            offers = [(offer, part) for part, offer in further.items() if offer]
            if not offers:
                break
            (_, node), part = min(offers, key=lambda offer: offer[0])
            chosen[part].append(node)
            further[part] = self._further(part, chosen[part]) if room else None
        return tuple(sorted(part.nodes[node] for part in chosen for node in chosen[part]))

    def _first(self) -> list[NumberedComponent]:
        found: dict[tuple[int, int], NumberedComponent] = {}
        while self._queue and len(found) < self.k:
            size, key = heappop(self._queue)
            part = self.parts.get(key)
            if part and len(part.nodes) == -size and part.choice.best:
                found[size, key] = part
        for entry in found:
            heappush(self._queue, entry)
        return list(found.values())

    def _further(self, part: NumberedComponent, chosen: list[int]) -> tuple[float, int] | None:
        """The best node to go with ``chosen``, after its rate of waste."""
        if len(chosen) + 1 >= len(part.nodes):
            return None
        share = _WASTE_AT_EQUAL_COSTS if self.equal_costs else _WASTE_TO_SAVE_A_ROUND
        offers = [
            (merit.rate, node)
            for node, merit in part.ranking.merits(chosen).items()
            if merit.progress > 1e-9 and merit.waste <= share * part.component.costs[node]
        ]
        return min(offers, default=None)
