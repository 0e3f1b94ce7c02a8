"""Chooses the sheets of an assignment, by sampling cases until one is within the limits."""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import islice, product
from random import Random

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.project.case import SearchCase
from explorer.project.homework.assignment import MOST_SHEETS, Assignment
from explorer.project.homework.difficulty import advice_suits, class_suits, targets, truth_suits
from explorer.project.homework.graphs import edge_count, extended, family_dag
from explorer.project.homework.sheet import Worksheet

# The work for one sheet is counted in graphs of the family, not timed, so that results repeat.
_GRAPHS_FOR_FIRST_CASE = 2_000
_GRAPHS_FOR_OTHER_CASES = 20
_MOST_OTHER_CASES = 3
_EXTENSIONS_OF_EACH_GRAPH = 8
_DAGS_OF_EACH_CLASS = 12
_REFINEMENTS = 3


def worksheets(assignment: Assignment, copies: int) -> list[Worksheet]:
    """Returns the first sheets of an assignment. A sheet does not depend on how many follow it.

    No two have the same true DAG. Of a few cases, each sheet takes one that is not an earlier case
    with other names, and among those the one whose ψ has been the answer least often.
    """
    if not 1 <= copies <= MOST_SHEETS:
        raise ExplorerError(f"Worksheets are numbered from 1 to {MOST_SHEETS}.")
    edges = edge_count(assignment)
    sheets: list[Worksheet] = []
    truths: list[Dag] = []
    shapes: Counter[Hashable] = Counter()
    answers: Counter[int] = Counter()
    for number in range(1, copies + 1):
        code = assignment.code(number)
        rng = Random(f"worksheet {code}")
        case = min(
            _candidates(assignment, edges, truths, rng),
            key=lambda case: (shapes[_without_names(case)], answers[case.quality.worst.value]),
        )
        truths.append(case.known_truth)
        shapes[_without_names(case)] += 1
        answers[case.quality.worst.value] += 1
        sheets.append(Worksheet(number, code, case, rng.choice(targets(case))))
    return sheets


def _candidates(
    assignment: Assignment, edges: int, taken: list[Dag], rng: Random
) -> list[SearchCase]:
    """Returns one case or a few that are within the limits, and whose truths are not ``taken``."""

    def cases(graphs: int) -> Iterator[SearchCase]:
        for mec in _classes(assignment, edges, graphs, rng):
            yield from islice((c for c in _cases_in_class(mec, rng) if c.truth not in taken), 1)

    if (first := next(cases(_GRAPHS_FOR_FIRST_CASE), None)) is None:
        raise ExplorerError(
            f"Too few {assignment.family} graphs of this size and density make a good exercise; "
            f"try {Assignment.family}:{Assignment.nodes}."
        )
    return [first, *islice(cases(_GRAPHS_FOR_OTHER_CASES), _MOST_OTHER_CASES)]


def _classes(
    assignment: Assignment, edges: int, graphs: int, rng: Random
) -> Iterator[EquivalenceClass]:
    """Yields the suitable classes that come from this many graphs of the family."""
    for _ in range(graphs):
        start = family_dag(assignment, edges, rng)
        for _ in range(_EXTENSIONS_OF_EACH_GRAPH):
            mec = EquivalenceClass(extended(start, assignment.nodes, edges, rng))
            if mec.start.edge_count == edges and class_suits(mec):
                yield mec


def _cases_in_class(mec: EquivalenceClass, rng: Random) -> Iterator[SearchCase]:
    dags = mec.sample(rng, _DAGS_OF_EACH_CLASS)
    for advice, truth in product([dag for dag in dags if advice_suits(mec, dag)], dags):
        case = SearchCase(mec, truth, advice)
        if truth_suits(case) and targets(case):
            yield case


def _without_names(case: SearchCase) -> Hashable:
    """Returns a value that isomorphic cases share, by colour refinement (Weisfeiler and Leman)."""
    truth, advice = case.known_truth, case.advice
    colours: list[tuple[object, ...]] = [() for _ in truth]
    for _ in range(_REFINEMENTS):
        colours = [
            tuple(sorted((u in truth[v], u in advice[v], colours[u]) for u in near))
            for v, near in enumerate(case.mec.adjacent)
        ]
    return tuple(sorted(colours))
