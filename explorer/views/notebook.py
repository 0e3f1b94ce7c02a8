"""What a notebook shows of a graph, a run and a plan. ``None`` makes it fall back on text."""

from collections.abc import Collection, Mapping
from html import escape

from explorer.engine.graphs.pdag import Name, Pdag, natural_key
from explorer.engine.phrases import listing
from explorer.project.runs import CompletedRun
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.svg import graph_svg
from explorer.views.films.run_films import watch_film
from explorer.views.films.standalone import embedded_player
from explorer.views.layout.positions import fits_canvas, from_file_units
from explorer.views.money import money

_MOST_OPTIONS = 20


def graph_picture(graph: Pdag) -> str | None:
    if not graph.nodes or not fits_canvas(graph):
        return None
    return graph_svg(graph, from_file_units(graph), legend=False)


def run_html(run: CompletedRun) -> str | None:
    """The player, in a frame of its own so that several can share a page."""
    graph = run.case.mec.graph
    if not graph.nodes or not fits_canvas(graph):
        return None
    film = watch_film(Drawing(run.case.mec, from_file_units(graph)), run)
    return embedded_player(film, run.search.policy.label)


def plan_html(
    next: Collection[Name], expected_cost: float, options: Mapping[Name, float], exact: bool
) -> str:
    if not next:
        return "<p>Nothing is left to do.</p>"
    names = escape(listing(sorted(next, key=natural_key)))
    about, kind = ("", "Expected") if exact else ("about ", "Estimated")
    ranked = sorted(options, key=lambda node: (round(options[node], 9), node not in next))
    rows = []
    for node in ranked[:_MOST_OPTIONS]:
        extra = options[node] - expected_cost
        more = "–" if abs(extra) <= 1e-9 * expected_cost else f"{'+' * (extra > 0)}{money(extra)}"
        cells = (escape(str(node)), money(options[node]), more)
        mark = "<td><b>{}</b></td>" if node in next else "<td>{}</td>"
        rows.append(f"<tr>{''.join(map(mark.format, cells))}</tr>")
    if rest := len(ranked[_MOST_OPTIONS:]):
        rows.append(f'<tr><td colspan="3">… and {rest:,} more in .options</td></tr>')
    return (
        f"<p>Next: intervene on <b>{names}</b>. Expect {about}{money(expected_cost)} in all"
        f"{'' if exact else ' (an estimate)'}.</p>"
        f"<table><thead><tr><th>First intervention</th><th>{kind} total</th>"
        f"<th>Beside the plan</th></tr></thead><tbody>{''.join(rows)}</tbody></table>"
    )
