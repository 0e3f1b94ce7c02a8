"""What the formats of Bayesian networks share: variables, and a list of parents for each."""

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
        if point := _POINT.search(text[:100]):
            self.position = point[1], point[2]

    def add_property(self, text: str) -> None:
        """From ``key = value``, or a lone word."""
        key, _, value = (part.strip(" \t\n\"'") for part in text.partition("="))
        self.properties[key] = value or "yes"


class Network:
    def __init__(self) -> None:
        self.variables: dict[str, Variable] = {}
        self._families: list[tuple[str, list[str], int]] = []
        self._mentions = 0

    def declare(self, key: str, line: int, *, is_chance: bool = True) -> Variable:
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
        builder = Builder(format, options)
        chance = {key: variable for key, variable in self.variables.items() if variable.is_chance}
        names = builder.labelled_nodes({key: (v.label, v.line) for key, v in chance.items()})
        for key, variable in chance.items():
            if variable.position:
                builder.place(names[key], *variable.position, upward=upward)
            for mark in variable.properties.items():
                builder.remarks.mark(names[key], *mark)
        given: dict[str, set[str]] = {}
        for written, listed, line in self._families:
            child, *parents = family = [tidy(name) for name in (written, *listed)]
            if unknown := [name for name in family if name not in self.variables]:
                raise builder.undeclared(unknown[0], line)
            if given.setdefault(child, set(parents)) != set(parents):
                raise fault(line, f"{excerpt(child)} is given a second, different list of parents")
            for parent in parents:
                if child in names and parent in names:
                    builder.edge(names[parent], names[child], line)
        others = [v.label or key for key, v in self.variables.items() if not v.is_chance]
        builder.note_left_out(
            "Decision and utility nodes are no variables, so they and their edges", others
        )
        if missing := [name for key, name in names.items() if key not in given]:
            builder.note(f"No probability block gives the parents of {some_of(missing)}.")
        return builder.finish()
