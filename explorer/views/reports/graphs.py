"""The facts about a graph and its class, as JSON and as lines."""

from explorer.engine.graphs.dags import collider_arcs
from explorer.engine.graphs.pdag import Name
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.bounds import bounds
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural
from explorer.views.drawing.drawing import Json
from explorer.views.terms import count_text


def collider_nodes(mec: EquivalenceClass) -> tuple[Name, ...]:
    return mec.named({head for _, head, _ in collider_arcs(mec.start.parents, mec.adjacent)})


def graph_facts(mec: EquivalenceClass) -> Json:
    graph, limits = mec.graph, bounds(mec.start)
    forest = None if mec.dag is None else CoverForest(mec.covered(mec.dag))
    return {
        "kind": "essential" if forest is None else "dag",
        "nodes": len(graph.nodes),
        "arcs": len(graph.arcs),
        "undirected": len(graph.undirected),
        "essential_undirected": mec.start.open_count,
        "chain_components": len(mec.start.components()),
        "mec_size": mec.size.value,
        "mec_size_exact": mec.size.exact,
        "verification_number": forest and forest.size,
        "verification_bounds": [limits.fewest, limits.most],
        "verifying_set": forest and mec.named(forest.first()),
    }


def fact_lines(mec: EquivalenceClass) -> dict[str, str]:
    facts = graph_facts(mec)
    low, high = facts["verification_bounds"]
    fewest, edges = facts["verification_number"], plural(mec.start.edge_count, "edge")
    if fewest is None:
        fewest = low if low == high else f"{low} to {high}"
    return {
        "Open after observation": f"{mec.start.open_count:,} of {edges}",
        "DAGs in the class": count_text(mec.size),
        "Fewest interventions (ν₁)": str(fewest),
        "Colliders": listing(collider_nodes(mec)) or "none",
    }
