"""Films of a search: watched to its end, or in progress under a person."""

from collections.abc import Sequence

from explorer.engine.graphs.dags import arcs_of
from explorer.engine.meek.events import Intervened, Oriented, Step
from explorer.engine.phrases import plural
from explorer.engine.policies.manual import BY_HAND
from explorer.engine.policies.record import Policy
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.project.runs import CompletedRun
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.endings import closing_text, fault_text, fewest_text
from explorer.views.films.film import Film, Frame, Link
from explorer.views.films.narrator import Narrator
from explorer.views.prices import prices_of
from explorer.views.terms import fewest_words

_INSTRUCTIONS = "Press play, or step with the arrow keys. Click an arrow to ask why."

_OPTIONAL_LAYERS = (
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
    "radius",
    "relevant",
    "needed",
)
# A run is long, and starts at the essential graph, past either number of frames.
_LONG_OBSERVATION = 12
_LONG_RUN = 100


def psi_text(case: SearchCase) -> str:
    return f"{'' if case.quality.exact else '≥ '}{case.quality.worst.value}"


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
    """A film up to the essential graph. What may not be shown is not in it at all."""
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
        film.labels["node_label"] = "cost", "What an intervention on this node costs."
    if show_advice:
        pane.point("Advice", arcs_of(case.advice))
        pane.mark_edges("advice_covered", case.forest.arcs)
        pane.layer("cover").set(case.cover)
    if show_truth:
        pane.point("Truth", arcs_of(case.known_truth))
        pane.mark_edges("truth_covered", case.mec.covered(case.known_truth))
    # Advice that had to be fitted agrees with observation only because it was made to.
    narrator.observe(len(case.mec.observation) <= _LONG_OBSERVATION and not case.fitted)
    if case.settings != case.settings.unlimited() and case.mec.start.open_count:
        film.frames[-1].text += " Unlike in the Lab, any node may be used and every edge counts."
    return narrator


def watch_film(drawing: Drawing, run: CompletedRun, currency: str = "") -> Film:
    case, search, policy = run.case, run.search, run.search.policy
    narrator = _narrated(
        drawing, case, policy, search.k, currency, show_advice=True, show_truth=True
    )
    film, used = narrator.film, len(search.interventions)
    film.algorithm = list(policy.lines(search.k).values())
    narrator.tell(search.steps, None if search.fault else used)
    if search.fault:
        kicker = f"Stopped at intervention {used + 1:,}"
        film.start = narrator.add(Frame("The policy failed", fault_text(search.fault), kicker))
        return film
    if not search.finished:
        _end_unfinished(narrator, case, search)
    elif used:
        frame = Frame("The true DAG is found", closing_text(run, narrator.prices), "The end")
        if policy.uses_advice:
            frame.counters = {"psi": psi_text(case)}
        narrator.add(frame, "done")
    if len(case.mec.observation) > _LONG_OBSERVATION or len(film.frames) > _LONG_RUN:
        film.start = film.skip[1]
    film.frames[film.start].instructions = _INSTRUCTIONS
    return film


def _end_unfinished(narrator: Narrator, case: SearchCase, search: Search) -> None:
    known = search.known
    missed = [arc for arc in case.mec.covered(case.known_truth) if arc[1] in known.open[arc[0]]]
    narrator.pane.mark_edges("fault", missed)
    narrator.film.labels["fault"] = "covered, but never cut"
    text = f"After {plural(narrator.used, 'intervention')}, still open: {known.open_count:,}."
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
            if frame.stop:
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
