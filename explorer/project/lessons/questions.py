"""The ready-made questions that a teacher can ask about any case, each as a screen of its own.

No picture shows its answer. Each holds what is needed to work that out, except where the question
asks for a guess.
"""

from dataclasses import replace
from random import Random
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import listing
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.quiz import Quiz, quiz_of
from explorer.project.lessons.texts import verbatim
from explorer.project.state import Moves, Project

_WRONG_CHOICES = 3
# These stand for the nodes that are intervened on, and for the label of the policy.
_NODES, _POLICY = "<nodes>", "<policy>"
_KNOWN = "The arrows show what is known so far. An edge without an arrowhead is open."
_ADVICE = "This DAG is the advice: an expert's guess at the true DAG."
_AFTER_COVER = (
    "We have intervened on Ṽ, the starred nodes, and the arrows show what is known now. The "
    "covered edges of the true DAG are marked."
)


def _question(answer: str, heading: str, text: str, ask: str, because: str, **more: Any) -> Screen:
    return Screen(Project(), heading, text, ask=ask, answer=answer, because=because, **more)


_TEMPLATES = (
    _question(
        "colliders",
        "Which nodes are colliders?",
        "This is one DAG of the class. A collider has arrows from two nodes that are not adjacent.",
        "Click the colliders.",
        "Every DAG of a Markov equivalence class has the same colliders.",
        show="advice",
    ),
    _question(
        "dags_after",
        "How many DAGs are possible?",
        _KNOWN,
        "In how many ways can the open edges be directed, without a cycle or a new collider?",
        "These DAGs agree with all that is known so far. Only interventions can tell them apart.",
    ),
    _question(
        "cut",
        "What does an intervention show directly?",
        f"{_KNOWN} We now intervene on {_NODES}.",
        "Click the open edges whose direction this shows directly.",
        "An intervention shows the direction of each edge that has exactly one end in it.",
    ),
    _question(
        "propagated",
        "What follows by Meek's rules?",
        f"We have intervened on {_NODES}. The picture includes the arrows that this showed "
        "directly. We now apply Meek's rules for as long as they give new arrows.",
        "Click every open edge that Meek's rules settle.",
        "The opposite of any of these arrows would lead to a cycle or to a new collider.",
        show="cut",
        then="interventions",
    ),
    _question(
        "covered",
        "Which edges are covered?",
        f"{_ADVICE} An edge u → v is covered if u and v have the same parents, apart from u.",
        "Click the covered edges.",
        "Reversing a covered edge gives another DAG of the class, so an intervention must "
        "test each of them.",
        show="advice",
    ),
    _question(
        "verifying_set",
        "Which nodes verify the advice?",
        f"{_ADVICE} A verifying set holds at least one end of each of its covered edges.",
        "Click a verifying set with as few nodes as possible.",
        "Any minimum vertex cover of the covered edges is right. Here it has {advice_fewest:node}.",
        show="advice",
        layers=("advice_covered",),
    ),
    _question(
        "fewest",
        "What is the verification number ν₁?",
        "This is the true DAG, and its covered edges are marked.",
        "How many interventions on single nodes does it take to verify this DAG?",
        "ν₁ is the size of a minimum vertex cover of the covered edges.",
        show="truth",
        layers=("truth_covered",),
    ),
    _question(
        "h",
        "What is the radius h?",
        _AFTER_COVER,
        "How many hops from Ṽ does it take to reach both ends of every marked edge? A hop is one "
        "step along an edge.",
        "Both ends of every covered edge of the true DAG lie within {h:hop} of Ṽ.",
        show="after",
        layers=("cover", "truth_covered"),
    ),
    _question(
        "relevant",
        "Which nodes are relevant?",
        f"{_AFTER_COVER} They all lie in the shaded neighbourhood, within {{h:hop}} of Ṽ.",
        "Click the nodes on an open edge that has both ends in this neighbourhood.",
        "Their number, {counted}, is the proxy for ψ. The advice error ψ is the largest such "
        "number over all smallest verifying sets of the advice.",
        show="after",
        layers=("cover", "hops", "truth_covered"),
    ),
    _question(
        "cost",
        "How long does the search take?",
        f"{_ADVICE} The covered edges of the true DAG are marked, and the search ends once it "
        f"has tested them all. Its policy is “{_POLICY}”.",
        "Make a guess: how many interventions will the search take?",
        "For comparison, blind search takes {cost_blind:intervention}. Verifying the true DAG "
        "takes {fewest:intervention} on single nodes.",
        show="advice",
        layers=("truth_covered",),
    ),
    _question(
        "deciding",
        "Which open edges decide the effect?",
        f"{_KNOWN} We want the effect of the exposure on the outcome.",
        "Click each open edge whose direction changes this effect.",
        "The effect is identified once these edges are settled.",
        layers=("effect",),
    ),
    _question(
        "adjustment_set",
        "What must we adjust for?",
        f"{_KNOWN} We want the effect of the exposure on the outcome.",
        "Click a set of variables to adjust for, from which none can be left out.",
        "These variables block every path that distorts the comparison, and none of them "
        "carries the effect.",
        layers=("effect",),
    ),
)
# By the kind of answer.
QUESTIONS = {template.answer: template for template in _TEMPLATES}
# The questions about one intervention, which the teacher chooses.
ABOUT_AN_INTERVENTION = ("cut", "propagated")
# The questions that go on from the interventions made so far. The others start from observation.
_AFTER_EARLIER_MOVES = (*ABOUT_AN_INTERVENTION, "dags_after", "deciding", "adjustment_set")


