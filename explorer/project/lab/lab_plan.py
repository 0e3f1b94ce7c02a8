"""The Lab's best plan from what is known now, and the money that has been spent."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from explorer.engine.caches import cached
from explorer.engine.effects.effect_planner import EffectPlanner
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.planner import Planner, PlannerResult
from explorer.engine.planning.settings import PlanSettings, plan_settings
from explorer.project.lab.beliefs import ArrowBelief, beliefs_of
from explorer.project.lab.goal import effect_of, targets_of
from explorer.project.lab.study import Study, study_of
from explorer.project.lab_log import LabEntry
from explorer.project.state import Advice, Project


@dataclass(frozen=True, eq=False)
class LabPlan:
    """A study with its planner, and the best plan from there.

    These are compared by identity: ``lab_plan_of`` returns the same object for the same inputs.
    """

    study: Study
    # Holds the costs, the exclusions, the targets and the belief.
    belief: Planner
    # The exposure and the outcome, if the plan is for their effect.
    effect: Arc | None

    @property
    def settings(self) -> PlanSettings:
        return self.belief.settings

    @property
    def planner(self) -> Planner | EffectPlanner:
        return EffectPlanner(self.belief, *self.effect) if self.effect else self.belief

    @cached_property
    def plan(self) -> PlannerResult:
        return self.planner.plan(self.study.known)

    def open_targets(self, known: Knowledge | None = None) -> list[Arc]:
        """Returns the open edges that matter for the goal, now or in the state ``known``."""
        return self.planner.open_targets(known or self.study.known)


def lab_plan_of(project: Project) -> LabPlan:
    """Returns the plan for the project's log, beliefs, costs, exclusions and goal."""
    study = study_of(project)
    mec, entered = study.mec, project.applicable
    # Otherwise the plan would keep asking for an experiment that was answered with "can't tell".
    unhelpful = mec.named(varied for varied, _ in study.unclear_and_open)
    barred = (*entered.excluded, *entered.roles.latent, *unhelpful)
    settings = plan_settings(
        mec,
        costs={name: cost for name, cost in entered.costs if name in mec.numbers},
        excluded=[name for name in barred if name in mec.numbers],
        targets=mec.named_arcs(study.edges(targets_of(project))) or None,
    )
    beliefs = tuple(belief for belief in beliefs_of(project).values() if belief.chance < 1)
    planner = _planner(mec, settings, beliefs, project.planning.confidence, project.settings.k)
    ends = effect_of(project)
    return _lab_plan(study, planner, ends and (mec.number(ends[0]), mec.number(ends[1])))


_lab_plan = cached(LabPlan)


@cached
def _planner(
    mec: EquivalenceClass,
    settings: PlanSettings,
    beliefs: tuple[ArrowBelief, ...],
    confidence: float,
    k: int,
) -> Planner:
    """Returns a planner whose advice is a whole DAG, with even odds where nothing is believed."""
    if not beliefs:
        return Planner(settings, None, k)
    chances = {(mec.number(b.arc[0]), mec.number(b.arc[1])): b.chance for b in beliefs}
    advice = complete(mec.start, chances)
    own = {}
    for tail, head in arcs_of(advice):
        chance = chances.get((tail, head), 1 - chances.get((head, tail), 0.5))
        if head in mec.start.open[tail] and chance != confidence:
            own[mec.names[tail], mec.names[head]] = chance
    believed = plan_settings(mec, confidence=confidence, arc_confidence=own)
    settings = replace(settings, confidence=confidence, arc_confidence=believed.arc_confidence)
    return Planner(settings, advice, k)


def cost_of(project: Project, entry: LabEntry) -> float:
    """Returns what an experiment cost, even if its variables have since left the graph."""
    costs = dict(project.planning.costs)
    return math.fsum(costs.get(name, 1.0) for name in dict.fromkeys(entry.nodes))


def spent(project: Project) -> float:
    """Returns what all the recorded experiments cost."""
    return sum(cost_of(project, entry) for entry in project.lab.experiments)


def component_project(project: Project, name: str) -> Project:
    """Returns the chain component of ``name`` as a project, for a graph too large to draw."""
    mec = study_of(project).mec
    (group,) = mec.start.components([mec.number(name)])
    names = set(mec.named(group))
    believed = tuple(b.arc for b in beliefs_of(project).values() if names.issuperset(b.arc))
    log = tuple(
        replace(entry.only(names.issuperset), nodes=tuple(n for n in entry.nodes if n in names))
        for entry in project.lab.log
    )
    return replace(
        project,
        graph=mec.component_graph(group),
        positions={},
        # The marks of an effect come from the whole graph.
        goal="targets" if targets_of(project) else "all",
        advice=Advice("chosen", arcs=believed),
        lab=replace(project.lab, log=log),
    )
