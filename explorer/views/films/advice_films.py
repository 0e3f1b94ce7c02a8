"""Films about advice: beside the truth, on its way to the truth, from statements, and its ψ."""

from collections.abc import Iterable, Mapping

from explorer.engine.advice.partial_advice import FittedAdvice
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.graphs.pdag import Pair
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, plural
from explorer.project.analysis.advice import (
    arcs_known_after_verifying,
    hops_within_reach,
    walk_to_truth,
    wrong_arcs,
)
from explorer.project.case import SearchCase
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.captions import node_list
from explorer.views.films.film import Film, Frame
from explorer.views.films.narrator import KNOWN, arrow_frame
from explorer.views.films.run_films import psi_text


def beside_truth_film(
    drawing: Drawing, case: SearchCase, search: Mapping[str, str], faults: Iterable[Pair]
) -> Film:
    """Returns one frame with the advice and, if the case has one, the truth beside it.

    ``search`` has the counters of a search with this advice, and ``faults`` are edges to mark as
    in conflict.
    """
    film = Film(drawing, ["Advice"] if case.truth is None else ["Advice", "Truth"])
    film.clicks = ["edge"]
    film.labels = {"differs": ("differs", "Advice and truth point this edge opposite ways.")}
    film.counter_labels = {
        "cost": ("Search cost", "What the chosen policy spends with this advice.")
    }
    advice = film.panes[0]
    advice.point("Advice", arcs_of(case.advice))
    advice.mark_edges("advice_covered", case.forest.arcs)
    advice.layer("cover").set(case.cover)
    advice.layer("fault").set(drawing.named_edges(faults))
    heading, counters = "The advice", {"cover": str(len(case.cover))}
    if case.truth is not None:
        wrong = wrong_arcs(case)
        film.panes[1].point("Truth", arcs_of(case.truth))
        film.panes[1].mark_edges("truth_covered", case.mec.covered(case.truth))
        for pane in film.panes:
            pane.mark_edges("differs", wrong)
        heading = f"{plural(len(wrong), 'arrow')} wrong" if wrong else "The advice is right"
        counters = {"psi": psi_text(case), "h": str(case.proxy.h), **counters, **search}
    text = "Observation alone settles this graph, so there is no other advice to give."
    if case.cover:
        text = (
            "Click a covered edge of the advice to reverse it. Interventions on "
            f"{node_list(case.cover, case.mec.names)} (Ṽ) would test all of this advice."
        )
    film.counters = list(counters)
    film.add(Frame(heading, text, counters=counters))
    return film


def psi_film(drawing: Drawing, case: SearchCase) -> Film:
    """Returns one frame that shows what ψ counts: what Ṽ leaves open within h hops of itself."""
    mec, found = case.mec, case.proxy
    film = Film(drawing)
    film.labels = {"relevant": "counted"}
    pane = film.panes[0]
    pane.point(KNOWN, arcs_known_after_verifying(case))
    pane.layer("cover").set(found.cover)
    pane.mark_edges("truth_covered", mec.covered(case.known_truth))
    pane.layer("hops").set(hops_within_reach(case))
    pane.layer("relevant").set(found.nodes)
    counted = "No open edge has both ends that near."
    if found.nodes:
        counted = (
            f"The open edges with both ends that near join {node_list(found.nodes, mec.names)}."
        )
    sets, psi = plural(case.forest.count, "smallest verifying set"), case.quality.worst.value
    conclusion = f"ψ is the largest such count over the advice's {sets}: {psi}."
    if not case.quality.exact:
        conclusion = f"There are too many verifying sets to try them all, so ψ is at least {psi}."
    elif case.forest.count == 1:
        conclusion = f"The advice has no other smallest verifying set, so ψ is {psi}."
    text = (
        f"1. Intervene on each node of Ṽ: {node_list(found.cover, mec.names)}.\n"
        f"2. Both ends of every covered edge of the truth are within {plural(found.h, 'hop')} of Ṽ."
        f"\n3. {counted}\n\n{conclusion}"
    )
    counters = {"h": str(found.h), "proxy": str(found.value), "psi": psi_text(case)}
    film.counters = list(counters)
    film.add(Frame(f"{plural(found.value, 'node')} counted", text, counters=counters))
    return film


def walk_film(drawing: Drawing, case: SearchCase) -> Film:
    """Returns a frame for the advice, and one for each reversal on its way to the truth."""
    film = Film(drawing)
    film.counters = ["own_fewest", "matching", "wrong"]
    film.labels = {"advice_covered": "covered", "differs": "still to reverse"}
    pane, stops = film.panes[0], walk_to_truth(case)
    reversals = len(stops) - 1
    pane.point("Walk", arcs_of(case.advice))
    for number, stop in enumerate(stops):
        if stop.reversed is None:
            frame = Frame("The advice", _distance_text(reversals))
        else:
            head, tail = stop.reversed
            edge = drawing.edge(stop.reversed)
            pane.view("Walk").add(edge, tail)
            arrival = "" if stop.still_to_reverse else " This is the truth."
            frame = Frame(
                f"Now {arrow((tail, head), case.mec.names)}",
                f"The edge is covered: its ends have the same other parents.{arrival}",
                f"Reversal {number} of {reversals}",
                current=[edge],
            )
        pane.mark_edges("advice_covered", stop.covered)
        pane.mark_edges("matching", stop.matching)
        pane.mark_edges("differs", stop.still_to_reverse)
        frame.counters = {
            "own_fewest": str(stop.fewest),
            "matching": str(len(stop.matching)),
            "wrong": str(len(stop.still_to_reverse)),
        }
        film.add(frame)
    return film


def _distance_text(reversals: int) -> str:
    if not reversals:
        return "It is the truth already, so there is nothing to reverse."
    return (
        f"It is {plural(reversals, 'reversal')} from the truth. Reversing a covered edge "
        "keeps a DAG in its class, but can change ν₁ and the size of the matching."
    )


def statements_film(drawing: Drawing, fitted: FittedAdvice, *, in_use: bool = True) -> Film:
    """Returns a film of the essential graph, each kept statement, what follows, and the MPDAG."""
    film = Film(drawing)
    film.clicks = ["edge", "node"]
    pane, frame_of = film.panes[0], dict[Arc, int]()
    steps = [step for step in fitted.steps if isinstance(step, Oriented)]
    pane.view("What is stated")
    pane.point("Completed DAG", arcs_of(fitted.dag))

    def add_arrow(step: Oriented, kicker: str) -> None:
        pane.view("What is stated").add(drawing.edge((step.tail, step.head)), step.tail)
        frame = arrow_frame(step, film, frame_of)
        frame.kicker = kicker
        frame_of[step.tail, step.head] = film.add(frame)

    for observed in drawing.mec.observation:
        assert isinstance(observed, Oriented)
        add_arrow(observed, "Observation")
    film.add(Frame("The essential graph", "The statements are applied to this, in order."))
    for step in steps:
        layer = "stated" if step.rule is Rule.STATED else "implied"
        pane.layer(layer).add(drawing.edge((step.tail, step.head)))
        add_arrow(step, "Advice")
    stated, left = sum(step.rule is Rule.STATED for step in steps), fitted.mpdag.open_count
    text = f"Stated: {stated}. Added by Meek's rules: {len(steps) - stated}. Still open: {left}."
    if not steps:
        text = f"No statement directs an open edge so far. Still open: {left}."
    if not in_use:
        text += " The advice in use is another: see Settings."
    elif left:
        text += " The advice is the completed DAG, which directs those too."
    film.start = film.add(Frame("What the statements settle (MPDAG)", text))
    return film
