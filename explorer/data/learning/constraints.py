"""Background knowledge, as limits on the parents and the order of a table's variables."""

from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from itertools import combinations, product

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import find_cycle, topological_order
from explorer.engine.graphs.masks import members
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.phrases import listing, route


class Constraints:
    """What statements allow of a DAG on ``names``. Statements that conflict are refused.

    Each list has a bit mask of other variables for each variable.
    """

    def __init__(self, names: Sequence[Name], statements: Statements) -> None:
        place = {name: at for at, name in enumerate(names)}
        self.required, self.forbidden = [0] * len(names), [0] * len(names)
        for tail, head in statements.required:
            self.required[place[head]] |= 1 << place[tail]
        for tail, head in statements.forbidden:
            self.forbidden[place[head]] |= 1 << place[tail]
        _refuse_conflicts(statements)
        before: list[set[int]] = [set(members(parents)) for parents in self.required]
        for early, late in combinations(statements.tiers, 2):
            for first, second in product(early, late):
                before[place[second]].add(place[first])
        if cycle := [names[at] for at in find_cycle(before)]:
            source = "required arrows and the tiers" if statements.tiers else "required arrows"
            raise ExplorerError(f"The {source} ask for a cycle: {route(cycle, '→')}.")
        # The variables that must come earlier in the causal order, directly or through others.
        self.earlier = [0] * len(names)
        for variable in topological_order(before):
            for other in before[variable]:
                self.earlier[variable] |= 1 << other | self.earlier[other]
        self._limits_order = any(self.earlier)

    def rules_out(self, tail: int, head: int) -> bool:
        return bool(self.forbidden[head] >> tail & 1 or self.earlier[tail] >> head & 1)

    def nearest_order(self, order: list[int]) -> list[int]:
        """Returns the order, with each variable moved behind those that must precede it."""
        if not self._limits_order:
            return order
        waiting, allowed, placed = order.copy(), [], 0
        while waiting:
            variable = next(one for one in waiting if not self.earlier[one] & ~placed)
            waiting.remove(variable)
            allowed.append(variable)
            placed |= 1 << variable
        return allowed


def about_variables(
    statements: Statements, variables: Collection[Name], columns: Collection[Name]
) -> tuple[Statements, list[str]]:
    """Returns the statements about the ``variables``, and a note on any about other ``columns``.

    A name that is not a column of the table is refused, since it is probably misspelled.
    """
    named = list(dict.fromkeys(_names_in(statements)))
    if unknown := [name for name in named if name not in columns]:
        close = get_close_matches(str(unknown[0]), list(map(str, columns)), 1, 0.5)
        hint = f" Did you mean “{close[0]}”?" if close else ""
        raise ExplorerError(
            f"A statement names {listing(unknown)}, but the table has no such column.{hint}"
        )

    def among(arcs: Sequence[Pair]) -> list[Pair]:
        return [(tail, head) for tail, head in arcs if tail in variables and head in variables]

    tiers = {
        number: [name for name in dict.fromkeys(tier) if name in variables]
        for number, tier in statements.numbered_tiers.items()
    }
    kept = statements.with_arcs(among(statements.required), among(statements.forbidden))
    unused = [name for name in named if name not in variables]
    note = f"Not used, since these columns are left out: the knowledge about {listing(unused)}."
    return kept.with_tiers(tiers), [note] if unused else []


def _names_in(statements: Statements) -> Iterator[Name]:
    for group in (*statements.required, *statements.forbidden, *statements.tiers):
        yield from group


def _refuse_conflicts(statements: Statements) -> None:
    """Refuses two statements that contradict each other directly, and names them."""
    tier_of: dict[Name, int] = {}
    for number, tier in statements.numbered_tiers.items():
        for name in tier:
            if (first := tier_of.setdefault(name, number)) != number:
                raise ExplorerError(f"{name} is in both tier {first} and tier {number}.")
    forbidden = set(statements.forbidden)
    for tail, head in statements.required:
        if tail == head:
            raise ExplorerError(f"{tail} → {head} is required, but nothing causes itself.")
        if (tail, head) in forbidden:
            raise ExplorerError(f"{tail} → {head} is both required and forbidden.")
        if tail in tier_of and head in tier_of and tier_of[tail] > tier_of[head]:
            raise ExplorerError(
                f"{tail} → {head} is required, but {head} (tier {tier_of[head]}) comes before "
                f"{tail} (tier {tier_of[tail]})."
            )
