"""The plan in sentences: what comes next, why, at what cost, and what it takes for granted."""

import math
from dataclasses import dataclass

from explorer.engine.graphs.dags import Arc
from explorer.engine.phrases import listing, plural
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.lab_plan import LabPlan, lab_plan_of, spent
from explorer.project.lab.next_experiment import targets_settled_next, variables_without_cost
from explorer.project.lab.study import study_of
from explorer.project.state import Project
from explorer.views.prices import CostFormat


def percent(chance: float) -> str:
    """Writes a chance as a whole percentage. Only what is sure reads as 0% or 100%."""
    if 0 < chance < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= chance < 1 - 1e-9 else f"{chance:.0%}"


def lab_cost_format(project: Project) -> CostFormat:
    """Returns the format of the Lab's costs. Until a cost is entered, it counts experiments."""
    noun = "varied variable" if project.settings.k > 1 else "experiment"
    return CostFormat(bool(project.applicable.costs), project.planning.currency, noun)


@dataclass(frozen=True)
class PlanDescription:
    """Puts a project's plan into sentences. One that does not apply is an empty string."""

    project: Project
    lab_plan: LabPlan

    @property
    def spent(self) -> float:
        """What the recorded experiments cost."""
        return spent(self.project)

    @property
    def in_money(self) -> bool:
        """Whether costs are money rather than a count."""
        return lab_cost_format(self.project).in_money

    def amount(self, cost: float) -> str:
        """Writes a cost with its unit, such as "€200" or "2 experiments"."""
        return lab_cost_format(self.project).with_unit(cost)

    def figure(self, cost: float, exact: bool) -> str:
        """Writes a cost with its unit, after "about" if it is an estimate."""
        return self.amount(cost) if exact else f"about {self.amount(cost)}"

    def experiment(self, nodes: tuple[int, ...]) -> str:
        """Names an experiment's variables, with its price if any: "Fertiliser (€200)"."""
        variables = listing(self.lab_plan.study.mec.named(nodes))
        if not self.in_money:
            return variables
        return f"{variables} ({self.amount(self.lab_plan.settings.cost(nodes))})"

    def totals(self) -> str:
        """Says what the plan costs on average and at most."""
        plan = self.lab_plan.plan
        scope = "from here on" if self.project.lab.experiments else "in all"
        expected, worst = self.amount(plan.expected_cost), self.amount(plan.worst_cost)
        if not plan.exact:
            return f"Estimated: about {expected} {scope}; the dearest simulated run took {worst}."
        if math.isclose(plan.expected_cost, plan.worst_cost):
            return f"It takes {expected} {scope}, whatever the results."
        return f"Expect {expected} {scope}, {worst} at most."

    def why(self) -> str:
        """Says what the next experiment settles, and how it compares with the other choices."""
        settled = targets_settled_next(self.lab_plan)
        likeliest, total = settled.by_likeliest_result, settled.open_before
        which = " that you care about" if self.lab_plan.settings.targets else ""
        if settled.all_for_certain:
            effect = f"It settles every open arrow{which}"
        elif likeliest == total:
            effect = f"Its likeliest result settles every open arrow{which}"
        elif likeliest:
            effect = f"Its likeliest result settles {likeliest} of the {total} open arrows{which}"
        else:
            effect = "It narrows down where to look"
        if self.lab_plan.plan.exact:
            return f"{effect}, and no other choice costs less on average."
        return f"{effect}, and it is the best choice found."

    def others(self) -> list[tuple[int, float]]:
        """Returns the other first moves with their expected totals, cheapest first."""
        plan = self.lab_plan.plan
        others = [node for node in plan.options if node not in plan.next]
        others.sort(key=lambda node: (round(plan.options[node], 9), node))
        return [(node, plan.options[node]) for node in others]

    def extra(self, total: float) -> str:
        """Compares an expected total with the plan's: "€20 more", or "the same"."""
        plan = self.lab_plan.plan
        if self._ties_with_plan(total):
            return "the same" if plan.exact else "about the same"
        return f"{self.figure(total - plan.expected_cost, plan.exact)} more"

    def alternative(self) -> str:
        """Says what the next best first move would add."""
        others = self.others()
        if not others:
            return ""
        node, total = others[0]
        name = self.lab_plan.study.mec.names[node]
        return f"{name} instead: {self.extra(total)}. Click a variable to choose it."

    def own_choice(self, nodes: tuple[int, ...]) -> str:
        """Compares the user's choice of ``nodes`` with the plan's."""
        plan = self.lab_plan.plan
        if not plan.next:
            return "The plan has nothing more to suggest."
        best = self.experiment(plan.next)
        if len(nodes) > 1 or nodes[0] not in plan.options:
            return f"The plan would vary {best}."
        total = plan.options[nodes[0]]
        opening = "Expect" if plan.exact else "Estimated: about"
        comparison = f"{self.extra(total)} {'as' if self._ties_with_plan(total) else 'than'}"
        return f"{opening} {self.amount(total)} from here on: {comparison} with {best} first."

    def ending(self) -> tuple[str, str]:
        """Returns a heading and a text for when the plan has no next experiment."""
        study, made = self.lab_plan.study, len(self.project.lab.experiments)
        took = f"It took {plural(made, 'experiment')}"
        took += f", for {self.amount(self.spent)}." if self.in_money else "."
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
        """Says which of the edges that matter cannot be settled, or may not be."""
        plan, sentences = self.lab_plan.plan, []
        if plan.next:
            if plan.unreachable:
                sentences.append(f"Out of reach: {self._edge_list(plan.unreachable)}.")
            if plan.doubtful:
                sentences.append(f"May stay open: {self._edge_list(plan.doubtful)}.")
        elif still_open := self.lab_plan.open_targets():
            sentences.append(f"Out of reach: {self._edge_list(still_open)}.")
            sentences.append("What could tell is ruled out, or gave no clear answer when varied.")
        return " ".join(sentences)

    def unpriced(self) -> str:
        """Names the variables that lack a cost while others have one.

        Such a variable looks nearly free beside the others, so the plan favours it.
        """
        missing = variables_without_cost(self.project)
        if not (missing and self.in_money):
            return ""
        return f"No cost is entered for {listing(missing, 3)}: counted as {self.amount(1)}."

    def _ties_with_plan(self, total: float) -> bool:
        plan = self.lab_plan.plan
        # An estimate cannot tell a difference of half a per cent from none.
        tolerance = 1e-9 if plan.exact else 0.005
        return total - plan.expected_cost <= tolerance * total

    def _edge_list(self, edges: list[Arc]) -> str:
        return listing((f"{u} – {v}" for u, v in self.lab_plan.study.mec.named_arcs(edges)), 3)


def describe_plan(project: Project) -> PlanDescription:
    """Returns the sentences about the project's plan."""
    return PlanDescription(project, lab_plan_of(project))


def observed_text(project: Project) -> str:
    """Says what the Lab takes as observed, and what as the user's belief."""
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
    if not open_count:
        return f"{text}. That leaves no direction open."
    rest = "The other" if fixed else "The"
    rest += " direction is" if open_count == 1 else f" {open_count:,} directions are"
    believed = beliefs_of(project)
    if all(frozenset(edge) in believed for edge in mec.named_arcs(mec.start.open_edges())):
        return f"{text}. {rest} your belief."
    return f"{text}. {rest} left for experiments to find."
