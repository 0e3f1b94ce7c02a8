"""Arrows and interventions in plain words."""

from collections.abc import Sequence

from explorer.engine.graphs.pdag import Name
from explorer.engine.mec.counting import Count
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.meek.reasons import explain
from explorer.engine.phrases import arrow, listing, plural
from explorer.views.terms import count_text

_RULES = {
    Rule.COLLIDER: "by a collider",
    Rule.GIVEN: "is given",
    Rule.STATED: "is stated",
    Rule.CUT: "by the intervention",
    Rule.R1: "by Meek rule 1",
    Rule.R2: "by Meek rule 2",
    Rule.R3: "by Meek rule 3",
    Rule.R4: "by Meek rule 4",
}


def node_list(nodes: Sequence[int], names: Sequence[Name]) -> str:
    """Returns the nodes' names as they stand in a sentence: "a, b and c"."""
    return listing(names[node] for node in sorted(nodes))


def describe_arrow(step: Oriented, names: Sequence[Name]) -> tuple[str, str]:
    """Returns a heading that names a new arrow and its rule, and the reason for the arrow."""
    heading = f"{arrow((step.tail, step.head), names)} {_RULES[step.rule]}"
    tail, head = names[step.tail], names[step.head]
    if step.rule is not Rule.CUT:
        return heading, explain(step, names)
    if step.witnesses[0] == step.tail:
        return heading, f"Intervening on {tail} changes {head}, so {tail} causes {head}."
    return heading, f"Intervening on {head} does not change {tail}, so {tail} must be the cause."


def describe_contradiction(step: Oriented, names: Sequence[Name]) -> str:
    """Says what is wrong with the picture in which a Meek rule's arrow is reversed."""
    tail, head = names[step.tail], names[step.head]
    first, *others = (names[node] for node in step.witnesses)
    if step.rule is Rule.R2:
        return (
            f"The dotted arrow would close the cycle {tail} → {first} → {head} → {tail}. A DAG has "
            "no cycle, so the edge must point the other way."
        )
    second = others[0] if step.rule is Rule.R3 else head
    forced = {
        Rule.R3: f"To avoid a cycle, {first} and {second} would then have to point to {tail} too. ",
        Rule.R4: f"To avoid a cycle, {first} would then have to point to {tail} too. ",
    }.get(step.rule, "")
    return (
        f"{forced}{first} → {tail} ← {second} would be a collider, because there is no edge "
        f"between {first} and {second}. Observation would have shown that collider, and it did not."
    )


def what_observation_leaves(settled: int, given: bool, dags: Count, open_edges: int) -> str:
    """Says how many DAGs and open edges are left after observation.

    ``given`` is whether some of the ``settled`` edges were known beforehand.
    """
    if not open_edges:
        source = "What is known beforehand" if given else "Observation alone"
        return f"{source} settles this graph: no intervention is needed."
    start = "That is all that observation can tell."
    if given:
        start = "That is all that observation and the given arrows can tell."
    elif not settled:
        start = "Observation settles no direction here, as there is no collider."
    name = "" if given else ", and together they are called a Markov equivalence class"
    fitting = count_text(dags, at_most="At most")
    return (
        f"{start} {fitting} causal graphs (DAGs) fit{name}. They differ on "
        f"{plural(open_edges, 'open edge')}, which only interventions can settle."
    )


def what_is_tested(nodes: int, cut: int, inside: int) -> str:
    """Says which edges an intervention on that many ``nodes`` tests.

    ``cut`` open edges have one end among the nodes, and ``inside`` have both.
    """
    if not cut:
        if nodes == 1:
            return "It has no open edge, so this shows nothing new."
        return "No open edge has exactly one end among them, so this shows nothing new."
    edges = "one open edge" if cut == 1 else f"{cut:,} open edges"
    if nodes == 1:
        return f"This will show the direction of its {edges}."
    text = f"This will show the direction of the {edges} with exactly one end among them."
    return f"{text} It cannot test the {inside:,} with both ends among them." if inside else text


def what_was_settled(direct: int, followed: int, wrong: int | None, still_open: int) -> str:
    """Says how many arrows an intervention showed, how many followed, and how many are open.

    ``wrong`` counts the new arrows that the advice had the other way, if that may be shown.
    """
    text = f"The intervention showed the direction of {plural(direct, 'edge')}"
    text += f", and {followed:,} more followed by Meek's rules." if followed else "."
    if wrong is not None:
        which = "it" if direct + followed == 1 else "all of them"
        if 0 < wrong < direct + followed:
            which = f"{wrong:,} of them"
        text += f" The advice was {'wrong' if wrong else 'right'} about {which}."
    if not still_open:
        return f"{text} No edge is open."
    return f"{text} {plural(still_open, 'edge')} {'is' if still_open == 1 else 'are'} still open."
