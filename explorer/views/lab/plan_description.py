"""The plan in sentences: what comes next, why, at what cost, and what it takes for granted."""

import math
from dataclasses import dataclass

from explorer.engine.caches import cached
from explorer.engine.phrases import listing, plural
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.lab_plan import LabPlan, lab_plan_of, spent
from explorer.project.lab.study import study_of
from explorer.project.state import Project
from explorer.views.money import money


def percent(chance: float) -> str:
    """Never rounds a doubt away."""
    if 0 < chance < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= chance < 1 - 1e-9 else f"{chance:.0%}"


@dataclass(frozen=True)
class PlanDescription:
    project: Project
    lab_plan: LabPlan

    @property
    def spent(self) -> float:
        return spent(self.project)

    def amount(self, cost: float) -> str:
        """Until a cost is entered, what is counted is experiments."""
        if self.project.applicable.costs:
            return money(cost, self.project.planning.currency)
        number = money(cost)
        ending = "" if number == "1" else "s"
        if self.project.settings.k > 1:
            return f"{number} varied variable{ending}"
        return f"{number} experiment{ending}"

    def figure(self, cost: float, exact: bool) -> str:
        return self.amount(cost) if exact else f"about {self.amount(cost)}"

    def experiment(self, nodes: tuple[int, ...]) -> str:
        """``Fertiliser (€200)``."""
        price = (
            f" ({self.amount(self.lab_plan.settings.cost(nodes))})"
            if self.project.applicable.costs
            else ""
        )
        return listing(self.lab_plan.study.mec.named(nodes)) + price

    def totals(self) -> str:
        plan = self.lab_plan.plan
        scope = "from here on" if self.project.lab.experiments else "in all"
        expected, worst = self.amount(plan.expected_cost), self.amount(plan.worst_cost)
        if not plan.exact:
            return f"Estimated: about {expected} {scope}; the dearest simulated run took {worst}."
        if math.isclose(plan.expected_cost, plan.worst_cost):
            return f"It takes {expected} {scope}, whatever the results."
        return f"Expect {expected} {scope}, {worst} at most."

    def why(self) -> str:
        least, most, exact = _settled_by(self.lab_plan)
        total = len(self.lab_plan.open_targets())
        what = "that you care about" if self.lab_plan.settings.targets else ""
        if least == total and exact:
            effect = f"It settles every open arrow {what}".rstrip()
        elif most == total:
            effect = f"Its likeliest result settles every open arrow {what}"
        elif most:
            effect = f"Its likeliest result settles {most} of the {total} open arrows {what}"
        else:
            effect = "It narrows down where to look"
        if self.lab_plan.plan.exact:
            return f"{effect.rstrip()}, and no other choice costs less on average."
        return f"{effect.rstrip()}, and it is the best choice found."

    def others(self) -> list[tuple[int, float]]:
        """The other first moves with their expected totals, cheapest first."""
        plan = self.lab_plan.plan
        options = [item for item in plan.options.items() if item[0] not in plan.next]
        return sorted(options, key=lambda item: (round(item[1], 9), item[0]))

    def extra(self, total: float) -> str:
        plan = self.lab_plan.plan
        more = total - plan.expected_cost
        # An estimate cannot tell a difference of half a per cent from none.
        if more <= (1e-9 if plan.exact else 0.005) * total:
            return "the same" if plan.exact else "about the same"
        return f"{self.figure(more, plan.exact)} more"

    def alternative(self) -> str:
        for node, total in self.others()[:1]:
            name = self.lab_plan.study.mec.names[node]
            return f"{name} instead: {self.extra(total)}. Click a variable to choose it."
        return ""

    def own_choice(self, nodes: tuple[int, ...]) -> str:
        plan = self.lab_plan.plan
        if not plan.next:
            return "The plan has nothing more to suggest."
        best = self.experiment(plan.next)
        if len(nodes) > 1 or nodes[0] not in plan.options:
            return f"The plan would vary {best}."
        total = plan.options[nodes[0]]
        lead = "Expect" if plan.exact else "Estimated: about"
        extra = self.extra(total)
        joint = "as" if extra.endswith("same") else "than"
        return f"{lead} {self.amount(total)} from here on: {extra} {joint} with {best} first."

    def ending(self) -> tuple[str, str]:
        """A heading and a text for when the plan has no next experiment."""
        study, made = self.lab_plan.study, len(self.project.lab.experiments)
        took = f"It took {plural(made, 'experiment')}"
        took += f", for {self.amount(self.spent)}." if self.project.applicable.costs else "."
        if not study.known.edge_count:
            return "There is nothing to test", "The diagram has no links yet."
        if not study.known.open_count:
            given = "What you take as known leaves no direction open, so no experiment is needed."
            return "Every arrow is settled", took if made else given
        if not self.lab_plan.open_targets():
            others = f"Left open: {plural(study.known.open_count, 'other arrow')}."
            return "The arrows you care about are settled", f"{took} {others}" if made else others
        return "The rest cannot be settled", self.out_of_reach()

    def out_of_reach(self) -> str:
        plan, mec = self.lab_plan.plan, self.lab_plan.study.mec
        lost = plan.unreachable if plan.next else self.lab_plan.open_targets()
        parts = [
            f"{lead} {listing((f'{u} – {v}' for u, v in mec.named_arcs(edges)), 3)}."
            for lead, edges in (("Out of reach:", lost), ("May stay open:", plan.doubtful))
            if edges and (plan.next or edges is lost)
        ]
        if parts and not plan.next:
            parts.append("What could tell is ruled out, or gave no clear answer when varied.")
        return " ".join(parts)

    def unpriced(self) -> str:
        """A variable without a cost looks nearly free beside the others, and draws the plan."""
        study, entered = self.lab_plan.study, self.project.applicable
        given = {*dict(entered.costs), *entered.excluded}
        missing = [
            name
            for name, edges in zip(study.mec.names, study.known.open, strict=True)
            if edges and name not in given
        ]
        if not (missing and entered.costs):
            return ""
        return f"No cost is entered for {listing(missing, 3)}: counted as {self.amount(1)}."


