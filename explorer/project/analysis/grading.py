"""Grades the moves of runs and games on one case, and keeps the grades for the next request."""

from collections.abc import Iterator
from dataclasses import replace

from explorer.engine.caches import cached
from explorer.engine.planning.grades import Grade, grade_moves
from explorer.engine.planning.planner import Planner
from explorer.engine.policies.task import Intervention
from explorer.project.case import SearchCase

_MOST_GRADES_KEPT = 2_000


class Grader:
    """The grades on one case. Unless ``advised``, all DAGs of the class count as equally likely."""

    def __init__(self, case: SearchCase, k: int, advised: bool) -> None:
        self._case, self._k, self._advised = case, k, advised
        # Each grade under the moves up to and including its own.
        self._grades: dict[tuple[Intervention, ...], Grade] = {}

    def known(self, moves: tuple[Intervention, ...]) -> list[Grade]:
        """The grades of the first moves, as far as they have been worked out."""
        grades: list[Grade] = []
        while len(grades) < len(moves) and (grade := self._grades.get(moves[: len(grades) + 1])):
            grades.append(grade)
        return grades

    def grade(self, moves: tuple[Intervention, ...]) -> Iterator[Grade]:
        """Yields the grade of each move, and works out those that are not known yet."""
        if len(self._grades) > _MOST_GRADES_KEPT:
            self._grades = {}
        case, earlier = self._case, self.known(moves)
        yield from earlier
        known, done = case.mec.start.copy(), len(earlier)
        for nodes in moves[:done]:
            known.intervene(nodes, case.known_truth)
        planner = case.planner(self._k)
        if not self._advised:
            planner = Planner(replace(planner.settings, arc_confidence=()), None, self._k)
        later = grade_moves(planner, known, moves[done:], case.known_truth)
        for count, grade in enumerate(later, start=done + 1):
            self._grades[moves[:count]] = grade
            yield grade


# Visitors who work on the same case share its grades.
grader_of = cached(Grader)
