"""Shows a graph, a run and a plan to a caller in Python: in a notebook, or as a pyvis network.

A notebook falls back on text if it is given ``None``.
"""

from collections.abc import Collection, Mapping
from html import escape
from numbers import Integral

from pyvis.network import Network

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pdag, natural_key
from explorer.engine.phrases import listing, plural
from explorer.project.runs import CompletedRun
from explorer.views.drawing.drawing import Drawing, still_graph
from explorer.views.drawing.network import styled_network
from explorer.views.drawing.plot import plot
from explorer.views.drawing.svg import graph_svg
from explorer.views.films.frame_picture import frame_network
from explorer.views.films.run_films import narrated_run, watch_film
from explorer.views.films.standalone import embedded_player
from explorer.views.layout.positions import fits_canvas, from_file_units
from explorer.views.money import money

_MOST_OPTIONS = 20


def graph_picture(graph: Pdag) -> str | None:
    """Returns the graph as SVG, unless it is empty or too large to draw."""
    if not graph.nodes or not fits_canvas(graph):
        return None
    return graph_svg(graph, from_file_units(graph), legend=False)


def graph_network(graph: Pdag) -> Network:
    """Returns the graph as a pyvis network."""
    still = still_graph(graph, from_file_units(graph))
    return styled_network(plot(still.nodes, still.ends), still.names, still.tails, {})


def run_network(run: CompletedRun, step: int) -> Network:
    """Returns a run's graph as a pyvis network, styled as the step with this index."""
    mec = run.case.mec
    narrator = narrated_run(Drawing(mec, from_file_units(mec.graph)), run)
    # A run without any step still has a picture.
    frames = narrator.step_frames or [len(narrator.film.frames) - 1]
    if not isinstance(step, Integral) or not -len(frames) <= step < len(frames):
        steps = plural(len(narrator.step_frames), "step")
        raise ExplorerError(f"The run has {steps}, counted from 0, so there is no step {step!r}.")
    return frame_network(narrator.film, frames[step])


def run_html(run: CompletedRun) -> str | None:
    """Returns the run's player in an iframe, unless the graph is empty or too large to draw."""
    graph = run.case.mec.graph
    if not graph.nodes or not fits_canvas(graph):
        return None
    film = watch_film(Drawing(run.case.mec, from_file_units(graph)), run)
    return embedded_player(film, run.search.policy.label)


def plan_html(
    next: Collection[Name], expected_cost: float, options: Mapping[Name, float], exact: bool
) -> str:
    """Returns the next intervention as a sentence, and the first moves on offer as a table."""
    if not next:
        return "<p>Nothing is left to do.</p>"
    names = escape(listing(sorted(next, key=natural_key)))
    about, kind = ("", "Expected") if exact else ("about ", "Estimated")
    ranked = sorted(options, key=lambda node: (round(options[node], 9), node not in next))
    rows = [
        _option_row(node, options[node], expected_cost, is_chosen=node in next)
        for node in ranked[:_MOST_OPTIONS]
    ]
    if (rest := len(ranked) - _MOST_OPTIONS) > 0:
        rows.append(f'<tr><td colspan="3">… and {rest:,} more in .options</td></tr>')
    return (
        f"<p>Next: intervene on <b>{names}</b>. Expect {about}{money(expected_cost)} in all"
        f"{'' if exact else ' (an estimate)'}.</p>"
        f"<table><thead><tr><th>First intervention</th><th>{kind} total</th>"
        f"<th>Beside the plan</th></tr></thead><tbody>{''.join(rows)}</tbody></table>"
    )


def _option_row(node: Name, total: float, best_total: float, is_chosen: bool) -> str:
    extra = total - best_total
    if abs(extra) <= 1e-9 * best_total:
        beside_plan = "–"
    else:
        beside_plan = f"+{money(extra)}" if extra > 0 else money(extra)
    cells = [escape(str(node)), money(total), beside_plan]
    if is_chosen:
        cells = [f"<b>{cell}</b>" for cell in cells]
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"
