"""What the Lab's plan is for: one effect, some of the arrows, or all of them."""

from dataclasses import replace

from explorer.engine.graphs.pdag import Pair
from explorer.project.state import Goal, Project


def goal_of(project: Project) -> Goal:
    """Returns the goal that the user chose, or else the one that their entries imply."""
    if project.goal:
        return project.goal
    if project.roles.exposure or project.roles.outcome:
        return "effect"
    return "targets" if project.applicable.targets else "all"


def effect_of(project: Project) -> Pair | None:
    """Returns the exposure and the outcome, if the plan is for their effect."""
    return project.applicable.roles.effect if goal_of(project) == "effect" else None


def targets_of(project: Project) -> tuple[Pair, ...]:
    """Returns the edges that were chosen to be settled, if the plan is for those."""
    return project.applicable.targets if goal_of(project) == "targets" else ()


def with_exposure(project: Project, name: str | None) -> Project:
    """Sets the exposure. Choosing the outcome for it swaps the two."""
    roles = project.roles
    outcome = roles.exposure if name and name == roles.outcome else roles.outcome
    return replace(project, roles=replace(roles, exposure=name, outcome=outcome), goal="effect")


def with_outcome(project: Project, name: str | None) -> Project:
    """Sets the outcome. Choosing the exposure for it swaps the two."""
    roles = project.roles
    exposure = roles.outcome if name and name == roles.exposure else roles.exposure
    return replace(project, roles=replace(roles, exposure=exposure, outcome=name), goal="effect")
