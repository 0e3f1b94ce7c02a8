"""The plan in sentences: what comes next, why, at what cost, and what it takes for granted."""

import math
from dataclasses import dataclass

from explorer.engine.graphs.dags import Arc
from explorer.engine.phrases import listing, plural
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.effect_answer import EffectAnswer, effect_answer_of
from explorer.project.lab.lab_plan import LabPlan, lab_plan_of, spent
from explorer.project.lab.next_experiment import targets_settled_next, variables_without_cost
from explorer.project.state import Project
from explorer.views.lab import effect_text
from explorer.views.lab.doubt_text import doubt_count
from explorer.views.prices import CostFormat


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
        plan, verb = self.lab_plan.plan, lab_cost_format(self.project).verb
        subject = "The rest of the plan" if self.project.lab.experiments else "The whole plan"
        expected, worst = self.amount(plan.expected_cost), self.amount(plan.worst_cost)
        is_fixed = math.isclose(plan.expected_cost, plan.worst_cost)
        if is_fixed and (plan.exact or self._varies_exposure):
            return f"{subject} {verb} {expected}, whatever the results."
        if plan.exact:
            return f"{subject} {verb} {expected} on average, and {worst} at most."
        return (
            f"{subject} {verb} an estimated {expected} on average. The most expensive run that the "
            f"planner tried reached {worst}, and a real one may go higher."
        )

    def why(self) -> str:
        """Says what the next experiment settles, and how it compares with the other choices."""
        if self.lab_plan.plan.exact:
            return f"{self._yield_of_next()}, and no other choice costs less on average."
        return f"{self._yield_of_next()}, and it is the best choice that the planner found."

    def _yield_of_next(self) -> str:
        if self._varies_exposure:
            return "It measures the effect directly"
        settled = targets_settled_next(self.lab_plan)
        likeliest, total = settled.by_likeliest_result, settled.open_before
        which = " that you care about" if self.lab_plan.settings.targets else ""
        whole = (
            "identifies the effect" if self.lab_plan.effect else f"settles every open arrow{which}"
        )
        if settled.all_for_certain:
            return f"It {whole} whatever its result"
        if likeliest == total:
            return f"Its likeliest result {whole}"
        if not likeliest:
            return "Its result tells you which experiment to run next"
        if self.lab_plan.effect:
            left = plural(total - likeliest, "open arrow")
            return f"After its likeliest result, the effect depends on {left} instead of {total}"
        return f"Its likeliest result settles {likeliest} of the {total} open arrows{which}"

    @property
    def _varies_exposure(self) -> bool:
        effect = self.lab_plan.effect
        return effect is not None and self.lab_plan.plan.next == effect[:1]

    def others(self) -> list[tuple[int, float]]:
        """Returns the other first moves with their expected totals, cheapest first."""
        plan = self.lab_plan.plan
        others = [node for node in plan.options if node not in plan.next]
        others.sort(key=lambda node: (round(plan.options[node], 9), node))
        return [(node, plan.options[node]) for node in others]

    def other_first_experiments(self) -> list[tuple[str, str, str]]:
        """Returns a table of the other first moves. Its first row holds the headings."""
        total = "Average total" if self.lab_plan.plan.exact else "Estimated average total"
        rows = [
            (self.experiment((node,)), self.amount(cost), self.extra(cost))
            for node, cost in self.others()
        ]
        return [("If you vary this first", total, "Compared with the plan"), *rows]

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
        verb = "cost" if self.in_money else "take"
        comparison = self.extra(total)
        if not self.in_money and self._ties_with_plan(total):
            comparison += " number of experiments"
        if not self._ties_with_plan(total):
            comparison += " on average"
        return f"Varying {name} first would {verb} {comparison}."

    def own_choice(self, nodes: tuple[int, ...]) -> str:
        """Compares the user's choice of ``nodes`` with the plan's."""
        plan = self.lab_plan.plan
        if not plan.next:
            return "The plan needs no further experiment."
        best = self.experiment(plan.next)
        if len(nodes) > 1 or nodes[0] not in plan.options:
            return f"The plan would vary {best}."
        total, verb = plan.options[nodes[0]], lab_cost_format(self.project).verb
        comparison = f"{self.extra(total)} {'as' if self._ties_with_plan(total) else 'than'}"
        return (
            f"With this choice, the plan {verb} {self.figure(total, plan.exact)} on average. "
            f"That is {comparison} if you vary {best} first."
        )

    def ending(self) -> tuple[str, str]:
        """Returns a heading and a text for when the plan has no next experiment."""
        if answer := effect_answer_of(self.project):
            return self._ending_of_effect(answer)
        heading, text = self._ending_of_arrows()
        if doubts := doubt_count(arrow_statuses(self.project)):
            return f"The plan has ended, but {doubts}", text
        return heading, text

    def _ending_of_effect(self, answer: EffectAnswer) -> tuple[str, str]:
        heading = effect_text.answer_heading(answer)
        if doubt := effect_text.answer_doubt(self.project, answer):
            heading += ", but this is in doubt"
        sentences = [effect_text.answer_text(self.project, answer), doubt]
        sentences.append(self.experiments_run() if answer.identified else self.out_of_reach())
        sentences.append(effect_text.way_forward(self.project, answer))
        return heading, " ".join(filter(None, sentences))

    def _ending_of_arrows(self) -> tuple[str, str]:
        known, took = self.lab_plan.study.known, self.experiments_run()
        if not known.edge_count:
            return "There is nothing to test", "The diagram has no links yet."
        if not known.open_count:
            if took:
                return "Every arrow is settled", took
            return "No arrow is left to test", "No direction is open, so no experiment is needed."
        if not self.lab_plan.open_targets():
            count = known.open_count
            others = f"{plural(count, 'other arrow')} {'is' if count == 1 else 'are'} still open."
            return "The arrows you care about are settled", f"{took} {others}".strip()
        return "The rest cannot be settled", self.out_of_reach()

    def experiments_run(self) -> str:
        """Says what the recorded experiments took, or nothing if there are none."""
        if not (made := len(self.project.lab.experiments)):
            return ""
        price = f", for {self.amount(self.spent)}" if self.in_money else ""
        return f"You ran {plural(made, 'experiment')}{price}."

    def out_of_reach(self) -> str:
        """Says which of the edges that matter cannot be settled, or may not be."""
        plan, sentences = self.lab_plan.plan, []
        if unreachable := plan.unreachable if plan.next else self.lab_plan.open_targets():
            sentences.append(f"No allowed experiment can settle {self._edge_list(unreachable)}.")
            if self.lab_plan.study.unclear_and_open:
                sentences.append("The plan does not repeat an experiment that could not tell.")
        if plan.next and plan.doubtful:
            edges = self._edge_list(plan.doubtful)
            sentences.append(f"The plan may fail to settle {edges}, as neither end can be varied.")
        return " ".join(sentences)

    def unpriced(self) -> str:
        """Names the variables that lack a cost while others have one.

        Such a variable looks nearly free beside the others, so the plan favours it.
        """
        missing = variables_without_cost(self.project)
        if not (missing and self.in_money):
            return ""
        each = "it" if len(missing) == 1 else "each"
        return (
            f"No cost is entered for {listing(missing, 3)}, so {each} counts as {self.amount(1)}."
        )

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
