"""Shows how the advice error ψ is counted, one idea to a frame."""

from explorer.engine.advice.psi import Proxy
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.phrases import listing, plural
from explorer.project.analysis.advice import arcs_known_after_verifying, hops_within_reach
from explorer.project.case import SearchCase
from explorer.views.captions.arrows import node_list
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import KNOWN, Film, Frame, Link, Pane, side_film_link

LINK_LABEL = "Show how ψ is counted"
_KEY = "psi"
_KICKER = "How ψ is counted"
# Beyond this many hops, the neighbourhood stops only where it gains a covered edge.
_MOST_HOPS_SHOWN = 6
_MOST_EDGES_NAMED = 3
WHY_PSI_MATTERS = "The paper proves that a small ψ keeps its search cheap on a graph of any size."
_THEOREM = (
    f"{WHY_PSI_MATTERS} It needs at most a constant times ν₁ × max(1, log ψ) interventions, where "
    "ν₁ is the fewest possible."
)


def psi_text(case: SearchCase) -> str:
    """Writes ψ, or the lower bound that is known of it."""
    return f"{'' if case.quality.exact else '≥ '}{case.quality.worst.value}"


def psi_equation(case: SearchCase) -> str:
    """Writes "ψ = 4", or "ψ ≥ 4" for a lower bound."""
    return f"ψ {'=' if case.quality.exact else '≥'} {case.quality.worst.value:,}"


def psi_counters(case: SearchCase) -> dict[str, str]:
    """Returns the counter for ψ and, where it is another number, that for its proxy."""
    differs = case.proxy.value != case.quality.worst.value
    return {"psi": psi_text(case)} | ({"proxy": str(case.proxy.value)} if differs else {})


def offer_psi_film(film: Film, case: SearchCase) -> Link:
    """Puts the film about ψ beside ``film``, and returns the link that opens it."""
    if _KEY not in film.side_films:
        film.side_films[_KEY] = psi_film(film.drawing, case)
    return side_film_link(LINK_LABEL, _KEY)


def psi_film(drawing: Drawing, case: SearchCase) -> Film:
    """Returns the film: Ṽ, what it leaves open, the growing neighbourhood, the count, and ψ."""
    film = Film(drawing)
    if not case.mec.start.open_count:
        film.panes[0].point(KNOWN, case.mec.start.arcs())
        film.add(Frame("ψ = 0", "Observation settles every edge, so no advice can be wrong."))
        return film
    film.counters = ["radius", "inside", "proxy", "psi"]
    _add_opening(film, case)
    _add_growth(film, case)
    found = case.proxy
    show_count(film.panes[0], case, found)
    counters = {"radius": str(found.h), "proxy": str(found.value)}
    heading = f"Count the relevant nodes: {found.value:,}"
    text = f"{_relevant_nodes_text(case, found)} This count, for one Ṽ, is called the proxy for ψ."
    film.add(Frame(heading, text, counters=counters, about=found.nodes))
    _add_worst(film, case)
    for frame in film.frames:
        frame.kicker = _KICKER
    return film


def show_count(pane: Pane, case: SearchCase, found: Proxy) -> None:
    """Draws what a verifying set leaves open, its neighbourhood of h hops, and what is counted."""
    pane.point(KNOWN, arcs_known_after_verifying(case, found))
    pane.layer("cover").set(found.cover)
    pane.mark_edges("truth_covered", case.mec.covered(case.known_truth))
    pane.layer("hops").set(hops_within_reach(case, found))
    pane.layer("relevant").set(found.nodes)


def _relevant_nodes_text(case: SearchCase, found: Proxy) -> str:
    """Says which nodes are counted for a verifying set."""
    if not found.nodes:
        return "No open edge lies inside the neighbourhood, so no node is relevant."
    names = node_list(found.nodes, case.mec.names)
    return f"The relevant nodes are those on an open edge inside the neighbourhood: {names}."


def worst_text(case: SearchCase, shown: Proxy) -> str:
    """Says how ψ follows from the count for the verifying set that is ``shown``."""
    psi = case.quality.worst.value
    if not case.quality.exact:
        return f"There are too many ways to choose Ṽ to try them all, so ψ is at least {psi:,}."
    if shown.value < psi:
        return (
            f"That count is the proxy for ψ. The worst choice of Ṽ leaves {psi:,}, and that is ψ."
        )
    if case.forest.count == 1:
        return f"There is no other way to choose Ṽ, so ψ is {psi:,}."
    return f"No other choice of Ṽ gives a larger count, so ψ is {psi:,}."


