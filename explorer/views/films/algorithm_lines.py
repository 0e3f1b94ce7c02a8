"""Each policy in a few lines, of which the player lights one."""

_OBSERVE = {"observe": "Observe: settle what data alone can"}
_VERIFY = {
    "cover": "Pick the fewest nodes that would prove the advice (Ṽ)",
    "verify": "Intervene on all of them",
}
_GROW = {"radius": "Look 0, 1, 2, … hops (r) around them"}
_SEARCH = {
    "inner": "    If enough is open: search within r − 1 hops,",
    "outer": "    then within r; next wait for that count squared",
}
_DONE = {"done": "Stop when no edge is open"}


def algorithm_lines(policy: str, k: int) -> dict[str, str]:
    nodes = "the node" if k == 1 else f"up to {k} nodes"
    at_random = "a random node" if k == 1 else f"up to {k} random nodes"
    tries = "2·|Ṽ|" if k == 1 else "2·⌈|Ṽ|/k⌉"
    middle = {
        "advice": _VERIFY | _GROW | _SEARCH,
        "unsafe": _VERIFY
        | _GROW
        | {"outer": "    If enough is open: search there; next wait for that count squared"},
        "naive": _VERIFY | _GROW | {"outer": "    Search within r hops, however little is open"},
        "repair": {
            "mend": f"Up to {tries} times: fit the advice to what is known,",
            "try": "    and intervene where that helps to prove it",
            "verify": "Then intervene on what is left of its verifying set (Ṽ)",
        }
        | _GROW
        | _SEARCH,
        "blind": {
            "separator": "In each group of open edges, find a clique that halves it",
            "outer": "Intervene on its nodes; repeat",
        },
        "random": {"choose": f"Intervene on {at_random} with an open edge"},
        "degree": {"choose": f"Intervene on {nodes} with most open edges"},
        "plan": {
            "weigh": "Work out the expected total cost of each choice",
            "choose": "Take the cheapest; repeat",
        },
        "replay": {"choose": "Make the next intervention of the list"},
    }
    return _OBSERVE | middle.get(policy, {"choose": "Intervene where the policy says"}) | _DONE
