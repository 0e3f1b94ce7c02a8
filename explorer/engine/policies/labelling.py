"""Interventions of size k that do the work of intervening on each chosen node alone."""

from collections.abc import Sequence

from explorer.engine.policies.task import Intervention


def separating_sets(nodes: Sequence[int], k: int) -> list[Intervention]:
    """Returns sets of at most k nodes that hold every node and separate any two.

    The labelling of Shanmugam et al. (2015): each node gets a number in base a, and each (digit
    position, value) is one set. Adding the node's own number to the higher digits spreads the
    values evenly. Single nodes are used where they take no more interventions.
    """
    count = len(nodes)
    singles: list[Intervention] = [(node,) for node in nodes]
    if k == 1 or count < 2:
        return singles
    base = max(2, -(-count // k))
    sets: list[Intervention] = []
    unit = 1
    while unit < count:
        members: list[list[int]] = [[] for _ in range(base)]
        for label, node in enumerate(nodes):
            digit = label if unit == 1 else label + label // unit
            members[digit % base].append(node)
        sets += [tuple(sorted(group)) for group in members if group]
        unit *= base
    sets = list(dict.fromkeys(sets))
    return sets if len(sets) < count else singles
