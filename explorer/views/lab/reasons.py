"""Explains arrows, results and conflicts to a reader who knows no graph theory."""

from collections.abc import Iterable, Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, listing
from explorer.project.lab.study import Conflict, Study
from explorer.project.lab_log import LabEntry, Reply
from explorer.project.state import Project

# The replies to "did it follow?", by the words on their buttons.
REPLIES: dict[str, Reply] = {"Yes": "yes", "No": "no", "Can't tell": "unclear"}


def reason(step: Oriented, names: Sequence[Name]) -> str:
    """Says why the arrow of ``step`` points as it does."""
    tail, head = names[step.tail], names[step.head]
    match step.rule, [names[node] for node in step.witnesses]:
        case Rule.COLLIDER, [other]:
            return (
                f"{tail} and {other} both act on {head} and are not linked to each other. "
                "Such a meeting of causes shows without any experiment."
            )
        case Rule.CUT, _ if step.witnesses[0] == step.tail:
            return f"When {tail} was varied, {head} followed."
        case Rule.CUT, _:
            return f"When {head} was varied, {tail} did not follow, so {tail} is the cause."
        case Rule.R1, [before]:
            return (
                f"{before} acts on {tail}. If {head} did too, two unlinked causes would meet "
                "there, and observation would have shown it."
            )
        case Rule.R2, [between]:
            return f"{tail} → {between} → {head}, so the other direction would make a loop."
        case Rule.R3, [one, other]:
            return (
                f"{one} and {other} act on {head}. The other direction would need a loop, or "
                f"those two unlinked causes meeting at {tail}, which observation would have shown."
            )
        case Rule.R4, [first, second]:
            return (
                f"{first} → {second} → {head}. The other direction would need a loop, or two "
                f"unlinked causes meeting at {tail}, which observation would have shown."
            )
        case Rule.STATED, _:
            return "Marked as certain, so it is not tested."
    return "The diagram gives this arrow as known."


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
        parts.append(f"could not tell for {listing((other for _, other in unclear), 30)}")
    if unfit := {frozenset(c.arc) for c in study.conflicts if c.place == place}:
        left_out = made.entry.only(lambda question: frozenset(question) in unfit)
        parts.append(f"{answers_text(left_out)} (left out because of a conflict)")
    return "; ".join(filter(None, parts)) or "no answers"


def answers_text(entry: LabEntry) -> str:
    """Lists an entry's answers as they were given, whether or not they fit the diagram."""
    words = {"yes": "{} followed", "no": "{} did not follow", "unclear": "could not tell for {}"}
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
            causes = listing(names[node] for node in sorted((fact.tail, *fact.witnesses)))
            return f"the diagram, where the unlinked causes {causes} meet at {names[fact.head]}"
        case Rule.CUT:
            follows = fact.tail == fact.witnesses[0]
            varied, other = (fact.tail, fact.head) if follows else (fact.head, fact.tail)
            verb = "followed" if follows else "did not follow"
            return f"the answer that {names[other]} {verb} {names[varied]}"
        case Rule.STATED:
            return f"the arrow {text} that you marked as certain"
    return f"the diagram's arrow {text}"
