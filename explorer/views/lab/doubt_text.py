"""Says which arrows are in doubt, and why."""

from collections import defaultdict
from collections.abc import Sequence

from explorer.data.thresholds import DECISIVE, RESAMPLES, WEAK_SUPPORT
from explorer.engine.phrases import listing, plural
from explorer.project.lab.arrow_status import ArrowStatus
from explorer.project.lab.grounds import Doubt
from explorer.project.lab_log import LabEntry
from explorer.project.state import Learned

_RARELY = f"fewer than {WEAK_SUPPORT:.0%} of the resamples"
# Each completes "… is in doubt, because".
_CAUSES = {
    "warned": "the table of experiment {number} raised a warning",
    "against_data": "the answer recorded for experiment {number} goes against its table",
    "undecided": (
        f"the table of experiment {{number}} gives the answer a probability below {DECISIVE}"
    ),
    "weak_link": f"the link was found in {_RARELY}",
    "weak_arrow": f"the direction was found in {_RARELY}",
    "missing_link": "it needs {one} and {other} not to be linked, and many resamples link them",
}


def arrow_text(status: ArrowStatus) -> str:
    """Writes an edge with its direction, if it has one."""
    return (" – " if status.kind == "open" else " → ").join(status.arc)


def cautions_heading(learned: Learned) -> str:
    """Introduces the reasons to doubt a learned graph as a whole."""
    return f"The graph that was learned from {learned.table} may be wrong."


def few_resamples_text(learned: Learned) -> str:
    """Says that the resampling was stopped early, if it was."""
    if not 0 < learned.resamples < RESAMPLES:
        return ""
    return f"The support is rough: it comes from only {learned.resamples} of {RESAMPLES} resamples."


def doubt_sentence(status: ArrowStatus) -> str:
    """Says why one arrow is in doubt, or nothing if it is not."""
    if not status.is_doubtful:
        return ""
    doubt = status.grounds.doubts[0]
    if _is_own(status, doubt):
        return f"It is in doubt, because {_cause(doubt)}."
    source = " → ".join(doubt.pair)
    return f"It is in doubt, because it rests on {source}, for which {_cause(doubt)}."


def doubt_count(statuses: Sequence[ArrowStatus]) -> str:
    """Returns "1 arrow is in doubt" or "5 arrows are in doubt", or nothing if none is."""
    count = sum(status.is_doubtful for status in statuses)
    return f"{plural(count, 'arrow')} {'is' if count == 1 else 'are'} in doubt" if count else ""


def doubts_by_cause(statuses: Sequence[ArrowStatus], log: Sequence[LabEntry]) -> list[str]:
    """Returns a few sentences for each cause of doubt, with the arrows that it reaches."""
    groups: dict[str, list[ArrowStatus]] = defaultdict(list)
    for status in statuses:
        if status.is_doubtful:
            groups[_cause(status.grounds.doubts[0])].append(status)
    items = []
    for cause, group in groups.items():
        doubt = group[0].grounds.doubts[0]
        own = [arrow_text(one) for one in group if _is_own(one, one.grounds.doubts[0])]
        followers = [arrow_text(one) for one in group if not _is_own(one, one.grounds.doubts[0])]
        sentences = [f"For {listing(own, 6) or ' → '.join(doubt.pair)}, {cause}."]
        if doubt.kind == "warned" and (measured := log[doubt.place or 0].measured):
            sentences.append(measured.warnings[0])
        if followers:
            sentences.append(f"The doubt extends to what was inferred: {listing(followers, 6)}.")
        items.append(" ".join(sentences))
    return items


def _is_own(status: ArrowStatus, doubt: Doubt) -> bool:
    return doubt.kind == "missing_link" or set(doubt.pair) == set(status.arc)


def _cause(doubt: Doubt) -> str:
    one, other = doubt.pair
    return _CAUSES[doubt.kind].format(number=(doubt.place or 0) + 1, one=one, other=other)
