"""What a policy is given, and what it gives back."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from explorer.engine.covers import CoverForest
from explorer.engine.dags import Dag, covered_arcs
from explorer.engine.events import Step
from explorer.engine.knowledge import Knowledge


@dataclass(slots=True)
class Task:
    """All that a policy may see. ``known`` has grown each time the policy resumes."""

    known: Knowledge
    advice: Dag
    k: int
    # The minimum verifying set of the advice to start from, if it matters which.
    cover: tuple[int, ...] | None = None
    seed: int = 0

    def verifying_set(self) -> tuple[int, ...]:
        if self.cover is not None:
            return self.cover
        return CoverForest(covered_arcs(self.advice, self.known.open)).first()


Intervention: TypeAlias = tuple[int, ...]
# Interventions to make, with steps in between that explain them.
Moves: TypeAlias = Iterator[Intervention | Step]
Policy: TypeAlias = Callable[[Task], Moves]