def question_screen(
    answer: str, project: Project, earlier: Moves = (), nodes: tuple[str, ...] = ()
) -> Screen:
    """Returns the screen that asks a question about the project, or refuses if it has no answer.

    ``earlier`` are the interventions so far, and ``nodes`` those of the one that is asked about.
    """
    text = QUESTIONS[answer].text.replace(_POLICY, project.settings.policy_record.label)
    screen = replace(QUESTIONS[answer], project=project, text=text)
    if answer in _AFTER_EARLIER_MOVES:
        screen = replace(screen, earlier=earlier)
    if answer in ABOUT_AN_INTERVENTION:
        if not nodes:
            raise ExplorerError("Choose the nodes to intervene on.")
        text = screen.text.replace(_NODES, verbatim(listing(nodes)))
        screen = replace(screen, text=text, interventions=(nodes,))
    elif screen.show == "after":
        case = quiz_of(screen).case
        screen = replace(screen, earlier=tuple((name,) for name in case.mec.named(case.cover)))
    found = quiz_of(screen).answer(answer)
    if not found.model:
        others = "other nodes" if answer in ABOUT_AN_INTERVENTION else "another question"
        raise ExplorerError(
            f"The right answer would be “none”, which leaves nothing to click. Choose {others}."
        )
    if answer == "dags_after" and not quiz_of(screen).case.mec.size.exact:
        raise ExplorerError("The DAGs of this class are too hard to count exactly.")
    if found.kind == "number":
        return replace(screen, choices=_wrong_choices(min(found.model), screen))
    return screen


def suits(answer: str, quiz: Quiz) -> bool:
    """Returns whether the case has the true DAG, open edges or effect that a question needs."""
    if "effect" in QUESTIONS[answer].layers:
        return quiz.roles.effect is not None
    if answer in ("colliders", "dags_after"):
        return True
    has_truth = quiz.case.truth is not None or answer in ("covered", "verifying_set")
    return has_truth and quiz.case.mec.start.open_count > 0


def _wrong_choices(value: int, screen: Screen) -> tuple[int, ...]:
    """Returns numbers near the right one, among which each possible place is as likely."""
    step, graph = max(1, value // 4), screen.project.graph
    # There is always at least one DAG.
    room = (value - (screen.answer == "dags_after")) // step
    rng = Random(f"{screen.answer} {value} {graph.sorted_arcs()} {graph.sorted_undirected()}")
    first = value - step * rng.randint(0, min(room, _WRONG_CHOICES))
    return tuple(n for n in range(first, first + step * (_WRONG_CHOICES + 1), step) if n != value)
