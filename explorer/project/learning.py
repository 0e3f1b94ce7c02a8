"""Takes a graph learned from a table into a project, whose own graph becomes advice on it."""

from collections.abc import Iterator
from dataclasses import replace

from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.phrases import listing
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.state import Advice, Learned, Project


def with_learned_graph(before: Project, graph: Pdag, learned: Learned) -> Project:
    """Returns the project with the learned graph in place of its own.

    A project on mostly the same variables keeps its positions, costs and log. Any other is replaced
    by a new one.
    """
    before, learned = _with_capitals_of(before, graph), replace(learned, graph=graph)
    if not has_mostly_these_variables(before, graph.nodes):
        return Project(learned.table, graph, learned=learned)
    drawn = before.learned.drawn if before.learned else tuple(before.graph.sorted_arcs())
    project = with_graph(before, graph)
    if drawn and not before.learned:
        names, said = set(graph.nodes), project.advice.statements
        required = tuple(dict.fromkeys((*said.required, *filter(names.issuperset, drawn))))
        statements = replace(said, required=required)
        project = project.with_advice(Advice("statements", statements=statements))
    title = learned.table if before.example or before.title == Project.title else before.title
    return replace(project, title=title, example="", learned=replace(learned, drawn=drawn))


def has_mostly_these_variables(project: Project, names: tuple[str, ...]) -> bool:
    """Whether the project's graph has mostly these variables, whatever their capitals."""
    ours, theirs = ({name.casefold() for name in group} for group in (project.graph.nodes, names))
    shared = len(ours & theirs)
    return shared > 0 and 2 * shared >= min(len(ours), len(theirs))


def _with_capitals_of(project: Project, graph: Pdag) -> Project:
    """Renames the nodes whose names differ from those of ``graph`` only in their capitals."""
    spelling = {name.casefold(): name for name in graph.nodes}
    for name in set(project.graph.nodes).difference(graph.nodes):
        theirs = spelling.get(name.casefold())
        if theirs and theirs not in project.graph.nodes:
            project = with_nodes_renamed(project, {name: theirs})
    return project


def disagreements(drawn: tuple[Pair, ...], graph: Pdag) -> Iterator[str]:
    """Yields a sentence for each way in which ``graph`` departs from the user's earlier drawing."""
    names, theirs = set(graph.nodes), {name for arc in drawn for name in arc}
    for tail, head in filter(names.issuperset, drawn):
        if (head, tail) in graph.arcs:
            yield f"You drew {tail} → {head}; here it points the other way."
        elif not graph.joins(tail, head):
            yield f"You drew {tail} → {head}; here they are not joined."
    joined = set(map(frozenset, drawn))
    for sign, edges in (("→", graph.sorted_arcs()), ("–", graph.sorted_undirected())):
        for one, other in filter(theirs.issuperset, edges):
            if frozenset((one, other)) not in joined:
                yield f"You did not draw {one} {sign} {other}."
    if missing := sorted(theirs - names):
        yield f"You drew {listing(missing)}, which this graph lacks."
