"""Any file that is given as advice."""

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
    if is_statements(data):
        return Advice("statements", statements=read_statements(data, graph, options)), ()
    reading = read(data, name, options)
    arcs = tuple(reading.graph.sorted_arcs())
    if set(graph.nodes).isdisjoint(reading.graph.nodes):
        raise ExplorerError(
            f"The advice names none of the graph's nodes; its first is {reading.graph.nodes[0]}."
        )
    if reading.graph.undirected:
        return Advice("statements", statements=Statements(required=arcs)), reading.notes
    return Advice("chosen", arcs=arcs), reading.notes