def describe_plan(project: Project) -> PlanDescription:
    return PlanDescription(project, lab_plan_of(project))


@cached
def _settled_by(lab_plan: LabPlan) -> tuple[int, int, bool]:
    """The fewest and the likeliest number of targets settled next, and whether that is sure."""
    outcomes = lab_plan.planner.outcomes(lab_plan.study.known, lab_plan.plan.next)
    total = len(lab_plan.open_targets())
    counts = [total - len(lab_plan.open_targets(outcome.known)) for outcome in outcomes.listed]
    return min(counts), counts[0], outcomes.exact and outcomes.rest < 1e-9


def observed_text(project: Project) -> str:
    """What the Lab takes as observed, and what as belief."""
    mec = study_of(project).mec
    open_count = mec.start.open_count
    fixed = mec.start.edge_count - open_count
    text = "Taken as observed: which variables are linked"
    if project.learned:
        text = f"Learned from {project.learned.table}: which variables are linked"
    if fixed and (project.graph.undirected or project.learned):
        text += f", and the direction of {plural(fixed, 'arrow')}"
    elif fixed:
        text += f", and the {fixed:,} arrows that follow from unlinked causes sharing an effect"
    believed = beliefs_of(project)
    edges = mec.named_arcs(mec.start.open_edges())
    if not open_count:
        return f"{text}. That leaves no direction open."
    rest = f"{'The other' if fixed else 'The'} {plural(open_count, 'direction')}"
    rest = rest.replace(" 1 ", " ") + (" is" if open_count == 1 else " are")
    if all(frozenset(edge) in believed for edge in edges):
        return f"{text}. {rest} your belief."
    return f"{text}. {rest} left for experiments to find."
