"""The last frame of a run: what it took, beside the least that it could have taken."""

from explorer.engine.errors import PolicyFault
from explorer.engine.graphs.fewest_sets import fewest_sets
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.reversals import differing_arcs
from explorer.engine.phrases import plural
from explorer.engine.policies import POLICIES
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.views.prices import Prices

ADVISED_POLICIES = ("advice", "repair", "unsafe", "naive", "plan")
_GROUPING_POLICIES = ("advice", "unsafe", "naive", "blind")


def fewest_bounds(case: SearchCase, k: int) -> tuple[int, int]:
    return fewest_sets(CoverForest(case.mec.covered(case.known_truth)), k)


def fewest_text(case: SearchCase, k: int) -> str:
    """The fewest interventions of up to k nodes that prove the truth, such as "4" or "4 or 5"."""
    least, most = fewest_bounds(case, k)
    return f"{least:,}" if least == most else f"{least:,} or {most:,}"


def fault_text(fault: PolicyFault) -> str:
    where = fault.where
    if where is None or not where.code:
        return str(fault)
    return f"{fault}\nLine {where.line}, in {where.function}: {where.code}"


def closing_text(case: SearchCase, search: Search, policy: str, prices: Prices) -> str:
    k, took = search.k, plural(len(search.interventions), "intervention")
    if prices.differ:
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
    wrong = len(differing_arcs(case.advice, case.known_truth))
    sentences.append(f"The advice had {plural(wrong, 'arrow') if wrong else 'no arrow'} wrong.")
    if policy in ADVISED_POLICIES:
        blind = (
            f"costs {prices.amount(case.spent('blind', k))}"
            if prices.differ
            else f"takes {case.cost('blind', k):,}"
        )
        sentences.append(f"Blind search, without advice, {blind}.")
    if remark := why_sets_saved_nothing(case, search, policy):
        sentences.append(remark)
    return " ".join(sentences)


def why_sets_saved_nothing(case: SearchCase, search: Search, policy: str) -> str:
    """For a whole run with k > 1 that took no fewer interventions than one with k = 1."""
    if search.k == 1 or policy == "replay" or not (search.finished and search.interventions):
        return ""
    used, only_singles = len(search.interventions), max(map(len, search.interventions)) == 1
    single_nodes = "The policy never chose more than one node at a time."
    # A user's own code is not run a second time.
    if policy not in POLICIES:
        return single_nodes if only_singles else ""
    if used < case.fewest or used < (singly := case.cost(policy, 1, search.seed)):
        return ""
    if fewest_text(case, search.k) == f"{used:,}":
        why = "No search can take fewer here."
    elif not only_singles:
        why = (
            "A set tests no edge inside it, and all its nodes are chosen before any of their "
            "answers is known."
        )
    elif policy in _GROUPING_POLICIES:
        why = (
            "The paper's grouping must have any two chosen nodes apart in some set. Here that "
            "takes no fewer sets than nodes, so they went one at a time."
        )
    else:
        why = single_nodes
    return f"Size k = {search.k:,} saved no intervention: with k = 1 it takes {singly:,}. {why}"
