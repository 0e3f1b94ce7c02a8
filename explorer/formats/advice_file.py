"""Any file that is given as advice."""

from collections import defaultdict

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.engine.project import Advice
from explorer.engine.statements import Statements
from explorer.formats.options import DEFAULTS, Options
from explorer.formats.reading import read
from explorer.formats.results import Note
from explorer.formats.statements import is_statements, read_statements


def read_advice(
    data: bytes | str, name: str, graph: Pdag, options: Options = DEFAULTS
) -> tuple[Advice, tuple[Note, ...]]:
    """A whole DAG is taken as such; statements and partly directed graphs as partial advice."""
    notes: tuple[Note, ...] = ()
    is_whole = False
    if is_statements(data):
        said = read_statements(data, graph, options)
    else:
        reading = read(data, name, options)
        said, notes = Statements(tuple(reading.graph.sorted_arcs())), reading.notes
        is_whole = not reading.graph.undirected
        if {str(n).casefold() for n in graph.nodes}.isdisjoint(
            map(str.casefold, reading.graph.nodes)
        ):
            first = reading.graph.nodes[0]
            raise ExplorerError(
                f"The advice names none of the graph's nodes; its first is {first}."
            )
    said, respelled = _in_the_graphs_case(said, graph)
    advice = (
        Advice("chosen", arcs=said.required) if is_whole else Advice("statements", statements=said)
    )
    return advice, notes + respelled


def _in_the_graphs_case(said: Statements, graph: Pdag) -> tuple[Statements, tuple[Note, ...]]:
    """Tools disagree on capitals. A name is matched only where one node alone can be meant."""
    spellings: dict[str, list[str]] = defaultdict(list)
    for node in graph.nodes:
        spellings[node.casefold()].append(node)
    changed: dict[str, str] = {}

    def spelled(name: str) -> str:
        matches = spellings.get(name.casefold(), [])
        return (
            changed.setdefault(name, matches[0])
            if len(matches) == 1 and matches[0] != name
            else name
        )

    required, forbidden = (
        tuple((spelled(tail), spelled(head)) for tail, head in arcs)
        for arcs in (said.required, said.forbidden)
    )
    result = Statements(
        required, forbidden, tuple(tuple(map(spelled, tier)) for tier in said.tiers)
    )
    if not changed:
        return result, ()
    theirs, ours = next(iter(changed.items()))
    return result, (
        Note(f"Names were matched whatever their capitals, such as {theirs} to {ours}."),
    )
