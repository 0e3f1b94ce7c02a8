"""The numbers and answers of a lesson, worked out from its case."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from explorer.engine.case import Case, replay_moves
from explorer.engine.counting import Census
from explorer.engine.dags import Arc, collider_arcs
from explorer.engine.errors import ExplorerError
from explorer.engine.events import Oriented, Rule, SeparatorChosen, Step
from explorer.engine.policies import POLICIES
from explorer.engine.quality import quality
from explorer.engine.search import Search


@dataclass(frozen=True)
class Answer:
    """Nodes, edges as (lower, higher), or one number. ``accepts`` may allow other sets."""

    kind: Literal["node", "edge", "number"]
    model: frozenset[Hashable]
    accepts: Callable[[frozenset[Hashable]], bool]


def _exactly(kind: Literal["node", "edge", "number"], items: Iterable[Hashable]) -> Answer:
    model = frozenset(items)
    return Answer(kind, model, model.__eq__)


def _edges(arcs: Iterable[Arc]) -> Answer:
    return _exactly("edge", ((min(arc), max(arc)) for arc in arcs))


@dataclass(frozen=True)
class Quiz:
    case: Case
    policy: str
    k: int
    interventions: tuple[tuple[str, ...], ...]

    @cached_property
    def after(self) -> Search:
        """The search after the screen's own interventions."""
        search = self.case.search(self.policy, self.k)
        if self.interventions:
            for nodes in self.interventions:
                self.case.space.numbered(nodes)  # A slip in a lesson file should be named.
            replay_moves(search, self.interventions, self.case.known_truth)
        return search

    def __getitem__(self, name: str) -> int:
        """A number by name, so that a quiz can fill the gaps of a text."""
        case, space = self.case, self.case.space
        numbers: dict[str, Callable[[], int]] = {
            "nodes": lambda: len(space.names),
            "dags": lambda: space.size.value,
            "open": lambda: space.start.open_count,
            "fewest": lambda: case.fewest,
            "advice_fewest": lambda: case.forest.size,
            "psi": lambda: case.quality.worst.value,
            "psi_swapped": lambda: quality(space, case.advice, case.known_truth).worst.value,
            "h": lambda: case.proxy.h,
            "counted": lambda: case.proxy.value,
            "dags_after": lambda: Census().count(self.after.known).value,
            "open_after": lambda: self.after.known.open_count,
            "cost": lambda: case.cost(self.policy, self.k),
        }
        if name.removeprefix("cost_") in POLICIES:
            return case.cost(name.removeprefix("cost_"), self.k)
        if name not in numbers:
            raise ExplorerError(f"A lesson cannot ask for “{name}”; docs/teaching.md has the list.")
        return numbers[name]()

    def answer(self, name: str) -> Answer:
        case, space = self.case, self.case.space
        match name:
            case "colliders":
                found = collider_arcs(space.start.parents, space.adjacent)
                return _exactly("node", (head for _, head, _ in found))
            case "R1" | "R2" | "R3" | "R4":
                return _edges(_arcs([*space.observation, *self.after.steps], Rule(name)))
            case "cut":
                return _edges(_arcs(self.after.steps, Rule.CUT))
            case "settled":
                return _edges(_arcs(self.after.steps))
            case "covered":
                return _edges(case.forest.arcs)
            case "verifying_set":
                size, arcs = case.forest.size, case.forest.arcs
                return Answer(
                    "node",
                    frozenset(case.cover),
                    lambda nodes: len(nodes) == size and all(not nodes.isdisjoint(a) for a in arcs),
                )
            case "separator":
                return self._separator()
            case "relevant":
                return _exactly("node", case.proxy.nodes)
            case "unstated" if case.fitted:
                return _edges(case.fitted.mpdag.open_edges())
        return _exactly("number", [self[name]])

    def _separator(self) -> Answer:
        """Any smallest set of the first separator's size or less that halves the component."""
        known = self.case.space.start
        steps = self.case.search("blind", 1).finish(self.case.known_truth).steps
        clique = next(step.nodes for step in steps if isinstance(step, SeparatorChosen))
        (component,) = known.components(clique)

        def halves(nodes: frozenset[Hashable]) -> bool:
            rest = {node for node in component if node not in nodes}
            while rest:
                piece = [rest.pop()]
                for node in piece:
                    piece += known.open[node] & rest
                    rest -= known.open[node]
                if 2 * len(piece) > len(component):
                    return False
            return True

        shortest = next(m for n in range(len(clique)) if halves(m := frozenset(clique[: n + 1])))
        return Answer("node", shortest, lambda nodes: len(nodes) <= len(shortest) and halves(nodes))


def _arcs(steps: Iterable[Step], rule: Rule | None = None) -> list[Arc]:
    return [(s.tail, s.head) for s in steps if isinstance(s, Oriented) and rule in (None, s.rule)]
