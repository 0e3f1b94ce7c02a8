"""Reads statements about a table's columns, as background knowledge for learning a graph."""

from collections.abc import Sequence
from itertools import combinations

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Name, Pdag
from explorer.formats.advice.advice_file import read_advice
from explorer.formats.advice.typed_statements import read_statements
from explorer.formats.common.results import Note


def typed_knowledge(text: str, columns: Sequence[Name], variables: Sequence[Name]) -> Statements:
    """Returns the statements in a text. ``variables`` are the ``columns`` that are used."""
    return read_statements(text, _any_graph(columns, variables)) if text.strip() else Statements()


def knowledge_in_file(
    data: bytes | str, name: str, columns: Sequence[Name], variables: Sequence[Name]
) -> tuple[Statements, tuple[Note, ...]]:
    """Returns the statements in any file that can be advice. A graph's arcs are required."""
    advice, notes = read_advice(data, name, _any_graph(columns, variables))
    return (Statements(advice.arcs) if advice.arcs else advice.statements), notes


def _any_graph(columns: Sequence[Name], variables: Sequence[Name]) -> Pdag:
    """Returns the graph of every possible edge, over which the marks on Tetrad's tiers expand."""
    return Pdag(columns, (), combinations(variables, 2))
