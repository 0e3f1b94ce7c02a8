"""What the Lab's conclusions and figures take for granted, in plain words."""

from explorer.engine.phrases import listing, plural
from explorer.project.lab.beliefs import beliefs_of
from explorer.views.lab.plan_description import PlanDescription, observed_text, percent
from explorer.views.lab.standings import weak_edges

_METHOD = (
    "The links are right and complete: no hidden factor drives two of the variables, nothing "
    "feeds back on itself, and no effects cancel out exactly. The experiments test directions, "
    "not whether a link exists.",
    "An experiment sets the variable itself and nothing else, and its answers are correct. "
    "One wrong answer makes the arrows inferred from it unreliable too.",
)


def assumptions(description: PlanDescription) -> list[str]:
    project, lab_plan = description.project, description.lab_plan
    study = lab_plan.study
    items = [f"At the start. {observed_text(project)}", *_METHOD]
    if learned := project.learned:
        weak = len(study.edges(weak_edges(project)))
        items.append(
            f"The links and the observed arrows rest on {'simulated ' * bool(learned.example)}data "
            f"({learned.table}, {plural(learned.rows, 'row')}), and may be wrong."
            + f" Weakly supported: {plural(weak, 'link')}."
            * bool(weak)
        )
    if certain := study.mec.named_arcs(study.stated.answers):
        items.append(f"Taken as certain: {listing((' → '.join(arc) for arc in certain), 20)}.")
    open_edges = map(frozenset, study.mec.named_arcs(study.mec.start.open_edges()))
    if any(b and b.chance < 1 for b in map(beliefs_of(project).get, open_edges)):
        chance = percent(project.planning.confidence)
        items.append(
            f"A believed arrow is given a chance of {chance} of being right, "
            "unless it is marked otherwise. These chances steer the plan and its expected cost; "
            "they never settle an arrow."
        )
    else:
        items.append("All the diagrams that fit what is known are taken as equally likely.")
    if project.applicable.costs:
        entered = (f"{name} {description.amount(cost)}" for name, cost in project.applicable.costs)
        items.append(
            f"Costs, as entered: {listing(entered, 40)}. {description.unpriced()}".rstrip()
        )
    else:
        items.append("No costs were entered, so every variable counts the same.")
    if project.settings.k > 1:
        items.append(
            f"Up to {project.settings.k} variables are varied at once, at the sum of their costs."
        )
    if project.applicable.excluded:
        items.append(f"Cannot be varied: {listing(project.applicable.excluded, 40)}.")
    if targets := study.mec.named_arcs(study.edges(project.applicable.targets)):
        links = listing((" – ".join(edge) for edge in targets), 20)
        items.append(f"The plan ends once these are settled: {links}.")
    if not study.conflicts and lab_plan.plan.next:
        items.append(
            "The totals suppose that every question gets a clear answer. "
            + (
                "They are exact under these assumptions."
                if lab_plan.plan.exact
                else "They are estimates, and the plan may not be the cheapest."
            )
        )
    return items
