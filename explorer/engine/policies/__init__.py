"""Policies choose interventions. They are given what is known and the advice, never the truth."""

from functools import partial

from explorer.engine.errors import ExplorerError
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.baselines import highest_degree, random_nodes
from explorer.engine.policies.custom import CustomPolicy, load_policy, run_custom
from explorer.engine.policies.planned import follow_plan
from explorer.engine.policies.repair import repair
from explorer.engine.policies.subset_search import blind_search
from explorer.engine.policies.task import Policy
from explorer.engine.policies.with_advice import search_with_advice

POLICIES: dict[str, Policy] = {
    "advice": search_with_advice,
    "repair": repair,
    "blind": blind_search,
    "unsafe": partial(search_with_advice, look_back=False),
    "naive": partial(search_with_advice, wait=False, look_back=False),
    "random": random_nodes,
    "degree": highest_degree,
    "plan": follow_plan,
}


def find_policy(choice: str | CustomPolicy, mec: EquivalenceClass) -> Policy:
    """A built-in policy by name, a ``file.py:name`` reference, or a user's function."""
    if not isinstance(choice, str):
        return partial(run_custom, choice, mec)
    if choice in POLICIES:
        return POLICIES[choice]
    if ":" in choice:
        return partial(run_custom, load_policy(choice), mec)
    raise ExplorerError(
        f"There is no policy named {choice}; choose {', '.join(POLICIES)} or file.py:name."
    )
