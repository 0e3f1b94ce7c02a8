"""Films about advice: beside the truth, and on its way to the truth."""

from collections.abc import Iterable, Mapping

from explorer.engine.errors import PolicyFault
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import arrow, plural
from explorer.project.analysis.advice import (
    search_effort,
    verifying_nodes_needed,
    walk_to_truth,
    wrong_arcs,
)
from explorer.project.case import SearchCase
from explorer.views.captions.arrows import node_list
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import Film, Frame
from explorer.views.films.inputs import FilmInputs
from explorer.views.films.psi_film import offer_psi_film, psi_counters
from explorer.views.prices import prices_of


def search_counters(inputs: FilmInputs) -> tuple[dict[str, str], str]:
    """Returns the counters of a search with the advice, and the reason if they lack its cost."""
    case, counters, problem = inputs.case, {}, ""
    if case.truth is not None:
        try:
            cost = search_effort(case, inputs.policy, inputs.k, inputs.seed)
            counters["cost"] = prices_of(case, inputs.currency).amount(cost)
        except PolicyFault as fault:
            problem = f"The cost of a search is not shown. {fault}"
        # ν₁ counts single nodes, so it is no yardstick for larger interventions or for money.
        if inputs.k == 1 and not case.costs_differ:
            counters["fewest"] = str(case.fewest)
    return counters, problem


def beside_truth_film(
    drawing: Drawing, case: SearchCase, search: Mapping[str, str], faults: Iterable[Pair]
) -> Film:
    """Returns one frame with the advice and, if the case has one, the truth beside it.

    ``search`` has the counters of a search with this advice, and ``faults`` are edges to mark as
    in conflict.
    """
    film = Film(drawing, ["Advice"] if case.truth is None else ["Advice", "Truth"])
    film.clicks = ["edge"]
    film.labels = {
        "differs": (
            "differs",
            "This edge points one way in the advice, and the other way in the truth.",
        )
    }
    advice = film.panes[0]
    advice.point("Advice", arcs_of(case.advice))
    advice.mark_edges("advice_covered", case.forest.arcs)
    advice.layer("cover").set(case.cover)
    advice.layer("fault").set(drawing.named_edges(faults))
    heading, counters, links = "The advice", {"cover": str(len(case.cover))}, []
    if case.truth is not None:
        wrong = wrong_arcs(case)
        film.panes[1].point("Truth", arcs_of(case.truth))
        film.panes[1].mark_edges("truth_covered", case.mec.covered(case.truth))
        for pane in film.panes:
            pane.mark_edges("differs", wrong)
        heading = f"{plural(len(wrong), 'arrow')} wrong" if wrong else "The advice is right"
        counters, links = {**psi_counters(case), **counters, **search}, [offer_psi_film(film, case)]
    film.counters = list(counters)
    frame = Frame(heading, _verifying_set_text(case), counters=counters, links=links)
    frame.instructions = "Click a covered edge of the advice to reverse it." if case.cover else ""
    film.add(frame)
    return film


def _verifying_set_text(case: SearchCase) -> str:
    """Says what Ṽ is, and that a search may end before it has used all of it."""
    if not case.cover:
        return "Observation alone settles this graph, so there is no other advice to give."
    text = (
        f"The stars mark Ṽ, a smallest vertex cover of the advice's covered edges. Intervening on "
        f"{node_list(case.cover, case.mec.names)} would test all of this advice."
    )
    if case.truth is not None and (needed := verifying_nodes_needed(case)) < len(case.cover):
        text += f" Here no edge is open after {needed:,} of them, so a search stops early."
    return text


def walk_film(drawing: Drawing, case: SearchCase) -> Film:
    """Returns a frame for the advice, and one for each reversal on its way to the truth."""
    film = Film(drawing)
    film.counters = ["own_fewest", "matching", "wrong"]
    film.labels = {"advice_covered": "covered edge", "differs": "still to be reversed"}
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
                f"This edge is covered, so reversing it gives another DAG of the class.{arrival}",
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
        f"Reversing one covered edge at a time turns the advice into the truth, in "
        f"{plural(reversals, 'step')}. The matching is a set of covered edges that share no node, "
        "so proving the DAG takes at least one intervention for each of them."
    )
