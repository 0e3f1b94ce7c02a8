"""Uses twins (nodes with the same edges to all others) to try fewer moves and outcomes."""

import math
from itertools import groupby
from typing import TypeAlias

from explorer.engine.graphs.masks import mask_of
from explorer.engine.planning.budget import Budget
from explorer.engine.planning.component import EVEN
from explorer.engine.planning.exact.bit_graph import BitGraph, subset_weights

# A mask of parents for the node that is intervened on, then a numerator and a denominator. This
# outcome's weight times that fraction is the total of all that differ from it only in twins.
ParentSet: TypeAlias = tuple[int, int, int]


def are_interchangeable(graph: BitGraph, twins: list[int]) -> bool:
    """Whether the belief favours no order of these twins over another."""
    return len(twins) == 1 or graph.odds(twins[0], twins[1]) == EVEN


def split_by_cost(graph: BitGraph, twin_groups: list[list[int]]) -> list[list[int]]:
    """Splits each group of twins into groups whose members also cost the same."""
    cost = graph.costs.__getitem__
    groups = []
    for group in twin_groups:
        if len(group) == 1:
            groups.append(group)
        else:
            in_line = sorted(group, key=cost) if are_interchangeable(graph, group) else group
            groups += [list(run) for _, run in groupby(in_line, cost)]
    return groups


def undominated_moves(graph: BitGraph, mask: int, twin_groups: list[list[int]]) -> list[int]:
    """Returns the allowed nodes that are worth trying, cheapest first and then by most edges.

    A plan that starts with a twin costs no more once it swaps that for a cheaper one, and a leaf
    shows nothing that its neighbour does not.
    """
    adjacent, costs = graph.adjacent, graph.costs
    ranked = []
    for group in twin_groups:
        if len(group) > 1 and are_interchangeable(graph, group):
            group = [min(group, key=costs.__getitem__)]
        for node in group:
            near = adjacent[node] & mask
            edges = near.bit_count()
            is_leaf = edges <= 1 and mask != near | 1 << node
            cost_to_beat = costs[near.bit_length() - 1] if is_leaf else math.inf
            if costs[node] < cost_to_beat:
                ranked.append((costs[node], -edges, node))
    return [node for _, _, node in sorted(ranked)]


def parent_sets(
    graph: BitGraph,
    budget: Budget,
    mask: int,
    node: int,
    groups: list[list[int]],
    units_each: int = 1,
) -> list[ParentSet]:
    """Returns the cliques among the neighbours of ``node``, which are the parents it can have.

    Of cliques that differ only in which twins of a group they hold, one stands for all.
    ``units_each`` is the work that the caller will spend on each.
    """
    adjacent = graph.adjacent
    near = adjacent[node] & mask
    cliques: list[ParentSet] = [(0, 1, 1)]
    for group in groups:
        if len(group) == 1:
            # Most nodes have no twin, and the solver spends much of its time here.
            (other,) = group
            if near >> other & 1:
                added, not_adjacent = 1 << other, ~adjacent[other]
                cliques += [
                    (parents | added, numerator, denominator)
                    for parents, numerator, denominator in cliques
                    if not parents & not_adjacent
                ]
                budget.require(units_each * len(cliques))
            continue
        runs = [group]
        if node in group:
            at = group.index(node)
            before, after = group[:at], group[at + 1 :]
            runs = [before + after] if are_interchangeable(graph, group) else [before, after]
        for run in runs:
            if run and near >> run[0] & 1:
                not_adjacent = ~adjacent[run[0]]
                cliques += [
                    (parents | added, numerator * added_numerator, denominator * added_denominator)
                    for added, added_numerator, added_denominator in _subsets(graph, budget, run)
                    for parents, numerator, denominator in cliques
                    if not parents & not_adjacent
                ]
                budget.require(units_each * len(cliques))
    budget.spend(2 + len(groups) // 3 + len(cliques) // 4)
    return cliques


def _subsets(graph: BitGraph, budget: Budget, twins: list[int]) -> list[ParentSet]:
    """Returns one set of each size in which these twins can be parents of one node."""
    size = len(twins)
    if size == 1 or not graph.adjacent[twins[0]] >> twins[1] & 1:
        return [(1 << twins[0], size, 1)]
    odds = graph.odds(twins[0], twins[1])
    # These weights run to size² times as many digits as the odds.
    budget.require(size**4 * (max(odds).bit_length() - 1) // 2000)
    weights = subset_weights(size, odds)
    return [
        (mask_of(twins[:j]), weights[j], odds[0] ** (j * (size - j))) for j in range(1, size + 1)
    ]
