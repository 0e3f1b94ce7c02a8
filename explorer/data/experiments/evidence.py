"""What one experiment's rows say about the edges that it cuts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from explorer.data.experiments.checks import ExperimentChecks
from explorer.data.experiments.comparison import Comparison, compared
from explorer.data.experiments.posterior import posterior
from explorer.data.preparing.columns import Column, Kind
from explorer.data.score import Score
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing


@dataclass(frozen=True)
class Evidence:
    """The probability of each direction of the cut edges, and the reasons to doubt it."""

    # For both directions of each open edge that the experiment cuts.
    probability: dict[Pair, float]
    # The other variables whose distribution moved.
    changed: frozenset[Name]
    # Empty when the experiment looks ideal.
    warnings: list[str]
    # What was left out, and the ``cautions``.
    notes: list[str]
    # What the rows cannot vouch for, although an ideal experiment may look the same.
    cautions: list[str] = field(repr=False)
    comparison: Comparison = field(repr=False, compare=False)


def weigh(
    mec: EquivalenceClass,
    observed: Sequence[Column],
    experiment: Sequence[Column],
    on: Iterable[Name],
    kinds: Mapping[Name, Kind],
) -> Evidence:
    """Returns the evidence that an experiment on the variables ``on`` gives about their edges."""
    varied, known = mec.numbered(on), mec.start
    if not varied:
        raise ExplorerError("Name at least one variable that the experiment varied.")
    needed = {other for node in varied for other in (node, *known.open[node], *known.parents[node])}
    comparison = compared(mec.names, mec.named(needed), (observed, experiment), kinds)
    column = {mec.number(name): at for at, name in enumerate(comparison.table.names)}
    place = {node: at for at, node in enumerate(sorted(needed))}
    pooled = comparison.table.only([column[node] for node in place])
    before = pooled.take(slice(comparison.observed))
    for name, values, labels in zip(before.names, before.values, before.categories, strict=True):
        if not labels and values.min() == values.max():
            raise ExplorerError(f"{name} never varies in the observed rows.")
    observed_only, all_rows = Score(before), Score(pooled)

    def log_weight(node: int, parents: set[int]) -> float:
        family = place[node], sum(1 << place[parent] for parent in parents)
        return observed_only.family(*family) - all_rows.family(*family)

    belief = posterior(known, varied, log_weight)
    checks = ExperimentChecks(comparison, column, varied, belief)
    arcs = [arc for cut in known.cut_edges(varied) for arc in (cut, cut[::-1])]
    probability = dict(zip(mec.named_arcs(arcs), map(belief.of, arcs), strict=True))
    warnings, cautions = list(checks.warnings()), []
    if not belief.exact:
        warnings.append(
            "The probabilities are estimates: there are too many DAGs to weigh them all."
        )
    if unmoved := checks.unmoved_targets():
        cautions.append(
            f"The rows show no sign that {listing(mec.named(unmoved))} was set from outside. That "
            "is as expected if it has no cause and kept its usual range, but an experiment that "
            "failed looks the same, and would wrongly answer Yes."
        )
    changed, notes = frozenset(mec.named(checks.changed())), [*comparison.notes, *cautions]
    return Evidence(probability, changed, warnings, notes, cautions, comparison)
