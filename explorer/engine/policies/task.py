"""What a policy is given, and what it gives back."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from explorer.engine.graphs.covered_edges import covered_arcs
from explorer.engine.graphs.dags import Dag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.meek.events import Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.settings import DEFAULT_SETTINGS, PlanSettings


@dataclass(slots=True)
class Task:
    """All that a policy may see. ``known`` has grown each time the policy resumes."""

    known: Knowledge
    advice: Dag
    k: int
    # The minimum verifying set of the advice to start from, if it matters which.
    cover: tuple[int, ...] | None = None
    seed: int = 0
    settings: PlanSettings = DEFAULT_SETTINGS

    def verifying_set(self) -> tuple[int, ...]:
        if self.cover is not None:
            return self.cover
        return CoverForest(covered_arcs(self.advice, self.known.open)).first()


Intervention: TypeAlias = tuple[int, ...]
# Interventions to make, with steps in between that explain them.
Moves: TypeAlias = Iterator[Intervention | Step]
Policy: TypeAlias = Callable[[Task], Moves]


def until_targets_are_settled(policy: Policy, task: Task) -> Moves:
    """Stops a policy that knows nothing of targets, before it is asked for another move."""
    open_, waiting = task.known.open, sorted(task.settings.targets or ())
    moves = None
    while waiting:
        if waiting[-1][1] not in open_[waiting[-1][0]]:
            waiting.pop()
        elif (move := next(moves := moves or policy(task), None)) is None:
            return
        else:
            yield move
