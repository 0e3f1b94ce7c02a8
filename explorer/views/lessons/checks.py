"""Finds the faults of a lesson that show without making its pictures and films."""

from explorer.engine.errors import ExplorerError
from explorer.project.case import case_of
from explorer.project.lessons.lesson import Lesson, Screen, naming_screen
from explorer.project.lessons.quiz import quiz_of
from explorer.project.lessons.texts import number_names
from explorer.views.drawing.drawing import too_large
from explorer.views.layout.positions import fits_canvas
from explorer.views.lessons.films import CONTINUATIONS, check_film
from explorer.views.lessons.pictures import check_picture


def check_lesson(lesson: Lesson) -> list[str]:
    """Refuses a lesson with a faulty screen, and returns remarks on advice that does not fit."""
    # All sizes come first, so that an oversized case costs no work on the others.
    for check in (_check_size, check_screen):
        for number, screen in enumerate(lesson.screens, start=1):
            with naming_screen(number, screen.heading):
                check(screen)
    misfits: dict[str, int] = {}
    for number, screen in enumerate(lesson.screens, start=1):
        misfits.setdefault(case_of(screen.project).misfit_warning, number)
    return [f"Screen {number}: {misfit}" for misfit, number in misfits.items() if misfit]


def _check_size(screen: Screen) -> None:
    if not screen.project.graph.nodes:
        raise ExplorerError("Its graph is empty.")
    if not fits_canvas(screen.project.graph):
        raise ExplorerError(too_large(screen.project.graph))


def check_screen(screen: Screen) -> None:
    """Refuses a screen that names something unknown, or something that its case does not have."""
    quiz = quiz_of(screen)
    for nodes in (*screen.earlier, *screen.interventions):
        quiz.case.mec.numbered(nodes)
    if screen.earlier or screen.interventions:
        quiz.check_truth("An intervention")
    for text in (screen.text, screen.ask, screen.because):
        for name in number_names(text):
            quiz.check_number(name)
    if quiz.is_number(screen.answer):
        quiz.check_number(screen.answer)
    elif screen.answer:
        quiz.answer(screen.answer)
    if screen.film:
        check_film(screen, screen.film)
    check_picture(screen)
    if screen.then and not (screen.then in CONTINUATIONS and screen.film):
        check_film(screen, screen.then)
