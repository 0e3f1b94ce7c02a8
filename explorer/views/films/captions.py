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
        return heading, f"Changing {tail} changes {head}."
    return heading, f"Changing {head} does not change {tail}, so their link runs the other way."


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
    fitting = count_text(dags, at_most="At most")
    return (
        f"{start} {fitting} causal graphs (DAGs) fit, and they differ on "
        f"{plural(open_edges, 'open edge')}. Interventions must tell them apart."
    )


def what_is_tested(nodes: int, cut: int, inside: int) -> str:
    """Says which edges an intervention on that many ``nodes`` tests.

    ``cut`` open edges have one end among the nodes, and ``inside`` have both.
    """
    edges = plural(cut, "open edge")
    if nodes == 1:
        return f"This tests its {edges}." if cut else "It has no open edge, so it shows nothing."
    if not cut:
        return "No open edge has just one end among them, so this shows nothing."
    untested = f", but not the {inside:,} with both" if inside else ""
    return f"This tests the {edges} with one end among them{untested}."


def what_was_settled(direct: int, followed: int, wrong: int | None, still_open: int) -> str:
    """Says how many arrows an intervention showed, how many followed, and how many are open.

    ``wrong`` counts the new arrows that the advice had the other way, if that may be shown.
    """
    text = f"The intervention showed {direct:,}"
    text += f", and {followed:,} followed by Meek's rules." if followed else "."
    if wrong is not None:
        which = "it" if direct + followed == 1 else "them all"
        if 0 < wrong < direct + followed:
            which = f"{wrong:,} of them"
        text += f" The advice had {which} {'wrong' if wrong else 'right'}."
    if not still_open:
        return f"{text} No edge is open."
    return f"{text} {plural(still_open, 'edge')} {'is' if still_open == 1 else 'are'} still open."
