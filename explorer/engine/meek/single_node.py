"""The fast path, where a search spends most of its time: one node of a chain graph.

In a chain component, R1 alone reaches every descendant of the node. R2 then only has to point the
node's causes at those, and R1 does the rest.
"""

from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.edges import Edges
from explorer.engine.meek.events import Rule
from explorer.engine.meek.rules import rule_1

_CUT = Rule.CUT


def intervene_on_node(known: Edges, node: int, truth: Dag) -> None:
    open_, fans, queue = known.open, known.fans, known.rule_1_queue
    effects = open_[node] - truth[node]
    causes = open_[node] - effects
    if known.log is not None:
        for cause in sorted(causes):
            known.orient(cause, {node}, _CUT, (node,))
    mark = len(fans)
    if effects:
        known.orient(node, effects, _CUT, (node,))
    reached = {node, *effects}
    if queue:
        rule_1(known)
        reached.update(*[heads for _, heads in fans[mark + 1 :]])
    if known.log is not None:
        _explain_rule_2(known, causes, mark)
    elif causes:
        _orient_all(known, causes, reached)
    if queue:
        rule_1(known)
    known.closed = len(fans)


def _explain_rule_2(known: Edges, causes: set[int], mark: int) -> None:
    """Follows the arcs since ``mark`` in order, which gives each new arc its witness."""
    for between, reached in known.fans[mark:]:
        for cause in sorted(causes):
            if heads := known.open[cause] & reached:
                known.orient(cause, heads, Rule.R2, (between,))


def _orient_all(known: Edges, tails: set[int], region: set[int]) -> None:
    """As ``orient`` for every open edge from ``tails`` into ``region``, without recording.

    No other open edge may leave the region.
    """
    open_, fans, queue = known.open, known.fans, known.rule_1_queue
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
        fans.append((tail, heads))
        # R1 fires next to the nodes that the tail does not reach; twins need one look only.
        if heads is not region and (strangers := unsettled - heads) and strangers != checked:
            checked = strangers
            for head in unsettled - strangers:
                if not strangers.isdisjoint(open_[head]):
                    queue.append((tail, head))
    known.open_count -= learned
