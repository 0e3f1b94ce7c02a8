"""Intervenes on one node of a chain graph quickly. A search spends most of its time here.

In a chain component, R1 alone reaches every descendant of the node. R2 then only has to point the
node's causes at those, and R1 does the rest.
"""

from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.edges import EdgeStates
from explorer.engine.meek.events import Rule
from explorer.engine.meek.rules import rule_1

_CUT = Rule.CUT


def intervene_on_node(known: EdgeStates, node: int, truth: Dag) -> None:
    """Learns the open edges of ``node`` from ``truth``, and all that follows from them."""
    open_, arc_groups, queue = known.open, known.arc_groups, known.rule_1_queue
    effects = open_[node] - truth[node]
    causes = open_[node] - effects
    if known.log is not None:
        for cause in sorted(causes):
            known.orient(cause, {node}, _CUT, (node,))
    mark = len(arc_groups)
    if effects:
        known.orient(node, effects, _CUT, (node,))
    reached = {node, *effects}
    if queue:
        rule_1(known)
        reached.update(*[heads for _, heads in arc_groups[mark + 1 :]])
    if known.log is not None:
        _explain_rule_2(known, causes, mark)
    elif causes:
        _orient_all(known, causes, reached)
    if queue:
        rule_1(known)
    known.closed = len(arc_groups)


def _explain_rule_2(known: EdgeStates, causes: set[int], mark: int) -> None:
    """Applies R2 along the arcs since ``mark`` in order, so that each new arc has a witness."""
    for between, reached in known.arc_groups[mark:]:
        for cause in sorted(causes):
            if heads := known.open[cause] & reached:
                known.orient(cause, heads, Rule.R2, (between,))


def _orient_all(known: EdgeStates, tails: set[int], region: set[int]) -> None:
    """Orients every open edge from ``tails`` into ``region``, without logging the reasons.

    No other open edge may leave the region.
    """
    open_, arc_groups, queue = known.open, known.arc_groups, known.rule_1_queue
    unsettled = set()
    for head in region:
        beyond = open_[head]
        beyond -= tails
        if beyond:
            unsettled.add(head)
    checked, learned = None, 0
    for tail in tails:
        near = open_[tail]
        heads = region if region <= near else region & near
        near -= heads
        learned += len(heads)
        arc_groups.append((tail, heads))
        # R1 fires next to the nodes that the tail misses. Tails that miss the same share a check.
        if heads is not region and (missed := unsettled - heads) and missed != checked:
            checked = missed
            for head in unsettled - missed:
                if not missed.isdisjoint(open_[head]):
                    queue.append((tail, head))
    known.open_count -= learned
