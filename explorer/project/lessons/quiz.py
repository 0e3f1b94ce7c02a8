"""The numbers and answers of a lesson, worked out from its case."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, combinations
from typing import Any, Literal

from explorer.engine.advice.psi import quality
from explorer.engine.effects.adjustment import adjustment
from explorer.engine.effects.effect_planner import effect_ends
from explorer.engine.effects.paths import causal_path_edges, deciding_edges
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc, collider_arcs, topological_order
from explorer.engine.graphs.roles import Roles
from explorer.engine.mec.counting import DagCounter
from explorer.engine.meek.events import Oriented, Rule, SeparatorChosen, Step
from explorer.engine.meek.extension import complete
from explorer.engine.phrases import arrow, listing, plural
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import POLICIES
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase, replay_moves
from explorer.project.runs import CompletedRun, run_policy

# Nodes, edges as (lower, higher), or one number.
Picks = frozenset[Any]


@dataclass(frozen=True)
class QuizAnswer:
    """The model answer to one question, and the means to check a learner's own."""

    kind: Literal["node", "edge", "number"]
    model: Picks
    # What is wrong with a learner's picks, or nothing. Sets other than the model may pass.
    objection: Callable[[Picks], str]
    # The directions of the model's edges, where the answer settles them.
    arcs: tuple[Arc, ...] = ()


class _NumberWithNoun(int):
    """A number that takes a noun as its format: ``{h:hop}`` gives "1 hop" or "9 hops"."""

    def __format__(self, noun: str) -> str:
        return plural(int(self), noun) if noun else f"{int(self):,}"


def _number_answer(value: int) -> QuizAnswer:
    def objection(picks: Picks) -> str:
        (guess,) = picks
        if guess == value:
            return ""
        return f"The answer is {'more' if value > guess else 'less'} than {guess}."

    return QuizAnswer("number", frozenset([value]), objection)


def _exact_answer(
    kind: Literal["node", "edge"], items: Iterable[Any], arcs: Iterable[Arc] = ()
) -> QuizAnswer:
    model = frozenset(items)

    def objection(picks: Picks) -> str:
        extra, missing = len(picks - model), len(model - picks)
        faults = []
        if extra:
            verb = "is" if extra == 1 else "are"
            faults.append(f"{plural(extra, kind)} that you chose {verb} not part of the answer.")
        if missing:
            faults.append(f"You still need to choose {plural(missing, f'more {kind}')}.")
        return " ".join(faults)

    return QuizAnswer(kind, model, objection, tuple(arcs))


def _edge_answer(arcs: list[Arc], *, settled: bool = True) -> QuizAnswer:
    return _exact_answer("edge", ((min(arc), max(arc)) for arc in arcs), arcs if settled else ())


