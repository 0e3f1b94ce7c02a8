"""Films about advice: beside the truth, on its way to the truth, from statements, and its ψ."""

from collections.abc import Iterable, Mapping
from itertools import islice

from explorer.engine.advice.hop_neighbourhoods import rings
from explorer.engine.advice.partial_advice import FittedAdvice
from explorer.engine.graphs.covered_edges import reversed_arc
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.graphs.pdag import Pair
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.reversals import chickering_sequence, differing_arcs, greedy_matching
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, plural
from explorer.project.case import SearchCase
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.captions import node_list
from explorer.views.films.film import Film, Frame
from explorer.views.films.narrator import KNOWN, arrow_frame
from explorer.views.films.run_films import psi_text


def beside_truth_film(
    drawing: Drawing, case: SearchCase, search: Mapping[str, str], faults: Iterable[Pair]
) -> Film:
    """``search`` has the counters of a search with this advice, if the case has a truth."""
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
        wrong = differing_arcs(case.advice, case.truth)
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


def hops_within_reach(case: SearchCase) -> dict[int, int]:
    """The nodes within h hops of Ṽ, each with its distance."""
    nearby = islice(rings(case.mec.adjacent, case.proxy.cover), case.proxy.h + 1)
    return {node: hop for hop, ring in enumerate(nearby) for node in ring}


def psi_film(drawing: Drawing, case: SearchCase) -> Film:
    """What is left open within h hops after intervening on the chosen verifying set."""
    mec, found = case.mec, case.proxy
    film = Film(drawing)
    film.labels = {"relevant": "counted"}
    pane, known = film.panes[0], mec.start.copy()
    for node in found.cover:
        known.intervene((node,), case.known_truth)
    pane.point(KNOWN, known.arcs())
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
    """Chickering's sequence of covered-edge reversals from the advice to the truth."""
    mec, dag, truth = case.mec, case.advice, case.known_truth
    film = Film(drawing)
    film.counters = ["own_fewest", "matching", "wrong"]
    film.labels = {"advice_covered": "covered", "differs": "still to reverse"}
    pane, sequence = film.panes[0], chickering_sequence(dag, truth)
    pane.point("Walk", arcs_of(dag))
    for number, arc in enumerate([None, *sequence]):
        frame = Frame(
            "The advice",
            f"It is {plural(len(sequence), 'reversal')} from the truth. Reversing a covered edge "
            "keeps a DAG in its class, but can change ν₁ and the size of the matching."
            if sequence
            else "It is the truth already, so there is nothing to reverse.",
        )
        if arc:
            dag = reversed_arc(dag, arc)
            pane.view("Walk").add(drawing.edge(arc), arc[1])
            arrival = " This is the truth." if number == len(sequence) else ""
            frame = Frame(
                f"Now {arrow((arc[1], arc[0]), mec.names)}",
                f"The edge is covered: its ends have the same other parents.{arrival}",
                f"Reversal {number} of {len(sequence)}",
                current=[drawing.edge(arc)],
            )
        covered = mec.covered(dag)
        matching = greedy_matching(covered, dag, truth)
        pane.mark_edges("advice_covered", covered)
        pane.mark_edges("matching", matching)
        pane.mark_edges("differs", sequence[number:])
        frame.counters = {
            "own_fewest": str(CoverForest(covered).size),
            "matching": str(len(matching)),
            "wrong": str(len(sequence) - number),
        }
        film.add(frame)
    return film


def statements_film(drawing: Drawing, fitted: FittedAdvice, *, in_use: bool = True) -> Film:
    """The essential graph, each statement kept, what Meek's rules add, and then the MPDAG."""
    film = Film(drawing)
    film.clicks = ["edge", "node"]
    pane, frame_of = film.panes[0], dict[Arc, int]()
    steps = [step for step in fitted.steps if isinstance(step, Oriented)]
    pane.view("What is stated")
    pane.point("Completed DAG", arcs_of(fitted.dag))
    for step in [*drawing.mec.observation, None, *steps]:
        if not isinstance(step, Oriented):
            film.add(Frame("The essential graph", "The statements are applied to this, in order."))
            continue
        edge = drawing.edge((step.tail, step.head))
        observed = step.tail in drawing.mec.start.parents[step.head]
        pane.view("What is stated").add(edge, step.tail)
        if not observed:
            pane.layer("stated" if step.rule is Rule.STATED else "implied").add(edge)
        frame = arrow_frame(step, film, frame_of)
        frame.kicker = "Observation" if observed else "Advice"
        frame_of[step.tail, step.head] = film.add(frame)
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
