"""Grades moves: at once if that takes only a moment, else in the background."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.checkpoints import on_checkpoint
from explorer.engine.planning.grades import Grade, grade_moves
from explorer.engine.planning.planner import Planner
from explorer.engine.policies.task import Intervention
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.ui.search.polling import rerun_when
from explorer.ui.shared.film_inputs import FilmInputs
from explorer.ui.shared.widgets import literal
from explorer.ui.shared.workspace import Workspace
from explorer.views.films.grade_notes import Review, belief_text
from explorer.views.prices import prices_of

_Moves = tuple[Intervention, ...]

# Grades of a long run are shown as they come, but each showing reruns the page.
_SECONDS_BETWEEN_SHOWINGS = 4
# A page asks again at each poll. Work that nobody has asked for this long is dropped.
_PATIENCE_SECONDS = 15
_SLICE_SECONDS = 0.002
_GIVING_WAY_SECONDS = 0.05
_MOST_GRADES_KEPT = 2_000
# On a small graph a grade takes less time than setting up the wait for it, and saves a rerun.
_MOST_EDGES_TRIED_AT_ONCE = 40
_SECONDS_TRIED_AT_ONCE = 0.01

_worker = ThreadPoolExecutor(1, "grading")


class _Abandoned(Exception):
    pass


class Grader:
    """The grades of moves on one case, under one belief. Visitors share it."""

    def __init__(self, case: SearchCase, k: int, advised: bool) -> None:
        self._case, self._k, self._advised = case, k, advised
        # Each grade under the moves up to and including its own.
        self._grades: dict[_Moves, Grade] = {}
        self._jobs: dict[_Moves, Future[None]] = {}
        self._asked: dict[_Moves, float] = {}
        self._lock = threading.Lock()
        # What the planner raised, if it did. The run is still worth showing without grades.
        self.fault: BaseException | None = None

    def ready(self, moves: _Moves) -> list[Grade]:
        """The grades known so far, at once. The rest are set in hand."""
        with self._lock:
            for ended in [key for key, job in self._jobs.items() if job.done()]:
                del self._asked[ended]
                self.fault = self._jobs.pop(ended).exception() or self.fault
            grades = self._known(moves)
            if len(grades) < len(moves) and not self.fault:
                self._asked[moves] = time.monotonic()
                if moves not in self._jobs:
                    self._jobs[moves] = _worker.submit(self._work, moves)
        return grades

    def try_at_once(self, moves: _Moves) -> None:
        """Grades the last move in this thread, unless that takes more than a moment."""
        is_small = self._case.mec.start.open_count <= _MOST_EDGES_TRIED_AT_ONCE
        if not is_small or moves in self._jobs or len(self._known(moves)) != len(moves) - 1:
            return
        deadline = time.thread_time() + _SECONDS_TRIED_AT_ONCE

        def pause() -> None:
            if time.thread_time() > deadline:
                raise _Abandoned

        # The worker meets a fault of the planner again, and reports it.
        with suppress(Exception):
            self._grade(moves, pause)

    def drop(self, moves: _Moves) -> None:
        """Ends the work on ``moves``, until someone asks for them again."""
        with self._lock:
            if moves in self._asked:
                self._asked[moves] = -math.inf

    def _known(self, moves: _Moves) -> list[Grade]:
        grades: list[Grade] = []
        while len(grades) < len(moves) and (grade := self._grades.get(moves[: len(grades) + 1])):
            grades.append(grade)
        return grades

    def _work(self, moves: _Moves) -> None:
        rested = time.monotonic()

        def pause() -> None:
            nonlocal rested
            if time.monotonic() - rested > _SLICE_SECONDS:
                time.sleep(_GIVING_WAY_SECONDS if _is_a_page_running() else 0)
                rested = time.monotonic()
            unwanted = rested - self._asked[moves] > _PATIENCE_SECONDS
            # The interpreter waits for this thread before it exits.
            if unwanted or not threading.main_thread().is_alive():
                raise _Abandoned

        self._grade(moves, pause)

    def _grade(self, moves: _Moves, pause: Callable[[], None]) -> None:
        if len(self._grades) > _MOST_GRADES_KEPT:
            self._grades = {}
        case = self._case
        done, known = len(self._known(moves)), case.mec.start.copy()
        for nodes in moves[:done]:
            known.intervene(nodes, case.known_truth)
        planner = case.planner(self._k)
        if not self._advised:
            planner = Planner(replace(planner.settings, arc_confidence=()), None, self._k)
        with suppress(_Abandoned), on_checkpoint(pause):
            pause()
            grades = grade_moves(planner, known, moves[done:], case.known_truth)
            for count, grade in enumerate(grades, start=done + 1):
                self._grades[moves[:count]] = grade
                pause()


def _is_a_page_running() -> bool:
    """Streamlit starts a thread for each run of a page, which ends with the run."""
    return any(thread.name.startswith("ScriptRunner") for thread in threading.enumerate())


_grader = cached(Grader)


def review(
    work: Workspace,
    inputs: FilmInputs,
    search: Search,
    player: str = "main",
    *,
    advised: bool = True,
) -> Review:
    """The grades that are ready. While some are missing, the page reruns itself as they come."""
    case, key, moves = inputs.case, f"grading-{player}", tuple(search.interventions)
    grader = _grader(case, search.k, advised)
    earlier, earlier_moves = work.scratch.get(key, (grader, moves))
    if (earlier, earlier_moves) != (grader, moves):
        earlier.drop(earlier_moves)
    work.scratch[key] = grader, moves
    grader.try_at_once(moves)
    grades, shown_at = grader.ready(moves), time.monotonic()

    def has_news() -> bool:
        count = len(grader.ready(moves))
        overdue = time.monotonic() - shown_at > _SECONDS_BETWEEN_SHOWINGS
        return count == len(moves) or bool(grader.fault) or (count > len(grades) and overdue)

    is_short = len(grades) < len(moves)
    if is_short and grader.fault:
        st.warning(literal(f"Not every move could be graded: {grader.fault!r}"))
    rerun_when(has_news if is_short and not grader.fault else None, key)
    belief = belief_text(case.settings, advised)
    return Review(grades, belief, case.mec.names, prices_of(case, inputs.currency))
