"""The numbers and answers of a lesson's screen, worked out from its case."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property, partial

from explorer.engine.advice.psi import quality
from explorer.engine.caches import cached
from explorer.engine.effects.effect_planner import effect_ends
from explorer.engine.effects.paths import deciding_edges
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc, collider_arcs, topological_order
from explorer.engine.graphs.roles import Roles
from explorer.engine.mec.counting import DagCounter
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.phrases import arrow, listing
from explorer.engine.policies.manual import BY_HAND
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase, case_of
from explorer.project.game import replayed
from explorer.project.lessons import several_answers
from explorer.project.lessons.answers import (
    Picks,
    QuizAnswer,
    edge_answer,
    exact_answer,
    number_answer,
)
from explorer.project.lessons.lesson import Screen
from explorer.project.runs import CompletedRun, run_policy
from explorer.project.state import Moves, Settings

_NUMBERS_WITHOUT_TRUTH = ("nodes", "dags", "open", "advice_fewest", "dags_after", "open_after")


@dataclass(frozen=True, eq=False)
class Quiz:
    """Works out the numbers and answers for one screen of a lesson."""

    case: SearchCase
    settings: Settings = field(default_factory=Settings)
    interventions: Moves = ()
    earlier: Moves = ()
    roles: Roles = field(default_factory=Roles)

    @property
    def effect(self) -> tuple[int, int]:
        """The exposure and the outcome of the screen's case."""
        if self.roles.effect is None:
            raise ExplorerError("A lesson about an effect needs an “exposure” and an “outcome”.")
        return effect_ends(self.case.mec, *self.roles.effect)

    @property
    def before(self) -> Search:
        """The search after the earlier interventions."""
        return self._after_moves(self.earlier)

    @property
    def after(self) -> Search:
        """The search after the screen's own interventions too."""
        return self._after_moves(self.earlier + self.interventions)

    def _after_moves(self, moves: Moves) -> Search:
        if not moves:
            return self._start
        for nodes in moves:
            self.case.mec.numbered(nodes)  # A slip in a lesson file should be named.
        return replayed(self.case, self.settings.k, moves)

    @cached_property
    def _start(self) -> Search:
        return self.case.search(BY_HAND, self.settings.k)

    @cached_property
    def run(self) -> CompletedRun:
        """The policy's own search, from start to end."""
        settings = self.settings
        return run_policy(self.case, settings.policy, settings.k, settings.policy_seed)

    def new_arcs(self, *rules: Rule) -> list[Arc]:
        """Returns the arrows from the screen's own interventions: all, or those of some rules."""
        return _oriented_arcs(self.after.steps[len(self.before.steps) :], *rules)

    @cached_property
    def _numbers(self) -> dict[str, Callable[[], int]]:
        case, mec = self.case, self.case.mec
        cost = partial(case.cost, k=self.settings.k, seed=self.settings.policy_seed)
        return {
            "nodes": lambda: len(mec.names),
            "dags": lambda: mec.size.value,
            "open": lambda: mec.start.open_count,
            "fewest": lambda: case.fewest,
            "advice_fewest": lambda: case.forest.size,
            "psi": lambda: case.quality.worst.value,
            "psi_swapped": lambda: quality(mec, case.advice, case.known_truth).worst.value,
            "h": lambda: case.proxy.h,
            "counted": lambda: case.proxy.value,
            "dags_after": lambda: DagCounter().count(self.after.known).value,
            "open_after": lambda: self.after.known.open_count,
            "cost": partial(cost, self.settings.policy),
            **{f"cost_{policy}": partial(cost, policy) for policy in POLICIES},
        }

    def is_number(self, name: str) -> bool:
        return name in self._numbers

    def check_number(self, name: str) -> None:
        """Refuses a number that is not known, or that this case lacks. It computes nothing."""
        if not self.is_number(name):
            raise ExplorerError(
                f"No number is named “{name}”. To show the braces themselves, double them"
            )
        if name not in _NUMBERS_WITHOUT_TRUTH:
            self.check_truth(f"“{name}”")

    def check_truth(self, needed_by: str) -> None:
        """Refuses a case without a true DAG, and says what needs one."""
        if self.case.truth is None:
            raise ExplorerError(
                f"{needed_by} needs the true DAG, but the graph has undirected edges."
            )

    @cached
    def number(self, name: str) -> int:
        """Returns the number that a lesson file asks for by this name."""
        self.check_number(name)
        return self._numbers[name]()

    @cached
    def answer(self, name: str) -> QuizAnswer:
        """Returns the answer that a lesson file asks for by this name."""
        case, mec = self.case, self.case.mec
        match name:
            case "colliders":
                colliders = collider_arcs(mec.start.parents, mec.adjacent)
                return exact_answer("node", (head for _, head, _ in colliders))
            case "R1" | "R2" | "R3" | "R4":
                observed = [] if self.earlier else _oriented_arcs(mec.observation, Rule(name))
                return edge_answer(observed + self.new_arcs(Rule(name)))
            case "cut":
                return edge_answer(self.new_arcs(Rule.CUT))
            case "propagated":
                return edge_answer(self.new_arcs(Rule.R1, Rule.R2, Rule.R3, Rule.R4))
            case "settled":
                return edge_answer(self.new_arcs())
            case "effects":
                return exact_answer("node", self._effects())
            case "covered":
                return edge_answer(case.forest.arcs)
            case "verifying_set":
                return several_answers.verifying_set_answer(case)
            case "separator":
                return several_answers.separator_answer(case)
            case "relevant":
                return exact_answer("node", case.proxy.nodes)
            case "deciding":
                return edge_answer(deciding_edges(self.after.known, *self.effect), settled=False)
            case "adjustment_set":
                latent = mec.numbered(self.roles.latent)
                known = self.after.known
                return several_answers.adjustment_answer(case, known, self.effect, latent)
            case "unstated" if case.fitted:
                return edge_answer(list(case.fitted.mpdag.open_edges()), settled=False)
            case "unstated":
                raise ExplorerError("The answer “unstated” needs a case with “statements”.")
            case _ if self.is_number(name):
                return number_answer(self.number(name))
        raise ExplorerError(f"No kind of answer is named “{name}”.")

    def in_words(self, answer: QuizAnswer, picks: Picks) -> str:
        names = self.case.mec.names
        if answer.kind == "number":
            words = [f"{number:,}" for number in sorted(picks)]
        elif answer.kind == "node":
            words = [names[node] for node in sorted(picks)]
        elif answer.arcs:
            words = [arrow(arc, names) for arc in answer.arcs]
        else:
            words = [f"{names[u]} – {names[v]}" for u, v in sorted(picks)]
        return listing(words) or "none"

    def _effects(self) -> set[int]:
        varied = {node for nodes in self.interventions for node in self.case.mec.numbered(nodes)}
        truth, reached = self.case.known_truth, set(varied)
        for node in topological_order(truth):
            if truth[node] & reached:
                reached.add(node)
        return reached - varied


_shared_quiz = cached(Quiz)


def quiz_of(screen: Screen) -> Quiz:
    project = screen.project
    case, roles = case_of(project), project.applicable.roles
    return _shared_quiz(case, project.settings, screen.interventions, screen.earlier, roles)


def _oriented_arcs(steps: Iterable[Step], *rules: Rule) -> list[Arc]:
    arrows = (step for step in steps if isinstance(step, Oriented))
    return [(step.tail, step.head) for step in arrows if not rules or step.rule in rules]
