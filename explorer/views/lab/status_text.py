"""Puts the status of each arrow into words: where it came from, and what data says of it."""

from collections.abc import Iterator, Sequence

from explorer.data.thresholds import shown_probability
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Rule
from explorer.engine.phrases import listing, plural
from explorer.project.analysis.hand_edits import HandEdit
from explorer.project.lab.arrow_status import ArrowStatus
from explorer.project.lab.beliefs import GUESS, LIKELY, ArrowBelief
from explorer.project.lab.study import study_of
from explorer.project.lab_log import Measured
from explorer.project.state import Learned, Project
from explorer.views.lab.chances import percent
from explorer.views.lab.doubt_text import doubt_sentence
from explorer.views.lab.reasons import COLLIDER, reason

STATUS_LABELS = {
    "tested": "Tested",
    "inferred": "Inferred",
    "observed": "Learned from data",
    "assumed": "Assumed",
    "believed": "Believed",
    "open": "Open",
}
_OWN_EDITS = {
    "added": "You added this link by hand; the learned graph did not have it.",
    "reversed": "You reversed this arrow by hand; the learned graph had it the other way.",
    "directed": "You chose this direction by hand; the learned graph left it open.",
    "undirected": "You removed the direction that the learned graph had.",
}


def belief_text(belief: ArrowBelief) -> str:
    """Says how firmly an arrow is believed, such as "likely (90%)"."""
    if belief.chance == 1:
        return "certain"
    word = "believed"
    if belief.marked and not GUESS < belief.chance < LIKELY:
        word = "likely" if belief.chance >= LIKELY else "a guess"
    return f"{word} ({percent(belief.chance)})"


def status_text(status: ArrowStatus, project: Project) -> str:
    """Says why an arrow points as it does, what data says of it, and why to doubt it."""
    sentences = [
        *_origin(status, study_of(project).mec.names, project.learned),
        *_evidence(status, project),
        doubt_sentence(status),
    ]
    return " ".join(filter(None, sentences))


def explained_status_text(status: ArrowStatus, project: Project) -> str:
    """Returns ``status_text`` for an arrow on its own, with the term collider explained."""
    text = status_text(status, project)
    is_explained = status.step and status.step.rule is Rule.COLLIDER and status.kind == "observed"
    return f"{text} {COLLIDER}" if " collider " in text and not is_explained else text


def edit_text(edit: HandEdit) -> str:
    """Says what the user changed, to follow "you": "reversed b → a"."""
    one, other = edit.edge
    return {
        "added": f"added the link {one} – {other}",
        "removed": f"removed the link {one} – {other}",
        "reversed": f"reversed {other} → {one}",
        "directed": f"chose the direction {one} → {other}",
        "undirected": f"removed the direction of {one} – {other}",
    }[edit.kind]


def source_text(measured: Measured) -> str:
    """Names an experiment's table, with its number of rows, to start a sentence."""
    rows = plural(measured.rows, "row")
    return (
        f"The simulated table ({rows})"
        if measured.simulated
        else f"The table {measured.table} ({rows})"
    )


def _origin(status: ArrowStatus, names: Sequence[Name], learned: Learned | None) -> Iterator[str]:
    step, grounds = status.step, status.grounds
    if status.edit:
        yield _OWN_EDITS[status.edit.kind]
    if step is None:
        yield from _open_text(status)
    elif status.place is not None:
        if status.kind == "inferred":
            yield f"This arrow is inferred from experiment {status.place + 1}."
            yield reason(step, names)
        else:
            yield f"Experiment {status.place + 1} tested this arrow. {reason(step, names)}"
    elif learned and status.kind == "observed":
        yield f"This arrow was learned from {learned.table}."
        # After an edit, the present graph's reason may not be the one that the table had.
        if step.rule is not Rule.GIVEN and not grounds.edits:
            yield reason(step, names)
    elif learned and status.arc in learned.from_knowledge:
        yield (
            "This arrow is assumed: it rests on the background knowledge that you gave when the "
            "graph was learned."
        )
    elif status.edit and step.rule is Rule.GIVEN:
        yield "It is assumed, and is not a finding of the data."
    else:
        # The assumption of a collider's own arrow says all that its reason would.
        if step.rule is not Rule.COLLIDER or grounds.edits:
            yield reason(step, names)
        yield _assumption(status, is_drawn=learned is None)


def _open_text(status: ArrowStatus) -> Iterator[str]:
    if belief := status.belief:
        yield f"This direction has not been tested. It is {belief_text(belief)}."
    else:
        yield "The direction is not known."
    yield from (f"Varying {name} gave no clear answer." for name in status.varied_in_vain)


def _assumption(status: ArrowStatus, is_drawn: bool) -> str:
    """Names the colliders, arrows and edits on which an assumed arrow rests."""
    grounds, step = status.grounds, status.step
    if step and step.rule in (Rule.STATED, Rule.GIVEN):
        return ""
    if edits := [edit_text(edit) for edit in grounds.edits]:
        return f"This arrow is assumed: it follows because you {listing(edits)}."
    facts = [f"{tail} → {head}, which you gave as known" for tail, head in grounds.stated]
    if is_drawn or not facts:
        facts += [
            f"the collider {one} → {middle} ← {other}, with no link between {one} and {other}"
            for one, middle, other in grounds.colliders[:2]
        ]
    return f"This arrow is assumed: it rests on {', and on '.join(facts)}."


def _evidence(status: ArrowStatus, project: Project) -> Iterator[str]:
    """Says what the learned table and the experiment's table show about an arrow."""
    learned, link, direction = project.learned, status.link_support, status.direction_support
    if learned and link is not None:
        found = f"The link was found in {percent(link)} of {plural(learned.resamples, 'resample')}"
        if direction is not None and status.kind == "observed":
            found += f", and this direction in {percent(direction)}"
        elif direction is not None and status.edit and status.edit.kind == "reversed":
            found += f", and {status.arc[1]} → {status.arc[0]} in {percent(direction)}"
        yield f"{found}."
    measured = None if status.place is None else project.lab.experiments[status.place].measured
    if measured and status.probability is not None:
        probability = shown_probability(status.probability)
        yield f"{source_text(measured)} gives this direction a probability of {probability}."
