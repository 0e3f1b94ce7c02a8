"""What the Lab's report needs beyond the plan's next step and the status of each arrow."""

from dataclasses import dataclass

from explorer.project.lab.lab_plan import cost_of, lab_plan_of
from explorer.project.lab.plan_tree import PlanTree, plan_tree
from explorer.project.learning import disagreements
from explorer.project.state import Project

# The report prints the whole decision tree, so only its likeliest branches are planned.
_TREE_SIZE = 10


@dataclass(frozen=True)
class StudyFindings:
    # What each recorded experiment cost.
    costs: list[float]
    # Where a learned graph departs from the user's earlier drawing, a sentence each.
    departures: list[str]
    # None while there is a conflict, or when the plan has no next experiment.
    tree: PlanTree | None


def findings_of(project: Project) -> StudyFindings:
    """Prices the log, compares a learned graph with the drawing, and plans the decision tree."""
    lab_plan = lab_plan_of(project)
    has_plan = not lab_plan.study.conflicts and lab_plan.plan.next
    departures = disagreements(project.learned.drawn, project.graph) if project.learned else ()
    return StudyFindings(
        [cost_of(project, entry) for entry in project.lab.experiments],
        list(departures),
        plan_tree(lab_plan, _TREE_SIZE) if has_plan else None,
    )
