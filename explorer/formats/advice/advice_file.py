"""Any file that is given as advice."""

import re
from dataclasses import replace

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.advice.typed_statements import is_statements, matched, statements_in
from explorer.formats.common.names import NameMatcher
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import decode, unpack
from explorer.formats.reading import read
from explorer.formats.registry import FORMATS
from explorer.project.state import Advice

_NAMED_AS_FORBIDDEN = re.compile(
    r"black[\W_]?list|forbid|tabu|(?<![a-z])bl(?![a-z])", re.IGNORECASE
)


def read_advice(
    data: bytes | str, name: str, graph: Pdag, options: Options = DEFAULTS
) -> tuple[Advice, tuple[Note, ...]]:
    """A whole DAG is taken as such; statements and partly directed graphs as partial advice."""
    matcher = NameMatcher(graph.nodes)
    if is_statements(data):
        text, notes = decode(unpack(data), options)
        advice = Advice("statements", statements=statements_in(text, graph, matcher))
    else:
        advice, notes = _from_graph_file(data, name, graph, options, matcher)
    if matcher.respelled:
        theirs, ours = next(iter(matcher.respelled.items()))
        text = (
            f"Names were matched whatever their capitals and spacing, such as {theirs} to {ours}."
        )
        notes.append(Note(text))
    return advice, tuple(notes)


def _from_graph_file(
    data: bytes | str, name: str, graph: Pdag, options: Options, matcher: NameMatcher
) -> tuple[Advice, list[Note]]:
    by_name = options.arcs is None and bool(_NAMED_AS_FORBIDDEN.search(name))
    forbids = options.arcs == "forbidden" or by_name
    # A blacklist that has an arc both ways forbids both.
    reading = read(data, name, replace(options, opposite="cycle") if forbids else options)
    notes = [note for note in reading.notes if not (forbids and note.option == "opposite")]
    if set(graph.nodes).isdisjoint(map(matcher.match, reading.graph.nodes)):
        first = reading.graph.nodes[0]
        raise ExplorerError(f"The advice names none of the graph's nodes; its first is {first}.")
    arcs = tuple(reading.graph.sorted_arcs())
    if forbids:
        lines = reading.graph.sorted_undirected()
        arcs += tuple(arc for one, other in lines for arc in ((one, other), (other, one)))
    said = matched(Statements(forbidden=arcs) if forbids else Statements(arcs), matcher)
    if forbids or options.arcs or FORMATS[reading.format].may_list_forbidden_arcs:
        notes.insert(0, _which_reading(said, forbids=forbids, by_name=by_name))
    if forbids or reading.graph.undirected:
        return Advice("statements", statements=said), notes
    return Advice("chosen", arcs=said.required), notes


def _which_reading(said: Statements, *, forbids: bool, by_name: bool) -> Note:
    taken, other = ("forbidden", "required") if forbids else ("required", "forbidden")
    example = "".join(f", such as {u} → {v}," for u, v in (said.forbidden or said.required)[:1])
    why = ", as the file’s name suggests" if by_name else ""
    text = f"The arcs{example} were read as {taken}{why}. A list of {other} arcs looks the same."
    return Note(text, f"Read them as {other}", "arcs", other)
