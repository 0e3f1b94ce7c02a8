"""Finds where two runs on the same truth stop agreeing."""

from collections.abc import Sequence
from itertools import zip_longest

from explorer.engine.policies.task import Intervention


def first_differing_move(one: Sequence[Intervention], other: Sequence[Intervention]) -> int | None:
    """Returns the number, from 1, of the first intervention on which the runs differ."""
    pairs = enumerate(zip_longest(one, other, fillvalue=()), start=1)
    return next((number for number, (left, right) in pairs if set(left) != set(right)), None)
