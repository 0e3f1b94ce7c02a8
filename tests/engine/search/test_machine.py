from random import Random

import pytest

from explorer.engine.mec.bounds import bounds
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from tests import oracle


def started(seed, policy, k=1, explain=True):
    mec = EquivalenceClass(oracle.random_dag(seed, 8))
    return mec, Search(mec, mec.sample(Random(seed))[0], POLICIES[policy], k, explain=explain)


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("policy", POLICIES)
def test_following_each_suggestion_or_replaying_makes_the_same_run_as_watch(policy, k):
    for seed in range(40):
        mec, game = started(seed, policy, k)
        while suggestion := game.suggest():
            game.intervene(suggestion.nodes, mec.dag)
        quiet = started(seed, policy, k, explain=False)[1].finish(mec.dag)
        watched = started(seed, policy, k)[1].finish(mec.dag)
        assert game.steps == watched.steps == quiet.replay()(mec.dag).steps, seed


@pytest.mark.parametrize("policy", POLICIES)
def test_the_policy_goes_on_after_own_choices(policy):
    for seed in range(100):
        mec, game = started(seed, policy)
        rng = Random(seed)
        for _ in range(2):
            game.intervene((rng.randrange(len(mec.names)),), mec.dag)
        made, limits = len(game.interventions), bounds(game.known)
        assert game.finish(mec.dag).known.parents == mec.dag, seed
        assert len(game.interventions) - made >= limits.fewest
