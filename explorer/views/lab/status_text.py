"""Puts the status of each arrow into words: the reason for it, and what data says of it."""

from collections.abc import Sequence

from explorer.data.thresholds import WEAK_SUPPORT, shown_probability
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import plural
from explorer.project.lab.arrow_status import ArrowStatus
from explorer.project.lab.beliefs import GUESS, LIKELY, ArrowBelief
from explorer.project.lab_log import Measured
from explorer.project.state import Project
from explorer.views.lab.plan_description import percent
from explorer.views.lab.reasons import reason


def belief_layer(belief: ArrowBelief) -> str:
    """Returns the layer in which a believed arrow is drawn: "likely", "believed" or "guess"."""
    if belief.marked and belief.chance >= LIKELY:
        return "likely"
    return "guess" if belief.marked and belief.chance <= GUESS else "believed"


def belief_text(belief: ArrowBelief) -> str:
    """Says how firmly an arrow is believed, such as "likely (90%)"."""
    if belief.chance == 1:
        return "certain"
    word = {"likely": "likely", "guess": "a guess", "believed": "believed"}[belief_layer(belief)]
    return f"{word} ({percent(belief.chance)})"


def status_reason(status: ArrowStatus, names: Sequence[Name]) -> str:
    """Says why an arrow points as it does, or that it is still open."""
    if status.step is None:
        belief = status.belief
        opening = f"Not tested: {belief_text(belief)}." if belief else "No direction is known."
        attempts = (f"Varying {name} gave no clear answer." for name in status.varied_in_vain)
        return " ".join([opening, *attempts])
    why = reason(status.step, names)
    if status.place is None:
        return why
    when = "Experiment" if status.kind == "tested" else "After experiment"
    return f"{when} {status.place + 1}. {why}"


def evidence_sentences(status: ArrowStatus, project: Project) -> list[str]:
    """Says what the learned table and the experiment's table show about an arrow."""
    sentences = []
    if project.learned and status.link_support is not None:
        share, resamples = status.link_support, plural(project.learned.resamples, "resample")
        weak = ", which is weak" if share < WEAK_SUPPORT else ""
        sentences.append(f"The link was found in {percent(share)} of {resamples}{weak}.")
    if status.direction_support is not None and status.direction_support < WEAK_SUPPORT:
        how_often = percent(status.direction_support)
        sentences.append(f"It had this direction in only {how_often} of the resamples.")
    measured = None if status.place is None else project.lab.experiments[status.place].measured
    if measured and status.probability is not None:
        probability = shown_probability(status.probability)
        sentences.append(f"{source_text(measured)} gives it probability {probability}.")
        if status.probability < 0.5:
            sentences.append("The answer recorded goes against the data.")
        if measured.warnings:
            sentences.append("The table drew a warning.")
    return sentences


def source_text(measured: Measured) -> str:
    """Names an experiment's table, with its number of rows."""
    rows = plural(measured.rows, "row")
    return f"Simulated data ({rows})" if measured.simulated else f"Data ({measured.table}, {rows})"