@dataclass(frozen=True)
class Quiz:
    """Works out the numbers and answers for one screen of a lesson."""

    case: SearchCase
    policy: Policy
    k: int
    interventions: tuple[tuple[str, ...], ...]
    roles: Roles = field(default_factory=Roles)

    @property
    def effect(self) -> tuple[int, int]:
        """The exposure and the outcome of the screen's case."""
        if self.roles.effect is None:
            raise ExplorerError("A lesson about an effect needs an “exposure” and an “outcome”.")
        return effect_ends(self.case.mec, *self.roles.effect)

    @cached_property
    def after(self) -> Search:
        """The search after the screen's own interventions."""
        search = self.case.search(self.policy, self.k)
        if self.interventions:
            for nodes in self.interventions:
                self.case.mec.numbered(nodes)  # A slip in a lesson file should be named.
            replay_moves(search, self.interventions, self.case.known_truth)
        return search

    @cached_property
    def run(self) -> CompletedRun:
        """The policy's own search, from start to end."""
        return run_policy(self.case, self.policy, self.k)

    def __getitem__(self, name: str) -> int:
        """Returns a number by its name, so that a quiz can fill the gaps of a text."""
        case, mec = self.case, self.case.mec
        numbers: dict[str, Callable[[], int]] = {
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
            "cost": lambda: case.cost(self.policy, self.k),
        }
        if name.removeprefix("cost_") in POLICIES:
            return _NumberWithNoun(case.cost(name.removeprefix("cost_"), self.k))
        if name not in numbers:
            raise ExplorerError(f"A lesson cannot ask for “{name}”; docs/teaching.md has the list.")
        return _NumberWithNoun(numbers[name]())

    def answer(self, name: str) -> QuizAnswer:
        """Returns the answer that a lesson file asks for by this name."""
        case, mec = self.case, self.case.mec
        match name:
            case "colliders":
                colliders = collider_arcs(mec.start.parents, mec.adjacent)
                return _exact_answer("node", (head for _, head, _ in colliders))
            case "R1" | "R2" | "R3" | "R4":
                return _edge_answer(
                    _oriented_arcs([*mec.observation, *self.after.steps], Rule(name))
                )
            case "cut":
                return _edge_answer(_oriented_arcs(self.after.steps, Rule.CUT))
            case "settled":
                return _edge_answer(_oriented_arcs(self.after.steps))
            case "effects":
                return _exact_answer("node", self._effects())
            case "covered":
                return _edge_answer(case.forest.arcs)
            case "verifying_set":
                return QuizAnswer("node", frozenset(case.cover), self._objection_to_cover)
            case "separator":
                return self._separator()
            case "relevant":
                return _exact_answer("node", case.proxy.nodes)
            case "deciding":
                return _edge_answer(deciding_edges(self.after.known, *self.effect), settled=False)
            case "adjustment_set":
                return self._adjustment_set()
            case "unstated" if case.fitted:
                return _edge_answer(list(case.fitted.mpdag.open_edges()), settled=False)
        return _number_answer(int(self[name]))

    def in_words(self, answer: QuizAnswer, picks: Picks) -> str:
        names = self.case.mec.names
        if answer.kind == "number":
            words = [str(number) for number in sorted(picks)]
        elif answer.kind == "node":
            words = [names[node] for node in sorted(picks)]
        elif answer.arcs:
            words = [arrow(arc, names) for arc in answer.arcs]
        else:
            words = [f"{names[u]} – {names[v]}" for u, v in sorted(picks)]
        return listing(words) or "none"

    def _effects(self) -> set[int]:
        varied = {node for nodes in self.after.interventions for node in nodes}
        truth, reached = self.case.known_truth, set(varied)
        for node in topological_order(truth):
            if truth[node] & reached:
                reached.add(node)
        return reached - varied

    def _adjustment_set(self) -> QuizAnswer:
        """Asks for any minimal adjustment set of an effect that is identified."""
        mec, known, ends = self.case.mec, self.after.known, self.effect
        dag, latent = complete(known), mec.numbered(self.roles.latent)
        model = adjustment(dag, *ends, latent).nodes
        if not model or deciding_edges(known, *ends):
            raise ExplorerError(
                "A lesson can ask for an adjustment set only if the effect is identified, and "
                "there is something to adjust for."
            )

        def objection(nodes: Picks) -> str:
            if not nodes.isdisjoint((*ends, *latent)):
                return (
                    "An adjustment set cannot hold the exposure, the outcome or a latent variable."
                )
            if mediators := nodes.intersection(chain(*causal_path_edges(known, *ends))):
                name = mec.names[min(mediators)]
                return f"{name} carries the effect or a part of it, which adjusting would hide."
            needed = adjustment(dag, *ends, {*range(len(dag))}.difference(nodes, ends)).nodes
            if needed is None:
                return "These variables do not block every path that distorts the comparison."
            spare = listing(mec.named(nodes - needed))
            return spare and f"We can do without {spare}, and the question asks for the fewest."

        return QuizAnswer("node", model, objection)

    def _objection_to_cover(self, nodes: Picks) -> str:
        forest, names = self.case.forest, self.case.mec.names
        for arc in forest.arcs:
            if nodes.isdisjoint(arc):
                return f"You have chosen neither end of the covered edge {arrow(arc, names)}."
        if len(nodes) > forest.size:
            return "These nodes form a verifying set, but there is a smaller one."
        return ""

    def _separator(self) -> QuizAnswer:
        """Asks for a clique that halves the first component, no larger than blind search needs."""
        known, names = self.case.mec.start, self.case.mec.names
        steps = self.case.search(BLIND, 1).finish(self.case.known_truth).steps
        clique = next(step.nodes for step in steps if isinstance(step, SeparatorChosen))
        (component,) = known.components(clique)

        def objection_to_halving(nodes: Picks) -> str:
            rest = set(component) - nodes
            while rest:
                piece = [rest.pop()]
                for node in piece:
                    piece += known.open[node] & rest
                    rest -= known.open[node]
                if 2 * len(piece) > len(component):
                    return (
                        f"Without the nodes that you chose, {len(piece)} of the {len(component)} "
                        "nodes are still connected, which is more than half."
                    )
            return ""

        prefixes = (frozenset(clique[: n + 1]) for n in range(len(clique)))
        shortest = next(nodes for nodes in prefixes if not objection_to_halving(nodes))

        def objection(nodes: Picks) -> str:
            if len(nodes) > len(shortest):
                return f"You need to choose only {plural(len(shortest), 'node')}."
            for one, other in combinations(sorted(nodes), 2):
                if other not in known.adjacent[one]:
                    pair = f"{names[one]} and {names[other]}"
                    return f"{pair} are not adjacent, so these nodes are not a clique."
            return objection_to_halving(nodes)

        return QuizAnswer("node", shortest, objection)


def _oriented_arcs(steps: Iterable[Step], rule: Rule | None = None) -> list[Arc]:
    return [(s.tail, s.head) for s in steps if isinstance(s, Oriented) and rule in (None, s.rule)]
