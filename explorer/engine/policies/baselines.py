"""Two policies with no guarantee, to compare against."""

from collections.abc import Callable
from random import Random

from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.policies.record import Policy
from explorer.engine.policies.task import Intervention, Moves, Task


def random_nodes(task: Task) -> Moves:
    rng = Random(task.seed)
    return _best_first(task, lambda node: rng.random())


def highest_degree(task: Task) -> Moves:
    return _best_first(task, lambda node: -len(task.known.open[node]))


def _best_first(task: Task, rank: Callable[[int], float]) -> Moves:
    known = task.known
    nodes = list(range(len(known.open)))
    while nodes := [node for node in nodes if known.open[node]]:
        yield _useful_prefix(known, sorted(nodes, key=rank), task.k)


def _useful_prefix(known: Knowledge, ranked: list[int], k: int) -> Intervention:
    """Returns up to k of the first ``ranked`` nodes, each of which adds to the edges cut."""
    chosen: set[int] = set()
    for node in ranked:
        if 2 * len(known.open[node] & chosen) < len(known.open[node]):
            chosen.add(node)
            if len(chosen) == k:
                break
    return tuple(sorted(chosen))


def _random_pseudocode(k: int) -> dict[str, str]:
    nodes = "a random node" if k == 1 else f"up to {k} random nodes"
    return {"choose": f"Intervene on {nodes} with an open edge"}


def _degree_pseudocode(k: int) -> dict[str, str]:
    nodes = "the node" if k == 1 else f"up to {k} nodes"
    return {"choose": f"Intervene on {nodes} with the most open edges"}


RANDOM = Policy(
    name="random",
    label="Random node",
    choose=random_nodes,
    pseudocode=_random_pseudocode,
    reason_for_one="It was chosen at random.",
    reason_for_several="They were chosen at random.",
    is_random=True,
)
DEGREE = Policy(
    name="degree",
    label="Most open edges",
    choose=highest_degree,
    pseudocode=_degree_pseudocode,
    reason_for_one="No node has more open edges.",
    reason_for_several="They have the most open edges, apart from nodes that would not help.",
)
