"""What the plan's next experiment would settle, and which variables it takes at a default cost."""

from dataclasses import dataclass

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Name
from explorer.project.lab.lab_plan import LabPlan, lab_plan_of
from explorer.project.lab.study import study_of
from explorer.project.state import Project


@dataclass(frozen=True)
class TargetsSettled:
    """How many of the open edges that matter are settled by an experiment."""

    open_before: int
    by_likeliest_result: int
    # Whether every possible result settles all of them.
    all_for_certain: bool


@cached
def targets_settled_next(lab_plan: LabPlan) -> TargetsSettled:
    """Works out the results that the next experiment can have, and counts what they settle."""
    outcomes = lab_plan.planner.outcomes(lab_plan.study.known, lab_plan.plan.next)
    open_before = len(lab_plan.open_targets())
    left_open = [len(lab_plan.open_targets(outcome.known)) for outcome in outcomes.listed]
    all_are_listed = outcomes.exact and outcomes.rest < 1e-9
    return TargetsSettled(
        open_before, open_before - left_open[0], all_are_listed and not any(left_open)
    )


def variables_without_cost(project: Project) -> list[Name]:
    """Returns the variables that were varied or that the plan may choose, and have no cost."""
    study, entered = study_of(project), project.applicable
    accounted_for = {*dict(entered.costs), *entered.excluded, *entered.roles.latent}
    effect = lab_plan_of(project).effect
    groups = study.known.components(effect and effect[:1])
    varied = (name for entry in project.lab.experiments for name in entry.nodes)
    names = dict.fromkeys([*varied, *study.mec.named(set().union(*groups))])
    return [name for name in names if name not in accounted_for]
