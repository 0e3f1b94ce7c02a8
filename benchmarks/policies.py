"""Interventions used by each policy on the paper's 27 graphs: python -m benchmarks.policies."""

from random import Random

from benchmarks.common import authors_results, paper_spaces, report, run_sections
from explorer import Pdag
from explorer.engine.case import Case
from explorer.engine.policies import POLICIES
from explorer.engine.reversals import wander
from explorer.engine.space import Space

PAIRS = 200
PATH_NODES = 1024


def ratios() -> None:
    """Total interventions over total ν₁, with truths drawn uniformly."""
    spaces, rng = paper_spaces(), Random(0)
    print("reversals", *(f"{name:>7}" for name in POLICIES))
    for reversals in (0, 3, 10, 30, None):
        totals, fewest = dict.fromkeys(POLICIES, 0), 0
        for space in spaces:
            for seed in range(PAIRS):
                truth, uniform = space.sample(rng, 2)
                advice = uniform if reversals is None else wander(space, truth, reversals, rng)
                case = Case(space, truth, advice)
                fewest += case.fewest
                for policy in POLICIES:
                    totals[policy] += case.cost(policy, 1, seed)
        label = "uniform" if reversals is None else reversals
        print(f"{label:>9}", *(f"{total / fewest:7.3f}" for total in totals.values()))
    rows = authors_results()
    for policy in ("advice", "blind"):
        theirs = sum(float(row[f"mean_{policy}"]) for row in rows)
        theirs /= sum(float(row["mean_nu1"]) for row in rows)
        figure = f"{totals[policy] / fewest:.3f} / {theirs:.3f}"
        report(f"{policy}, uniform advice: ours / the authors' code", figure, "within 3%")


def long_path() -> None:
    """Every truth, against advice rooted at either end or in the middle."""
    space = Space(Pdag(undirected=[(node, node + 1) for node in range(PATH_NODES - 1)]))
    rooted = [
        [
            {node + 1} if node < root else {node - 1} if node > root else set()
            for node in range(PATH_NODES)
        ]
        for root in range(PATH_NODES)
    ]
    advice_dags = [rooted[0], rooted[PATH_NODES // 2], rooted[-1]]
    worst = max(Case(space, t, a).cost("repair", 1) for t in rooted for a in advice_dags)
    report(f"repair on a path of {PATH_NODES:,} nodes, worst case", str(worst), "at most 30")


if __name__ == "__main__":
    run_sections(ratios, long_path)
