"""Meek's four rules (Meek 1995). R2 to R4 look around one new arc, ``tail → head``."""

from explorer.engine.meek.edges import EdgeStates
from explorer.engine.meek.events import Rule

# Looking up a member of an enum is slow enough to show in the profile of a search.
_R1 = Rule.R1


def rule_1(known: EdgeStates) -> None:
    """u → v – w with u, w not adjacent gives v → w, or v would be a new collider."""
    open_, adjacent, queue = known.open, known.adjacent, known.rule_1_queue
    for tail, head in queue:
        if not open_[head] <= adjacent[tail]:
            known.orient(head, open_[head] - adjacent[tail], _R1, (tail,))
    queue.clear()


def rule_2(known: EdgeStates, tail: int, head: int) -> None:
    """u → v → w with u – w gives u → w, or there would be a cycle."""
    if known.open[head]:
        for before in sorted(known.open[head] & known.parents[tail]):
            known.orient(before, {head}, Rule.R2, (tail,))
    if known.open[tail] and (after := known.children(head, known.open[tail])):
        known.orient(tail, after, Rule.R2, (head,))


def rule_3(known: EdgeStates, tail: int, head: int) -> bool:
    """x – u → y and x – v → y with u, v not adjacent turn x – y into x → y.

    With y → x instead, R2 would give u → x ← v, a new collider.
    """
    for apex in sorted(known.open[tail] & known.open[head]):
        others = (known.parents[head] & known.open[apex]) - known.adjacent[tail] - {tail}
        if others:
            known.orient(apex, {head}, Rule.R3, (tail, min(others)))
            return True
    return False


def rule_4(known: EdgeStates, tail: int, head: int) -> bool:
    """a – d → c → b and a – c with d, b not adjacent turn a – b into a → b.

    With b → a instead, R2 would give d → a ← b, a new collider.
    """
    for apex in sorted(known.open[tail] & known.open[head]):
        if after := known.children(head, known.open[apex]) - known.adjacent[tail]:
            known.orient(apex, after, Rule.R4, (tail, head))
            return True
        if before := (known.parents[tail] & known.open[apex]) - known.adjacent[head]:
            known.orient(apex, {head}, Rule.R4, (min(before), tail))
            return True
    return False
