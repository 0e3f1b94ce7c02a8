"""Partial advice, as an expert states it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Self

from explorer.engine.graphs.pdag import Name, Pair

# Nine digits are the most that the readers of typed statements and of Tetrad's files accept.
HIGHEST_TIER = 10**9 - 1


@dataclass(frozen=True)
class Statements:
    """Required arcs, forbidden arcs, and tiers from earliest to latest.

    Nothing in a later tier causes anything in an earlier one. Statements may name variables that
    the graph lacks and may contradict each other; the engine discards those with a reason.
    """

    required: tuple[Pair, ...] = ()
    forbidden: tuple[Pair, ...] = ()
    tiers: tuple[tuple[Name, ...], ...] = ()
    # The number that the user gave each tier, in rising order. Empty stands for 1, 2, 3 and so on.
    tier_numbers: tuple[int, ...] = ()
    # The forbidden arcs that the user did not write out, each with words for what they did write,
    # such as "the * on tier 2".
    forbidden_by: tuple[tuple[Pair, str], ...] = ()

    @property
    def numbered_tiers(self) -> dict[int, tuple[Name, ...]]:
        """The members of each tier under the user's number for it, earliest first."""
        return dict(zip(self.tier_numbers or count(1), self.tiers, strict=False))

    def with_tiers(self, members: Mapping[int, Iterable[Name]]) -> Self:
        """Returns the statements with these tiers in place of their own, less any that is empty."""
        tiers = {number: tier for number in sorted(members) if (tier := tuple(members[number]))}
        count_from_one = list(tiers) == list(range(1, len(tiers) + 1))
        numbers = () if count_from_one else tuple(tiers)
        return replace(self, tiers=tuple(tiers.values()), tier_numbers=numbers)

    def with_arcs(self, required: Iterable[Pair], forbidden: Iterable[Pair]) -> Self:
        """Returns the statements with these required and forbidden arcs in place of their own."""
        forbidden = tuple(forbidden)
        remaining = set(forbidden)
        sources = tuple(entry for entry in self.forbidden_by if entry[0] in remaining)
        return replace(self, required=tuple(required), forbidden=forbidden, forbidden_by=sources)
