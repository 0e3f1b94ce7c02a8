"""The sentences of the theorem's screen."""

from collections.abc import Sequence

from explorer.engine.phrases import plural
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE, NAIVE
from explorer.project.analysis.theorem import MeasuredTruth

THEOREM = (
    "The paper's algorithm finds the true DAG with O(max(1, log ψ) · ν₁) interventions on single "
    "nodes, where ν₁ is the fewest that could verify that DAG. The plot has a logarithmic axis for "
    "the advice error ψ, so for a given ν₁ the cost stays under a straight line. The paper does "
    "not give its slope, and the plot shows measured costs only. A naive variant, which searches "
    "after every hop, can curve upwards. Blind search ignores the advice, and can win when the "
    "advice is poor."
)


def cost_heading(truth: MeasuredTruth, edges: int) -> str:
    """Says how many arrows of the advice are wrong."""
    if not truth.wrong:
        return "The advice is right"
    verb = "is" if len(truth.wrong) == 1 else "are"
    return f"{len(truth.wrong)} of the advice's {edges} arrows {verb} wrong"


def cost_text(truth: MeasuredTruth) -> str:
    """Compares the cost of the paper's algorithm with ν₁ and with the other two searches."""
    own, naive, blind = (truth.costs[policy.name] for policy in (ADVICE, NAIVE, BLIND))
    text = (
        f"The paper's algorithm makes {plural(own, 'intervention')}, and ν₁ is {truth.fewest}. "
        f"The naive variant makes {_compared(naive, own)}, and blind search makes "
        f"{_compared(blind, own)}."
    )
    if blind < own:
        return f"{text} The theorem limits the cost, but does not promise to beat blind search."
    if blind > own and truth.wrong:
        return f"{text} Here even imperfect advice saves interventions."
    return text


def _compared(cost: int, own: int) -> str:
    if cost == own:
        return "the same number"
    return f"{abs(cost - own)} {'more' if cost > own else 'fewer'}"


def psi_heading(truth: MeasuredTruth) -> str:
    return f"Advice error (ψ): {truth.psi}"


def psi_explanation(truth: MeasuredTruth, names: Sequence[str], edges: int) -> str:
    """Says what ψ counts for this truth."""
    cover = ", ".join(names[node] for node in truth.worst.cover)
    text = (
        f"Ṽ = {{{cover}}} is a smallest verifying set of the advice, and the truth's covered edges "
        f"lie within {plural(truth.worst.h, 'hop')} of it. ψ counts the nodes that are still on an "
        "open edge inside that neighbourhood after intervening on Ṽ. No other choice of Ṽ gives a "
        "larger count."
    )
    if 2 * truth.psi < edges / 2 < len(truth.wrong):
        return f"{text} So ψ can be small even when most arrows are wrong."
    return text
