"""Judges a list of interventions that was made elsewhere."""

from dataclasses import dataclass

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.task import Intervention


@dataclass(frozen=True)
class Audit:
    """What a list of interventions missed, and which of them were not needed.

    ``wasted`` and ``dispensable`` hold positions in the list.
    """

    # The covered edges of the truth that no intervention cuts. A verifying set misses none.
    missed: list[Arc]
    # Those that revealed nothing when their turn came.
    wasted: list[int]
    # Further ones that can all be dropped too, without leaving a covered edge uncut.
    dispensable: list[int]
    fewest: int


def audit(mec: EquivalenceClass, truth: Dag, interventions: list[Intervention]) -> Audit:
    """Replays the interventions against ``truth``, and compares them with its covered edges."""
    covered = mec.covered(truth)
    cutters: dict[Arc, set[int]] = {arc: set() for arc in covered}
    cuts: list[list[Arc]] = []
    known = mec.start.copy()
    wasted = []
    for place, nodes in enumerate(interventions):
        before = known.open_count
        known.intervene(nodes, truth)
        cuts.append([(tail, head) for tail, head in covered if (tail in nodes) != (head in nodes)])
        if known.open_count == before:
            wasted.append(place)
        else:
            for arc in cuts[-1]:
                cutters[arc].add(place)
    missed = [arc for arc in covered if not cutters[arc]]
    dispensable = []
    for place in sorted(set(range(len(interventions))).difference(wasted)):
        if all(len(cutters[arc]) > 1 for arc in cuts[place]):
            dispensable.append(place)
            for arc in cuts[place]:
                cutters[arc].remove(place)
    return Audit(missed, wasted, dispensable, CoverForest(covered).size)
