"""What lies ahead in the Lab: the best plan from here, and the experiment on the form."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.planner import Plan, Planner
from explorer.engine.planning.settings import PlanSettings, plan_settings
from explorer.project.beliefs import Belief, beliefs_of
from explorer.project.state import Advice, LabEntry, Project
from explorer.project.study import Study, study_of


@dataclass(frozen=True, eq=False)
class Outlook:
    """Compared by identity: ``outlook_of`` returns the same object for the same inputs."""

    study: Study
    settings: PlanSettings
    planner: Planner

    @cached_property
    def plan(self) -> Plan:
        return self.planner.plan(self.study.known)

    def open_targets(self, known: Knowledge | None = None) -> list[Arc]:
        edges = (known or self.study.known).open_edges()
        return [edge for edge in edges if self.settings.is_target(*edge)]

    @property
    def spent(self) -> float:
        return sum(self.settings.cost(made.nodes) for made in self.study.rounds)


def outlook_of(project: Project) -> Outlook:
    study = study_of(project)
    mec = study.mec
    # Asking again for an experiment that could not tell would make the plan go round in circles.
    unhelpful = mec.named(varied for varied, _ in study.untold)
    settings = plan_settings(
        mec,
        costs={name: cost for name, cost in project.costs if name in mec.numbers},
        excluded=[name for name in (*project.excluded, *unhelpful) if name in mec.numbers],
        targets=mec.named_arcs(study.edges(project.targets)) or None,
    )
    beliefs = tuple(belief for belief in beliefs_of(project).values() if belief.chance < 1)
    return _outlook(study, settings, beliefs, project.confidence, project.k)


@lru_cache(maxsize=32)
def _outlook(
    study: Study, settings: PlanSettings, beliefs: tuple[Belief, ...], confidence: float, k: int
) -> Outlook:
    return Outlook(study, settings, _planner(study.mec, settings, beliefs, confidence, k))


@lru_cache(maxsize=8)
def _planner(
    mec: EquivalenceClass,
    settings: PlanSettings,
    beliefs: tuple[Belief, ...],
    confidence: float,
    k: int,
) -> Planner:
    """The planner wants a whole DAG of the class: where nothing is believed, it gets even odds."""
    if not beliefs:
        return Planner(settings, None, k)
    chances = {(mec.number(b.arc[0]), mec.number(b.arc[1])): b.chance for b in beliefs}
    advice = complete(mec.start, chances)
    own = {
        (mec.names[u], mec.names[v]): chance
        for u, v in arcs_of(advice)
        if v in mec.start.open[u]
        and (chance := chances.get((u, v), 1 - chances.get((v, u), 0.5))) != confidence
    }
    believed = plan_settings(mec, confidence=confidence, arc_confidence=own)
    settings = replace(settings, confidence=confidence, arc_confidence=believed.arc_confidence)
    return Planner(settings, advice, k)


def next_experiment(project: Project) -> LabEntry:
    """The user's own choice or else the plan's, with the answers given so far."""
    outlook = outlook_of(project)
    mec, known = outlook.study.mec, outlook.study.known
    nodes = mec.numbered(name for name in project.planned.nodes if name in mec.numbers)
    if not known.cut_edges(nodes):
        nodes = outlook.plan.next
    cut = set(map(frozenset, mec.named_arcs(known.cut_edges(nodes))))
    return replace(project.planned.only(cut.__contains__), nodes=mec.named(nodes))


def part_of(project: Project, name: str) -> Project:
    """The chain component of ``name`` as a project of its own, for a graph too large to draw."""
    mec = study_of(project).mec
    (group,) = mec.start.components([mec.number(name)])
    names = set(mec.named(group))
    arcs = [(u, v) for v in sorted(group) for u in mec.start.parents[v] & group]
    lines = [(u, v) for u in sorted(group) for v in mec.start.open[u]]
    believed = tuple(b.arc for b in beliefs_of(project).values() if names.issuperset(b.arc))
    return replace(
        project,
        graph=Pdag(mec.named(group), mec.named_arcs(arcs), mec.named_arcs(lines)),
        positions={},
        advice=Advice("chosen", arcs=believed),
        certain=tuple(filter(names.issuperset, project.certain)),
        experiments=tuple(entry.only(names.issuperset) for entry in project.experiments),
    )
