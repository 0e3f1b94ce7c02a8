"""The last frame of a run: what it took, beside the least that it could have taken."""

from explorer.engine.errors import PolicyFault
from explorer.engine.phrases import plural
from explorer.engine.policies.record import Policy
from explorer.project.analysis.advice import wrong_arcs
from explorer.project.case import SearchCase
from explorer.project.runs import CompletedRun
from explorer.views.prices import Prices


def fewest_text(case: SearchCase, k: int) -> str:
    """Writes the fewest interventions of up to k nodes that prove the truth: "4", or "4 or 5"."""
    least, most = case.fewest_sets(k)
    return f"{least:,}" if least == most else f"{least:,} or {most:,}"


def fault_text(fault: PolicyFault) -> str:
    """Returns a policy's fault, with the line of its code where that is known."""
    where = fault.where
    if where is None or not where.code:
        return str(fault)
    return f"{fault}\nLine {where.line}, in {where.function}: {where.code}"


def shows_advice(policy: Policy) -> bool:
    """Returns whether a film of this policy has the advice in it. A user's own may use it."""
    return policy.uses_advice or policy.is_own


def _wrong_arrows_text(wrong: int) -> str:
    if not wrong:
        return "The advice was right about every arrow."
    marks = "mark shows" if wrong == 1 else "marks show"
    return f"The advice had {plural(wrong, 'arrow')} reversed, as the orange {marks}."


def closing_text(run: CompletedRun, prices: Prices) -> str:
    """Says what a finished run took, beside the least possible and blind search."""
    case, search = run.case, run.search
    k, took = search.k, plural(len(search.interventions), "intervention")
    sentences = [f"The search took {took}."]
    least = f"would need {fewest_text(case, k)}{f', on up to {k:,} nodes each,' if k > 1 else ''}"
    if prices.in_money:
        sentences = [f"The search took {took} and cost {prices.amount(search.spent)}."]
        least = f"would pay {prices.amount(case.floor)}"
    if search.policy.uses_advice:
        blind = prices.amount(run.blind_effort)
        sentences.append(f"Blind search, which has no advice, {prices.verb} {blind}.")
    sentences.append(f"Even someone who had guessed the true DAG {least} to prove it.")
    if shows_advice(search.policy):
        sentences.append(_wrong_arrows_text(len(wrong_arcs(case))))
    if remark := why_sets_saved_nothing(run):
        sentences.append(remark)
    return " ".join(sentences)


def why_sets_saved_nothing(run: CompletedRun) -> str:
    """Says why a finished run with k > 1 took no fewer interventions than one with k = 1.

    For any other run it returns an empty string.
    """
    case, search, policy = run.case, run.search, run.search.policy
    if search.k == 1 or not policy.makes_choices or not (search.finished and search.interventions):
        return ""
    used, only_singles = len(search.interventions), max(map(len, search.interventions)) == 1
    single_nodes = "The policy never chose more than one node at a time."
    # A user's own code is not run a second time.
    if policy.is_own:
        return single_nodes if only_singles else ""
    if used < case.fewest or used < (singly := run.cost_on_single_nodes):
        return ""
    if case.fewest_sets(search.k) == (used, used):
        why = "No search can take fewer here."
    elif not only_singles:
        why = (
            "An intervention cannot test an edge between two of its own nodes, and all its nodes "
            "are chosen before any of their results is known."
        )
    elif policy.uses_labelling:
        why = (
            "For any two chosen nodes, the paper's algorithm needs an intervention with one and "
            "not the other. Grouping them that way would save nothing here, so it took them one "
            "at a time."
        )
    else:
        why = single_nodes
    return (
        f"Allowing {search.k:,} nodes at once saved no intervention: with one node at a time it "
        f"takes {singly:,}. {why}"
    )
