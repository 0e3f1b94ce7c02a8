"""Tells what a graph typed over a project's own is: a small edit, a large one, or a new graph.

Text does not say which is meant, so this is a guess. The caller makes a wrong guess harmless: for
anything but a small edit it keeps the old project, and offers the other reading.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal

from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.graphs.roles import Roles
from explorer.project.graph_changes import project_of, with_graph, with_nodes_renamed, without_roles
from explorer.project.renaming import renamed_graph, renamed_project
from explorer.project.state import Project, Settings

Extent = Literal["small edit", "large edit", "new graph"]

# An edit keeps at least this share of the old graph's nodes and edges.
_SHARE_KEPT_BY_AN_EDIT = 2 / 3
_MOST_EDGES_IN_A_SMALL_EDIT = 2
# Each round follows renamed nodes one edge further from those that kept their names.
_MOST_ROUNDS = 10
_MOST_NODES_TRIED_FOR_A_SWAP = 30


@dataclass(frozen=True)
class TypedGraph:
    """A typed graph, and the two projects that it may stand for."""

    before: Project
    graph: Pdag
    renames: Mapping[str, str]
    extent: Extent
    # Two names whose exchange would give the typed graph, although its edges may have been moved.
    swap: Pair | None = None

    def as_edit(self) -> Project:
        return self._taken_into(with_nodes_renamed(self.before, self.renames))

    def as_swap(self) -> Project:
        """Returns the project with the names of ``swap`` exchanged wherever they are mentioned."""
        names = dict(zip(self.swap, self.swap[::-1], strict=True)) if self.swap else {}
        return self._taken_into(renamed_project(self.before, names))

    def as_new_project(self) -> Project:
        old = self.before.settings
        return project_of(self.graph, settings=Settings(old.policy, old.policy_seed, old.k))

    def _taken_into(self, project: Project) -> Project:
        """Returns the project with the typed graph. A text that marks no role changes none."""
        if typed := self.graph.roles:
            # The text says nothing about the variables that it lacks, which may yet return.
            lacking = {*project.graph.nodes, *project.absent.nodes}.difference(self.graph.nodes)
            kept = project.roles.among(lacking)
            roles = Roles(
                typed.exposure or kept.exposure,
                typed.outcome or kept.outcome,
                (*typed.latent, *kept.latent),
            )
            project = replace(project, roles=roles)
        return with_graph(project, without_roles(self.graph))


def typed_over(project: Project, graph: Pdag) -> TypedGraph:
    """Compares a typed graph with the project's own, and guesses what kind of change it is."""
    if swap := _find_swap(project, graph):
        return TypedGraph(project, graph, {}, "large edit", swap)
    renames = _find_renames(project, graph)
    return TypedGraph(project, graph, renames, _extent(project, graph, renames))


def _extent(project: Project, new: Pdag, renames: Mapping[str, str]) -> Extent:
    if len(project.graph.nodes) > 1 and set(project.graph.nodes).isdisjoint(new.nodes):
        return "new graph"
    old = renamed_graph(project.graph, renames)
    old_edges, new_edges = _edges(old), _edges(new)
    lost_nodes, lost_edges = set(old.nodes).difference(new.nodes), old_edges - new_edges
    adds_nothing = new_edges <= old_edges and set(new.nodes) <= set(old.nodes)
    if len(lost_nodes) == 1 and adds_nothing and all(edge & lost_nodes for edge in lost_edges):
        return "large edit" if renames else "small edit"
    size = len(old.nodes) + len(old_edges)
    if size - len(lost_nodes) - len(lost_edges) < _SHARE_KEPT_BY_AN_EDIT * size:
        # People delete lines of their own graph, but a short text over an example is a new one.
        is_own = not project.example or project.lab.log
        return "large edit" if adds_nothing and is_own and not renames else "new graph"
    if renames:
        return "small edit" if len(renames) == 1 and old == new else "large edit"
    is_small = not lost_nodes and len(lost_edges) <= _MOST_EDGES_IN_A_SMALL_EDIT
    return "small edit" if is_small else "large edit"


def _edges(graph: Pdag) -> frozenset[frozenset[str]]:
    return graph.undirected | set(map(frozenset, graph.arcs))


def _find_swap(project: Project, new: Pdag) -> Pair | None:
    """Returns two names whose exchange explains every change, where several edges have moved."""
    old = project.graph
    moved = _edges(old) ^ _edges(new)
    # One edge that has moved is far more often a correction of that edge.
    if len(moved) <= 2 or set(old.nodes) != set(new.nodes):
        return None
    ends = sorted(set().union(*moved))
    if len(ends) > _MOST_NODES_TRIED_FOR_A_SWAP:
        return None
    pairs = (pair for pair in combinations(ends, 2) if all(set(pair) & edge for edge in moved))
    return next(((a, b) for a, b in pairs if renamed_graph(old, {a: b, b: a}) == new), None)


def _find_renames(project: Project, new: Pdag) -> dict[str, str]:
    """Pairs each name that went with a new name that has taken its place in the graph."""
    old = project.graph
    kept = set(old.nodes).intersection(new.nodes)
    gone = [name for name in old.nodes if name not in kept]
    # A name that the project still has entries for is that node's return.
    added = [name for name in new.nodes if name not in kept and name not in project.absent.nodes]
    if not (gone and added):
        return {}
    in_order = dict(zip(gone, added, strict=False))
    if renamed_graph(old, in_order) == new:
        return in_order
    same = {name: name for name in kept}
    nearest = _with_same_neighbours(old, new, gone, added, same)
    renames = dict(nearest)
    for _ in range(_MOST_ROUNDS):
        if not (further := _with_same_neighbours(old, new, gone, added, same | renames)):
            break
        renames |= further
    if renamed_graph(old, renames) == new:
        return renames
    # Beside other changes, a match counts only where it rests on names that stayed.
    return nearest if len(nearest) <= len(kept) else {}


def _with_same_neighbours(
    old: Pdag, new: Pdag, gone: list[str], added: list[str], matched: Mapping[str, str]
) -> dict[str, str]:
    """Matches further names whose edges to the ``matched`` nodes are the same in both graphs."""
    new_names = {name: name for name in matched.values()}
    ours = _by_neighbours(old, [name for name in gone if name not in matched], matched)
    theirs = _by_neighbours(new, [name for name in added if name not in new_names], new_names)
    renames: dict[str, str] = {}
    for neighbours, names in ours.items():
        # Nodes that the graph cannot tell apart are taken in the order of the text.
        if len(theirs.get(neighbours, ())) == len(names):
            renames.update(zip(names, theirs[neighbours], strict=True))
    return renames


def _by_neighbours(
    graph: Pdag, names: list[str], known: Mapping[str, str]
) -> dict[frozenset[tuple[str, str]], list[str]]:
    """Groups those of ``names`` that have a ``known`` neighbour by their edges to such."""
    edges: dict[str, set[tuple[str, str]]] = {name: set() for name in names}
    ends = [(u, v, "to") for u, v in graph.arcs] + [(v, u, "from") for u, v in graph.arcs]
    for one, other in graph.sorted_undirected():
        ends += [(one, other, "with"), (other, one, "with")]
    for name, neighbour, kind in ends:
        if name in edges and neighbour in known:
            edges[name].add((kind, known[neighbour]))
    groups = defaultdict(list)
    for name in names:
        if edges[name]:
            groups[frozenset(edges[name])].append(name)
    return groups
