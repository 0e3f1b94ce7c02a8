"""Stand-ins for a policy, for searches whose interventions come from a person or from a list."""

from explorer.engine.policies.record import Policy


def _list_pseudocode(k: int) -> dict[str, str]:
    return {"choose": "Make the next intervention of the list"}


BY_HAND = Policy(name="", label="Your own choices")
REPLAY = Policy(name="replay", label="A list of interventions", pseudocode=_list_pseudocode)
