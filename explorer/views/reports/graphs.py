"""The facts about a graph and its class, as JSON and as lines."""

from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural
from explorer.project.analysis.graph_facts import collider_nodes, verification_facts
from explorer.views.drawing.drawing import Json
from explorer.views.terms import count_text


def graph_facts(mec: EquivalenceClass) -> Json:
    """Returns the record that ``causal-explorer info --json`` prints."""
    graph, facts = mec.graph, verification_facts(mec)
    verifying_set = facts.verifying_set
    return {
        "kind": "essential" if mec.dag is None else "dag",
        "nodes": len(graph.nodes),
        "arcs": len(graph.arcs),
        "undirected": len(graph.undirected),
        "essential_undirected": mec.start.open_count,
        "chain_components": len(mec.start.components()),
        "mec_size": mec.size.value,
        "mec_size_exact": mec.size.exact,
        "verification_number": None if verifying_set is None else len(verifying_set),
        "verification_bounds": [facts.at_least, facts.at_most],
        "verifying_set": verifying_set,
    }


def fact_lines(mec: EquivalenceClass) -> dict[str, str]:
    """Returns the main facts for people to read, each under its label."""
    facts, edges = verification_facts(mec), plural(mec.start.edge_count, "edge")
    if facts.verifying_set is not None:
        fewest = str(len(facts.verifying_set))
    elif facts.at_least == facts.at_most:
        fewest = str(facts.at_least)
    else:
        fewest = f"{facts.at_least} to {facts.at_most}"
    return {
        "Open after observation": f"{mec.start.open_count:,} of {edges}",
        "DAGs in the class": count_text(mec.size),
        "Fewest interventions (ν₁)": fewest,
        "Colliders": listing(collider_nodes(mec)) or "none",
    }
