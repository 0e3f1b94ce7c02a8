"""The Lab's answer to "what is the effect of X on Y?", from what is known so far."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from explorer.engine.caches import cached
from explorer.engine.effects.adjustment import Adjustment
from explorer.engine.effects.cases import OrientationCase, orientation_cases
from explorer.engine.effects.paths import causal_path_edges, edges_between
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Pair
from explorer.project.lab.arrow_status import ArrowStatus, arrow_statuses
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.goal import effect_of
from explorer.project.lab.lab_plan import LabPlan, lab_plan_of
from explorer.project.state import Project

# The most work to spend on listing cases, so that a page does not wait for more than it can show.
_UNITS = 40_000


@dataclass(frozen=True)
class PossibleAnswer:
    """One answer that the effect can have. It stands for all the cases with that adjustment set."""

    has_effect: bool
    # None if there is no effect, or if every adjustment set needs a latent variable.
    adjust: tuple[str, ...] | None
    chance: float
    # Arrows that together would make this the answer. Empty if no one list covers all its cases.
    condition: tuple[Pair, ...]
    # Whether this is the answer if every arrow that matters points as the user believes.
    is_believed: bool


@dataclass(frozen=True)
class EffectAnswer:
    exposure: str
    outcome: str
    latent: tuple[str, ...]
    # The open edges on which the effect depends, and the edges of the possibly causal paths.
    deciding: tuple[Pair, ...]
    paths: tuple[Pair, ...]
    # The likeliest first. An identified effect has one.
    possible: tuple[PossibleAnswer, ...]
    # Whether ``possible`` has every answer, with its exact chance.
    is_complete: bool

    @property
    def identified(self) -> PossibleAnswer | None:
        """The only possible answer, if the effect is identified."""
        return None if self.deciding else self.possible[0]

    @property
    def observed_data_suffices(self) -> bool:
        """Whether the effect is identified, and either is zero or has an adjustment set."""
        only = self.identified
        return only is not None and (only.adjust is not None or not only.has_effect)


def effect_answer_of(project: Project) -> EffectAnswer | None:
    """Returns the answer, if the plan is for an effect."""
    ends = effect_of(project)
    if ends is None:
        return None
    believed = frozenset(belief.arc for belief in beliefs_of(project).values())
    return _answer(lab_plan_of(project), ends, project.applicable.roles.latent, believed)


def answer_before_experiments(project: Project) -> EffectAnswer | None:
    """Returns the answer as it was at the start, if the log has any experiment."""
    start = project.with_lab(replace(project.lab, log=()))
    return effect_answer_of(start) if project.lab.experiments else None


def doubtful_arrows_behind(project: Project, answer: EffectAnswer) -> list[ArrowStatus]:
    """Returns the doubtful arrows that lie on some path between the exposure and the outcome."""
    doubtful = [status for status in arrow_statuses(project) if status.is_doubtful]
    if not doubtful:
        return []
    mec = lab_plan_of(project).study.mec
    edges = ((u, v) for u, near in enumerate(mec.adjacent) for v in near if u < v)
    between = edges_between(edges, mec.number(answer.exposure), mec.number(answer.outcome))
    relevant = set(map(frozenset, mec.named_arcs(between)))
    return [status for status in doubtful if frozenset(status.arc) in relevant]


@cached
def _answer(
    lab_plan: LabPlan, ends: Pair, latent: tuple[str, ...], believed: frozenset[Pair]
) -> EffectAnswer:
    mec, known = lab_plan.study.mec, lab_plan.study.known
    exposure, outcome = map(mec.number, ends)
    cases = orientation_cases(
        lab_plan.belief, known, exposure, outcome, mec.numbered(latent), _UNITS
    )
    is_complete = cases.exact and not cases.rest
    groups: dict[Adjustment, list[OrientationCase]] = defaultdict(list)
    for case in cases.listed:
        groups[case.adjustment].append(case)
    possible = [
        PossibleAnswer(
            has_effect,
            None if nodes is None else mec.named(nodes),
            sum(case.chance for case in group),
            mec.named_arcs(_condition(group, cases.listed) if is_complete else ()),
            any(case.arcs and believed.issuperset(mec.named_arcs(case.arcs)) for case in group),
        )
        for (has_effect, nodes), group in groups.items()
    ]
    return EffectAnswer(
        *ends,
        latent,
        mec.named_arcs(lab_plan.open_targets()),
        mec.named_arcs(causal_path_edges(known, exposure, outcome)),
        tuple(sorted(possible, key=lambda answer: -round(answer.chance, 9))),
        is_complete,
    )


def _condition(group: Sequence[OrientationCase], cases: Sequence[OrientationCase]) -> list[Arc]:
    """Returns a minimal list of arcs that the cases of ``group`` have and no other does, if any."""
    others = [set(case.arcs) for case in cases if case.adjustment != group[0].adjustment]

    def suffices(arcs: list[Arc]) -> bool:
        return not any(other.issuperset(arcs) for other in others)

    shared = [arc for arc in group[0].arcs if all(arc in case.arcs for case in group)]
    if not suffices(shared):
        return []
    for arc in tuple(shared):
        if suffices(fewer := [other for other in shared if other != arc]):
            shared = fewer
    return shared
