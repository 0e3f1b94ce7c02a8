"""Each step of a run in plain words, and the lines of each algorithm."""

from collections.abc import Sequence

from explorer.engine.events import (
    AdviceMended,
    HandedOver,
    Intervened,
    Oriented,
    RadiusChecked,
    Rule,
    SeparatorChosen,
    Step,
    SubsetSearchStarted,
    VerifyingSetChosen,
)
from explorer.engine.pdag import Name
from explorer.engine.reasons import arrow, explain, listing, plural
from explorer.engine.search import Suggestion

_RULES = {
    Rule.COLLIDER: "by a collider",
    Rule.GIVEN: "is given",
    Rule.STATED: "is stated",
    Rule.CUT: "by the intervention",
    Rule.R1: "by Meek rule 1",
    Rule.R2: "by Meek rule 2",
    Rule.R3: "by Meek rule 3",
    Rule.R4: "by Meek rule 4",
}

_OBSERVE = {"observe": "Observe: colliders, then Meek's rules"}
_VERIFY = {
    "cover": "Pick a smallest verifying set Ṽ of the advice",
    "verify": "Intervene on all of Ṽ",
}
_GROW = {"radius": "For r = 0, 1, …: count relevant nodes within r hops"}
_LOOK_BACK = {"inner": "    If enough: search within r − 1 hops,"}
_THEN = {"outer": "    then within r hops; next wait for their square"}
_DONE = {"done": "Stop when no edge is open"}
_MIDDLE = {
    "advice": _VERIFY | _GROW | _LOOK_BACK | _THEN,
    "unsafe": _VERIFY
    | _GROW
    | {"outer": "    If enough: search there; next wait for their square"},
    "naive": _VERIFY | _GROW | {"outer": "    Search within r hops, however few they are"},
    "repair": {
        "mend": "Up to 2·|Ṽ| times: mend the advice,",
        "try": "    and intervene on a node that would verify it",
        "verify": "Then intervene on what is left open of Ṽ",
    }
    | _GROW
    | _LOOK_BACK
    | _THEN,
    "blind": {
        "separator": "In each chain component, find a clique that halves it",
        "outer": "Intervene on that clique; repeat",
    },
    "random": {"choose": "Intervene on a random node with an open edge"},
    "degree": {"choose": "Intervene on the node with most open edges"},
}


def algorithm_lines(policy: str) -> dict[str, str]:
    return _OBSERVE | _MIDDLE.get(policy, {"choose": "Intervene where the policy says"}) | _DONE


def node_list(nodes: Sequence[int], names: Sequence[Name]) -> str:
    return listing(names[node] for node in sorted(nodes))


def describe(step: Step, names: Sequence[Name]) -> tuple[str, str]:
    """A heading and a sentence or two."""
    match step:
        case Oriented():
            return f"{arrow((step.tail, step.head), names)} {_RULES[step.rule]}", explain(
                step, names
            )
        case Intervened():
            return f"Intervene on {node_list(step.nodes, names)}", ""
        case VerifyingSetChosen():
            return (
                f"To check the advice: {node_list(step.nodes, names)}",
                "These nodes touch every covered edge of the advice. If the advice is right, "
                "intervening on them settles everything, and no smaller set would.",
            )
        case RadiusChecked():
            return f"Look {plural(step.radius, 'hop')} from the verifying set", _verdict(step)
        case SubsetSearchStarted():
            where = "everywhere" if step.radius is None else f"within {plural(step.radius, 'hop')}"
            return (
                f"Search {where}",
                f"{step.relevant} nodes are on an open edge here. The search halves them, round "
                "after round, until those edges are settled.",
            )
        case SeparatorChosen():
            return (
                f"Split at {node_list(step.nodes, names)}",
                f"Without this clique, no piece of its chain component keeps more than half of "
                f"its {step.relevant} relevant nodes.",
            )
        case AdviceMended():
            return (
                f"The advice points to {node_list(step.nodes, names)}",
                "Fitted to what is known, the advice can be proved with interventions that include "
                "this one, which has the most open edges among them.",
            )
        case HandedOver():
            return (
                "The advice has had its chance",
                "Right advice would have been proved twice over by now, so the paper's algorithm "
                "takes over and keeps its guarantee.",
            )
    raise AssertionError(step)


def _verdict(step: RadiusChecked) -> str:
    found = f"Relevant nodes, on an open edge inside this neighbourhood: {step.relevant}."
    return (
        found
        + {
            "wait": f" A search is worth it from {step.threshold}, so look further.",
            "enough": f" That reaches {step.threshold}, so search here.",
            "exhausted": " The neighbourhood cannot grow, so search here.",
            "always": " The naive variant searches at every radius.",
        }[step.verdict]
    )


def motive(policy: str, decision: Step | None) -> str:
    """Why the policy intervenes where it does, given its latest decision."""
    match decision:
        case VerifyingSetChosen():
            return "It is part of the smallest set of interventions that would prove the advice."
        case SeparatorChosen():
            return "It is part of a clique that cuts the open part of the graph in half."
        case AdviceMended():
            return (
                "It helps to prove the mended advice, and has the most open edges of those that do."
            )
    return {
        "random": "It was drawn at random from the nodes with an open edge.",
        "degree": "It has the most open edges.",
    }.get(policy, "The policy chose it.")


def explain_suggestion(
    suggestion: Suggestion, policy: str, steps: Sequence[Step], names: Sequence[Name]
) -> str:
    if suggestion.instead_of:
        return (
            f"The policy would take {node_list(suggestion.instead_of, names)}, which is ruled "
            "out; this is the nearest allowed choice with the most open edges."
        )
    history = [*steps, *suggestion.reasons]
    decision = next((s for s in history[::-1] if not isinstance(s, Oriented | Intervened)), None)
    if isinstance(decision, VerifyingSetChosen) and any(isinstance(s, Oriented) for s in steps):
        return "It is among the fewest nodes that would prove the advice, where that still fits."
    return motive(policy, decision)
