"""Turns an expert's statements into an advice DAG, keeping those that fit."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.reasons import objection, root_facts
from explorer.engine.phrases import arrow


@dataclass(frozen=True)
class Discarded:
    """A statement that was left out, and why. ``arc`` is the arc it would have required."""

    statement: str
    reason: str
    arc: Pair | None = None


@dataclass(frozen=True)
class Requirement:
    """A direction for one edge, with the statement that asks for it, as the user made it."""

    arc: Arc
    statement: str
    # "dag" is an arrow of a whole DAG that was given as advice.
    kind: Literal["required", "forbidden", "tiers", "dag"]


@dataclass(frozen=True)
class FittedAdvice:
    """The statements that fit, as a partly directed graph and as a DAG that completes it."""

    mpdag: Knowledge
    dag: Dag
    # The arcs that statements set and those that Meek's rules added to them, in order.
    steps: list[Step]
    discarded: list[Discarded]
    # The statement behind each arc that a statement set.
    kept: dict[Arc, Requirement]


def fit_statements(mec: EquivalenceClass, statements: Statements) -> FittedAdvice:
    """Applies required arcs, then forbidden ones, then tiers, with Meek's rules after each."""
    return _fit(mec, _requirements(mec, statements))


def fit_dag(mec: EquivalenceClass, arcs: Iterable[Pair]) -> FittedAdvice:
    """Keeps the arcs of an advice DAG that fit the class, taking them in order."""
    return _fit(mec, _requirements_of_dag(mec, arcs))


def stated_arcs(mec: EquivalenceClass, statements: Statements) -> list[Arc]:
    """Returns the direction that the statements first give each edge, even if they conflict."""
    arcs: dict[frozenset[int], Arc] = {}
    for requirement in _requirements(mec, statements):
        if isinstance(requirement, Requirement):
            arcs.setdefault(frozenset(requirement.arc), requirement.arc)
    return list(arcs.values())


def _fit(mec: EquivalenceClass, requirements: Iterable[Requirement | Discarded]) -> FittedAdvice:
    steps: list[Step] = []
    known = mec.start.copy(steps)
    discarded: list[Discarded] = []
    kept: dict[Arc, Requirement] = {}
    for requirement in requirements:
        if isinstance(requirement, Discarded):
            discarded.append(requirement)
            continue
        tail, head = requirement.arc
        if head in known.open[tail]:
            kept[tail, head] = requirement
            known.assume(tail, head, Rule.STATED)
            known.close()
        elif head in known.parents[tail]:
            facts = root_facts((head, tail), [*mec.observation, *steps])
            reason = _why_not(requirement, facts, kept, mec.names)
            pair = mec.names[tail], mec.names[head]
            discarded.append(Discarded(requirement.statement, reason, pair))
    known.log = None
    known.note_chain_graph()
    return FittedAdvice(known, complete(known), steps, discarded, kept)


def _why_not(
    requirement: Requirement,
    facts: Sequence[Oriented],
    kept: Mapping[Arc, Requirement],
    names: Sequence[Name],
) -> str:
    """Says why a requirement cannot be met, given the root facts behind the opposite arc."""
    tail, head = requirement.arc
    opposite = kept.get((head, tail))
    if opposite and opposite.kind == requirement.kind == "forbidden":
        return (
            f"The edge between {names[head]} and {names[tail]} must point one way, and "
            f"{_quoted(opposite, names)} rules out the other."
        )
    arcs = ((fact.tail, fact.head) for fact in facts)
    quotes = {arc: _quoted(kept[arc], names) for arc in arcs if arc in kept}
    return objection((head, tail), facts, names, quotes)


def _quoted(requirement: Requirement, names: Sequence[Name]) -> str:
    if requirement.kind == "dag":
        return f"the advice's arrow {arrow(requirement.arc, names)}"
    return f"the statement “{requirement.statement}”"


def _requirements(
    mec: EquivalenceClass, statements: Statements
) -> Iterator[Requirement | Discarded]:
    """Yields what each statement requires, or why it was discarded at once."""
    for pair in statements.required:
        yield _required(mec, pair, f"{pair[0]} → {pair[1]} is required")
    sources = dict(statements.forbidden_by)
    for pair in statements.forbidden:
        by = f" by {sources[pair]}" if pair in sources else ""
        text = f"{pair[0]} → {pair[1]} is forbidden{by}"
        if missing := [name for name in pair if name not in mec.numbers]:
            yield _unknown(text, missing[0])
            continue
        tail, head = map(mec.number, pair)
        if head in mec.adjacent[tail]:
            yield Requirement((head, tail), text, "forbidden")
    yield from _requirements_of_tiers(mec, statements)


def _requirements_of_dag(
    mec: EquivalenceClass, arcs: Iterable[Pair]
) -> Iterator[Requirement | Discarded]:
    for pair in arcs:
        found = _required(mec, pair, f"The advice has {pair[0]} → {pair[1]}")
        yield replace(found, kind="dag") if isinstance(found, Requirement) else found


def _required(mec: EquivalenceClass, pair: Pair, statement: str) -> Requirement | Discarded:
    if missing := [name for name in pair if name not in mec.numbers]:
        return _unknown(statement, missing[0])
    tail, head = map(mec.number, pair)
    if head not in mec.adjacent[tail]:
        return Discarded(statement, f"The graph does not join {pair[0]} and {pair[1]}.", pair)
    return Requirement((tail, head), statement, "required")


def _requirements_of_tiers(
    mec: EquivalenceClass, statements: Statements
) -> Iterator[Requirement | Discarded]:
    tier_of: dict[int, int] = {}
    for tier, members in statements.numbered_tiers.items():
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
                yield Requirement((tail, head), f"{early} comes before {late}", "tiers")


def _unknown(statement: str, name: Name) -> Discarded:
    return Discarded(statement, f"The graph has no node named {name}.")
