"""The answer to a lesson's question, and the checks of what a learner has picked."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from explorer.engine.graphs.dags import Arc
from explorer.engine.phrases import plural

# Nodes, edges as (lower, higher), or one number.
Picks = frozenset[Any]


class PickRule(NamedTuple):
    """A verdict on the picks that relate to ``items`` as ``when`` says.

    A web page has no engine, so it gets a list of these, and takes the first that applies.
    ``objection`` is empty for a right answer.
    """

    when: Literal["equal", "any", "none", "all", "more_than"]
    # For "more_than", the one number of picks that must be exceeded.
    items: Picks
    objection: str


@dataclass(frozen=True)
class QuizAnswer:
    """The model answer to one question, and the means to check a learner's own."""

    kind: Literal["node", "edge", "number"]
    model: Picks
    # What is wrong with a learner's picks, or nothing. Sets other than the model may pass.
    objection: Callable[[Picks], str]
    # The directions of the model's edges, where the answer settles them.
    arcs: tuple[Arc, ...] = ()
    # Where several answers can be right: lists the rules that accept the same picks.
    rules: Callable[[], Sequence[PickRule]] | None = None


def always(objection: str) -> PickRule:
    """Returns the rule that applies to any picks, and so ends a list."""
    return PickRule("all", frozenset(), objection)


def number_answer(value: int) -> QuizAnswer:
    def objection(picks: Picks) -> str:
        (guess,) = picks
        if guess == value:
            return ""
        return f"The answer is {'more' if value > guess else 'less'} than {guess:,}."

    return QuizAnswer("number", frozenset([value]), objection)


def too_many_text(count: int, kind: str) -> str:
    verb = "is" if count == 1 else "are"
    return f"{plural(count, kind)} that you chose {verb} not part of the answer." if count else ""


def too_few_text(count: int, kind: str) -> str:
    return f"You still need to choose {plural(count, f'more {kind}')}." if count else ""


def exact_answer(
    kind: Literal["node", "edge"], items: Iterable[Any], arcs: Iterable[Arc] = ()
) -> QuizAnswer:
    """Returns an answer for which just these items are right."""
    model = frozenset(items)

    def objection(picks: Picks) -> str:
        extra, missing = len(picks - model), len(model - picks)
        return f"{too_many_text(extra, kind)} {too_few_text(missing, kind)}".strip()

    return QuizAnswer(kind, model, objection, tuple(arcs))


def edge_answer(arcs: list[Arc], *, settled: bool = True) -> QuizAnswer:
    """Returns an answer of just these edges. If they are ``settled``, it shows their directions."""
    return exact_answer("edge", ((min(arc), max(arc)) for arc in arcs), arcs if settled else ())
