import threading

from explorer.engine.planning.grades import grade_moves
from explorer.engine.planning.planner import Planner
from explorer.ui.search import grading
from tests.views.films.cases import seeded


def finished(grader, moves):
    grader.ready(moves)
    grading._worker.submit(int).result()
    return grader.ready(moves)


def test_asking_never_waits_and_a_game_is_graded_move_by_move(monkeypatch):
    monkeypatch.setattr(grading, "_PATIENCE_SECONDS", 3600)
    case = seeded(8)[0]
    moves = tuple(case.search("naive", 1).finish(case.truth).interventions)
    grader, busy = grading.Grader(case, 1, advised=False), threading.Event()
    grading._worker.submit(busy.wait)
    try:
        assert grader.ready(moves[:1]) == []
    finally:
        busy.set()
    (first,) = finished(grader, moves[:1])
    grades = finished(grader, moves)
    unadvised = Planner(case.settings, None, 1)
    assert grades == list(grade_moves(unadvised, case.mec.start.copy(), moves, case.truth))
    assert grades[0] is first


def test_a_fault_of_the_planner_is_kept_and_not_tried_again(monkeypatch):
    calls = []
    monkeypatch.setattr(grading, "grade_moves", lambda *_: calls.append(1) or 1 / 0)
    grader = grading.Grader(seeded(8)[0], 1, advised=True)
    assert finished(grader, ((3,),)) == finished(grader, ((3,),)) == []
    assert (type(grader.fault), calls) == (ZeroDivisionError, [1])


def test_work_that_nobody_waits_for_is_dropped(monkeypatch):
    monkeypatch.setattr(grading, "_PATIENCE_SECONDS", -1)
    assert finished(grading.Grader(seeded(8)[0], 1, advised=True), ((3,),)) == []


def test_a_quick_grade_comes_at_once_and_a_slow_one_is_left_to_the_worker(monkeypatch):
    case = seeded(8)[0]
    moves = tuple(case.search("naive", 1).finish(case.truth).interventions[:1])
    expected = list(grade_moves(case.planner(1), case.mec.start.copy(), moves, case.truth))
    for seconds, grades in ((3600, expected), (-1, [])):
        monkeypatch.setattr(grading, "_SECONDS_TRIED_AT_ONCE", seconds)
        grader = grading.Grader(case, 1, advised=True)
        grader.try_at_once(moves)
        assert grader._known(moves) == grades
