"""A project made ready for the mathematics: its class, truth and advice as numbered DAGs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random, randrange

from explorer.engine.advice.partial_advice import FittedAdvice, fit_dag, fit_statements
from explorer.engine.advice.psi import Proxy, Quality, proxy, quality
from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag, arcs_of
from explorer.engine.graphs.fewest_sets import fewest_sets
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import random_reversals
from explorer.engine.planning.floor import floor
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import DEFAULT_SETTINGS, PlanSettings, plan_settings
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import find_policy
from explorer.engine.search.machine import Search
from explorer.project.state import Advice, Project

mec_of = cached(EquivalenceClass)

# Short enough to read out to a class.
_FRESH_SEEDS = 100_000


@dataclass(frozen=True, eq=False)
class SearchCase:
    """The class, truth, advice and settings of a search, with the figures that follow from them.

    Cases are compared by identity: ``case_of`` returns the same object for the same inputs.
    """

    mec: EquivalenceClass
    truth: Dag | None
    advice: Dag
    # For advice that is partial or outside the class: what was kept of it.
    fitted: FittedAdvice | None = None
    # What puts a chosen DAG outside the class.
    misfit: str = ""
    preferred_cover: tuple[str, ...] = ()
    settings: PlanSettings = DEFAULT_SETTINGS

    @property
    def costs_differ(self) -> bool:
        return self.settings.costs_differ(len(self.mec.names))

    @property
    def misfit_warning(self) -> str:
        """Why the chosen advice is outside the class, and what is used of it; else empty."""
        return self.misfit and f"{self.misfit} Those of its arrows that fit the graph are kept."

    @property
    def known_truth(self) -> Dag:
        if self.truth is None:
            raise ExplorerError("The graph has undirected edges, so its true DAG is unknown.")
        return self.truth

    @cached_property
    def forest(self) -> CoverForest:
        """The covered edges of the advice."""
        return CoverForest(self.mec.covered(self.advice))

    @cached_property
    def cover(self) -> tuple[int, ...]:
        """Ṽ: the preferred verifying set if it is a minimum one of this advice, else the first."""
        numbers = self.mec.numbers
        preferred = tuple(sorted(numbers[name] for name in self.preferred_cover if name in numbers))
        return preferred if preferred and self.forest.is_minimum(preferred) else self.forest.first()

    @cached_property
    def fewest(self) -> int:
        """ν₁ of the truth: the fewest single-node interventions that verify it."""
        return self.mec.fewest(self.known_truth)

    def fewest_sets(self, k: int) -> tuple[int, int]:
        """Returns bounds on the fewest interventions of up to k nodes that verify the truth."""
        return fewest_sets(CoverForest(self.mec.covered(self.known_truth)), k)

    @cached_property
    def floor(self) -> float:
        """The least money that verifies the truth."""
        return floor(self.mec.covered(self.known_truth), self.settings)

    @cached_property
    def quality(self) -> Quality:
        """ψ of the advice, which is the largest over its minimum verifying sets."""
        return quality(self.mec, self.known_truth, self.advice)

    @cached_property
    def proxy(self) -> Proxy:
        """ψ for the verifying set that the search starts from."""
        return proxy(self.mec, self.known_truth, self.cover)

    def search(self, policy: Policy | str, k: int, seed: int = 0, explain: bool = True) -> Search:
        """Returns a search at its start, under a policy or a policy's name.

        Exclusions and targets are left to the Lab: policies compare only if all do the same job.
        """
        return Search(
            self.mec,
            self.advice,
            find_policy(policy),
            k,
            cover=self.cover,
            seed=seed,
            explain=explain,
            settings=self.settings.unlimited(),
        )

    def planner(self, k: int = 1) -> Planner:
        """Returns the planner that the policy ``plan`` follows in ``search``."""
        return Planner(self.settings.unlimited(), self.advice, k)

    def cost(self, policy: Policy | str, k: int, seed: int = 0) -> int:
        """Returns the number of interventions that the policy makes."""
        return self.search(policy, k, seed, explain=False).count(self.known_truth)

    def spent(self, policy: Policy | str, k: int, seed: int = 0) -> float:
        """Returns what the policy's interventions cost in money."""
        search = self.search(policy, k, seed, explain=False)
        search.count(self.known_truth)
        return search.spent

    def effort(self, policy: Policy, k: int, seed: int = 0) -> float:
        """Returns what the policy's search takes: money if costs differ, or else interventions."""
        return self.spent(policy, k, seed) if self.costs_differ else self.cost(policy, k, seed)


def case_of(project: Project, focus: str = "") -> SearchCase:
    """Returns the project's case, or that of the chain component of the node ``focus``.

    Raises if no DAG fits the project's graph.
    """
    advice, cover = project.applicable.advice, project.settings.verifying_set
    case = _case(project.graph, project.truth, advice, cover, focus)
    return _with_settings(case, _settings(project, case))


