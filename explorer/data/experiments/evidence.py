"""What one experiment's rows say about the edges that it cuts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from explorer.data.experiments.checks import ExperimentChecks
from explorer.data.experiments.comparison import Comparison, columns_by_node, compared
from explorer.data.experiments.models import cautious_posterior, ideal_posterior
from explorer.data.preparing.columns import Column, Kind
from explorer.data.preparing.missing_codes import (
    likely_codes,
    likely_codes_text,
    missing_codes_text,
)
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import arrow, listing

# The cautious model contradicts the ideal one if it gives the opposite arrow this probability.
_CONTRADICTS = 0.99


@dataclass(frozen=True)
class Evidence:
    """The probability of each direction of the cut edges, and the reasons to doubt it."""

    # For both directions of each open edge that the experiment cuts.
    probability: dict[Pair, float]
    # The other variables whose distribution moved.
    changed: frozenset[Name]
    # The checks that failed.
    warnings: list[str]
    # What was left out, and the ``cautions``.
    notes: list[str]
    # The signs of a failed experiment that a successful one can also show.
    cautions: list[str] = field(repr=False)
    comparison: Comparison = field(repr=False, compare=False)


def weigh(
    mec: EquivalenceClass,
    observed: Sequence[Column],
    experiment: Sequence[Column],
    on: Iterable[Name],
    kinds: Mapping[Name, Kind],
    *,
    ideal: bool,
) -> Evidence:
    """Returns the evidence that an experiment on the variables ``on`` gives about their edges.

    Unless it is ``ideal``, it may only have shifted those variables, and have touched others.
    """
    varied, known = mec.numbered(on), mec.start
    if not varied:
        raise ExplorerError("Name at least one variable that the experiment varied.")
    needed = {other for node in varied for other in (node, *known.open[node], *known.parents[node])}
    comparison = compared(mec.names, mec.named(needed), (observed, experiment), kinds)
    column = {mec.number(name): at for at, name in enumerate(comparison.table.names)}
    _check_variation(comparison.only([column[node] for node in sorted(needed)]))
    belief = cautious = cautious_posterior(comparison, column, varied, known)
    if ideal:
        belief = ideal_posterior(comparison, column, varied, known)
    checks = ExperimentChecks(comparison, column, varied, belief)
    arcs = [arc for cut in known.cut_edges(varied) for arc in (cut, cut[::-1])]
    probability = dict(zip(mec.named_arcs(arcs), map(belief.of, arcs), strict=True))
    warnings = list(checks.warnings(ideal=ideal))
    if doubted := [a for a in arcs if cautious.of(a) >= _CONTRADICTS and belief.of(a) < 0.5]:
        arrows = listing((arrow(arc, mec.names) for arc in doubted), 4)
        warnings.append(
            "The cautious model, which allows that the experiment only shifted what it varied, "
            f"contradicts these answers: it finds {arrows}."
        )
    sides = (columns_by_node(comparison.table.names, side) for side in (observed, experiment))
    if codes := likely_codes(column for side in sides for column in side.values()):
        warnings.append(f"{likely_codes_text(codes)} If so, declare that.")
    if not belief.exact:
        warnings.append(
            "The probabilities are estimates: there are too many DAGs to weigh them all."
        )
    cautions = _unmoved_cautions(mec.named(checks.unmoved_targets()), ideal)
    codes_read = filter(None, [missing_codes_text([*observed, *experiment])])
    changed, notes = frozenset(mec.named(checks.changed())), [*comparison.notes, *codes_read]
    return Evidence(probability, changed, warnings, notes + cautions, cautions, comparison)


def _check_variation(needed: Comparison) -> None:
    before = needed.before
    for name, values, labels in zip(before.names, before.values, before.categories, strict=True):
        if not labels and values.min() == values.max():
            raise ExplorerError(f"{name} never varies in the observed rows.")


def _unmoved_cautions(unmoved: Sequence[Name], ideal: bool) -> list[str]:
    if not unmoved:
        return []
    meaning = "would wrongly answer Yes" if ideal else "the rows cannot tell which of these it was"
    return [
        f"The rows show no sign that {listing(unmoved)} was set from outside. That is as expected "
        "if it has no cause and kept its usual range, but an experiment that failed looks the "
        f"same, and {meaning}."
    ]
