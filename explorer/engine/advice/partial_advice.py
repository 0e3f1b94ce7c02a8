"""Turns an expert's statements into an advice DAG, keeping those that fit."""

from collections.abc import Iterator
from dataclasses import dataclass

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Rule, Step
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.reasons import objection, root_facts


@dataclass(frozen=True)
class Discarded:
    """A statement that was left out, and why. ``arc`` is the arc it would have required."""

    statement: str
    reason: str
    arc: Pair | None = None


@dataclass(frozen=True)
class FittedAdvice:
    """The statements that fit, as a partly directed graph and as a DAG that completes it."""

    mpdag: Knowledge
    dag: Dag
    # The statements kept and what Meek's rules added to them, in order.
    steps: list[Step]
    discarded: list[Discarded]


def fit_statements(mec: EquivalenceClass, statements: Statements) -> FittedAdvice:
    """Applies required arcs, then forbidden ones, then tiers, with Meek's rules after each."""
    steps: list[Step] = []
    known = mec.start.copy(steps)
    discarded: list[Discarded] = []
    for requirement in _required_arcs(mec, statements):
        if isinstance(requirement, Discarded):
            discarded.append(requirement)
            continue
        statement, (tail, head) = requirement
        if head in known.open[tail]:
            known.assume(tail, head, Rule.STATED)
            known.close()
        elif head in known.parents[tail]:
            facts = root_facts((head, tail), [*mec.observation, *steps])
            reason = objection((head, tail), facts, mec.names)
            discarded.append(Discarded(statement, reason, (mec.names[tail], mec.names[head])))
    known.log = None
    known.note_chain_graph()
    return FittedAdvice(known, complete(known), steps, discarded)


def stated_arcs(mec: EquivalenceClass, statements: Statements) -> list[Arc]:
    """Returns the direction that the statements first give each edge, even if they conflict."""
    arcs: dict[frozenset[int], Arc] = {}
    for requirement in _required_arcs(mec, statements):
        if not isinstance(requirement, Discarded):
            _, arc = requirement
            arcs.setdefault(frozenset(arc), arc)
    return list(arcs.values())


def _required_arcs(
    mec: EquivalenceClass, statements: Statements
) -> Iterator[tuple[str, Arc] | Discarded]:
    """Yields each statement's text with the arc it requires, or why it was discarded at once."""
    for required, pairs in ((True, statements.required), (False, statements.forbidden)):
        for pair in pairs:
            text = f"{pair[0]} → {pair[1]} is {'required' if required else 'forbidden'}"
            if missing := [name for name in pair if name not in mec.numbers]:
                yield _unknown(text, missing[0])
                continue
            tail, head = map(mec.number, pair)
            if head in mec.adjacent[tail]:
                arc = (tail, head) if required else (head, tail)
                yield text, arc
            elif required:
                yield Discarded(text, f"The graph does not join {pair[0]} and {pair[1]}.", pair)
    yield from _arcs_required_by_tiers(mec, statements)


def _arcs_required_by_tiers(
    mec: EquivalenceClass, statements: Statements
) -> Iterator[tuple[str, Arc] | Discarded]:
    tier_of: dict[int, int] = {}
    for tier, members in enumerate(statements.tiers, start=1):
        for name in members:
            text = f"{name} is in tier {tier}"
            if name not in mec.numbers:
                yield _unknown(text, name)
            elif (earlier := tier_of.setdefault(mec.number(name), tier)) != tier:
                yield Discarded(text, f"{name} is already in tier {earlier}.")
    for tail in sorted(tier_of, key=lambda node: (tier_of[node], node)):
        for head in sorted(mec.adjacent[tail]):
            if tier_of.get(head, 0) > tier_of[tail]:
                early, late = (f"{mec.names[n]} (tier {tier_of[n]})" for n in (tail, head))
                yield f"{early} comes before {late}", (tail, head)


def _unknown(statement: str, name: Name) -> Discarded:
    return Discarded(statement, f"The graph has no node named {name}.")
