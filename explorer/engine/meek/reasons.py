"""Explains why an arc points as it does, in one sentence or by the facts that it rests on."""

from collections.abc import Iterable, Mapping, Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.phrases import arrow, listing


def explain(step: Oriented, names: Sequence[Name]) -> str:
    """Returns the reason for one arc, as a sentence."""
    tail, head = names[step.tail], names[step.head]
    match step.rule, [names[node] for node in step.witnesses]:
        case Rule.COLLIDER, [other]:
            return (
                f"{tail} → {head} ← {other} is a collider: {tail} and {other} are not adjacent, "
                "and observation alone reveals that pattern."
            )
        case Rule.CUT, [target] if step.witnesses[0] == step.tail:
            return f"Intervening on {target} changes {head}, so {tail} causes {head}."
        case Rule.CUT, [target]:
            return f"Intervening on {target} cuts its link with {tail}, so {tail} causes {head}."
        case Rule.R1, [before]:
            return (
                f"{before} → {tail}, and {before} and {head} are not adjacent, "
                f"so {head} → {tail} would make a new collider at {tail}."
            )
        case Rule.R2, [between]:
            return f"{tail} → {between} → {head}, so {head} → {tail} would close a cycle."
        case Rule.R3, [one, other]:
            return (
                f"{one} → {head} ← {other}. With {head} → {tail}, both {one} and {other} would "
                f"have to point to {tail} to avoid a cycle, making a new collider there."
            )
        case Rule.R4, [first, second]:
            return (
                f"{first} → {second} → {head}. With {head} → {tail}, {first} would have to point "
                f"to {tail} to avoid a cycle, making a new collider there with {head}."
            )
        case Rule.STATED, _:
            return f"A statement leaves {tail} → {head} as the only direction for this edge."
    return f"The graph gives {tail} → {head} as already known."


def root_facts(arc: Arc, steps: Iterable[Step]) -> list[Oriented]:
    """Returns the colliders, answers and statements that imply ``arc``, in the order learned."""
    record = {(step.tail, step.head): step for step in steps if isinstance(step, Oriented)}
    needed, frontier = {arc}, [arc]
    for current in frontier:
        fresh = [premise for premise in record[current].premises if premise not in needed]
        needed.update(fresh)
        frontier += fresh
    return [step for key, step in record.items() if key in needed and not step.premises]


def name_facts(
    facts: Iterable[Oriented], names: Sequence[Name], quotes: Mapping[Arc, str] | None = None
) -> str:
    """Lists root facts in words that can follow "follows from".

    ``quotes`` has the words for each arc that a statement set, since the user may have written
    something other than that arc.
    """
    phrases: dict[object, str] = {}
    for fact in facts:
        arc = fact.tail, fact.head
        text = arrow(arc, names)
        if fact.rule is Rule.COLLIDER:
            key = fact.head, frozenset((fact.tail, *fact.witnesses))
            phrases.setdefault(key, f"the collider {text} ← {names[fact.witnesses[0]]}")
        elif fact.rule is Rule.CUT:
            phrases[text] = f"the answer {text} when intervening on {names[fact.witnesses[0]]}"
        else:
            phrases[text] = (quotes or {}).get(arc, f"the known arrow {text}")
    return listing(phrases.values())


def objection(
    known_arc: Arc, facts: Sequence[Oriented], names: Sequence[Name], quotes: Mapping[Arc, str]
) -> str:
    """Says why ``known_arc`` cannot be reversed, given the root facts behind it."""
    if [(fact.tail, fact.head) for fact in facts] == [known_arc]:
        return f"It contradicts {name_facts(facts, names, quotes)}."
    return f"{arrow(known_arc, names)} follows from {name_facts(facts, names, quotes)}."
