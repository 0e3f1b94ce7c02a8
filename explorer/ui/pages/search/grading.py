"""Gets the grades of a run for its player: at once on a small graph, and otherwise from a job."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.planning.grades import Grade
from explorer.engine.policies.task import Intervention
from explorer.engine.search.machine import Search
from explorer.project.analysis.grading import Grader, grader_of
from explorer.ui.session.jobs import report_progress
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal
from explorer.ui.widgets.job_progress import offer_to_resume, show_progress
from explorer.views.films.grade_notes import GradeDescriptions, belief_text
from explorer.views.films.inputs import FilmInputs
from explorer.views.prices import prices_of

# On a small graph the page waits this long for a grade, which usually saves a rerun.
_MOST_EDGES_WAITED_FOR = 40
_HEAD_START_SECONDS = 0.01
_QUIET_SECONDS = 1.5

WHERE_TO_CHANGE = "You can change that in Settings, under “Costs and confidence”."


@dataclass
class GradesState(Remembered):
    """Whether the user has asked for grades in Watch. Play always has them."""

    wanted: bool = False


def review_if_wanted(
    work: Workspace, inputs: FilmInputs, search: Search, player: str = "main"
) -> GradeDescriptions | None:
    """Returns the ``review`` of a run in Watch. Until the user asks for it, nothing is graded."""
    return review(work, inputs, search, player) if work.state(GradesState).wanted else None


def review(
    work: Workspace,
    inputs: FilmInputs,
    search: Search,
    player: str = "main",
    *,
    advised: bool = True,
) -> GradeDescriptions:
    """The grades that are ready. While some are missing, the page reruns itself as they come."""
    case, moves = inputs.case, tuple(search.interventions)
    grader = grader_of(case, search.k, advised)
    grades = grader.known(moves)
    if len(grades) < len(moves):
        is_small = case.mec.start.open_count <= _MOST_EDGES_WAITED_FOR
        grades = _from_job(work, f"grading-{player}", grader, moves, is_small)
    belief = belief_text(case.settings, advised)
    return GradeDescriptions(grades, belief, case.mec.names, prices_of(case, inputs.currency))


def _from_job(
    work: Workspace, name: str, grader: Grader, moves: tuple[Intervention, ...], is_small: bool
) -> list[Grade]:
    head_start = _HEAD_START_SECONDS if is_small else 0
    job = work.jobs.ensure(name, (grader, moves), partial(_grade, grader, moves), head_start)
    status = show_progress(job, name, "Grading", quiet_seconds=_QUIET_SECONDS, partial_results=True)
    if status == "cancelled":
        offer_to_resume(job, name, "Not every choice has been graded.")
    elif status == "ended":
        try:
            return job.result()
        except Exception as fault:
            # The run is still worth showing without its grades.
            st.warning(literal(f"Not every choice could be graded: {fault!r}"))
    return grader.known(moves)


def _grade(grader: Grader, moves: tuple[Intervention, ...]) -> list[Grade]:
    grades: list[Grade] = []
    earlier = len(grader.known(moves))
    for grade in grader.grade(moves):
        grades.append(grade)
        if len(grades) > earlier:
            report_progress(
                f"Graded {len(grades)} of {len(moves)} choices", len(grades) / len(moves)
            )
    return grades
