"""The one machine behind Watch, Play and Lab: something chooses, something else answers."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from explorer.engine.dags import Arc, Dag, arcs_of
from explorer.engine.errors import ExplorerError, GraphFault, PolicyFault
from explorer.engine.events import Intervened, Rule, Step
from explorer.engine.extension import complete
from explorer.engine.policies.baselines import useful_prefix
from explorer.engine.policies.task import Intervention, Moves, Policy, Task
from explorer.engine.reasons import arrow, objection, root_facts
from explorer.engine.space import Space


@dataclass(frozen=True)
class Suggestion:
    """The policy's next intervention and the steps that led it there."""

    nodes: Intervention
    reasons: tuple[Step, ...]
    # What the policy wanted instead, when that involves a variable that is ruled out.
    instead_of: Intervention = ()


class Search:
    """A search in progress. With ``explain`` off, ``steps`` stays empty and it runs faster."""

    def __init__(
        self,
        space: Space,
        advice: Dag,
        policy: Policy,
        k: int = 1,
        *,
        cover: tuple[int, ...] | None = None,
        seed: int = 0,
        explain: bool = True,
    ) -> None:
        self.space = space
        self.steps: list[Step] = []
        self.interventions: list[Intervention] = []
        self.known = space.start.copy(self.steps if explain else None)
        # Why a user's policy could not go on.
        self.fault: PolicyFault | None = None
        self._policy = policy
        self._task = Task(self.known, advice, k, cover, seed)
        self._moves: Moves | None = policy(self._task)
        self._pending: Suggestion | None = None

    @property
    def finished(self) -> bool:
        return not self.known.open_count

    def finish(self, truth: Dag) -> Search:
        """Lets the policy choose and ``truth`` answer until nothing is open."""
        if self._pending:
            self.intervene(self._pending.nodes, truth)
        known, explain = self.known, self.known.log is not None
        if self.finished or self.fault:
            return self
        try:
            for move in self._current_moves():
                if isinstance(move, tuple):
                    self.interventions.append(move)
                    if explain:
                        self.steps.append(Intervened(move))
                    known.intervene(move, truth)
                    if not known.open_count:
                        break
                elif explain:
                    self.steps.append(move)
        except PolicyFault as fault:
            self.fault = fault
        return self

    def suggest(self, excluded: Collection[int] = ()) -> Suggestion | None:
        """What the policy would do next without the ``excluded`` nodes, if anything can help."""
        if self._pending is None and not self.finished and not self.fault:
            reasons: list[Step] = []
            try:
                for move in self._current_moves():
                    if isinstance(move, tuple):
                        self._pending = Suggestion(move, tuple(reasons))
                        break
                    reasons.append(move)
            except PolicyFault as fault:
                self.fault = fault
        if self._pending is None or not any(node in excluded for node in self._pending.nodes):
            return self._pending
        return self._substitute(self._pending.nodes, excluded)

    def intervene(self, nodes: Intervention, truth: Dag) -> None:
        """One intervention of the caller's choosing, answered by ``truth``."""
        self._begin(nodes)
        self.known.intervene(nodes, truth)

    def answer(self, nodes: Intervention, arcs: Iterable[Arc]) -> None:
        """One real experiment: ``arcs`` are the directions found, for some or all of its cut edges.

        Answers that no DAG fits are refused, and change nothing.
        """
        answers = [arc for arc in arcs if self._is_news(arc, nodes)]
        self._refuse_contradiction(nodes, answers)
        if len(answers) == len(self.known.cut_edges(nodes)):
            found: Dag = [set() for _ in self.space.names]
            for tail, head in answers:
                found[head].add(tail)
            self.intervene(nodes, found)
            return
        self._begin(nodes)
        self._moves = None  # The policy counted on a full answer.
        for tail, head in answers:
            self.known.assume(tail, head, Rule.CUT, tail if tail in nodes else head)
        self.known.close()
        self.known.note_chain_graph()

    def _current_moves(self) -> Moves:
        """After a person's own choice the policy starts afresh, with the advice mended to fit."""
        if self._moves is None:
            advice = self._task.advice
            if self.known.is_chain_graph:
                advice = [
                    parents | (advice[node] & self.known.open[node])
                    for node, parents in enumerate(self.known.parents)
                ]
            else:
                advice = complete(self.known, arcs_of(advice))
            self._moves = self._policy(replace(self._task, advice=advice, cover=None))
        return self._moves

    def _begin(self, nodes: Intervention) -> None:
        suggestion = self.suggest()
        followed = suggestion is not None and set(suggestion.nodes) == set(nodes)
        if suggestion and followed:
            self.steps += suggestion.reasons
        else:
            self._moves = None
        self._pending = None
        self.steps.append(Intervened(nodes, followed))
        self.interventions.append(nodes)

    def _substitute(self, wanted: Intervention, excluded: Collection[int]) -> Suggestion | None:
        """The allowed nodes nearest to the policy's wish, those with most open edges first."""
        open_ = self.known.open
        near = set[int]().union(*(open_[node] for node in wanted))
        allowed = [node for node, edges in enumerate(open_) if edges and node not in excluded]
        allowed.sort(key=lambda node: (node not in wanted, node not in near, -len(open_[node])))
        nodes = useful_prefix(self.known, allowed, self._task.k)
        return Suggestion(nodes, (), wanted) if nodes else None

    def _is_news(self, arc: Arc, nodes: Intervention) -> bool:
        tail, head = arc
        if head not in self.known.adjacent[tail] or (tail in nodes) == (head in nodes):
            raise ExplorerError(f"This experiment does not cut {arrow(arc, self.space.names)}.")
        return tail not in self.known.parents[head]

    def _refuse_contradiction(self, nodes: Intervention, answers: list[Arc]) -> None:
        # One at a time, since any direction of an open edge fits once Meek's rules have run.
        log = [*self.space.observation, *self.steps]
        trial = self.known.copy(log)
        names = self.space.names
        for tail, head in answers:
            if head in trial.parents[tail]:
                facts = root_facts((head, tail), log)
                raise GraphFault(
                    f"No DAG fits the answer {arrow((tail, head), names)}. "
                    + objection((head, tail), facts, names),
                    self.space.named_arcs([(tail, head), *((f.tail, f.head) for f in facts)]),
                )
            if head in trial.open[tail]:
                trial.assume(tail, head, Rule.CUT, tail if tail in nodes else head)
                trial.close()
