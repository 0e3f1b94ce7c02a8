"""Drives the generator of a user's policy: sends it named graphs, and checks what it yields."""

from collections.abc import Callable, Generator, Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from types import FrameType
from typing import Any

from explorer.engine.checkpoints import checkpoint
from explorer.engine.errors import PolicyFault
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.events import Intervened
from explorer.engine.phrases import listing
from explorer.engine.policies.own import user_code
from explorer.engine.policies.own.move import MOST_PRINTED, checked_move, plain_text
from explorer.engine.policies.own.policy_file import CustomPolicy, FilePolicy
from explorer.engine.policies.own.printing import PrintedText
from explorer.engine.policies.task import Moves, Task


def run_custom(
    function: CustomPolicy, mec: EquivalenceClass, task: Task, seconds: float | None = None
) -> Moves:
    """Yields the checked moves of a user's policy, and raises ``PolicyFault`` if it misbehaves.

    ``seconds`` limits each choice, in place of the usual limit.
    """
    printed = PrintedText(MOST_PRINTED + 1)
    try:
        for move in _moves(function, mec, task, seconds or user_code.time_limit(), printed):
            yield replace(move, printed=plain_text(printed.take(), MOST_PRINTED))
    except PolicyFault as fault:
        fault.printed = plain_text(printed.take(), MOST_PRINTED)
        raise


def _moves(
    function: CustomPolicy, mec: EquivalenceClass, task: Task, limit: float, printed: PrintedText
) -> Iterator[Intervened]:
    known = task.known
    surroundings = function.siblings.importable if isinstance(function, FilePolicy) else nullcontext

    def call(action: Callable[..., Any], *arguments: object) -> Any:
        checkpoint()
        with surroundings(), printed.recording(partial(action, *arguments)) as recorded:
            return user_code.call(recorded, limit)

    policy = call(function, mec.known_graph(known), mec.dag_graph(task.advice), task.k)
    if not isinstance(policy, Generator):
        raise PolicyFault(
            "The policy must be a generator: write `known = yield {node}`.", "bad_choice"
        )
    answer = call(next, policy)
    useless = 0
    while True:
        try:
            move = checked_move(answer, mec, task.k)
            useless = 0 if known.cut_edges(move.nodes) else useless + 1
            if useless > len(mec.names):
                hint = "`known = yield …` gives the updated graph"
                if any(known.open[node] for node in move.nodes):
                    hint = "an edge with both ends in one intervention stays open"
                raise PolicyFault(
                    f"The policy stalled: {useless} interventions in a row revealed nothing, the "
                    f"last on {listing(mec.named(move.nodes))} ({hint}).",
                    "stalled",
                )
        except PolicyFault as fault:
            fault.where = user_code.own_line(_suspended_frames(policy))
            raise
        yield move
        answer = call(policy.send, mec.known_graph(known))


def _suspended_frames(generator: Any) -> Iterator[tuple[FrameType, int]]:
    """Yields the frames in which a generator waits at its ``yield``, through any ``yield from``."""
    while frame := getattr(generator, "gi_frame", None):
        yield frame, frame.f_lineno
        generator = generator.gi_yieldfrom
