"""What a caller may tell a reader, where a file alone does not settle its meaning."""

from dataclasses import dataclass
from typing import Literal

from explorer.engine.errors import ExplorerError

# The values of each option that has a fixed set of them.
CHOICES: dict[str, tuple[str, ...]] = {
    "format": (
        "edges",
        "dagitty",
        "tetrad",
        "csv",
        "matrix",
        "dot",
        "graphml",
        "json",
        "gml",
        "bif",
        "modelstring",
        "gr",
        "project",
    ),
    "direction": ("forward", "reverse"),
    "opposite": ("undirected", "cycle"),
    "header": ("yes", "no"),
    "cells": ("weights", "causal-learn", "pag"),
}


@dataclass(frozen=True)
class Options:
    """``None`` means detect, or take the default. An option that does not apply is ignored."""

    format: str | None = None
    # Which way a matrix points: forward is row → column.
    direction: Literal["forward", "reverse"] | None = None
    # What a → b together with b → a stands for.
    opposite: Literal["undirected", "cycle"] | None = None
    encoding: str | None = None
    # Whether the first row of an edge table names its columns.
    header: Literal["yes", "no"] | None = None
    # What the numbers of a matrix stand for.
    cells: Literal["weights", "causal-learn", "pag"] | None = None
    # The name of a workbook's sheet.
    sheet: str | None = None

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            value = getattr(self, option)
            if value is not None and value not in choices:
                raise ExplorerError(
                    f"The {option} option is one of {', '.join(choices)}, not “{value}”."
                )


DEFAULTS = Options()
