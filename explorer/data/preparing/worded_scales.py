"""Finds the order of categories that are written as words, such as "disagree" and "agree"."""

import re
from collections.abc import Collection

from explorer.data.preparing.columns import folded
from explorer.data.thresholds import MOST_STEPS

_STEPS_OF_AGREEMENT = (
    "strongly {no}|very {no}|extremely {no}|completely {no}, {no}, "
    "somewhat {no}|slightly {no}|mostly {no}, "
    "neutral|undecided|neither|neither {yes} nor {no}|neither {no} nor {yes}, "
    "somewhat {yes}|slightly {yes}|mostly {yes}, {yes}, "
    "strongly {yes}|very {yes}|extremely {yes}|completely {yes}"
)
_OPPOSITES = {
    "agree": "disagree",
    "satisfied": "dissatisfied",
    "likely": "unlikely",
    "important": "unimportant",
}
# Commas separate the steps, from the lowest, and bars separate other words for the same step.
_SCALES = (
    *(_STEPS_OF_AGREEMENT.format(yes=yes, no=no) for yes, no in _OPPOSITES.items()),
    "never, almost never, rarely|seldom, occasionally, sometimes, about half the time, "
    "often|frequently, very often|usually|most of the time, almost always, always",
    "none, very low, low, medium|middle|mid|moderate, high, very high",
    "none|absent, mild, moderate, severe, very severe",
    "very poor|very bad, poor|bad, fair|average, good, very good, excellent",
    "not at all, a little|slightly, somewhat, moderately, quite a bit|very|a lot, extremely",
)
_STEP_OF_WORD = [
    {word: step for step, words in enumerate(scale.split(", ")) for word in words.split("|")}
    for scale in _SCALES
]
# As in "1 - Never", "18-24" and "5+".
_LEADING_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?(?![0-9a-zA-Z])")


def in_scale_order(words: Collection[str]) -> list[str]:
    """Returns the words from lowest to highest, or none if their order is not known."""
    if not 2 < len(words) <= MOST_STEPS:
        return []
    numbers = (_LEADING_NUMBER.match(word) for word in words)
    readings = [{n.string: float(n[0]) for n in numbers if n}]
    readings += [
        {word: steps[folded(word)] for word in words if folded(word) in steps}
        for steps in _STEP_OF_WORD
    ]
    for step_of in readings:
        if len(set(step_of.values())) == len(words):
            return sorted(words, key=step_of.__getitem__)
    return []
