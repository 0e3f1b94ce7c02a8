"""Explains arrows, results and conflicts to a reader who knows no graph theory."""

from collections.abc import Iterable, Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, listing
from explorer.project.lab.study import Conflict, Study
from explorer.project.lab_log import LabEntry, Reply
from explorer.project.state import Project

COLLIDER = (
    "Here, a collider means an unshielded one: a variable with two causes that are not linked to "
    "each other."
)
# The replies to "did it follow?", by the words on their buttons.
REPLIES: dict[str, Reply] = {"Yes": "yes", "No": "no", "Can't tell": "unclear"}


def reason(step: Oriented, names: Sequence[Name]) -> str:
    """Says why the arrow of ``step`` points as it does."""
    tail, head = names[step.tail], names[step.head]
    match step.rule, [names[node] for node in step.witnesses]:
        case Rule.COLLIDER, [other]:
            return (
                f"{tail} → {head} ← {other} is an unshielded collider: two causes meet at {head}, "
                f"and there is no link between {tail} and {other}."
            )
        case Rule.CUT, _ if step.witnesses[0] == step.tail:
            return f"When {tail} was varied, {head} followed."
        case Rule.CUT, _:
            return f"When {head} was varied, {tail} did not follow, so {tail} is the cause."
        case Rule.R1, [before]:
            return (
                f"We have {before} → {tail}, and no link between {before} and {head}. So the "
                f"reverse arrow would make a new collider at {tail}."
            )
        case Rule.R2, [between]:
            return f"We have {tail} → {between} → {head}, so the reverse arrow would close a cycle."
        case Rule.R3, [one, other]:
            return (
                f"We have {one} → {head} ← {other}, and no link between {one} and {other}. So the "
                f"reverse arrow would lead to a cycle, or to a new collider at {tail}."
            )
        case Rule.R4, [first, second]:
            return (
                f"We have {first} → {second} → {head}, and no link between {first} and {head}. So "
                f"the reverse arrow would lead to a cycle, or to a new collider at {tail}."
            )
        case Rule.STATED, _:
            return "You marked this arrow as certain, so it is assumed and is not tested."
    return "Your diagram has undirected links too, so an arrow in it is assumed to be right."


def result_text(nodes: Sequence[int], answers: Iterable[Arc], names: Sequence[Name]) -> str:
    """Says what an experiment on ``nodes`` showed, such as "a and b followed; c did not"."""
    answers, parts = list(answers), []
    for node in nodes:
        whom = f" {names[node]}" if len(nodes) > 1 else ""
        yes = listing((names[head] for tail, head in answers if tail == node), 30)
        no = listing((names[tail] for tail, head in answers if head == node), 30)
        if yes:
            parts.append(f"{yes} followed{whom}")
        if no:
            parts.append(f"{no} did not" if yes else f"{no} did not follow{whom}")
    return "; ".join(parts)


def round_text(study: Study, place: int) -> str:
    """Says what a logged experiment showed, what it could not tell, and what does not fit."""
    made, names = study.rounds[place], study.mec.names
    parts = [result_text(made.nodes, made.answers, names)]
    if unclear := made.entry.unclear:
        parts.append(
            f"there was no clear answer for {listing((other for _, other in unclear), 30)}"
        )
    if unfit := {frozenset(c.arc) for c in study.conflicts if c.place == place}:
        left_out = made.entry.only(lambda question: frozenset(question) in unfit)
        parts.append(f"{answers_text(left_out)} (left out because of a conflict)")
    return "; ".join(filter(None, parts)) or "no answers"


def answers_text(entry: LabEntry) -> str:
    """Lists an entry's answers as they were given, whether or not they fit the diagram."""
    words = {
        "yes": "{} followed",
        "no": "{} did not follow",
        "unclear": "there was no clear answer for {}",
    }
    return listing((words[a.reply].format(a.other) for a in entry.answers), 30) or "no answers"


def conflict_text(project: Project, study: Study, conflict: Conflict, subject: str = "") -> str:
    """Says what an answer or a certain arrow claims, and what contradicts it.

    ``subject`` names the experiment, in place of its number in the log.
    """
    tail, head = conflict.arc
    if conflict.place is None:
        claim = f"You marked {tail} → {head} as certain"
    else:
        subject = subject or f"Experiment {conflict.place + 1}"
        varied, other, verb = tail, head, "followed"
        if tail not in project.lab.experiments[conflict.place].nodes:
            varied, other, verb = head, tail, "did not follow"
        claim = f"{subject} says that {other} {verb} {varied}, so {tail} → {head}"
    if missing := [name for name in conflict.arc if name not in study.mec.numbers]:
        return f"{claim}. But the diagram no longer has {listing(missing)}."
    if not conflict.facts:
        return f"{claim}. But the diagram no longer links the two."
    grounds = listing(dict.fromkeys(_origin_of(fact, study.mec.names) for fact in conflict.facts))
    return f"{claim}. But {head} → {tail} follows from {grounds}."


def _origin_of(fact: Oriented, names: Sequence[Name]) -> str:
    """Names where a fact comes from, to complete "It follows from …"."""
    text = arrow((fact.tail, fact.head), names)
    match fact.rule:
        case Rule.COLLIDER:
            one, other = (names[node] for node in sorted((fact.tail, *fact.witnesses)))
            return f"the diagram's collider {one} → {names[fact.head]} ← {other}"
        case Rule.CUT:
            follows = fact.tail == fact.witnesses[0]
            varied, other = (fact.tail, fact.head) if follows else (fact.head, fact.tail)
            verb = "followed" if follows else "did not follow"
            return f"the answer that {names[other]} {verb} {names[varied]}"
        case Rule.STATED:
            return f"the arrow {text} that you marked as certain"
    return f"the diagram's arrow {text}"
