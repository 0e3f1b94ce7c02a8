"""Films of a search: watched to its end, or in progress under a person."""

from collections.abc import Sequence

from explorer.engine.graphs.dags import arcs_of
from explorer.engine.meek.events import Intervened, Oriented, Step, VerifyingSetChosen
from explorer.engine.phrases import plural
from explorer.engine.policies.manual import BY_HAND
from explorer.engine.policies.record import Policy
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.project.runs import CompletedRun
from explorer.views.captions.endings import closing_text, fault_text, fewest_text, shows_advice
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.marks import NODE_LABEL
from explorer.views.films.covered_film import offer_covered_film
from explorer.views.films.film import KNOWN, Film, Frame, Link
from explorer.views.films.narrator import Narrator
from explorer.views.films.psi_film import (
    WHY_PSI_MATTERS,
    offer_psi_film,
    psi_counters,
    psi_equation,
    show_count,
    worst_text,
)
from explorer.views.prices import prices_of
from explorer.views.terms import fewest_words

_INSTRUCTIONS = (
    "Press play, or step with the arrow keys. Click any edge to see why it points as it does."
)

_UNLIKE_THE_LAB = "Unlike the Lab, this page may intervene on any node, and it settles every edge."
_OPTIONAL_LAYERS = (
    "advised",
    "confirmed",
    "refuted",
    NODE_LABEL,
    "advice_covered",
    "truth_covered",
    "cover",
    "hops",
    "relevant",
    "separator",
    "components",
)
_COUNTERS = (
    "used",
    "fewest",
    "spent",
    "floor",
    "open",
    "dags",
    "psi",
    "proxy",
    "radius",
    "relevant",
    "needed",
)
# A film starts at the essential graph if observation, or the whole run, has more frames than this.
_LONG_OBSERVATION = 12
_LONG_RUN = 100


def _narrated(
    drawing: Drawing,
    case: SearchCase,
    policy: Policy,
    k: int,
    currency: str,
    *,
    show_advice: bool,
    show_truth: bool,
) -> Narrator:
    """Starts a film with observation and the advice. What may not be shown is not in it at all."""
    film, prices, facts = Film(drawing), prices_of(case, currency), {}
    film.optional, film.clicks, film.counters = _OPTIONAL_LAYERS, ["explain"], _COUNTERS
    if show_truth and prices.in_money:
        facts["floor"] = prices.amount(case.floor)
    elif show_truth:
        facts["fewest"], film.counter_labels["fewest"] = fewest_text(case, k), fewest_words(k)
    narrator = Narrator(film, case.advice if show_advice else None, policy, facts, k, prices)
    pane = film.panes[0]
    if prices.in_money:
        worth_it = (node for node, edges in enumerate(case.mec.start.open) if edges)
        pane.label_nodes({node: prices.amount(prices.costs[node]) for node in worth_it})
        film.labels[NODE_LABEL] = "cost", "What an intervention on this node costs."
    if show_advice:
        pane.point("Advice", arcs_of(case.advice))
        pane.mark_edges("advice_covered", case.forest.arcs)
        pane.layer("cover").set(case.cover)
    if show_truth:
        pane.point("Truth", arcs_of(case.known_truth))
        pane.mark_edges("truth_covered", case.mec.covered(case.known_truth))
    narrator.observe()
    if case.settings != case.settings.unlimited() and case.mec.start.open_count:
        film.frames[-1].text += f" {_UNLIKE_THE_LAB}"
    if show_advice and case.mec.start.open_count:
        narrator.introduce_advice()
    return narrator


def watch_film(drawing: Drawing, run: CompletedRun, currency: str = "") -> Film:
    """Returns the film of a whole run."""
    return narrated_run(drawing, run, currency).film


def narrated_run(drawing: Drawing, run: CompletedRun, currency: str = "") -> Narrator:
    """Tells a whole run, and returns the narrator, which has the film and each step's frame."""
    case, search, policy = run.case, run.search, run.search.policy
    narrator = _narrated(
        drawing, case, policy, search.k, currency, show_advice=shows_advice(policy), show_truth=True
    )
    film, used = narrator.film, len(search.interventions)
    film.algorithm = list(policy.lines(search.k).values())
    starts_from_cover = bool(search.steps) and isinstance(search.steps[0], VerifyingSetChosen)
    if starts_from_cover:
        _add_covered_edges(narrator, case)
    cover_frame = len(film.frames)
    narrator.tell(search.steps, None if search.fault else used)
    if starts_from_cover and search.k == 1 and not narrator.prices.in_money:
        film.frames[cover_frame].text += _fewest_remark(case)
    if search.fault:
        kicker = f"Stopped at intervention {used + 1:,}"
        heading = "The policy failed"
        if search.fault.kind == "refused":
            heading = "This graph is too large for the policy"
        frame = Frame(heading, fault_text(search.fault), kicker, printed=search.fault.printed)
        film.start = narrator.add(frame)
        return narrator
    if not search.finished:
        _end_unfinished(narrator, case, search)
    elif used:
        if starts_from_cover:
            _add_psi(narrator, case)
        frame = Frame("The true DAG is found", closing_text(run, narrator.prices), "The end")
        frame.layers = ["refuted"] if shows_advice(policy) else []
        if policy.uses_advice:
            frame.counters, frame.links = psi_counters(case), [offer_psi_film(film, case)]
        narrator.add(frame, "done")
    if len(case.mec.observation) > _LONG_OBSERVATION or len(film.frames) > _LONG_RUN:
        film.start = film.skip[1]
    film.frames[film.start].instructions = _INSTRUCTIONS
    return narrator


