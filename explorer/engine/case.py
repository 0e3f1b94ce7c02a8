"""A project made ready for the mathematics: its space, truth and advice as numbered DAGs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from random import Random

from explorer.engine.covers import CoverForest
from explorer.engine.dags import Dag, arcs_of
from explorer.engine.errors import ExplorerError
from explorer.engine.partial_advice import FittedAdvice, fit_statements
from explorer.engine.pdag import Pair, Pdag
from explorer.engine.policies import find_policy
from explorer.engine.project import Advice, Experiment, Project
from explorer.engine.quality import Proxy, Quality, proxy, quality
from explorer.engine.reversals import wander
from explorer.engine.search import Search
from explorer.engine.space import Space
from explorer.engine.statements import Statements

space_of = lru_cache(maxsize=32)(Space)


@dataclass(frozen=True, eq=False)
class Case:
    """Compared by identity: ``case_of`` returns the same object for the same inputs."""

    space: Space
    truth: Dag | None
    advice: Dag
    # For advice that is partial or outside the class: what was kept of it.
    fitted: FittedAdvice | None = None
    # What puts a chosen DAG outside the class.
    misfit: str = ""
    preferred_cover: tuple[str, ...] = ()

    @property
    def known_truth(self) -> Dag:
        if self.truth is None:
            raise ExplorerError("The graph has undirected edges, so its true DAG is unknown.")
        return self.truth

    @cached_property
    def forest(self) -> CoverForest:
        return CoverForest(self.space.covered(self.advice))

    @cached_property
    def cover(self) -> tuple[int, ...]:
        """Ṽ: the preferred verifying set if it is a minimum one of this advice, else the first."""
        numbers = self.space.numbers
        wish = tuple(sorted(numbers[name] for name in self.preferred_cover if name in numbers))
        return wish if wish and self.forest.is_minimum(wish) else self.forest.first()

    @cached_property
    def fewest(self) -> int:
        """ν₁ of the truth."""
        return self.space.fewest(self.known_truth)

    @cached_property
    def quality(self) -> Quality:
        return quality(self.space, self.known_truth, self.advice)

    @cached_property
    def proxy(self) -> Proxy:
        return proxy(self.space, self.known_truth, self.cover)

    def search(self, policy: str | None, k: int, seed: int = 0, explain: bool = True) -> Search:
        """A search at its start. Without a policy, every intervention is the caller's."""
        chosen = find_policy(policy, self.space) if policy else lambda _: iter(())
        return Search(
            self.space, self.advice, chosen, k, cover=self.cover, seed=seed, explain=explain
        )

    def cost(self, policy: str, k: int, seed: int = 0) -> int:
        search = self.search(policy, k, seed, explain=False).finish(self.known_truth)
        if search.fault:
            raise search.fault
        return len(search.interventions)


def case_of(project: Project) -> Case:
    """Raises if no DAG fits the project's graph."""
    if project.mode == "play" and project.hidden:
        project = project.with_truth(project.hidden)
    return _case(project.graph, project.truth, project.advice, project.verifying_set, project.focus)


def whole_case_of(project: Project) -> Case:
    """With the project's own truth, and every component."""
    return _case(project.graph, project.truth, project.advice, project.verifying_set, "")


def settled(project: Project) -> Project:
    """The project with its advice DAG written down, if the graph allows one."""
    if project.advice.arcs or project.advice.kind == "chosen":
        return project
    try:
        case = whole_case_of(project)
    except ExplorerError:
        return project
    arcs = case.space.named_arcs(arcs_of(case.advice))
    return replace(project, advice=replace(project.advice, arcs=arcs))


def drawn_arcs(graph: Pdag, seed: int | None) -> tuple[Pair, ...]:
    """A uniform draw to serve as a truth. It is unrelated to the advice with the same seed."""
    space = space_of(graph)
    rng = Random(None if seed is None else f"truth {seed}")
    return space.named_arcs(arcs_of(space.sample(rng)[0]))


def with_drawn_truth(project: Project, seed: int | None) -> Project:
    return project.with_truth(drawn_arcs(project.graph, seed))


@lru_cache(maxsize=64)
def _case(
    graph: Pdag, truth_arcs: tuple[Pair, ...], advice: Advice, cover: tuple[str, ...], focus: str
) -> Case:
    space = space_of(graph)
    truth = space.member(Pdag(arcs=truth_arcs), "The truth") if truth_arcs else space.dag
    case = replace(_advised(space, truth, advice), preferred_cover=cover)
    if focus in space.numbers and (found := space.start.components([space.number(focus)])):
        return _restricted(case, found[0])
    return case


def _advised(space: Space, truth: Dag | None, advice: Advice) -> Case:
    fitted = fit_statements(space, advice.statements) if advice.kind == "statements" else None
    if advice.arcs or advice.kind == "chosen":
        try:
            return Case(space, truth, space.member(Pdag(arcs=advice.arcs)), fitted)
        except ExplorerError as misfit:
            fitted = fit_statements(space, Statements(required=advice.arcs))
            return Case(space, truth, fitted.dag, fitted, str(misfit))
    if fitted:
        return Case(space, truth, fitted.dag, fitted)
    rng = Random(advice.seed)
    if truth is None or advice.kind == "random":
        return Case(space, truth, space.sample(rng)[0])
    distance = advice.reversals if advice.kind == "reversals" else 0
    return Case(space, truth, wander(space, truth, distance, rng))


def _restricted(case: Case, component: set[int]) -> Case:
    """One chain component as a problem of its own."""
    whole, start = case.space, case.space.start

    def inside(dag: Dag) -> tuple[Pair, ...]:
        return whole.named_arcs((u, v) for v in sorted(component) for u in dag[v] & component)

    lines = whole.named_arcs((u, v) for u in component for v in start.open[u])
    space = space_of(Pdag(whole.named(component), inside(start.parents), lines))
    truth = None if case.truth is None else space.member(Pdag(arcs=inside(case.truth)))
    advice = space.member(Pdag(arcs=inside(case.advice)))
    return Case(space, truth, advice, preferred_cover=case.preferred_cover)


def replay_moves(search: Search, moves: Iterable[tuple[str, ...]], truth: Dag) -> Search:
    """Play: the moves so far. Nodes outside a focused component are passed over."""
    for move in moves:
        if nodes := search.space.numbered(name for name in move if name in search.space.numbers):
            search.intervene(nodes, truth)
    return search


def replay_log(search: Search, experiments: Iterable[Experiment]) -> dict[int, str]:
    """Lab: applies the log, and returns why entries were passed over, by position."""
    space, passed_over = search.space, {}
    for place, experiment in enumerate(experiments):
        if not experiment.nodes:
            continue
        try:
            answers = [(space.number(u), space.number(v)) for u, v in experiment.answers]
            search.answer(space.numbered(experiment.nodes), answers)
        except ExplorerError as refusal:
            passed_over[place] = str(refusal)
    return passed_over
