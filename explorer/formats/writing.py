"""Writes a graph in any format that has a writer, and says what that format cannot hold."""

from os import PathLike
from pathlib import Path

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.graphs.roles import Roles
from explorer.engine.phrases import listing
from explorer.formats.common import limits
from explorer.formats.common.names import excerpt, made_distinct, tidy
from explorer.formats.common.record import Writer
from explorer.formats.common.results import Written
from explorer.formats.registry import WRITERS


def write(graph: Pdag, format: str) -> Written:
    """Returns a text that reads back as an equal graph, apart from what its ``losses`` list."""
    writer = WRITERS[format].writer if format in WRITERS else None
    if writer is None:
        raise ExplorerError(
            f"Graphs can be written as {', '.join(WRITERS)}, not as {excerpt(format)}."
        )
    named, losses = _with_writable_names(graph, writer)
    if graph.positions and not writer.holds_positions:
        losses.append("This format does not hold the positions of the nodes.")
    if graph.roles and not writer.holds_roles:
        losses.append(_role_loss(graph.roles))
    if not writer.holds_opposite_arcs:
        losses += _opposite_arc_losses(named)
    text = writer.render(named)
    if not graph.nodes:
        losses.append("The graph has no nodes, so the file cannot be opened again.")
    elif (
        len(graph.nodes) > limits.MAX_NODES
        or graph.edge_count > limits.MAX_EDGES
        or len(text.encode()) > limits.MAX_BYTES
    ):
        losses.append("The file is past the limits for reading, so it cannot be opened again.")
    return Written(text, (*losses, *writer.caveats(named, text)))


def write_path(graph: Pdag, path: str | PathLike[str], format: str | None = None) -> Written:
    """Writes the graph as UTF-8, in the given format or else the one that the suffix names."""
    written = write(graph, format or _format_for(Path(path).name))
    try:
        Path(path).write_bytes(written.text.encode())
    except OSError as error:
        raise ExplorerError(f"{path} cannot be written: {error.strerror}.") from error
    except ValueError as error:
        raise ExplorerError(f"{path!r} is not a possible file name.") from error
    return written


def _format_for(name: str) -> str:
    """Returns the name of the format that has the longest suffix that fits this file name."""
    formats = {suffix: format.name for format in WRITERS.values() for suffix in format.suffixes}
    fitting = [suffix for suffix in formats if name.lower().endswith(suffix)]
    if not fitting:
        usual = ", ".join(format.suffix for format in WRITERS.values())
        raise ExplorerError(
            f"The name {excerpt(name)} has no suffix of a written format; end it in one of {usual}."
        )
    return formats[max(fitting, key=len)]


def _with_writable_names(graph: Pdag, writer: Writer) -> tuple[Pdag, list[str]]:
    """Returns the graph with distinct names that the format can hold, and a loss if any changed."""
    wanted = {node: writer.fit_name(tidy(str(node))) or "unnamed" for node in graph.nodes}
    names = {node: name for node, name in wanted.items() if name == node}
    others = [node for node in graph.nodes if node not in names]
    fitted = made_distinct((wanted[node] for node in others), reserved=names.values())
    names.update(zip(others, fitted, strict=True))
    if not others:
        return graph, []
    roles = graph.roles
    named = Pdag(
        (names[node] for node in graph.nodes),
        ((names[tail], names[head]) for tail, head in graph.arcs),
        ([names[end] for end in edge] for edge in graph.undirected),
        {names[node]: point for node, point in graph.positions.items()},
        Roles(
            names.get(roles.exposure),
            names.get(roles.outcome),
            tuple(names[node] for node in roles.latent),
        ),
    )
    changed = [node for node in others if names[node] != str(node)]
    if not changed:
        return named, []
    example = f"{excerpt(str(changed[0]))} became {excerpt(names[changed[0]])}"
    more = f", and {len(changed) - 1:,} more changed" if len(changed) > 1 else ""
    return named, [f"This format cannot hold every name: {example}{more}."]


def _role_loss(roles: Roles) -> str:
    lost = {
        "the exposure": roles.exposure is not None,
        "the outcome": roles.outcome is not None,
        "latent variables": bool(roles.latent),
    }
    what = listing(role for role, is_set in lost.items() if is_set)
    able = listing(f.label for f in WRITERS.values() if f.writer and f.writer.holds_roles)
    return f"This format does not hold the marks of {what}; {able} does."


def _opposite_arc_losses(graph: Pdag) -> list[str]:
    for tail, head in graph.sorted_arcs():
        if (head, tail) in graph.arcs:
            return [
                f"This format cannot tell the cycle {tail} → {head} → {tail} from an undirected "
                "edge."
            ]
    return []
