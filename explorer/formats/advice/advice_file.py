"""Reads any file that is given as advice."""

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
    """Returns the advice in a file, with the notes on how it was read.

    A fully directed graph is taken as a whole DAG. Statements, forbidden arcs and partly directed
    graphs are taken as partial advice.
    """
    matcher = NameMatcher(graph.nodes)
    if is_statements(data):
        text, notes = decode(unpack(data), options)
        advice = Advice("statements", statements=statements_in(text, graph, matcher))
    else:
        advice, notes = _from_graph_file(data, name, graph, options, matcher)
    if matcher.respelled:
        written, node = next(iter(matcher.respelled.items()))
        text = (
            f"Names were matched whatever their capitals and spacing, such as {written} to {node}."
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
        undirected = reading.graph.sorted_undirected()
        arcs += tuple(arc for one, other in undirected for arc in ((one, other), (other, one)))
    statements = matched(Statements(forbidden=arcs) if forbids else Statements(arcs), matcher)
    if forbids or options.arcs or FORMATS[reading.format].may_list_forbidden_arcs:
        notes.insert(0, _which_reading(statements, forbids=forbids, by_name=by_name))
    if forbids or reading.graph.undirected:
        return Advice("statements", statements=statements), notes
    return Advice("chosen", arcs=statements.required), notes


def _which_reading(statements: Statements, *, forbids: bool, by_name: bool) -> Note:
    """Returns the note that says whether the arcs were read as required or as forbidden."""
    taken, other = ("forbidden", "required") if forbids else ("required", "forbidden")
    example = ""
    if arcs := statements.forbidden or statements.required:
        tail, head = arcs[0]
        example = f", such as {tail} → {head},"
    why = ", as the file’s name suggests" if by_name else ""
    text = f"The arcs{example} were read as {taken}{why}. A list of {other} arcs looks the same."
    return Note(text, f"Read them as {other}", "arcs", other)
