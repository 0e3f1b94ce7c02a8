"""OptSingle: Hauser and Bühlmann, "Two optimal strategies for active learning of causal models
from interventional data", International Journal of Approximate Reasoning 2014.

It takes the node whose worst result leaves the fewest open edges. A result is a clique of
neighbours that turn out to be the node's parents. The paper tries every such clique. Here those
that cannot be the worst are left out. That changes no score, and the work can still be exponential.
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from explorer.engine.checkpoints import checkpoint
from explorer.engine.errors import PolicyFault
from explorer.engine.graphs.masks import mask_of, members, pieces
from explorer.engine.meek.events import Intervened, Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.results import learn_parents, possible_parents
from explorer.engine.policies.published.components import in_each_component, lines_for_several
from explorer.engine.policies.record import Policy, PolicyGroup
from explorer.engine.policies.task import Moves, Task

# For the first move in a chain component: its results, times its nodes and edges. It counts work
# and not time, so that a refusal does not depend on the machine.
_MOST_WORK = 30_000_000


def opt_single(task: Task) -> Moves:
    for component in task.known.components():
        _refuse_if_too_large(task.known.restricted_to(sorted(component)))
    yield from in_each_component(task, partial(_best_node, task.known))


def _refuse_if_too_large(part: Knowledge) -> None:
    most = _MOST_WORK // (len(part.open) + part.edge_count)
    # Every node has a result, so a large component is refused without listing any.
    if len(part.open) > most or next(islice(_candidates(part), most, None), None):
        raise PolicyFault(
            "OptSingle would take too long to try the results of every node in a chain component "
            f"of {len(part.open):,} nodes and {part.open_count:,} open edges; choose another "
            "policy for this graph.",
            "refused",
        )


def _best_node(known: Knowledge, component: set[int]) -> Iterator[Step]:
    nodes = sorted(component)
    part = known.restricted_to(nodes)
    mark, edges = part.mark, part.open_count
    scores = dict.fromkeys(nodes, edges)
    for number, parents in _candidates(part):
        learn_parents(part, {number: parents})
        scores[nodes[number]] = min(scores[nodes[number]], edges - part.open_count)
        part.rewind(mark)
    best = max(nodes, key=scores.__getitem__)
    why = (
        f"Even its worst result settles {scores[best]:,} of the {edges:,} open edges in its chain "
        "component. No other node there is sure to settle more."
    )
    if edges == 1:
        why = "Its chain component has one open edge, which either end would settle."
    yield Intervened((best,), why=why, scores=dict(scores))


def _candidates(part: Knowledge) -> Iterator[tuple[int, frozenset[int]]]:
    """Yields each node with sets of parents, among which is a worst result of that node."""
    adjacent = [mask_of(near) for near in part.adjacent]
    for node in range(len(adjacent)):
        checkpoint()
        if part.is_chain_graph:
            masks = _WorstResults(adjacent, node).candidates()
            yield from ((node, frozenset(members(mask))) for mask in masks)
        else:
            yield from ((node, parents) for parents in possible_parents(part, node))


class _WorstResults:
    """Narrows down the parents that a node can have in its worst result. Sets are bit masks.

    Take a set of parents, and the other neighbours that are joined to all of them. Call one of
    these nodes *free* if it is joined to all the others. The number of edges that stay open is
    convex in how many free nodes are parents, apart from the edges behind a separator, which all
    stay open if the whole separator consists of parents. So in a worst result, either every free
    node is a parent, or only those in such separators are. The second kind can be worse only if it
    has fewer parents than there are common neighbours that are not free.
    """

    def __init__(self, adjacent: list[int], node: int) -> None:
        self._adjacent, self._near = adjacent, adjacent[node]
        beyond = (1 << len(adjacent)) - 1 & ~self._near & ~(1 << node)
        self._separators = {touched & self._near for _, touched in pieces(beyond, adjacent)}

    def candidates(self) -> Iterator[int]:
        yield from self._with_every_free_node()
        yield from self._with_fewest_free_nodes()

    def _with_every_free_node(self) -> Iterator[int]:
        pending, seen = [self._near], {self._near}
        for around in pending:
            free = self._free(around)
            yield free
            smaller = {around & (self._adjacent[u] | 1 << u) for u in members(around ^ free)}
            pending += smaller - seen
            seen |= smaller

    def _with_fewest_free_nodes(self) -> Iterator[int]:
        pending, seen = [0], {0}
        for parents in pending:
            around = self._around(parents)
            not_free = around ^ self._free(around)
            if parents.bit_count() >= not_free.bit_count() or self._has_spare(parents, around):
                continue
            yield parents
            larger = {parents | 1 << u for u in members(not_free)}
            larger |= {parents | nodes for nodes in self._separators if not nodes & ~around}
            pending += larger - seen
            seen |= larger

    def _around(self, parents: int) -> int:
        """Returns the parents, with the node's neighbours that are joined to all of them."""
        around = self._near
        for parent in members(parents):
            around &= self._adjacent[parent]
        return around | parents

    def _free(self, around: int) -> int:
        return mask_of(u for u in members(around) if around & ~self._adjacent[u] == 1 << u)

    def _has_spare(self, parents: int, around: int) -> bool:
        """Whether some parent completes no separator, and would be free if it were no parent."""
        loose = parents
        for nodes in self._separators:
            if not nodes & ~parents:
                loose &= ~nodes
        return any(self._around(parents ^ 1 << u) == around for u in members(loose))


def _pseudocode(k: int) -> dict[str, str]:
    return {
        "results": "For each node of a chain component, try every result that it can have",
        "choose": "Intervene on the node whose worst result settles the most edges, and repeat",
        **lines_for_several(k),
    }


OPTSINGLE = Policy(
    name="optsingle",
    label="OptSingle (best worst case)",
    phrase="OptSingle",
    group=PolicyGroup.PUBLISHED,
    choose=opt_single,
    pseudocode=_pseudocode,
    score_meaning="The edges that an intervention on this node settles in its worst result.",
    looks_ahead=True,
)
