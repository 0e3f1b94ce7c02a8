"""The options with which a caller says how to read an ambiguous file."""

from dataclasses import dataclass
from typing import Literal

from explorer.engine.errors import ExplorerError

# The values of each option that has a limited set of them. The registry adds each format's name.
CHOICES: dict[str, tuple[str, ...]] = {
    "format": (),
    "direction": ("forward", "reverse"),
    "opposite": ("undirected", "cycle"),
    "header": ("yes", "no"),
    "cells": ("weights", "causal-learn", "pag"),
    "arcs": ("required", "forbidden"),
}


@dataclass(frozen=True)
class Options:
    """Says how to read a file. An option that does not apply to the file is ignored.

    ``None`` means that the value is detected, or that the default is taken.
    """

    format: str | None = None
    # Which way a matrix or a dict of lists points: forward is row → column, key → list.
    direction: Literal["forward", "reverse"] | None = None
    # What a → b together with b → a stands for.
    opposite: Literal["undirected", "cycle"] | None = None
    encoding: str | None = None
    # Whether the first row of a table names its columns.
    header: Literal["yes", "no"] | None = None
    # What the numbers of a matrix stand for.
    cells: Literal["weights", "causal-learn", "pag"] | None = None
    # The name of a workbook's sheet.
    sheet: str | None = None
    # What a list of arcs says as advice. bnlearn's whitelists and blacklists look alike.
    arcs: Literal["required", "forbidden"] | None = None

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            value = getattr(self, option)
            if value is not None and value not in choices:
                raise ExplorerError(
                    f"The {option} option is one of {', '.join(choices)}, not “{value}”."
                )


DEFAULTS = Options()
