"""Finds the moment that a screen shows, so that a question can go on from there."""

from typing import NamedTuple

from explorer.project.lessons.cases import with_lab_results
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.quiz import quiz_of
from explorer.project.state import Moves, Project
from explorer.views.films.run_films import move_frames
from explorer.views.lessons.films import LAB_FILMS, own_film


class QuestionCase(NamedTuple):
    project: Project
    # The interventions whose results the screen shows in full, and the one to ask about next.
    earlier: Moves = ()
    next_nodes: tuple[str, ...] = ()


def question_case(screen: Screen) -> QuestionCase:
    if screen.film in LAB_FILMS:
        return QuestionCase(with_lab_results(screen.project))
    quiz, moves = quiz_of(screen), screen.earlier + screen.interventions
    made = len(moves if screen.show == "after" else screen.earlier)
    if screen.film == "search":
        moves = tuple(map(quiz.case.mec.named, quiz.run.search.interventions))
    if screen.film in ("search", "game"):
        film, index = own_film(screen)
        made = sum(frames[-1] <= index for frames in move_frames(film))
    known = quiz_of(Screen(screen.project, "", "", earlier=moves[:made])).before.known
    if not known.open_count:
        # Nothing is left to ask about at the end, so the question is about the start.
        made, known = 0, quiz.case.mec.start
    busiest = max(range(len(known.open)), key=lambda node: len(known.open[node]))
    next_nodes = moves[made] if made < len(moves) else quiz.case.mec.named([busiest])
    return QuestionCase(screen.project, moves[:made], next_nodes)
