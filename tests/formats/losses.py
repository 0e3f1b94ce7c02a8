"""What each written format may lose, stated apart from the writers so that it can check them."""

import re

from explorer.engine.graphs.pdag import Pdag
from explorer.formats import read, write
from explorer.formats.common.names import tidy

HOLD_POSITIONS = ("dagitty", "dot", "graphml", "json")
NAMES_LOST = "This format cannot hold every name: "
POSITIONS_LOST = "This format does not hold the positions"
ROLES_LOST = "This format does not hold the marks of "
CYCLE_LOST = "This format cannot tell the cycle "


def check_round_trip(graph, format):
    """Checks that the file gives exactly the expected graph, and reports exactly its losses."""
    names = expected_names(graph.nodes, format)
    arcs = {(names[tail], names[head]) for tail, head in graph.arcs}
    undirected = {frozenset(names[end] for end in edge) for edge in graph.undirected}
    opposite = {(tail, head) for tail, head in arcs if (head, tail) in arcs}
    losses = []
    if any(name != str(node) for node, name in names.items()):
        losses.append(NAMES_LOST)
    if graph.positions and format not in HOLD_POSITIONS:
        losses.append(POSITIONS_LOST)
    if graph.roles and format != "dagitty":
        losses.append(ROLES_LOST)
    if opposite and format == "matrix":
        losses.append(CYCLE_LOST)
        arcs -= opposite
        undirected |= set(map(frozenset, opposite))

    written = write(graph, format)
    reading = read(written.text.encode())
    assert reading.format == format
    assert reading.graph == Pdag(names.values(), arcs, undirected)
    if format == "dagitty":
        found, given = reading.graph.roles, graph.roles
        assert (found.exposure, found.outcome) == (
            names.get(given.exposure),
            names.get(given.outcome),
        )
        assert set(found.latent) == {names[node] for node in given.latent}
    assert len(written.losses) == len(losses), written.losses
    assert all(map(str.startswith, written.losses, losses)), written.losses


def expected_names(nodes, format):
    """Returns each node's name in the file. A changed name that is taken gets a number."""
    wanted = {node: _writable(tidy(str(node)), format) or "unnamed" for node in nodes}
    names = {node: node for node in nodes if wanted[node] == node}
    for node in nodes:
        if node not in names:
            numbered = (f"{wanted[node]}_{number}" for number in range(2, len(nodes) + 2))
            names[node] = next(n for n in (wanted[node], *numbered) if n not in names.values())
    return names


def _writable(name, format):
    if format == "dagitty":
        if name in ("node", "graph"):
            return f"{name}_"
        followers = [*name[1:], ""]
        return "".join(
            "/" if sign == "\\" and follower in ("\\", '"', "") else sign
            for sign, follower in zip(name, followers, strict=False)
        )
    if format == "tetrad":
        name = name.replace(" ", "_").replace(",", "_").replace(";", "_")
        if re.fullmatch(r'\(.*\)|\[.*\]|"(.*")?|Nodes:|Edges:', name):
            return f"_{name}"
    return name
