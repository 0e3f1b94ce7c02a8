"""How each arrow stands now, and on what."""

from dataclasses import dataclass
from typing import Literal

from explorer.data.thresholds import WEAK_SUPPORT, shown_probability
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Pair
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import plural
from explorer.project.lab.beliefs import GUESS, LIKELY, ArrowBelief, beliefs_of
from explorer.project.lab.study import Study, study_of
from explorer.project.lab_log import Measured
from explorer.project.state import Project
from explorer.views.lab.plan_description import percent
from explorer.views.lab.reasons import reason
from explorer.views.support import edge_support

Kind = Literal["tested", "inferred", "certain", "observed", "believed", "open"]


@dataclass(frozen=True)
class Standing:
    # As settled, or else as believed.
    arc: Pair
    kind: Kind
    reason: str
    # The belief that was the other way round.
    refuted: ArrowBelief | None = None
    # What tables of data say of it.
    data: tuple[str, ...] = ()


def belief_layer(belief: ArrowBelief) -> str:
    if belief.marked and belief.chance >= LIKELY:
        return "likely"
    return "guess" if belief.marked and belief.chance <= GUESS else "believed"


def belief_text(belief: ArrowBelief) -> str:
    if belief.chance == 1:
        return "certain"
    word = {"likely": "likely", "guess": "a guess", "believed": "believed"}[belief_layer(belief)]
    return f"{word} ({percent(belief.chance)})"


def weak_edges(project: Project) -> list[Pair]:
    support = edge_support(project.learned, project.graph)
    return [edge for edge, share in support.items() if share < WEAK_SUPPORT]


def standings(project: Project) -> list[Standing]:
    """Every edge: first those that experiments settled, in order, and last the open ones."""
    study, beliefs = study_of(project), beliefs_of(project)
    support = {frozenset(e): s for e, s in edge_support(project.learned, project.graph).items()}
    names = study.mec.names
    found: dict[frozenset[str], Standing] = {}

    def add(arc: Arc, kind: Kind, why: str, data: tuple[str, ...] = ()) -> None:
        pair = names[arc[0]], names[arc[1]]
        belief = beliefs.get(edge := frozenset(pair))
        if project.learned and edge in support:
            data = (_support_text(support[edge], project.learned.resamples), *data)
        wrong = belief if belief and belief.arc != pair else None
        found.setdefault(edge, Standing(pair, kind, why, wrong, data))

    for place, made in enumerate(study.rounds):
        for arc in made.answers:
            step = Oriented(*arc, Rule.CUT, (arc[0] if arc[0] in made.nodes else arc[1],))
            data = _measured_text(
                project.lab.experiments[place].measured, study.mec.named_arcs([arc])
            )
            add(arc, "tested", f"Experiment {place + 1}. {reason(step, names)}", data)
    for place, made in enumerate(study.rounds):
        for step in made.arrows:
            why = f"After experiment {place + 1}. {reason(step, names)}"
            add((step.tail, step.head), "inferred", why)
    for step in study.stated.arrows:
        kind: Kind = "certain" if step.rule is Rule.STATED else "inferred"
        add((step.tail, step.head), kind, reason(step, names))
    directions = {(u, v): s for u, v, s in project.learned.arrows} if project.learned else {}
    for arc in study.mec.start.arcs():
        share = directions.get((names[arc[0]], names[arc[1]]), 1)
        doubt = f"It had this direction in only {percent(share)} of the resamples."
        add(arc, "observed", reason(study.reasons[arc], names), (doubt,) * (share < WEAK_SUPPORT))
    for edge in study.known.open_edges():
        belief = beliefs.get(frozenset(names[end] for end in edge))
        why = f"Not tested: {belief_text(belief)}." if belief else "No direction is known."
        arc = (study.edge(belief.arc) if belief else None) or edge
        add(arc, "believed" if belief else "open", why + _untold_text(study, edge))
    return list(found.values())


def _untold_text(study: Study, edge: Arc) -> str:
    tried = [study.mec.names[u] for u, v in study.untold if {u, v} == set(edge)]
    return "".join(f" Varying {name} gave no clear answer." for name in dict.fromkeys(tried))


def _support_text(share: float, resamples: int) -> str:
    weak = ", which is weak" if share < WEAK_SUPPORT else ""
    return f"The link was found in {percent(share)} of {plural(resamples, 'resample')}{weak}."


def _measured_text(measured: Measured | None, arcs: tuple[Pair, ...]) -> tuple[str, ...]:
    for u, v, forward in measured.probability if measured else ():
        if measured and {u, v} == set(arcs[0]):
            chance = forward if (u, v) == arcs[0] else 1 - forward
            against = " The answer recorded goes against the data." if chance < 0.5 else ""
            text = f"{source_text(measured)} gives it probability {shown_probability(chance)}."
            warned = " The table drew a warning." if measured.warnings else ""
            return (text + against + warned,)
    return ()


def source_text(measured: Measured) -> str:
    rows = plural(measured.rows, "row")
    return f"Simulated data ({rows})" if measured.simulated else f"Data ({measured.table}, {rows})"
