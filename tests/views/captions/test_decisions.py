import pytest

from explorer.engine.policies.registry import POLICIES
from explorer.project.case import case_of
from explorer.project.state import Project
from explorer.views.captions.decisions import explain_suggestion
from explorer.views.prices import prices_of
from tests import oracle
from tests.views.films.cases import seeded, watched


@pytest.mark.parametrize("policy", [name for name in POLICIES if name != "plan"])
def test_a_hint_gives_the_reason_that_watch_gives(policy):
    for seed, k in ((7, 1), (8, 2), (9, 3)):
        case = seeded(seed)[0]
        search = case.search(policy, k, seed)
        for frame in watched(seed, policy, k)[1].frames:
            if frame.heading.startswith("Intervene on"):
                suggestion = search.suggest()
                hint = explain_suggestion(suggestion, search, prices_of(case))
                assert hint and frame.text.startswith(f"{hint} ")
                search.intervene(suggestion.nodes, case.truth)


def test_the_plan_counts_interventions_where_all_cost_the_same():
    def hint(*costs):
        graph, priced = oracle.graph("a>b c>d"), tuple(zip("abcd", costs, strict=True))
        case = case_of(Project(graph=graph).with_planning(costs=priced))
        search = case.search("plan", 1)
        return explain_suggestion(search.suggest(), search, prices_of(case, "€"))

    assert "expected to take 2 interventions," in hint(5, 5, 5, 5)
    assert "expected to take €7," in hint(5, 5, 2, 5)