def _add_covered_edges(narrator: Narrator, case: SearchCase) -> None:
    """Adds the frame that introduces the advice's covered edges."""
    text = (
        "A covered edge joins two nodes that have the same direct causes, apart from each other. "
        "It could be reversed and the DAG would still fit, so proving the advice takes an "
        "intervention on one of its ends. If they all point as advised, the other arrows follow by "
        "reasoning alone (Meek's rules)."
    )
    heading = f"The advice has {plural(len(case.forest.arcs), 'covered edge')}"
    frame = Frame(heading, text, "The advice", layers=["advice_covered"], letter="b")
    frame.about = sorted({end for arc in case.forest.arcs for end in arc})
    frame.links = [offer_covered_film(narrator.film, case)]
    narrator.add(frame, "cover")


def _fewest_remark(case: SearchCase) -> str:
    """Says why the counter of ν₁ differs from the size of Ṽ, or nothing if it does not."""
    if case.fewest == len(case.cover):
        return ""
    needed = plural(case.fewest, "intervention")
    return f" Proving the true DAG takes {needed} (ν₁), but the algorithm cannot know that."


def _add_psi(narrator: Narrator, case: SearchCase) -> None:
    """Adds a frame that goes back to the moment after Ṽ, to show what ψ counts."""
    film, pane, found = narrator.film, narrator.pane, case.proxy
    layers = ["cover", "hops", "truth_covered", "relevant"]
    tracks = [pane.view(KNOWN), *map(pane.layer, ("intervened", "hops", "relevant"))]
    at_the_end = [track.at(len(film.frames)) for track in tracks]
    show_count(pane, case, found)
    pane.layer("intervened").set(())
    counted = "no node on an open edge inside it"
    if found.value:
        counted = f"{found.value:,} nodes on an open edge inside it (the relevant nodes)"
    text = (
        "A search ends once it has tested every covered edge of the truth. The neighbourhood needs "
        f"{plural(found.h, 'hop')} to hold them all, so nothing further out matters. Intervening "
        f"on Ṽ left {counted}. {worst_text(case, found)} "
        f"{WHY_PSI_MATTERS}"
    )
    heading = f"How wrong was the advice? {psi_equation(case)}"
    frame = Frame(heading, text, "Looking back", layers=layers, about=found.nodes, letter="a")
    frame.counters = psi_counters(case) | {"radius": str(found.h), "relevant": f"{found.value:,}"}
    frame.links = [offer_psi_film(film, case)]
    film.add(frame)
    for track, items in zip(tracks, at_the_end, strict=True):
        track.set(items)


def _end_unfinished(narrator: Narrator, case: SearchCase, search: Search) -> None:
    known = search.known
    missed = [arc for arc in case.mec.covered(case.known_truth) if arc[1] in known.open[arc[0]]]
    narrator.pane.mark_edges("fault", missed)
    narrator.film.labels["fault"] = "covered in the truth, but never tested"
    text = (
        f"After {plural(narrator.used, 'intervention')}, the graph still has "
        f"{plural(known.open_count, 'open edge')}."
    )
    narrator.add(Frame("Not every edge is settled", text, "The end"), "done")


def live_film(
    drawing: Drawing,
    case: SearchCase,
    search: Search,
    currency: str = "",
    *,
    show_advice: bool,
    show_truth: bool,
) -> Narrator:
    """The moves so far, without the policy's thoughts. The caller adds the present frame."""
    narrator = _narrated(
        drawing, case, BY_HAND, search.k, currency, show_advice=show_advice, show_truth=show_truth
    )
    tell_moves(narrator, search.steps)
    narrator.film.start = len(narrator.film.frames) - 1
    narrator.film.skip = "", 0
    return narrator


def tell_moves(narrator: Narrator, steps: Sequence[Step]) -> None:
    """Adds the interventions and arrows among ``steps`` as the person's own, with no decisions."""
    narrator.tell(
        [
            Intervened(step.nodes, by_policy=False) if isinstance(step, Intervened) else step
            for step in steps
            if isinstance(step, Intervened | Oriented)
        ]
    )


def move_frames(film: Film) -> list[range]:
    """For each intervention its frames: the choice, its arrows, and what they add up to."""
    moves: list[range] = []
    first = 0
    for index, frame in enumerate(film.frames):
        if (frame.used or 0) > len(moves):
            first = first or index
            # A choice with its reasons is a stop too, but its arrows follow it.
            if frame.stop and not (frame.picked and frame.current):
                moves.append(range(first, index + 1))
                first = 0
    return moves


def data_link(intervention: int, label: str = "See the data") -> Link:
    """A link that asks the app for simulated data about an intervention, counted from 1."""
    return Link(label, {"type": "data", "intervention": intervention})


def add_data_links(film: Film, moves: Sequence[range]) -> None:
    """Gives the frames of each of the ``moves`` the link to its data."""
    for number, frames in enumerate(moves, start=1):
        links = [data_link(number)]
        for index in frames:
            film.frames[index].links = links
