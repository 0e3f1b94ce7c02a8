"""Films of a search: watched to its end, in progress under a person, or two side by side."""

from collections.abc import Sequence

from explorer.engine.case import Case
from explorer.engine.dags import arcs_of
from explorer.engine.events import Intervened, Oriented
from explorer.engine.reasons import plural
from explorer.engine.search import Search
from explorer.views.captions import algorithm_lines, node_list
from explorer.views.drawing import Drawing
from explorer.views.film import Film, Frame
from explorer.views.narrator import KNOWN, Narrator
from explorer.views.terms import policy_label

_OPTIONAL_LAYERS = (
    "advice_covered",
    "truth_covered",
    "cover",
    "hops",
    "relevant",
    "separator",
    "components",
    "confirmed",
    "refuted",
)


def psi_text(case: Case) -> str:
    return f"{'' if case.quality.exact else '≥ '}{case.quality.worst.value}"


def _narrated(
    drawing: Drawing, case: Case, policy: str, *, show_advice: bool, show_truth: bool
) -> Narrator:
    """A film up to the essential graph. What may not be shown is not in it at all."""
    film = Film(drawing)
    film.optional, film.clicks = _OPTIONAL_LAYERS, ["explain"]
    facts = {"fewest": str(case.fewest), "psi": psi_text(case)} if show_truth else {}
    narrator = Narrator(film, case.advice if show_advice else None, policy, facts)
    pane = film.panes[0]
    if show_advice:
        pane.point("Advice", arcs_of(case.advice))
        pane.mark_edges("advice_covered", case.forest.arcs)
        pane.layer("cover").set(case.cover)
    if show_truth:
        pane.point("Truth", arcs_of(case.known_truth))
        pane.mark_edges("truth_covered", case.space.covered(case.known_truth))
    narrator.observe()
    return narrator


def watch_film(drawing: Drawing, case: Case, search: Search, policy: str) -> Film:
    narrator = _narrated(drawing, case, policy, show_advice=True, show_truth=True)
    film, used = narrator.film, len(search.interventions)
    film.algorithm = list(algorithm_lines(policy).values())
    film.counters = ["used", "fewest", "open", "dags", "psi", "radius", "relevant"]
    if "radius" not in algorithm_lines(policy):
        film.counters = film.counters[:-2]
    film.frames[0].text += " Press play, or step with the arrow keys. Click an arrow to ask why."
    narrator.tell(search.steps, used)
    if search.fault:
        narrator.add(Frame("The policy could not go on", str(search.fault), "Stopped"))
    elif not search.finished:
        text = f"Still open after all {plural(used, 'intervention')}: {search.known.open_count}."
        missed = [
            arc
            for arc in case.space.covered(case.known_truth)
            if arc[1] in search.known.open[arc[0]]
        ]
        film.panes[0].mark_edges("fault", missed)
        film.labels["fault"] = "covered, but never cut"
        narrator.add(Frame("Some edges stay open", text, "The end"))
    elif used:
        text = (
            f"It took {plural(used, 'intervention')}. Someone who already knew the answer would "
            f"need {case.fewest}, on one node at a time, to prove it."
        )
        narrator.add(Frame("The true DAG is found", text, "The end", layers=["refuted"]), "done")
    return film


def live_film(
    drawing: Drawing, case: Case, search: Search, *, show_advice: bool, show_truth: bool
) -> Narrator:
    """The moves so far, without the policy's thoughts. The caller adds the present frame."""
    narrator = _narrated(drawing, case, "", show_advice=show_advice, show_truth=show_truth)
    narrator.tell([step for step in search.steps if isinstance(step, Intervened | Oriented)])
    narrator.film.start = len(narrator.film.frames) - 1
    narrator.film.skip = "", 0
    return narrator


def parting_step(one: Search, other: Search) -> int | None:
    """The number of the first intervention on which two runs differ."""
    lists = one.interventions, other.interventions
    for number, (left, right) in enumerate(zip(*lists, strict=False), start=1):
        if set(left) != set(right):
            return number
    return None if len(lists[0]) == len(lists[1]) else min(map(len, lists)) + 1


def duel_film(drawing: Drawing, case: Case, policies: Sequence[str], k: int) -> Film:
    """One frame for each intervention, under two policies at once."""
    runs = [case.search(name, k, explain=False).finish(case.known_truth) for name in policies]
    labels = [policy_label(name) for name in policies]
    film = Film(
        drawing, [f"{n}: {len(r.interventions)}" for n, r in zip(labels, runs, strict=True)]
    )
    film.counters = ["left_open", "right_open", "fewest"]
    states = [case.space.start.copy() for _ in runs]
    parting = parting_step(*runs)
    verdict = f"They part at intervention {parting}." if parting else "They never part."
    faults = [f"{label}: {run.fault}" for label, run in zip(labels, runs, strict=True) if run.fault]
    for number in range(max(len(run.interventions) for run in runs) + 1):
        lines = []
        for pane, run, known, label in zip(film.panes, runs, states, labels, strict=True):
            mark = known.mark
            nodes = run.interventions[number - 1] if 0 < number <= len(run.interventions) else ()
            known.intervene(nodes, case.known_truth)
            pane.point(KNOWN, known.arcs())
            pane.mark_edges("current", known.arcs(mark))
            pane.layer("picked").set(nodes)
            pane.layer("intervened").set({n for made in run.interventions[:number] for n in made})
            settled = plural(len(known.arcs(mark)), "edge")
            move = (
                f"{node_list(nodes, case.space.names)}, settling {settled}" if nodes else "stopped"
            )
            lines.append(f"{label}: {move}.")
        heading = "Here they part" if number == parting else f"Intervention {number}"
        frame = Frame(heading, "\n".join(lines), verdict)
        if not number:
            frame = Frame(
                "The same start", "\n".join(["Same truth, same advice.", *faults]), verdict
            )
        frame.counters = {
            "left_open": str(states[0].open_count),
            "right_open": str(states[1].open_count),
            "fewest": str(case.fewest),
        }
        film.add(frame)
    film.start = parting or 0
    return film
