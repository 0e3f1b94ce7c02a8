"""What the Lab's conclusions and figures take for granted, in plain words."""

from explorer.engine.phrases import listing, plural
from explorer.project.analysis.edge_support import weak_edges
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.study import Study
from explorer.project.state import Project
from explorer.views.lab.plan_description import PlanDescription, observed_text, percent

_METHOD = (
    "The links are right and complete: no hidden factor drives two of the variables, nothing "
    "feeds back on itself, and no effects cancel out exactly. The experiments test directions, "
    "not whether a link exists.",
    "An experiment sets the variable itself and nothing else, and its answers are correct. "
    "One wrong answer makes the arrows inferred from it unreliable too.",
)


def assumptions(description: PlanDescription) -> list[str]:
    """Returns a short paragraph for each assumption that applies to the study."""
    project, lab_plan = description.project, description.lab_plan
    study = lab_plan.study
    items = [f"At the start. {observed_text(project)}", *_METHOD]
    if learned := project.learned:
        source = "simulated data" if learned.example else "data"
        text = (
            f"The links and the observed arrows rest on {source} "
            f"({learned.table}, {plural(learned.rows, 'row')}), and may be wrong."
        )
        if weak := study.edges(weak_edges(learned, project.graph)):
            text += f" Weakly supported: {plural(len(weak), 'link')}."
        items.append(text)
    if certain := study.mec.named_arcs(study.stated.answers):
        items.append(f"Taken as certain: {listing((' → '.join(arc) for arc in certain), 20)}.")
    items += [_about_beliefs(project, study), _about_costs(description), *_limits(project, study)]
    if not study.conflicts and lab_plan.plan.next:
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
        "right, unless it is marked otherwise. These chances steer the plan and its expected "
        "cost; they never settle an arrow."
    )


def _about_costs(description: PlanDescription) -> str:
    costs = description.project.applicable.costs
    if not costs:
        return "No costs were entered, so every variable counts the same."
    entered = listing((f"{name} {description.amount(cost)}" for name, cost in costs), 40)
    return " ".join(filter(None, (f"Costs, as entered: {entered}.", description.unpriced())))


def _limits(project: Project, study: Study) -> list[str]:
    """Says how large an experiment may be, what cannot be varied, and where the plan ends."""
    items = []
    if project.settings.k > 1:
        items.append(
            f"Up to {project.settings.k} variables are varied at once, at the sum of their costs."
        )
    if project.applicable.excluded:
        items.append(f"Cannot be varied: {listing(project.applicable.excluded, 40)}.")
    if targets := study.mec.named_arcs(study.edges(project.applicable.targets)):
        links = listing((" – ".join(edge) for edge in targets), 20)
        items.append(f"The plan ends once these are settled: {links}.")
    return items
