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
                f"{tail} and {other} both point to {head}, and have no edge between them. This "
                "pattern is called a collider, and observation alone reveals it."
            )
        case Rule.CUT, [target] if step.witnesses[0] == step.tail:
            return f"Intervening on {target} changes {head}, so {tail} causes {head}."
        case Rule.CUT, [target]:
            return f"Intervening on {target} cuts its link with {tail}, so {tail} causes {head}."
        case Rule.R1, [before]:
            return (
                f"We know {before} → {tail}, and there is no edge between {before} and {head}. "
                f"So {head} → {tail} would make a new collider, which observation has ruled out."
            )
        case Rule.R2, [between]:
            return (
                f"We know {tail} → {between} → {head}. So {head} → {tail} would close a cycle, "
                "and a DAG has none."
            )
        case Rule.R3, [one, other]:
            return (
                f"We know {one} → {head} ← {other}. If the edge were {head} → {tail}, both {one} "
                f"and {other} would have to point to {tail}, or there would be a cycle. That would "
                f"make a new collider at {tail}."
            )
        case Rule.R4, [first, second]:
            return (
                f"We know {first} → {second} → {head}. If the edge were {head} → {tail}, {first} "
                f"would have to point to {tail}, or there would be a cycle. That would make a new "
                f"collider at {tail}."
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
