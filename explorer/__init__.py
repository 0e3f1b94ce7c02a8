"""Causal Explorer: active causal discovery with advice. The names here are the public interface."""

from explorer.api import (
    advice_from,
    covered_edges,
    essential_graph,
    load,
    mec_size,
    psi,
    sample_dag,
    save,
    search,
    verifying_set,
)
from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag

__all__ = [
    "ExplorerError",
    "Pdag",
    "advice_from",
    "covered_edges",
    "essential_graph",
    "load",
    "mec_size",
    "psi",
    "sample_dag",
    "save",
    "search",
    "verifying_set",
]