def _add_opening(film: Film, case: SearchCase) -> None:
    """Adds the frames for Ṽ, for what it leaves open, and for the truth's covered edges."""
    pane, mec, cover = film.panes[0], case.mec, case.proxy.cover
    pane.point(KNOWN, mec.start.arcs())
    pane.hint("advised", arcs_of(case.advice))
    pane.mark_edges("advice_covered", case.forest.arcs)
    pane.layer("cover").set(cover)
    text = (
        "ψ measures how wrong the advice is by how much work it leaves. The stars mark Ṽ, the "
        "fewest nodes that touch every covered edge of the advice."
    )
    film.add(Frame(f"Start from Ṽ: {node_list(cover, mec.names)}", text, about=cover))

    known = arcs_known_after_verifying(case, case.proxy)
    pane.point(KNOWN, known)
    for layer in ("advised", "advice_covered"):
        pane.layer(layer).set(())
    left = mec.start.edge_count - len(known)
    text = "Intervening on each starred node settles every edge, so the advice leaves no work."
    if left:
        text = (
            f"Intervening on each starred node leaves {plural(left, 'open edge')}. With advice "
            "that is right, none would be left."
        )
    film.add(Frame("See what Ṽ leaves open", text))

    covered = mec.covered(case.known_truth)
    pane.mark_edges("truth_covered", covered)
    text = (
        f"The true DAG has {plural(len(covered), 'covered edge')}. A search ends as soon as it "
        "has tested every covered edge of the truth. So what matters is how far they are from Ṽ."
    )
    about = sorted({end for arc in covered for end in arc})
    film.add(Frame("Mark the covered edges of the truth", text, about=about))


def _add_growth(film: Film, case: SearchCase) -> None:
    """Adds the frames in which the neighbourhood grows until it holds every covered edge."""
    hops, covered = hops_within_reach(case, case.proxy), case.mec.covered(case.known_truth)
    reached_at: dict[int, list[Arc]] = {}
    for u, v in covered:
        reached_at.setdefault(max(hops[u], hops[v]), []).append((u, v))
    inside, h = 0, case.proxy.h
    for radius in sorted({*range(min(h, _MOST_HOPS_SHOWN) + 1), *reached_at}):
        new = reached_at.get(radius, [])
        inside += len(new)
        film.panes[0].layer("hops").set({n: hop for n, hop in hops.items() if hop <= radius})
        sentences = [_gain_text(case, radius, new), _remainder_text(len(covered) - inside, h)]
        frame = Frame(f"Look within {plural(radius, 'hop')} of Ṽ", " ".join(sentences))
        frame.current = film.drawing.edges(new)
        frame.counters = {"radius": str(radius), "inside": f"{inside:,} of {len(covered):,}"}
        film.add(frame)


def _gain_text(case: SearchCase, radius: int, new: list[Arc]) -> str:
    start = "" if radius else "The neighbourhood starts as the starred nodes alone. "
    if not new:
        return start.rstrip() or "The neighbourhood grows, but gains no covered edge."
    names = case.mec.names
    edges = listing((f"{names[u]} – {names[v]}" for u, v in map(sorted, new)), _MOST_EDGES_NAMED)
    noun = "edge" if len(new) == 1 else "edges"
    subject = "The neighbourhood now holds" if radius else "It holds"
    return f"{start}{subject} both ends of the covered {noun} {edges}."


def _remainder_text(outside: int, h: int) -> str:
    if not outside:
        return f"No covered edge is left outside, so it stops at this radius, called h = {h:,}."
    return f"That leaves {plural(outside, 'covered edge')} outside."


def _add_worst(film: Film, case: SearchCase) -> None:
    """Adds the frame that gives ψ, after one for the worst Ṽ if that is another."""
    worst = case.quality.worst if case.quality.worst.value > case.proxy.value else case.proxy
    counters = {"radius": str(worst.h), "proxy": str(worst.value)}
    if worst is not case.proxy:
        show_count(film.panes[0], case, worst)
        which = "The worst" if case.quality.exact else "A worse"
        text = (
            "These starred nodes also touch every covered edge of the advice, and they leave more "
            f"work. {_relevant_nodes_text(case, worst)}"
        )
        heading = f"{which} Ṽ: {node_list(worst.cover, case.mec.names)}"
        film.add(Frame(heading, text, counters=counters, about=worst.nodes))
    counters = counters | {"psi": psi_text(case)}
    film.add(
        Frame(
            psi_equation(case),
            f"{worst_text(case, worst)} {_THEOREM}",
            counters=counters,
            about=worst.nodes,
        )
    )
