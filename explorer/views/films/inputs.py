"""The case, drawing and settings from which the films of a project are made."""

from dataclasses import dataclass

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.record import Policy
from explorer.project.case import SearchCase, case_of
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing


@dataclass(frozen=True)
class FilmInputs:
    """All that a film depends on. Equal inputs share their cached films."""

    case: SearchCase
    drawing: Drawing
    policy: Policy
    k: int
    seed: int
    currency: str


@cached
def drawing_of(mec: EquivalenceClass, positions: tuple[tuple[str, Point], ...]) -> Drawing:
    return Drawing(mec, dict(positions))


def inputs_of(project: Project, focus: str = "") -> FilmInputs:
    case, settings = case_of(project, focus), project.settings
    # On its own, a component would look scattered at its places in the whole graph.
    drawing = drawing_of(case.mec, () if focus else tuple(project.positions.items()))
    policy, currency = settings.policy_record, project.planning.currency
    return FilmInputs(case, drawing, policy, settings.k, settings.policy_seed, currency)
