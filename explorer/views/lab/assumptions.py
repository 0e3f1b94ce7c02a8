"""What the Lab's conclusions and figures take for granted, in plain words."""

from explorer.engine.phrases import listing, plural
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.goal import targets_of
from explorer.project.lab.study import Study
from explorer.project.state import Project
from explorer.views.lab.chances import percent
from explorer.views.lab.plan_description import PlanDescription
from explorer.views.lab.reasons import COLLIDER
from explorer.views.lab.starting_point import starting_point_text

_GRAPH = (
    "The diagram is taken to be complete: no variable outside it is a cause of two variables in "
    "it, there is no feedback, and no effects cancel out exactly."
)
_EXPERIMENTS = (
    "An experiment tests directions, not whether a link exists. It is taken to set its variable "
    "and nothing else. If one of its answers is wrong, what is inferred from it may be wrong too."
)


def assumptions(description: PlanDescription) -> list[str]:
    """Returns a short paragraph for each assumption that applies to the study."""
    project, lab_plan = description.project, description.lab_plan
    study = lab_plan.study
    items = [f"{starting_point_text(project)} {COLLIDER}", _GRAPH]
    if learned := project.learned:
        rows = plural(learned.rows, "simulated row" if learned.example else "row")
        estimate = f"The learned graph is an estimate from {rows}, and may be wrong."
        items.append(" ".join([estimate, *learned.notes]))
    if study.from_knowledge:
        arrows = listing((" → ".join(arc) for arc in study.from_knowledge), 20)
        items.append(f"These arrows rest on your background knowledge: {arrows}.")
    stated = study.mec.named_arcs(study.stated.answers)
    if certain := [arc for arc in stated if arc not in study.from_knowledge]:
        arrows = listing((" → ".join(arc) for arc in certain), 20)
        items.append(f"You marked {arrows} as certain.")
    if latent := project.applicable.roles.latent:
        items.append(
            f"You marked {listing(latent, 40)} as latent. A latent variable is not measured, so it "
            "is never adjusted for or varied. The plan still counts on an answer about each of "
            "its links to a variable that is varied."
        )
    has_plan = not study.conflicts and lab_plan.plan.next
    if has_plan or project.lab.experiments:
        items += [_EXPERIMENTS, _about_beliefs(project, study), _about_costs(description)]
    items += _limits(description)
    if has_plan:
        accuracy = "They are estimates, and the plan may not be the cheapest."
        if lab_plan.plan.exact:
            accuracy = "They are exact under these assumptions."
        items.append(f"The totals suppose that every question gets a clear answer. {accuracy}")
    return items


def _about_beliefs(project: Project, study: Study) -> str:
    uncertain = {edge for edge, belief in beliefs_of(project).items() if belief.chance < 1}
    open_edges = study.mec.named_arcs(study.mec.start.open_edges())
    if uncertain.isdisjoint(map(frozenset, open_edges)):
        return "All the diagrams that fit what is known are taken as equally likely."
    return (
        f"A believed arrow is given a chance of {percent(project.planning.confidence)} of being "
        "right, unless it is marked otherwise. These chances affect the plan and its expected "
        "cost, but they never settle an arrow."
    )


def _about_costs(description: PlanDescription) -> str:
    costs = description.project.applicable.costs
    if not costs:
        return "No costs were entered, so every variable counts the same."
    entered = listing((f"{name} {description.amount(cost)}" for name, cost in costs), 40)
    return " ".join(
        filter(None, (f"The costs that you entered are {entered}.", description.unpriced()))
    )


def _limits(description: PlanDescription) -> list[str]:
    """Says how large an experiment may be, what cannot be varied, and where the plan ends."""
    project, study, items = description.project, description.lab_plan.study, []
    if project.settings.k > 1 and not description.lab_plan.effect:
        items.append(
            f"Up to {project.settings.k} variables are varied at once, at the sum of their costs."
        )
    if project.applicable.excluded:
        items.append(f"You said that you cannot vary {listing(project.applicable.excluded, 40)}.")
    if targets := study.mec.named_arcs(study.edges(targets_of(project))):
        links = listing((" – ".join(edge) for edge in targets), 20)
        items.append(f"The plan ends once it has settled {links}.")
    return items
