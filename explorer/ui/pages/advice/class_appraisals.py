"""Works out, in a job, how good each DAG of the class would be as advice."""

from dataclasses import dataclass
from functools import partial

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import ClassMap
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.record import Policy
from explorer.project import advice_quality
from explorer.project.advice_quality import Appraisal
from explorer.project.case import SearchCase
from explorer.ui.session.jobs import report_progress
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.job_progress import offer_to_resume, show_progress
from explorer.views.films.inputs import FilmInputs
from explorer.views.layout.spring_layout import spread

# A small class is appraised within this time, before any progress needs to be shown.
HEAD_START_SECONDS = 1.0


@dataclass
class ClassBrowserState(Remembered):
    view: str = "Gallery"
    sample_seed: int = 0
    bad_advice_seed: int = 0


@dataclass(frozen=True)
class _AppraisalInputs:
    """All that the appraisals of a class depend on. The advice in use is not among it."""

    mec: EquivalenceClass
    truth: tuple[frozenset[int], ...] | None
    prices: PlanSettings
    run: advice_quality.SearchSettings


@cached
def class_map(mec: EquivalenceClass, policy: Policy) -> tuple[ClassMap, list[Point]] | None:
    listed = advice_quality.whole_class(mec, policy)
    if listed is None:
        return None
    near: list[list[int]] = [[] for _ in listed.dags]
    for one, other in listed.links:
        near[one].append(other)
        near[other].append(one)
    return listed, [(x, y) for x, y in spread(near).tolist()]


@cached
def _appraised(setting: _AppraisalInputs, seed: int) -> list[Appraisal]:
    mec, policy = setting.mec, setting.run.policy
    mapped = class_map(mec, policy)
    dags = mapped[0].dags if mapped else advice_quality.sample_of_class(mec, policy, seed)
    truth = None if setting.truth is None else [set(parents) for parents in setting.truth]
    appraisals = []
    for done, dag in enumerate(dags):
        report_progress(f"Tried {done} of {len(dags)} DAGs as advice", done / len(dags))
        case = SearchCase(mec, truth, dag, settings=setting.prices)
        appraisals.append(advice_quality.appraise(case, setting.run, len(dags)))
    return appraisals


_appraised_advice = cached(advice_quality.appraise)


def appraisals_of(work: Workspace, inputs: FilmInputs) -> list[Appraisal] | None:
    """The appraisals of the class, or None while a job is working them out.

    The advice in use is always among them, with the figures that the other pages give it.
    """
    case, run = inputs.case, search_settings(inputs)
    truth = None if case.truth is None else tuple(map(frozenset, case.truth))
    seed = 0 if class_map(case.mec, inputs.policy) else work.state(ClassBrowserState).sample_seed
    asked = _AppraisalInputs(case.mec, truth, case.settings, run), seed
    job = work.jobs.ensure("appraisals", asked, partial(_appraised, *asked), HEAD_START_SECONDS)
    status = show_progress(job, "appraisals", "Trying each DAG as advice")
    if status == "cancelled":
        offer_to_resume(job, "appraisals", "Trying each DAG as advice was cancelled.")
    if status != "ended":
        return None
    entries, own = job.result(), _appraised_advice(case, run)
    if all(entry.dag != own.dag for entry in entries):
        return [*entries, own]
    return [own if entry.dag == own.dag else entry for entry in entries]


def search_settings(inputs: FilmInputs) -> advice_quality.SearchSettings:
    return advice_quality.SearchSettings(inputs.policy, inputs.k, inputs.seed)
