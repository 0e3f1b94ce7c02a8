"""Runs a search, in which a policy or a person chooses interventions and the truth answers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from explorer.engine.checkpoints import checkpoint
from explorer.engine.errors import PolicyFault
from explorer.engine.graphs.dags import Dag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Intervened, Step
from explorer.engine.meek.extension import mend_advice
from explorer.engine.planning.settings import DEFAULT_SETTINGS, PlanSettings
from explorer.engine.policies.record import Policy
from explorer.engine.policies.task import Intervention, MoveGenerator, Moves, Task


@dataclass(frozen=True)
class Suggestion:
    """The policy's next intervention and the steps that led it there."""

    move: Intervened
    reasons: tuple[Step, ...]

    @property
    def nodes(self) -> Intervention:
        return self.move.nodes


class Search:
    """A search in progress.

    With ``explain`` off, ``steps`` stays empty and the search runs faster. ``choose`` stands in for
    the policy's own moves, for a caller that wraps them or has recorded them.
    """

    def __init__(
        self,
        mec: EquivalenceClass,
        advice: Dag,
        policy: Policy,
        k: int = 1,
        *,
        cover: tuple[int, ...] | None = None,
        seed: int = 0,
        explain: bool = True,
        settings: PlanSettings = DEFAULT_SETTINGS,
        choose: MoveGenerator | None = None,
    ) -> None:
        self.policy = policy
        self.mec, self.k, self.seed, self.settings = mec, k, seed, settings
        self.steps: list[Step] = []
        self.interventions: list[Intervention] = []
        self.known = mec.start.copy(self.steps if explain else None)
        # Why the policy could not go on.
        self.fault: PolicyFault | None = None
        self._choose = choose or policy.chooser_for(mec)
        self._task = Task(self.known, advice, k, cover, seed, settings)
        self._moves: Moves | None = self._choose(self._task)
        self._pending: Suggestion | None = None
        # All that the policy yielded during ``finish``.
        self._yielded: list[Intervention | Step] = []

    @property
    def finished(self) -> bool:
        return not self.known.open_count

    @property
    def spent(self) -> float:
        return self.settings.spent(self.interventions)

    @property
    def reasons(self) -> list[str]:
        """What the policy said of each intervention, which may be nothing. It needs ``explain``."""
        return [step.why for step in self.steps if isinstance(step, Intervened)]

    def finish(self, truth: Dag) -> Search:
        """Lets the policy choose and ``truth`` answer until nothing is open."""
        if self._pending:
            self.intervene(self._pending.nodes, truth)
        known, explain = self.known, self.known.log is not None
        if self.finished or self.fault:
            return self
        checkpoint()
        try:
            for move in self._current_moves():
                self._yielded.append(move)
                if explain:
                    self.steps.append(_as_step(move))
                nodes = move.nodes if isinstance(move, Intervened) else move
                if isinstance(nodes, tuple):
                    self.interventions.append(nodes)
                    known.intervene(nodes, truth)
                    if not known.open_count:
                        break
        except PolicyFault as fault:
            self.fault = fault
        return self

    def replay(self) -> Callable[[Dag], Search]:
        """Returns a function that repeats this search on its truth, this time with explanations.

        Only ``finish`` may have made this search. The function replays the recorded moves, so it
        calls no policy and does not keep this search's state alive.
        """
        mec, advice, k, settings = self.mec, self._task.advice, self.k, self.settings
        moves, fault, policy = self._yielded, self.fault, self.policy.without_code()

        def explained(truth: Dag) -> Search:
            again = Search(mec, advice, policy, k, settings=settings, choose=lambda _: iter(moves))
            again.finish(truth)
            again.fault = fault
            return again

        return explained

    def count(self, truth: Dag) -> int:
        """Finishes the search and returns its number of interventions, or raises its fault."""
        if fault := self.finish(truth).fault:
            raise fault
        return len(self.interventions)

    def suggest(self) -> Suggestion | None:
        """Returns what the policy would do next, if anything."""
        if self._pending is None and not self.finished and not self.fault:
            reasons: list[Step] = []
            try:
                for step in map(_as_step, self._current_moves()):
                    if isinstance(step, Intervened):
                        self._pending = Suggestion(step, tuple(reasons))
                        break
                    reasons.append(step)
            except PolicyFault as fault:
                self.fault = fault
        return self._pending

    def intervene(self, nodes: Intervention, truth: Dag) -> None:
        """Makes one intervention of the caller's choosing, which ``truth`` answers."""
        self._record_choice(nodes)
        self.known.intervene(nodes, truth)

    def _current_moves(self) -> Moves:
        """Returns the policy's remaining moves.

        After a person's own choice the policy starts afresh, with the advice mended to fit.
        """
        if self._moves is None:
            advice = list(self._task.advice)
            mend_advice(advice, self.known, range(len(advice)))
            pairs = zip(advice, self.known.parents, strict=True)
            advice = [advised | known for advised, known in pairs]
            self._moves = self._choose(replace(self._task, advice=advice, cover=None))
        return self._moves

    def _record_choice(self, nodes: Intervention) -> None:
        """Logs the caller's intervention, and stops the policy if it would have chosen another."""
        suggestion = self.suggest() if self.policy.makes_choices else None
        if suggestion and set(suggestion.nodes) == set(nodes):
            self.steps += [*suggestion.reasons, replace(suggestion.move, nodes=nodes)]
        else:
            self._moves = None
            self.steps.append(Intervened(nodes, by_policy=False))
        self._pending = None
        self.interventions.append(nodes)


def _as_step(move: Intervention | Step) -> Step:
    return Intervened(move) if isinstance(move, tuple) else move
