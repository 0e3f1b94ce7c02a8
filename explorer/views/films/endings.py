"""The last frame of a run: what it took, beside the least that it could have taken."""

from explorer.engine.errors import PolicyFault
from explorer.engine.phrases import plural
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


def closing_text(run: CompletedRun, prices: Prices) -> str:
    """Says what a finished run took, beside the least possible and blind search."""
    case, search = run.case, run.search
    k, took = search.k, plural(len(search.interventions), "intervention")
    if prices.in_money:
        spent, floor = prices.amount(search.spent), prices.amount(case.floor)
        sentences = [
            f"It took {took} and cost {spent}.",
            f"Someone who had guessed the answer would pay {floor} to prove it.",
        ]
    else:
        size = f", on up to {k:,} nodes each," if k > 1 else ""
        sentences = [
            f"It took {took}.",
            f"Someone who had guessed the answer would need {fewest_text(case, k)}{size} to "
            "prove it.",
        ]
    wrong = len(wrong_arcs(case))
    sentences.append(f"The advice had {plural(wrong, 'arrow') if wrong else 'no arrow'} wrong.")
    if search.policy.uses_advice:
        blind = prices.amount(run.blind_effort)
        sentences.append(f"Blind search, without advice, {prices.verb} {blind}.")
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
            "A set tests no edge inside it, and all its nodes are chosen before any of their "
            "answers is known."
        )
    elif policy.uses_labelling:
        why = (
            "The paper's grouping must have any two chosen nodes apart in some set. Here that "
            "takes no fewer sets than nodes, so they went one at a time."
        )
    else:
        why = single_nodes
    return f"Size k = {search.k:,} saved no intervention: with k = 1 it takes {singly:,}. {why}"
