"""Algorithm 1 of Choo, Gouleakis and Bhattacharyya (2023), and its two weaker variants."""

from explorer.engine.advice.hop_neighbourhoods import Ball
from explorer.engine.meek.events import RadiusChecked, Verdict, VerifyingSetChosen
from explorer.engine.policies.labelling import separating_sets
from explorer.engine.policies.subset_search import subset_search
from explorer.engine.policies.task import Moves, Task


def search_with_advice(
    task: Task, *, wait: bool = True, look_back: bool = True, thrifty: bool = False
) -> Moves:
    """Verifies the advice, then searches ever wider neighbourhoods of its verifying set.

    ``wait`` and ``look_back`` are the paper's first and second tweak. A ``thrifty`` search skips
    the interventions that the bound does not need.
    """
    known = task.known
    cover = task.verifying_set()
    yield VerifyingSetChosen(cover)
    for nodes in separating_sets(cover, task.k):
        if not thrifty or known.cut_edges(nodes):
            yield nodes
    ball = Ball(known, cover)
    threshold = 2**2
    while known.open_count:
        relevant = len(ball.relevant)
        verdict = _verdict(relevant, threshold, ball.can_grow) if wait else "always"
        yield RadiusChecked(ball.radius, relevant, threshold, verdict)
        if verdict != "wait":
            threshold = max(relevant, 2) ** 2
            if look_back and (inner := ball.relevant - ball.rim):
                yield from subset_search(task, inner, ball.radius - 1, thrifty)
            yield from subset_search(task, ball.relevant, ball.radius, thrifty)
            ball.refresh()
        ball.grow()


def _verdict(relevant: int, threshold: int, can_grow: bool) -> Verdict:
    if relevant >= threshold:
        return "enough"
    # The paper's algorithm lacks this case, and never ends when few relevant nodes are left.
    return "wait" if can_grow else "exhausted"
