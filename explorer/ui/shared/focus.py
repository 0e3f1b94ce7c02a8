"""Lets the user look at one chain component of a large graph, in Search and in the Lab."""

from collections.abc import Mapping
from typing import Any

from explorer.engine.caches import cached
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import choose
from explorer.views.layout.positions import MOST_EDGES, MOST_NODES

_MOST_COMPONENTS = 300


@cached
def component_labels(mec: EquivalenceClass, noun: str) -> dict[str, str]:
    """A label for each chain component that can be drawn on its own, largest first.

    A component goes by the name of its first node. ``noun`` is the page's word for a node.
    """
    components = [
        nodes
        for nodes in mec.start.components()
        if len(nodes) <= min(MOST_NODES, len(mec.names) - 1)
        and sum(len(mec.adjacent[node] & nodes) for node in nodes) <= 2 * MOST_EDGES
    ]
    named = map(mec.named, sorted(components, key=len, reverse=True)[:_MOST_COMPONENTS])
    return {names[0]: f"{plural(len(names), noun)}: {listing(names, 3)}" for names in named}


def focus_control(
    work: Workspace, label: str, options: Mapping[str, str], chosen: str, **details: Any
) -> None:
    def focus(name: str) -> None:
        work.change_view(focus=name)

    choose(label, options, chosen, focus, "focus", width=420, **details)
