"""Films about advice: beside the truth, on its way to the truth, from statements, and its ψ."""

from collections.abc import Iterable

from explorer.engine.case import Case
from explorer.engine.covers import CoverForest
from explorer.engine.dags import Arc, arcs_of, reversed_arc
from explorer.engine.events import Oriented, Rule
from explorer.engine.hops import rings
from explorer.engine.partial_advice import FittedAdvice
from explorer.engine.pdag import Pair
from explorer.engine.reasons import arrow, plural
from explorer.engine.reversals import chickering_sequence, differing_arcs, greedy_matching
from explorer.views.captions import node_list
from explorer.views.drawing import Drawing
from explorer.views.film import Film, Frame
from explorer.views.narrator import KNOWN, arrow_frame
from explorer.views.run_films import psi_text


def beside_truth_film(
    drawing: Drawing, case: Case, cost: int | None, faults: Iterable[Pair]
) -> Film:
    """``cost`` is that of a search with this advice; without it the truth is left out."""
    film = Film(drawing, ["Advice"] if cost is None else ["Advice", "Truth"])
    film.clicks, film.labels = ["edge"], {"refuted": "differs"}
    advice = film.panes[0]
    advice.point("Advice", arcs_of(case.advice))
    advice.mark_edges("advice_covered", case.forest.arcs)
    advice.layer("cover").set(case.cover)
    advice.layer("fault").set(drawing.named_edges(faults))
    counters = {"cover": str(len(case.cover))}
    heading = "The advice"
    if cost is not None:
        wrong = differing_arcs(case.advice, case.known_truth)
        film.panes[1].point("Truth", arcs_of(case.known_truth))
        film.panes[1].mark_edges("truth_covered", case.space.covered(case.known_truth))
        for pane in film.panes:
            pane.mark_edges("refuted", wrong)
        heading = f"{plural(len(wrong), 'arrow')} wrong" if wrong else "The advice is right"
        counters = {
            "psi": psi_text(case),
            "h": str(case.proxy.h),
            **counters,
            "cost": str(cost),
            "fewest": str(case.fewest),
        }
    text = "Observation alone settles this graph, so there is no other advice to give."
    if case.cover:
        text = (
            "Click a covered edge of the advice to reverse it. To prove this advice, intervene "
            f"on {node_list(case.cover, case.space.names)} (Ṽ)."
        )
    film.counters = list(counters)
    film.add(Frame(heading, text, counters=counters))
    return film


def psi_film(drawing: Drawing, case: Case) -> Film:
    """What is left open within h hops after intervening on the chosen verifying set."""
    space, found = case.space, case.proxy
    film = Film(drawing)
    film.labels = {"relevant": "counted"}
    pane, known = film.panes[0], space.start.copy()
    for node in found.cover:
        known.intervene((node,), case.known_truth)
    pane.point(KNOWN, known.arcs())
    pane.layer("cover").set(found.cover)
    pane.mark_edges("truth_covered", space.covered(case.known_truth))
    nearby = zip(range(found.h + 1), rings(space.adjacent, found.cover), strict=False)
    pane.layer("hops").set({node: hop for hop, ring in nearby for node in ring})
    pane.layer("relevant").set(found.nodes)
    counted = f"{node_list(found.nodes, space.names)} are" if found.nodes else "no node is"
    scope = f"the advice's {plural(case.forest.count, 'smallest verifying set')}"
    conclusion = f"ψ is the largest such count over {scope}: {psi_text(case)}."
    if not case.quality.exact:
        conclusion = f"There are too many verifying sets to try, so ψ {psi_text(case)} is a bound."
    text = (
        f"1. Intervene on Ṽ: {node_list(found.cover, space.names)}.\n"
        f"2. Every covered edge of the truth is within {plural(found.h, 'hop')} of it.\n"
        f"3. Inside that neighbourhood, {counted} still on an open edge.\n\n{conclusion}"
    )
    counters = {"h": str(found.h), "proxy": str(found.value), "psi": psi_text(case)}
    film.counters = list(counters)
    film.add(Frame(f"{plural(found.value, 'node')} counted", text, counters=counters))
    return film


def walk_film(drawing: Drawing, case: Case) -> Film:
    """Chickering's sequence of covered-edge reversals from the advice to the truth."""
    space, dag, truth = case.space, case.advice, case.known_truth
    film = Film(drawing)
    film.counters = ["own_fewest", "matching", "wrong"]
    film.labels = {"advice_covered": "covered", "refuted": "still to reverse"}
    pane, sequence = film.panes[0], chickering_sequence(dag, truth)
    pane.point("Walk", arcs_of(dag))
    for number, arc in enumerate([None, *sequence]):
        frame = Frame(
            "The advice",
            f"It is {plural(len(sequence), 'reversal')} from the truth. Reversing a covered edge "
            "keeps a DAG in its class, but can change ν₁ and the size of the matching.",
        )
        if arc:
            dag = reversed_arc(dag, arc)
            pane.view("Walk").add(drawing.edge(arc), arc[1])
            arrival = " This is the truth." if number == len(sequence) else ""
            frame = Frame(
                f"Reverse {arrow(arc, space.names)}",
                f"It was covered: its ends had the same other parents.{arrival}",
                f"Reversal {number} of {len(sequence)}",
                current=[drawing.edge(arc)],
            )
        covered = space.covered(dag)
        matching = greedy_matching(covered, dag, truth)
        pane.mark_edges("advice_covered", covered)
        pane.mark_edges("matching", matching)
        pane.mark_edges("refuted", sequence[number:])
        frame.counters = {
            "own_fewest": str(CoverForest(covered).size),
            "matching": str(len(matching)),
            "wrong": str(len(sequence) - number),
        }
        film.add(frame)
    return film


def statements_film(drawing: Drawing, fitted: FittedAdvice) -> Film:
    """The essential graph, each statement kept, what Meek's rules add, and then the MPDAG."""
    film = Film(drawing)
    film.clicks = ["edge", "node"]
    pane, frame_of = film.panes[0], dict[Arc, int]()
    steps = [step for step in fitted.steps if isinstance(step, Oriented)]
    pane.view("What is stated")
    pane.point("Completed DAG", arcs_of(fitted.dag))
    for step in [*drawing.space.observation, None, *steps]:
        if not isinstance(step, Oriented):
            film.add(Frame("The essential graph", "The statements are applied to this, in order."))
            continue
        edge, observed = (
            drawing.edge((step.tail, step.head)),
            step.tail in drawing.space.start.parents[step.head],
        )
        pane.view("What is stated").add(edge, step.tail)
        if not observed:
            pane.layer("stated" if step.rule is Rule.STATED else "implied").add(edge)
        frame = arrow_frame(step, film, frame_of)
        frame.kicker = "Observation" if observed else "Advice"
        frame_of[step.tail, step.head] = film.add(frame)
    stated = sum(step.rule is Rule.STATED for step in steps)
    text = (
        f"Stated: {stated}. Added by Meek's rules: {len(steps) - stated}. Still open: "
        f"{fitted.mpdag.open_count}. The advice is the completed DAG, which directs those too."
    )
    film.start = film.add(Frame("What the statements settle (MPDAG)", text))
    return film
