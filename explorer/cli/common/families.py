"""Reads a text such as ``peo:64:2``, which stands for a generated graph in place of a file."""

import os
import re
from dataclasses import dataclass, replace

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.families import FAMILIES, generate

FAMILY_HELP = "FAMILY:NODES[:DENSITY[:SEED]], such as peo:64:2"
_HIGHEST_DENSITY = 999
_NUMBER = "[0-9]{1,10}"
# A name of one letter is a drive on Windows.
_NAME_AND_NUMBERS = re.compile(r"[^\W\d][\w-]+:[0-9][0-9,:]*")
_SPEC = re.compile(rf"(\w+):({_NUMBER}(?:,{_NUMBER})*)(?::({_NUMBER})?:({_NUMBER})|:({_NUMBER}))?")


@dataclass(frozen=True)
class FamilySpec:
    """A family with its numbers, which stay as they were typed because they name files."""

    name: str
    sizes: tuple[str, ...]
    # These two are empty where they were left out.
    density: str
    seed: str

    def __str__(self) -> str:
        return f"{self.name}:{','.join(self.sizes)}:{self.density}:{self.seed}".rstrip(":")

    @property
    def label(self) -> str:
        """The words for the graphs that differ from this one only in their size and seed."""
        has_density = FAMILIES[self.name].density and self._density
        return f"{self.name}, density {self._density}" if has_density else self.name

    @property
    def _density(self) -> int:
        return int(self.density) if self.density else FAMILIES[self.name].usual_density

    def each_size(self) -> list["FamilySpec"]:
        return [replace(self, sizes=(size,)) for size in dict.fromkeys(self.sizes)]

    def each_seed(self, count: int, default_seed: int) -> list["FamilySpec"]:
        """Returns the specs of ``count`` graphs with consecutive seeds."""
        first = int(self.seed or default_seed)
        return [replace(self, seed=str(seed)) for seed in range(first, first + count)]

    def graph(self, default_seed: int) -> Pdag:
        if len(self.sizes) > 1:
            raise ExplorerError(f"{self} names several sizes, which only experiment takes.")
        if int(self.density or 0) > _HIGHEST_DENSITY:
            raise ExplorerError(f"A family's density can be at most {_HIGHEST_DENSITY}.")
        seed = int(self.seed or default_seed)
        return generate(self.name, int(self.sizes[0]), self._density, seed)


def family_spec(source: str, *, before_file: bool = False) -> FamilySpec | None:
    """Returns the family that ``source`` stands for, or None if it is the path of a file.

    A file of that name wins, unless ``before_file`` is set and the family is written correctly.
    """
    name, match = source.partition(":")[0], _SPEC.fullmatch(source)
    # Unlike pathlib, this raises no error for a name that is too long.
    is_file = os.path.isfile(source)  # noqa: PTH113
    if match and name in FAMILIES and (before_file or not is_file):
        _, sizes, density, seed, density_alone = match.groups(default="")
        return FamilySpec(name, tuple(sizes.split(",")), density or density_alone, seed)
    if is_file or "/" in source or "\\" in source:
        return None
    if name in FAMILIES:
        raise ExplorerError(
            f"There is no file {source}, and a family is written with whole numbers as "
            f"{name}:NODES[:DENSITY[:SEED]], such as {name}:16."
        )
    if _NAME_AND_NUMBERS.fullmatch(source):
        raise ExplorerError(
            f"There is no file {source} and no family named {name}; the families are "
            f"{', '.join(FAMILIES)}."
        )
    return None
