"""Follows an estimated plan against sampled truths, with little effort for each move."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, islice, pairwise

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.choice import MINIMAL, units_per_sample
from explorer.engine.planning.component import Component, joint_knowledge
from explorer.engine.planning.estimated.rules import MoveRule
from explorer.engine.planning.pending_components import NumberedComponent, PendingComponents

# Where moves take less than this share of a large component's nodes off it, ranking it anew after
# each would take quadratic time. So each ranking is followed for twice as many moves as the last.
_SLOW_SHARE = 1 / 24
# A ranking is given up sooner if this share of the component's edges has been settled.
_SHARE_FOR_ONE_RANKING = 1 / 5
# The pieces that are kept for later runs have at most this many nodes and edges in all.
_MOST_KEPT = 150_000


@dataclass
class SimulatedRun:
    """What one run took. A tree is not simulated to its end, but counts with its rule's totals."""

    cost: float = 0.0
    worst_cost: float = 0.0
    # Where costs differ, this leaves out the moves in trees.
    interventions: float = 0.0


class Simulation:
    """Runs plans on components whose nodes are numbered consecutively.

    Several nodes go into one move only at equal costs, where it is the interventions that count.
    """

    def __init__(self, components: Sequence[Component], k: int, equal_costs: bool) -> None:
        self._k, self._equal_costs = k if equal_costs else 1, equal_costs
        # The units of work that the runs have taken so far.
        self.work = 0
        self._components, self._start = components, joint_knowledge(components)
        # The number of each component's first node, and then the number of nodes in all.
        self._offsets = list(accumulate(map(len, components), initial=0))
        self._costs = [cost for component in components for cost in component.costs]
        self._pieces: dict[tuple[frozenset[int], MoveRule], NumberedComponent] = {}
        self._room = _MOST_KEPT

    def run(self, truth: Dag, first: tuple[int, ...], rules: Sequence[MoveRule]) -> SimulatedRun:
        """Makes the intervention ``first``, if any, and then follows each component's rule."""
        run, known = SimulatedRun(), self._start.copy()
        pending = PendingComponents(self._k, self._equal_costs)
        self.work += len(self._costs) + known.edge_count // 20
        self._intervene(run, known, truth, first)
        for (start, end), rule in zip(pairwise(self._offsets), rules, strict=True):
            self._add(run, pending, self._split(known, range(start, end), rule))
        # For components that shrink slowly, the most moves to make by their next ranking.
        strides: dict[NumberedComponent, int] = {}
        while move := pending.next_move():
            checkpoint()
            parts, open_before = pending.take(move), known.open_count
            self._intervene(run, known, truth, move)
            moves = 1
            if len(parts) == 1 and parts[0] in strides:
                enough = open_before - _SHARE_FOR_ONE_RANKING * parts[0].component.edge_count
                further = self._further_moves(parts[0], known, enough)
                for move in islice(further, strides.pop(parts[0]) - 1):
                    self._intervene(run, known, truth, move)
                    moves += 1
            for part in parts:
                self.work += 10 + len(part.nodes) // 3 + part.component.edge_count // 40
                pieces = self._split(known, part.nodes, part.rule)
                slow = len(part.nodes) * (1 - _SLOW_SHARE * moves * self._k)
                large = max(slow, len(part.nodes) / 2)
                strides.update({p: 2 * moves for p in pieces if len(p.nodes) > large})
                self._add(run, pending, pieces)
        return run

    def _intervene(
        self, run: SimulatedRun, known: Knowledge, truth: Dag, move: tuple[int, ...]
    ) -> None:
        if move:
            known.intervene(move, truth)
            price = sum(self._costs[node] for node in move)
            run.cost += price
            run.worst_cost += price
            run.interventions += 1
            self.work += 3

    def _further_moves(
        self, part: NumberedComponent, known: Knowledge, enough: float
    ) -> Iterator[tuple[int, ...]]:
        """Yields moves in the order of the part's ranking, while more than ``enough`` is open."""
        ranked = filter(known.open.__getitem__, map(part.nodes.__getitem__, part.choice.ranked))
        while known.open_count > enough and (move := tuple(islice(ranked, self._k))):
            yield move

    def _add(
        self, run: SimulatedRun, pending: PendingComponents, parts: list[NumberedComponent]
    ) -> None:
        for part in parts:
            if (totals := part.choice.tree_totals) and self._k == 1:
                run.cost += totals.expected
                run.worst_cost += totals.worst
                if self._equal_costs:
                    run.interventions += totals.expected / min(part.component.costs)
            else:
                pending.add([part])

    def _split(
        self, known: Knowledge, nodes: Sequence[int], rule: MoveRule
    ) -> list[NumberedComponent]:
        """Returns the components that are left among ``nodes``."""
        return [
            self._pieces.get((group, rule)) or self._new_piece(group, rule)
            for group in map(frozenset, known.components(nodes))
        ]

    def _new_piece(self, group: frozenset[int], rule: MoveRule) -> NumberedComponent:
        nodes = sorted(group)
        whole = bisect(self._offsets, nodes[0]) - 1
        component, start = self._components[whole], self._offsets[whole]
        if len(nodes) < len(component):
            component = component.part(node - start for node in nodes)
        piece = NumberedComponent(component, nodes, MINIMAL, rule)
        units = units_per_sample(component)
        self.work += 20 + units + 2 * len(component.own_odds)
        if not piece.choice.totals and (piece.rule.needs_samples or piece.choice.tree_totals):
            self.work += max(4 * units, min(MINIMAL.drawing, MINIMAL.draws * units))
            # Sampling takes about twice as long where edges have odds of their own.
            self.work += min(MINIMAL.drawing, 30 * len(component.own_odds))
        if self._room > 0:
            self._room -= 10 + len(component) + component.edge_count
            self._pieces[group, rule] = piece
        return piece
