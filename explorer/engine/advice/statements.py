"""Partial advice, as an expert states it."""

from dataclasses import dataclass

from explorer.engine.graphs.pdag import Name, Pair


@dataclass(frozen=True)
class Statements:
    """Required arcs, forbidden arcs, and tiers from earliest to latest.

    Nothing in a later tier causes anything in an earlier one. Statements may name variables that
    the graph lacks and may contradict each other; the engine discards those with a reason.
    """

    required: tuple[Pair, ...] = ()
    forbidden: tuple[Pair, ...] = ()
    tiers: tuple[tuple[Name, ...], ...] = ()
