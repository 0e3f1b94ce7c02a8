"""The words on screen for layers and counters, each with its one-line help."""

import math

from explorer.engine.mec.counting import Count

_COVERED = "Its ends have the same other causes, so only an intervention on one of them settles it."

LAYERS = {
    "open": ("open edge", "The two are linked, but which causes which is not known yet."),
    "arrow": ("cause → effect", "An edge whose direction is settled."),
    "current": ("this step", "What this step is about."),
    "premise": ("because of", "The arrows from which this one follows."),
    "witness": ("witness", "The other nodes that the reason mentions."),
    "picked": ("chosen", "The nodes of this intervention."),
    "intervened": ("intervened on", "An experiment has set this variable from outside."),
    "suggested": ("suggested", "Where the policy would intervene next."),
    "advice_covered": ("covered in the advice", _COVERED),
    "truth_covered": ("covered in the truth", _COVERED),
    "cover": ("verifying set (Ṽ)", "The fewest interventions that would prove the advice right."),
    "hops": ("hops from Ṽ", "The neighbourhood searched so far, with each node's distance."),
    "relevant": ("relevant", "On an open edge with both ends inside the neighbourhood."),
    "separator": ("separator", "A clique whose removal halves the relevant nodes."),
    "components": ("chain component", "Joined by open edges; each is a problem of its own."),
    "advised": ("the advice's guess", "Which way the advice has an edge that is still open."),
    "confirmed": ("advice was right", "The advice had this direction."),
    "refuted": ("advice was wrong", "The advice had the opposite direction."),
    "matching": ("matching", "Covered edges that share no node; each needs its own intervention."),
    "stated": ("stated", "A direction that a statement of the advice requires."),
    "implied": ("added by Meek's rules", "A direction that follows from the statements."),
    "fault": ("in conflict", "The edges that the message is about."),
}

COUNTERS = {
    "used": ("Used", "Interventions made so far."),
    "fewest": (
        "Fewest possible (ν₁)",
        "The fewest interventions, each on one node, that prove the true DAG to someone who "
        "guessed it.",
    ),
    "spent": ("Spent", "What the interventions so far have cost."),
    "floor": (
        "Least possible (floor)",
        "The least that it costs to prove the true DAG, for someone who guessed it.",
    ),
    "open": ("Open edges", "Edges whose direction is not known yet."),
    "dags": ("DAGs left", "How many DAGs fit everything known so far."),
    "psi": ("Advice error (ψ)", "The most nodes left open near a verifying set of the advice."),
    "radius": ("Hops (r)", "How many hops from the verifying set the search looks."),
    "relevant": ("Relevant", "Nodes on an open edge with both ends inside the neighbourhood."),
    "needed": ("Needed to search", "The number of relevant nodes from which a search starts."),
    "proxy": ("Counted for this Ṽ", "Nodes on an open edge inside the h-hop neighbourhood."),
    "h": ("Reach (h)", "Hops from Ṽ needed to hold every covered edge of the truth."),
    "cover": ("Size of Ṽ", "Interventions needed to prove the advice, if it is right."),
    "cost": ("Search cost", "Interventions that the chosen policy makes with this advice."),
    "wrong": ("Wrong arrows", "Edges that point the other way in the truth."),
    "own_fewest": ("ν₁ of this DAG", "The fewest single-node interventions that prove it."),
    "matching": ("Matching", "The size of the conditional-root-greedy matching."),
}

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def fewest_words(k: int) -> tuple[str, str]:
    """Returns the label and help of the counter "fewest", for interventions of up to k nodes."""
    if k == 1:
        return COUNTERS["fewest"]
    return (
        f"Fewest possible (k = {k:,})",
        f"The fewest interventions, each on up to {k:,} nodes, that prove the true DAG to someone "
        "who guessed it. Where two numbers stand, it is one of them.",
    )


def count_text(count: Count, at_most: str = "≤") -> str:
    """Writes a number of DAGs, which can have thousands of digits.

    ``at_most`` stands before a number that is only an upper bound.
    """
    bound = "" if count.exact else f"{at_most} "
    if count.value < 10**7:
        return f"{bound}{count.value:,}"
    exponent, fraction = divmod(math.log10(count.value), 1)
    leading = min(9.9, 10**fraction)
    return f"{bound}{leading:.1f} × 10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
