"""The facts about a graph's Markov equivalence class that need no search."""

from dataclasses import dataclass

from explorer.engine.graphs.dags import collider_arcs
from explorer.engine.graphs.pdag import Name
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.bounds import bounds
from explorer.engine.mec.equivalence_class import EquivalenceClass


@dataclass(frozen=True)
class VerificationFacts:
    """How many single-node interventions verify a DAG of the class (ν₁)."""

    # The bounds that hold for every DAG of the class.
    at_least: int
    at_most: int
    # A minimum verifying set of the graph itself, or None if the graph is not a DAG.
    verifying_set: tuple[Name, ...] | None


def verification_facts(mec: EquivalenceClass) -> VerificationFacts:
    """Returns the bounds on ν₁ in the class, and a minimum verifying set if its graph is a DAG."""
    limits, verifying_set = bounds(mec.start), None
    if mec.dag is not None:
        verifying_set = mec.named(CoverForest(mec.covered(mec.dag)).first())
    return VerificationFacts(limits.fewest, limits.most, verifying_set)


def collider_nodes(mec: EquivalenceClass) -> tuple[Name, ...]:
    """Returns the nodes that have two parents which are not adjacent."""
    return mec.named({head for _, head, _ in collider_arcs(mec.start.parents, mec.adjacent)})
