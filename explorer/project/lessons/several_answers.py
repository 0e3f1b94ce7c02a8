"""The questions to which several sets of nodes can be a right answer."""

from collections.abc import Collection, Iterator
from itertools import chain, combinations, islice

from explorer.engine.effects.adjustment import adjustment
from explorer.engine.effects.paths import causal_path_edges, deciding_edges
from explorer.engine.errors import ExplorerError
from explorer.engine.meek.events import SeparatorChosen
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.phrases import arrow, listing, plural
from explorer.engine.policies.subset_search import BLIND
from explorer.project.case import SearchCase
from explorer.project.lessons.answers import PickRule, Picks, QuizAnswer, always

# The most sets of nodes that are tried to list the rules of one question.
_MOST_CLIQUES = 5_000
_MOST_ADJUSTMENTS = 2_000
_TOO_MANY = (
    "This question has too many possible answers to check them all ahead. Use a smaller graph, or "
    "another question."
)
_NOT_SMALLEST = "These nodes form a verifying set, but there is a smaller one."
_NOT_ALLOWED = "An adjustment set cannot hold the exposure, the outcome or a latent variable."
_NOT_BLOCKED = "These variables do not block every path that distorts the comparison."


def verifying_set_answer(case: SearchCase) -> QuizAnswer:
    """Asks for any minimum vertex cover of the advice's covered edges."""
    forest, names = case.forest, case.mec.names
    uncovered = {
        frozenset(arc): f"You have chosen neither end of the covered edge {arrow(arc, names)}."
        for arc in forest.arcs
    }

    def objection(nodes: Picks) -> str:
        for ends, text in uncovered.items():
            if nodes.isdisjoint(ends):
                return text
        return _NOT_SMALLEST if len(nodes) > forest.size else ""

    def rules() -> list[PickRule]:
        covers = (PickRule("none", ends, text) for ends, text in uncovered.items())
        return [*covers, PickRule("more_than", frozenset([forest.size]), _NOT_SMALLEST), always("")]

    return QuizAnswer("node", frozenset(case.cover), objection, rules=rules)


def separator_answer(case: SearchCase) -> QuizAnswer:
    """Asks for a clique that halves the first component, no larger than blind search needs."""
    known, names = case.mec.start, case.mec.names
    if not known.open_count:
        raise ExplorerError("A separator can be asked for only if the graph has open edges.")
    steps = case.search(BLIND, 1).finish(case.known_truth).steps
    clique = next(step.nodes for step in steps if isinstance(step, SeparatorChosen))
    (component,) = known.components(clique)
    prefixes = (frozenset(clique[: n + 1]) for n in range(len(clique)))
    shortest = next(nodes for nodes in prefixes if not _not_halved(known, component, nodes))
    too_large = f"You need to choose only {plural(len(shortest), 'node')}."

    def objection(nodes: Picks) -> str:
        if len(nodes) > len(shortest):
            return too_large
        for one, other in combinations(sorted(nodes), 2):
            if other not in known.adjacent[one]:
                pair = f"{names[one]} and {names[other]}"
                return f"{pair} are not adjacent, so these nodes are not a clique."
        return _not_halved(known, component, nodes)

    def rules() -> list[PickRule]:
        cliques = list(islice(_cliques(known, len(shortest)), _MOST_CLIQUES + 1))
        if len(cliques) > _MOST_CLIQUES:
            raise ExplorerError(_TOO_MANY)
        return [
            PickRule("more_than", frozenset([len(shortest)]), too_large),
            *(PickRule("equal", nodes, objection(nodes)) for nodes in cliques),
            always("These nodes are not all adjacent to each other, so they are not a clique."),
        ]

    return QuizAnswer("node", shortest, objection, rules=rules)


def _not_halved(known: Knowledge, component: Collection[int], nodes: Picks) -> str:
    """Says how large a piece of the component is left without ``nodes``, if it is over half."""
    rest = set(component) - nodes
    while rest:
        piece = [rest.pop()]
        for node in piece:
            piece += known.open[node] & rest
            rest -= known.open[node]
        if 2 * len(piece) > len(component):
            return (
                f"Without the nodes that you chose, {len(piece)} of the {len(component)} "
                "nodes are still connected, which is more than half."
            )
    return ""


def _cliques(known: Knowledge, most_nodes: int) -> Iterator[Picks]:
    """Yields each clique of the skeleton that has at most this many nodes."""
    waiting: list[tuple[int, ...]] = [(node,) for node in range(len(known.adjacent))]
    while waiting:
        clique = waiting.pop()
        yield frozenset(clique)
        if len(clique) < most_nodes:
            common = set.intersection(*(set(known.adjacent[node]) for node in clique))
            waiting += [(*clique, node) for node in sorted(common) if node > clique[-1]]


def adjustment_answer(
    case: SearchCase, known: Knowledge, ends: tuple[int, int], latent: Collection[int]
) -> QuizAnswer:
    """Asks for any minimal adjustment set of an effect that is identified."""
    mec, dag = case.mec, complete(known)
    model = adjustment(dag, *ends, latent).nodes
    if not model or deciding_edges(known, *ends):
        raise ExplorerError(
            "A lesson can ask for an adjustment set only if the effect is identified, and "
            "there is something to adjust for."
        )
    not_allowed = frozenset((*ends, *latent))
    mediators = {
        node: f"{mec.names[node]} carries the effect or a part of it, which adjusting would hide."
        for node in sorted(set(chain(*causal_path_edges(known, *ends))))
    }

    def objection(nodes: Picks) -> str:
        if not nodes.isdisjoint(not_allowed):
            return _NOT_ALLOWED
        if picked := nodes.intersection(mediators):
            return mediators[min(picked)]
        needed = adjustment(dag, *ends, {*range(len(dag))}.difference(nodes, ends)).nodes
        if needed is None:
            return _NOT_BLOCKED
        spare = listing(mec.named(nodes - needed))
        return spare and f"We can do without {spare}, and the question asks for the fewest."

    def rules() -> list[PickRule]:
        # Any other minimal set lacks a node of the one that was found, so each is left out in turn.
        minimal, tried = dict[Picks, None](), [frozenset(latent)]
        for left_out in tried:
            if nodes := adjustment(dag, *ends, left_out).nodes:
                minimal[nodes] = None
                tried += [left_out | {n} for n in sorted(nodes) if left_out | {n} not in tried]
            if len(tried) > _MOST_ADJUSTMENTS:
                raise ExplorerError(_TOO_MANY)
        spare = "We can do without some of these variables, and the question asks for the fewest."
        return [
            PickRule("any", not_allowed, _NOT_ALLOWED),
            *(PickRule("any", frozenset([node]), text) for node, text in mediators.items()),
            *(PickRule("equal", nodes, "") for nodes in minimal),
            *(PickRule("all", nodes, spare) for nodes in minimal),
            always(_NOT_BLOCKED),
        ]

    return QuizAnswer("node", model, objection, rules=rules)
