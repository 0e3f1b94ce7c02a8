"""Turns a file's marks of the exposure, the outcome and latent variables into a graph's roles."""

from collections.abc import Collection
from typing import Literal

from explorer.engine.graphs.pdag import Name
from explorer.engine.graphs.roles import Roles
from explorer.formats.common.names import some_of

Role = Literal["exposure", "outcome", "latent"]

LATENT_MEANING = (
    "The Lab never adjusts for a latent variable or varies it. "
    "Search treats it as an ordinary node."
)


class RoleMarks:
    """Collects the names that are marked with each role, in the order in which they are met."""

    def __init__(self) -> None:
        self._marked: dict[Role, dict[Name, None]] = {"exposure": {}, "outcome": {}, "latent": {}}

    def add(self, role: Role, *names: Name) -> None:
        self._marked[role].update(dict.fromkeys(names))

    def settled(self, nodes: Collection[Name]) -> tuple[Roles, list[str]]:
        """Returns the roles, and a sentence for each mark that could not be taken as it is."""
        notes, found = [], {}
        for role, names in self._marked.items():
            found[role] = [name for name in names if name in nodes]
            if unknown := [name for name in names if name not in nodes]:
                notes.append(
                    f"The graph has no variable named {_listed(unknown)}, so the mark “{role}” on "
                    f"{'it' if len(unknown) == 1 else 'them'} was left out."
                )
        both = [name for name in found["exposure"] if name in self._marked["outcome"]]
        if both:
            notes.append(
                "A variable cannot be both the exposure and the outcome, so both marks on "
                f"{_listed(both)} were left out."
            )
        taken, left_out = [], set(both)
        for role in ("exposure", "outcome"):
            candidates = [name for name in found[role] if name not in left_out]
            taken.append(candidates[0] if candidates else None)
            if len(candidates) > 1:
                notes.append(
                    f"Several variables are marked as the {role}: {_listed(candidates)}. The Lab "
                    f"studies one at a time, so the first, {_listed(candidates[:1])}, was taken."
                )
        return Roles(taken[0], taken[1], tuple(found["latent"])), notes


def _listed(names: list[Name]) -> str:
    return some_of(list(map(str, names)))
