"""What a teacher asks for, and the code that names one sheet of it."""

import re
from dataclasses import dataclass

from explorer.engine.errors import ExplorerError
from explorer.engine.mec.families import FAMILIES
from explorer.engine.phrases import shortened

# Fewer nodes leave some question trivial, and more do not fit the page.
FEWEST_NODES, MOST_NODES = 6, 12
MOST_SHEETS = 200
USUAL_SHEETS = 30
_HIGHEST_DENSITY = 100
_LONGEST_QUOTE = 40

_NUMBER = "([0-9]{1,10})"
_GRAPH = re.compile(rf"(\w+):{_NUMBER}(?::{_NUMBER})?")
_CODE = re.compile(rf"(\w+:[0-9]+:[0-9]+):{_NUMBER}:{_NUMBER}")


@dataclass(frozen=True)
class Assignment:
    """The family, size and seed that decide every sheet. A density of None is the usual one."""

    family: str = "peo"
    nodes: int = 8
    seed: int = 1
    density: int | None = None

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise ExplorerError(
                f"There is no family named {shortened(self.family, _LONGEST_QUOTE)}; "
                f"choose {', '.join(FAMILIES)}."
            )
        if not FEWEST_NODES <= self.nodes <= MOST_NODES:
            raise ExplorerError(
                f"A worksheet takes {FEWEST_NODES} to {MOST_NODES} nodes, so that its questions "
                f"are not trivial and fit one page; try {self.family}:{Assignment.nodes}."
            )
        if self.density is not None and not 1 <= self.density <= _HIGHEST_DENSITY:
            raise ExplorerError(f"A worksheet takes a density from 1 to {_HIGHEST_DENSITY}.")

    @property
    def density_used(self) -> int:
        family = FAMILIES[self.family]
        return self.density if self.density and family.density else family.usual_density

    def code(self, sheet: int) -> str:
        """Returns FAMILY:NODES:DENSITY:SEED:SHEET, from which that sheet can be made again."""
        return f"{self.family}:{self.nodes}:{self.density_used}:{self.seed}:{sheet}"


def read_assignment(graph: str, seed: int) -> Assignment:
    """Returns the assignment for a text of the form FAMILY:NODES or FAMILY:NODES:DENSITY."""
    if not (match := _GRAPH.fullmatch(graph)):
        raise ExplorerError(
            f"A worksheet's graph is written FAMILY:NODES, such as {Assignment.family}:"
            f"{Assignment.nodes}, and {shortened(graph, _LONGEST_QUOTE)!r} is not."
        )
    family, nodes, density = match.groups()
    return Assignment(family, int(nodes), seed, int(density) if density else None)


def read_code(code: str) -> tuple[Assignment, int]:
    """Returns the assignment and the number of the sheet that a key's code names."""
    if not (match := _CODE.fullmatch(code)):
        raise ExplorerError(
            f"{shortened(code, _LONGEST_QUOTE)!r} is not a worksheet's code; copy one from the "
            f"key, where it looks like {Assignment().code(7)}."
        )
    graph, seed, sheet = match.groups()
    return read_assignment(graph, int(seed)), int(sheet)