def with_advice_recorded(project: Project) -> Project:
    """Returns the project with its advice DAG written down, if the graph allows one."""
    if project.advice.arcs or project.advice.kind == "chosen":
        return project
    try:
        case = case_of(project)
    except ExplorerError:
        return project
    arcs = case.mec.named_arcs(arcs_of(case.advice))
    return replace(project, advice=replace(project.advice, arcs=arcs))


def drawn_arcs(graph: Pdag, seed: int | None) -> tuple[Pair, ...]:
    """Samples a DAG uniformly to serve as a truth, independently of advice with the same seed."""
    mec = mec_of(graph)
    rng = Random(None if seed is None else f"truth {seed}")
    return mec.named_arcs(arcs_of(mec.sample(rng)[0]))


def with_drawn_truth(project: Project, seed: int | None) -> Project:
    """Returns the project with a sampled truth and its seed, which is fresh if none is given."""
    seed = randrange(_FRESH_SEEDS) if seed is None else seed
    return project.with_truth(drawn_arcs(project.graph, seed), seed)


@cached
def _with_settings(case: SearchCase, settings: PlanSettings) -> SearchCase:
    return case if settings == case.settings else replace(case, settings=settings)


def _settings(project: Project, case: SearchCase) -> PlanSettings:
    """Returns the project's plan settings, without entries about nodes outside the case.

    A case lacks some nodes when one component is in focus.
    """
    mec, numbers, entered = case.mec, case.mec.numbers, project.applicable

    def is_edge(pair: Pair) -> bool:
        return pair[0] in numbers and numbers.get(pair[1]) in mec.adjacent[numbers[pair[0]]]

    settings = plan_settings(
        mec,
        {name: cost for name, cost in entered.costs if name in numbers},
        project.planning.confidence,
        {arc: confidence for arc, confidence in entered.arc_confidence if is_edge(arc)},
        [name for name in entered.excluded if name in numbers],
        list(filter(is_edge, entered.targets)) if entered.targets else None,
    )
    # Where partial advice is silent, its DAG points some way only because a DAG must.
    return settings.undecided_on(case.fitted.mpdag.open_edges()) if case.fitted else settings


@cached
def _case(
    graph: Pdag, truth_arcs: tuple[Pair, ...], advice: Advice, cover: tuple[str, ...], focus: str
) -> SearchCase:
    mec = mec_of(graph)
    truth = mec.member(Pdag(arcs=truth_arcs), "The truth") if truth_arcs else mec.dag
    case = replace(_case_with_advice(mec, truth, advice), preferred_cover=cover)
    if focus in mec.numbers and (components := mec.start.components([mec.number(focus)])):
        return _case_of_component(case, components[0])
    return case


def _case_with_advice(mec: EquivalenceClass, truth: Dag | None, advice: Advice) -> SearchCase:
    fitted = fit_statements(mec, advice.statements) if advice.kind == "statements" else None
    if advice.arcs or advice.kind == "chosen":
        try:
            return SearchCase(mec, truth, mec.member(Pdag(arcs=advice.arcs)), fitted)
        except ExplorerError as misfit:
            fitted = fit_dag(mec, advice.arcs)
            return SearchCase(mec, truth, fitted.dag, fitted, str(misfit))
    if fitted:
        return SearchCase(mec, truth, fitted.dag, fitted)
    rng = Random(advice.seed)
    if truth is None or advice.kind == "random":
        return SearchCase(mec, truth, mec.sample(rng)[0])
    distance = advice.reversals if advice.kind == "reversals" else 0
    return SearchCase(mec, truth, random_reversals(mec, truth, distance, rng))


def _case_of_component(case: SearchCase, component: set[int]) -> SearchCase:
    """Returns one chain component as a case of its own."""
    whole = case.mec

    def inside(dag: Dag) -> tuple[Pair, ...]:
        return whole.named_arcs((u, v) for v in sorted(component) for u in dag[v] & component)

    mec = mec_of(whole.component_graph(component))
    truth = None if case.truth is None else mec.member(Pdag(arcs=inside(case.truth)))
    advice = mec.member(Pdag(arcs=inside(case.advice)))
    return SearchCase(mec, truth, advice, preferred_cover=case.preferred_cover)


def replay_moves(search: Search, moves: Iterable[tuple[str, ...]], truth: Dag) -> Search:
    """Makes these interventions in the search, passing over nodes outside its graph."""
    for move in moves:
        if nodes := search.mec.numbered(name for name in move if name in search.mec.numbers):
            search.intervene(nodes, truth)
    return search
