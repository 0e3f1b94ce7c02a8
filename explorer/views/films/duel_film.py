"""Two policies on the same truth and advice, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer.engine.graphs.dags import arcs_of
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.phrases import plural
from explorer.engine.search.divergence import parting_move
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.project.runs import CompletedRun
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.captions import node_list
from explorer.views.films.film import Film, Frame, Pane
from explorer.views.films.narrator import KNOWN
from explorer.views.money import money

_SIDES = ("Left", "Right")


@dataclass
class _Side:
    name: str
    label: str
    run: Search
    known: Knowledge


def duel_film(drawing: Drawing, runs: Sequence[CompletedRun], currency: str = "") -> Film:
    """Two runs on one case, a frame for each intervention. Every line names its side."""
    case = runs[0].case
    sides = [
        _Side(name, run.search.policy.label, run.search, case.mec.start.copy())
        for name, run in zip(_SIDES, runs, strict=True)
    ]
    film = Film(drawing, [f"{side.name}: {side.label}" for side in sides])
    film.counter_labels = {
        side.name: (pane.title, "What this policy has spent so far, and the edges that are open.")
        for side, pane in zip(sides, film.panes, strict=True)
    }
    film.counters = list(film.counter_labels)
    for pane in film.panes:
        pane.hint("advised", arcs_of(case.advice))
    parting = parting_move(*(side.run.interventions for side in sides))
    outcome = _outcome(case, sides, currency)
    for number in range(max(len(side.run.interventions) for side in sides) + 1):
        lines = [_advance(case, *pair, number) for pair in zip(sides, film.panes, strict=True)]
        heading = "Here they part" if number == parting else f"Intervention {number}"
        if not number:
            when = f"They part at intervention {parting}." if parting else "They never part."
            heading, lines = "The same start", [f"Same truth, same advice. {when}"]
        kicker = f"Intervention {number}" if number == parting else ""
        frame = Frame(heading, "\n".join([*lines, outcome]), kicker, stop=True)
        frame.counters = {side.name: _standing(case, side, number, currency) for side in sides}
        film.add(frame)
    film.start = min(parting or 0, len(film.frames) - 1)
    return film


def _advance(case: SearchCase, side: _Side, pane: Pane, number: int) -> str:
    """Draws the side after that many interventions, and says what the last one did."""
    moves, known = side.run.interventions, side.known
    mark, nodes = known.mark, moves[number - 1] if 0 < number <= len(moves) else ()
    known.intervene(nodes, case.known_truth)
    pane.point(KNOWN, known.arcs())
    pane.mark_edges("current", known.arcs(mark))
    pane.layer("picked").set(nodes)
    pane.layer("intervened").set({node for move in moves[:number] for node in move})
    if not nodes:
        return f"{side.name} has {'failed' if side.run.fault else 'finished'}."
    settled = plural(len(known.arcs(mark)), "edge")
    return f"{side.name} intervenes on {node_list(nodes, case.mec.names)}, settling {settled}."


def _standing(case: SearchCase, side: _Side, number: int, currency: str) -> str:
    made = side.run.interventions[:number]
    spent = money(case.settings.spent(made), currency) if case.costs_differ else f"{len(made)} used"
    return f"{spent}, {side.known.open_count:,} open"


def _outcome(case: SearchCase, sides: list[_Side], currency: str) -> str:
    if faults := [f"{side.name} fails. {side.run.fault}" for side in sides if side.run.fault]:
        return "\n".join(faults)
    if case.costs_differ:
        left, right = (money(side.run.spent, currency) for side in sides)
        return f"In all, left spends {left} and right {right}."
    counts = [len(side.run.interventions) for side in sides]
    return f"In all, left takes {plural(counts[0], 'intervention')} and right {counts[1]}."
