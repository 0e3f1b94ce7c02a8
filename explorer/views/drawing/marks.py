"""What is marked on a graph, by the names of its nodes, and the legend's words for it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from explorer.engine.graphs.pdag import Name, Pair
from explorer.views.terms import LAYERS, MENTIONS

NODE_LABEL = "node_label"
EDGE_LABEL = "edge_label"

# A label, or a label and its one-line help.
Words: TypeAlias = str | tuple[str, str]
# For each layer, its nodes' or edges' numbers with their values.
Layers: TypeAlias = dict[str, dict[int, Any]]


@dataclass(frozen=True)
class Marks:
    """The marks and labels to put on a graph, with the legend's words for them in ``labels``.

    ``edges`` and ``nodes`` are by layer. A believed direction runs as its pair is written.
    """

    edges: Mapping[str, Collection[Pair]] = field(default_factory=dict)
    nodes: Mapping[str, Collection[Name]] = field(default_factory=dict)
    node_labels: Mapping[Name, str] = field(default_factory=dict)
    edge_labels: Mapping[Pair, str] = field(default_factory=dict)
    labels: Mapping[str, Words] = field(default_factory=dict)

    def numbered(self, names: Sequence[Name], ends: Sequence[tuple[int, int]]) -> Layers:
        """Returns the marks by number, without those on nodes and edges that the graph lacks."""
        node = {name: number for number, name in enumerate(names)}
        edge = {(names[v], names[u]): number for number, (u, v) in enumerate(ends)}
        edge |= {(names[u], names[v]): number for number, (u, v) in enumerate(ends)}
        layers: Layers = {
            key: {edge[pair]: node[pair[0]] for pair in pairs if pair in edge}
            for key, pairs in self.edges.items()
        }
        for key, marked in self.nodes.items():
            layers[key] = {node[name]: 0 for name in marked if name in node}
        layers[NODE_LABEL] = {node[n]: text for n, text in self.node_labels.items() if n in node}
        layers[EDGE_LABEL] = {edge[p]: text for p, text in self.edge_labels.items() if p in edge}
        return {key: dict(sorted(items.items())) for key, items in layers.items() if items}


def label_and_help(
    key: str, own: Mapping[str, Words], usual: Mapping[str, Words]
) -> dict[str, str]:
    """Returns the label and help of a layer or counter. ``own`` words replace the usual ones."""
    entry = {"label": "", "help": ""}
    for words in (usual.get(key), own.get(key)):
        if isinstance(words, str):
            entry["label"] = words
        elif words is not None:
            entry["label"], entry["help"] = words
    return entry


def legend_entries(used: Collection[str], own: Mapping[str, Words]) -> dict[str, dict[str, Any]]:
    """Returns the label and help of each layer in use, in the legend's order.

    A layer with an empty label is drawn, but not listed. "mentions" are the words by which a
    caption speaks of a layer, and "colour" is the one that they get.
    """
    entries: dict[str, dict[str, Any]] = {}
    for key in dict.fromkeys([*LAYERS, *own, *sorted(used)]):
        if key in used:
            entries[key] = dict(label_and_help(key, own, LAYERS))
            entries[key] |= MENTIONS[key]._asdict() if key in MENTIONS else {}
    if "arrow" in entries and "arrow" not in own:
        entries["arrow"]["explains_itself"] = True
    return entries
