"""Collects the variables of a Bayesian network and their families, for any of its formats.

A family is a variable together with its parents.
"""

import re
from dataclasses import dataclass, field

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.names import excerpt, some_of, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading

_POINT = re.compile(r"([-+]?[0-9.]++)[\s,]++([-+]?[0-9.]++)")


@dataclass
class Variable:
    line: int
    # False for the decision and utility nodes of an influence diagram.
    is_chance: bool = True
    label: str = ""
    position: tuple[object, object] | None = None
    # Free text, which is searched only for marks of a hidden or selected variable.
    properties: dict[str, str] = field(default_factory=dict)

    def place(self, text: str) -> None:
        """Keeps the first two numbers in the text as the variable's position."""
        if point := _POINT.search(text[:100]):
            self.position = point[1], point[2]

    def add_property(self, text: str) -> None:
        """Records a property that is written as ``key = value`` or as a single word."""
        key, _, value = (part.strip(" \t\n\"'") for part in text.partition("="))
        self.properties[key] = value or "yes"


class Network:
    """Holds the variables and the families of a network while its file is read."""

    def __init__(self) -> None:
        self.variables: dict[str, Variable] = {}
        self._families: list[tuple[str, list[str], int]] = []
        self._mentions = 0

    def declare(self, key: str, line: int, *, is_chance: bool = True) -> Variable:
        """Adds and returns a new variable. An id that was declared before is refused."""
        variable = Variable(line, is_chance)
        if self.variables.setdefault(tidy(key), variable) is not variable:
            raise fault(line, f"the node {excerpt(key)} is declared twice")
        limits.check_nodes(len(self.variables))
        return variable

    def add_family(self, child: str, parents: list[str], line: int) -> None:
        self._families.append((child, parents, line))
        self._mentions += len(parents)
        limits.check_mentions(self._mentions)

    def reading(self, format: str, options: Options, *, upward: bool = False) -> Reading:
        """Returns the graph of the chance variables. ``upward`` says that y grows upward."""
        builder = Builder(format, options)
        chance = {key: variable for key, variable in self.variables.items() if variable.is_chance}
        names = builder.labelled_nodes(
            {key: (variable.label, variable.line) for key, variable in chance.items()}
        )
        for key, variable in chance.items():
            if variable.position:
                builder.place(names[key], *variable.position, upward=upward)
            for mark in variable.properties.items():
                builder.remarks.mark(names[key], *mark)
        with_family = self._add_edges(builder, names)
        others = [
            variable.label or key for key, variable in self.variables.items() if key not in chance
        ]
        builder.note_left_out(
            "Decision and utility nodes are not variables, so they and their edges", others
        )
        if missing := [name for key, name in names.items() if key not in with_family]:
            builder.note(f"No probability block gives the parents of {some_of(missing)}.")
        return builder.finish()

    def _add_edges(self, builder: Builder, names: dict[str, str]) -> set[str]:
        """Adds the edges among the ids in ``names``, and returns the ids that have a family."""
        parents_of: dict[str, set[str]] = {}
        for written, listed, line in self._families:
            child, parents = tidy(written), list(map(tidy, listed))
            for key in (child, *parents):
                if key not in self.variables:
                    raise builder.undeclared(key, line)
            if parents_of.setdefault(child, set(parents)) != set(parents):
                raise fault(line, f"{excerpt(child)} is given a second, different list of parents")
            for parent in parents:
                if child in names and parent in names:
                    builder.edge(names[parent], names[child], line)
        return set(parents_of)
