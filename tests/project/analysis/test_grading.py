from explorer.engine.planning.grades import grade_moves
from explorer.engine.planning.planner import Planner
from explorer.project.analysis.grading import Grader
from tests.views.films.cases import seeded


def test_a_game_is_graded_move_by_move_and_no_move_twice():
    case = seeded(8)[0]
    moves = tuple(case.search("naive", 1).finish(case.truth).interventions)
    grader = Grader(case, 1, advised=False)
    assert grader.known(moves) == []
    (first,) = grader.grade(moves[:1])
    assert grader.known(moves) == [first]
    grades = list(grader.grade(moves))
    unadvised = Planner(case.settings, None, 1)
    assert grades == list(grade_moves(unadvised, case.mec.start.copy(), moves, case.truth))
    assert grades[0] is first and grader.known(moves) == grades
