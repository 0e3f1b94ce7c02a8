"""The words on screen for layers, counters and policies, each with its one-line help."""

import math

from explorer.engine.counting import Count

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
    "excluded": ("cannot be intervened on", "Left out of every suggestion."),
    "asked": ("needs an answer", "An open edge that the experiment cuts."),
    "advice_covered": ("covered in the advice", _COVERED),
    "truth_covered": ("covered in the truth", _COVERED),
    "cover": ("verifying set (Ṽ)", "The fewest interventions that would prove the advice right."),
    "hops": ("hops from Ṽ", "The neighbourhood searched so far, with each node's distance."),
    "relevant": ("relevant", "On an open edge with both ends inside the neighbourhood."),
    "separator": ("separator", "A clique whose removal halves the relevant nodes."),
    "components": ("chain component", "Joined by open edges; each is a problem of its own."),
    "confirmed": ("advice confirmed", "The advice had this direction."),
    "refuted": ("advice refuted", "The advice had the opposite direction."),
    "matching": ("matching", "Covered edges that share no node; each needs its own intervention."),
    "stated": ("stated", "A direction that a statement of the advice requires."),
    "implied": ("added by Meek's rules", "A direction that follows from the statements."),
    "fault": ("in conflict", "The edges that the message is about."),
}

COUNTERS = {
    "used": ("Used", "Interventions made so far."),
    "fewest": ("Fewest (ν₁)", "The fewest single-node interventions that prove the true DAG."),
    "open": ("Open edges", "Edges whose direction is not known yet."),
    "dags": ("DAGs left", "How many DAGs fit everything known so far."),
    "psi": ("Advice error (ψ)", "The most nodes left open near a verifying set of the advice."),
    "radius": ("Radius (r)", "How many hops from the verifying set the search looks."),
    "relevant": ("Relevant / needed", "Relevant nodes, against the count that starts a search."),
    "proxy": ("Counted for this Ṽ", "Nodes on an open edge inside the h-hop neighbourhood."),
    "h": ("Reach (h)", "Hops from Ṽ needed to hold every covered edge of the truth."),
    "cover": ("Size of Ṽ", "Interventions needed to prove the advice, if it is right."),
    "cost": ("Search cost", "Interventions that the chosen policy makes with this advice."),
    "wrong": ("Wrong arrows", "Edges that point the other way in the truth."),
    "own_fewest": ("ν₁ of this DAG", "The fewest single-node interventions that prove it."),
    "matching": ("Matching", "The size of the conditional-root-greedy matching."),
    "remaining": ("Experiments left", "Whatever the truth, a sensible search needs this many."),
    "left_open": ("Open, left", "Open edges under the policy on the left."),
    "right_open": ("Open, right", "Open edges under the policy on the right."),
}

POLICY_LABELS = {
    "advice": "With advice (the paper)",
    "repair": "Repair the advice",
    "blind": "Blind search",
    "unsafe": "Unsafe variant",
    "naive": "Naive variant",
    "random": "Random node",
    "degree": "Most open edges",
}

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def policy_label(name: str) -> str:
    return POLICY_LABELS.get(name) or f"Own policy: {name.rpartition(':')[2]}"


def count_text(count: Count) -> str:
    """A number of DAGs, which can have thousands of digits."""
    bound = "" if count.exact else "≤ "
    if count.value < 10**7:
        return f"{bound}{count.value:,}"
    exponent, fraction = divmod(math.log10(count.value), 1)
    leading = min(9.9, 10**fraction)
    return f"{bound}{leading:.1f} × 10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
