"""What a policy decides, and why it intervenes where it does, in plain words."""

from collections.abc import Sequence

from explorer.engine.meek import events
from explorer.engine.meek.events import Intervened, Oriented, Step
from explorer.engine.phrases import plural
from explorer.engine.policies.record import Policy
from explorer.engine.search.machine import Search, Suggestion
from explorer.project.analysis.advice import interventions_to_verify
from explorer.views.films.captions import node_list
from explorer.views.prices import Prices


class Decisions:
    """Puts the decisions of one run into words. ``describe`` must be given them in order."""

    def __init__(self, policy: Policy, k: int, names: Sequence[str], prices: Prices) -> None:
        self._policy, self._k, self._names, self._prices = policy, k, names, prices
        self.latest: Step | None = None
        # The cliques of this round. With k > 1 the policy chooses all of them before it intervenes.
        self.separators: list[tuple[int, ...]] = []
        self._round_is_over = self._handed_over = False
        self._radius = 0

    def describe(self, step: Step) -> tuple[str, str]:
        """Returns a heading for the decision, and a sentence or two that explain it."""
        self.latest = step
        if self._round_is_over or not isinstance(step, events.SeparatorChosen):
            self.separators, self._round_is_over = [], False
        match step:
            case events.VerifyingSetChosen():
                return self._verifying_set(step.nodes)
            case events.RadiusChecked():
                self._radius = step.radius
                return f"Look {plural(step.radius, 'hop')} around the stars", _radius_text(step)
            case events.SubsetSearchStarted():
                return self._subset_search(step)
            case events.SeparatorChosen():
                self.separators.append(step.nodes)
                return self._separator(step)
            case events.AdviceMended():
                return self._mended(step.nodes)
            case events.MovePlanned():
                return self._planned(step)
            case events.HandedOver():
                self._handed_over = True
                return (
                    "The advice has had its chance",
                    "Its tries are used up and edges are still open, so the paper's algorithm "
                    "takes over and keeps its guarantee.",
                )
        raise AssertionError(step)

    def motive(self, nodes: Sequence[int], advice: str = "the advice") -> str:
        """Says why the policy intervenes on ``nodes``, given its latest decision."""
        self._round_is_over = True
        one = len(nodes) == 1
        match self.latest:
            case events.VerifyingSetChosen(nodes=cover):
                return f"{_part_of_chosen(len(nodes), len(cover))} that would prove {advice}."
            case events.SeparatorChosen():
                chosen = sum(map(len, self.separators))
                return f"{_part_of_chosen(len(nodes), chosen)} chosen to split the search."
            case events.AdviceMended():
                return f"{'It helps' if one else 'They help'} to prove what is left of the advice."
            case events.MovePlanned(exact=exact):
                if exact:
                    return "No other choice has a lower expected total."
                return "By the planner's estimate, this is the best choice."
        return self._policy.reason_for_one if one else self._policy.reason_for_several

    def _verifying_set(self, cover: Sequence[int]) -> tuple[str, str]:
        heading = f"To check the advice: {node_list(cover, self._names)}"
        if self._handed_over:
            return heading, (
                "The stars mark the fewest nodes that would have proved the advice as it was "
                "given. Any that can still show something come next."
            )
        if len(cover) == 1:
            return heading, (
                "If the advice is right, intervening on this starred node settles everything: it "
                "touches every covered edge of the advice."
            )
        text = (
            f"If the advice is right, intervening on each of these {len(cover):,} starred nodes "
            "settles everything, and no fewer would: they touch every covered edge of the advice."
        )
        if self._k > 1:
            sets = interventions_to_verify(cover, self._k)
            text += (
                f" They go in {sets:,} sets, so that any two are apart in some set."
                if sets < len(cover)
                else " They go one at a time: the paper's grouping would take no fewer sets."
            )
        return heading, text

    def _subset_search(self, step: events.SubsetSearchStarted) -> tuple[str, str]:
        method = "The search halves them, round after round, until those edges are settled."
        if step.radius is None:
            return "Search everywhere", f"{step.relevant:,} nodes are on an open edge. {method}"
        first = " first" if step.radius < self._radius else ""
        return (
            f"Search within {plural(step.radius, 'hop')}{first}",
            f"{step.relevant:,} nodes are on an open edge inside this area. {method}",
        )

    def _separator(self, step: events.SeparatorChosen) -> tuple[str, str]:
        what = "this node"
        if len(step.nodes) > 1:
            what = f"these {len(step.nodes):,} nodes, all linked to each other (a clique)"
        return (
            f"Split at {node_list(step.nodes, self._names)}",
            f"This group of open edges has {step.relevant:,} relevant nodes. Without {what}, no "
            "piece of it keeps more than half of them.",
        )

    def _mended(self, nodes: Sequence[int]) -> tuple[str, str]:
        text = "these are among the fewest nodes that would prove the rest."
        if len(nodes) == 1:
            text = (
                "this is one of the fewest nodes that would prove the rest. No other such node "
                "of its group has more open edges."
            )
        return (
            f"The advice points to {node_list(nodes, self._names)}",
            f"If the advice is right wherever it still can be, {text}",
        )

    def _planned(self, step: events.MovePlanned) -> tuple[str, str]:
        names, prices = node_list(step.nodes, self._names), self._prices
        price = f" for {prices.amount(step.cost)}" if prices.in_money else ""
        tested = f"This tests {plural(step.edges, 'open edge')}{price}."
        if step.exact and step.expected_cost is not None:
            total = prices.with_unit(step.expected_cost / prices.unit)
            return (
                f"The cheapest plan starts with {names}",
                f"{tested} From here, expect {total} in all; no other choice would take less.",
            )
        limit = "There are too many plans to try them all"
        if self._k > 1:
            limit = "Plans with sets of nodes are not worked out exactly"
        return (
            f"The plan starts with {names} (estimate)",
            f"{tested} {limit}, so this is an estimate of the cheapest choice.",
        )


def _part_of_chosen(taken: int, chosen: int) -> str:
    """Starts a sentence about an intervention that takes some or all of the chosen nodes."""
    if taken == chosen:
        return "It is the one node" if taken == 1 else f"They are the {chosen:,} nodes"
    subject = "It is one" if taken == 1 else f"They are {taken:,}"
    return f"{subject} of the {chosen:,} nodes"


def _radius_text(step: events.RadiusChecked) -> str:
    found = f"{step.relevant:,} nodes are" if step.relevant else "No node is"
    consequences = {
        "wait": f"A search is worth it from {step.threshold:,}, so look further.",
        "enough": f"That reaches {step.threshold:,}, so search here.",
        "exhausted": "The area cannot grow, so search here.",
        "always": "The naive variant searches at every distance.",
    }
    return f"{found} on an open edge inside this area (relevant). {consequences[step.verdict]}"


def explain_suggestion(suggestion: Suggestion, search: Search, prices: Prices) -> str:
    """Says why the policy would make ``suggestion`` next."""
    words = Decisions(search.policy, search.k, search.mec.names, prices)
    # A choice of the person's own starts the policy afresh.
    departed = False
    for step in (*search.steps, *suggestion.reasons):
        if isinstance(step, Intervened):
            words.motive(step.nodes)
            departed = departed or not step.by_policy
        elif not isinstance(step, Oriented):
            _, text = words.describe(step)
    if isinstance(words.latest, events.MovePlanned):
        return text
    if departed:
        return words.motive(suggestion.nodes, "what was left of the advice after your own move")
    return words.motive(suggestion.nodes)
