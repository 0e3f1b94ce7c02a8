"""Runs a researcher's own policy, which sees graphs with names and may misbehave."""

from collections.abc import Callable, Generator, Iterator
from contextlib import nullcontext
from functools import partial
from types import FrameType
from typing import Any

from explorer.engine.checkpoints import checkpoint
from explorer.engine.errors import ExplorerError, PolicyFault
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing
from explorer.engine.policies import user_code
from explorer.engine.policies.policy_file import CustomPolicy, FilePolicy
from explorer.engine.policies.task import Intervention, Moves, Task


def run_custom(
    function: CustomPolicy, mec: EquivalenceClass, task: Task, seconds: float | None = None
) -> Moves:
    """Yields the checked moves of a user's policy, and raises ``PolicyFault`` if it misbehaves.

    ``seconds`` limits each choice, in place of the usual limit.
    """
    known, limit = task.known, seconds or user_code.time_limit()
    surroundings = function.siblings.importable if isinstance(function, FilePolicy) else nullcontext

    def call(action: Callable[..., Any], *arguments: object) -> Any:
        checkpoint()
        with surroundings():
            return user_code.call(partial(action, *arguments), limit)

    policy = call(function, mec.known_graph(known), mec.dag_graph(task.advice), task.k)
    if not isinstance(policy, Generator):
        raise PolicyFault(
            "The policy must be a generator: write `known = yield {node}`.", "bad_choice"
        )
    answer = call(next, policy)
    useless = 0
    while True:
        try:
            nodes = _checked(answer, mec, task.k)
            useless = 0 if known.cut_edges(nodes) else useless + 1
            if useless > len(mec.names):
                raise PolicyFault(
                    f"The policy stalled: {useless} interventions in a row revealed nothing, the "
                    f"last on {listing(mec.named(nodes))} (`known = yield …` gives the updated "
                    "graph).",
                    "stalled",
                )
        except PolicyFault as fault:
            fault.where = user_code.own_line(_suspended_frames(policy))
            raise
        yield nodes
        answer = call(policy.send, mec.known_graph(known))


def _checked(answer: Any, mec: EquivalenceClass, k: int) -> Intervention:
    if not isinstance(answer, set | frozenset | list | tuple) or not answer:
        message = f"The policy yielded {answer!r:.60}, not a set of one or more nodes."
        raise PolicyFault(message, "bad_choice")
    try:
        nodes = mec.numbered(answer)
    except (ExplorerError, TypeError) as error:
        message = f"The policy chose something that is not a node: {error}"
        raise PolicyFault(message, "bad_choice") from error
    if len(nodes) > k:
        message = f"The policy chose {len(nodes)} nodes at once, but k is {k}."
        raise PolicyFault(message, "exceeded_k")
    return nodes


def _suspended_frames(generator: Any) -> Iterator[tuple[FrameType, int]]:
    """Yields the frames in which a generator waits at its ``yield``, through any ``yield from``."""
    while frame := getattr(generator, "gi_frame", None):
        yield frame, frame.f_lineno
        generator = generator.gi_yieldfrom
