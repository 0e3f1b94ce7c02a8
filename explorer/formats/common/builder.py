"""Gathers what a reader finds into a graph, so that every format refuses in the same words."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag, Point
from explorer.formats.common import limits
from explorer.formats.common.attributes import Remarks
from explorer.formats.common.marks import BACKWARD, FORWARD, UNDIRECTED, Ends, spelling
from explorer.formats.common.names import excerpt, look_alikes, made_distinct, some_of, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading


def fault(line: int, cause: str, unit: str = "Line") -> ExplorerError:
    """Returns the error for a problem at this line, or at this row or entry if ``unit`` says so."""
    return ExplorerError(f"{unit} {line}: {cause}.")


class Builder:
    """Collects nodes, edges and notes into a ``Reading``.

    ``unit`` is what refusals count the file in: lines, rows or entries.
    """

    def __init__(self, format: str, options: Options, unit: str = "Line") -> None:
        self.notes: list[Note] = []
        self.remarks = Remarks()
        self.unit = unit
        self._format = format
        self._options = options
        self._nodes: dict[str, None] = {}
        self._name_of: dict[str, str] = {}
        self._arcs: dict[tuple[str, str], None] = {}
        self._undirected: dict[tuple[str, str], None] = {}
        self._positions: dict[str, Point] = {}
        self._mentions = 0

    def fault(self, line: int, cause: str) -> ExplorerError:
        return fault(line, cause, self.unit)

    def node(self, written: str, line: int) -> str:
        """Adds the node if it is new, and returns its name."""
        name = self._name_of.get(written)
        if name is None:
            name = self._name_of[written] = tidy(written)
            if not name:
                raise self.fault(line, "a node has no name")
            self._nodes[name] = None
            limits.check_nodes(len(self._nodes))
        return name

    def declare(self, written: str, line: int) -> str:
        """Adds a node that must be new."""
        before = len(self._nodes)
        name = self.node(written, line)
        if len(self._nodes) == before:
            raise self.fault(line, f"the node {excerpt(name)} is declared twice")
        return name

    def knows(self, written: str) -> bool:
        """Returns whether a node of this name has been added."""
        return written in self._name_of or tidy(written) in self._nodes

    def declared(self, written: str, line: int) -> str:
        """Returns the name of a node, and refuses one that has not been added."""
        if not self.knows(written):
            raise self.undeclared(written, line)
        return self.node(written, line)

    def undeclared(self, written: str, line: int) -> ExplorerError:
        return self.fault(line, f"{excerpt(written)} is not among the nodes that the file declares")

    def labelled_nodes(self, labels: Mapping[str, tuple[str, int]]) -> dict[str, str]:
        """Adds nodes given as ``id: (label, line)``, and returns the name of each id.

        Nodes that share a label stay apart: merging them would change the graph.
        """
        wanted = {key: tidy(label) or tidy(key) for key, (label, _) in labels.items()}
        uses = Counter(wanted.values())
        names = made_distinct(
            name if uses[name] == 1 else f"{name} ({tidy(key)})" for key, name in wanted.items()
        )
        if shared := [name for name, count in uses.items() if count > 1]:
            self.note(f"Several nodes have the label {some_of(shared)}, so their ids were added.")
        return {
            key: self.node(name, line)
            for (key, (_, line)), name in zip(labels.items(), names, strict=True)
        }

    def place(self, name: str, x: object, y: object, *, upward: bool = False) -> None:
        """Keeps a node's position if it is two finite numbers, and otherwise ignores it.

        ``upward`` says that the format's y grows upward, whereas ours grows downward.
        """
        try:
            across, down = float(str(x)), float(str(y))
        except ValueError:
            return
        if math.isfinite(across) and math.isfinite(down):
            # Unlike -down, subtracting from zero never gives a negative zero.
            self._positions[name] = (across, 0.0 - down if upward else down)

    def edge(self, one: str, other: str, line: int, ends: Ends = FORWARD, how: str = "") -> None:
        """Adds an edge, and its nodes if they are new.

        A loop, an edge that allows a hidden cause, and an edge given both with and without a
        direction are refused. ``how`` tells the refusal how the file drew the edge.
        """
        one, other = self.node(one, line), self.node(other, line)
        if one == other:
            raise self.fault(
                line, f"{excerpt(one)} has an edge to itself, but a variable cannot cause itself"
            )
        unordered = (one, other) if one < other else (other, one)
        if ends == UNDIRECTED:
            clash = (one, other) in self._arcs or (other, one) in self._arcs
            self._undirected[unordered] = None
        elif ends in (FORWARD, BACKWARD):
            clash = unordered in self._undirected
            self._arcs[(one, other) if ends == FORWARD else (other, one)] = None
        else:
            aside = f" ({how})" if how else ""
            raise self.fault(
                line,
                f"the edge {one} {spelling(ends)} {other}{aside} allows for a hidden common "
                "cause, but the method assumes no hidden confounders",
            )
        if clash:
            raise self.fault(
                line,
                f"the edge between {excerpt(one)} and {excerpt(other)} is given both with and "
                "without a direction",
            )
        self._mentions += 1
        if self._mentions > limits.MAX_EDGES:
            limits.check_mentions(self._mentions)
            limits.check_edges(len(self._arcs) + len(self._undirected))

    def edge_by_ids(
        self,
        names: Mapping[str, str],
        source: str,
        target: str,
        line: int,
        ends: Ends,
        how: str = "",
    ) -> None:
        """Adds an edge between two of the ids that ``labelled_nodes`` was given."""
        one, other = (names.get(end) or names.get(tidy(end)) for end in (source, target))
        if one is None or other is None:
            raise self.undeclared(source if one is None else target, line)
        self.edge(one, other, line, ends, how)

    def note(self, text: str) -> None:
        self.notes.append(Note(text))

    def note_left_out(self, what: str, names: Sequence[str]) -> None:
        """Notes that these parts of the file were left out, if there are any."""
        if names:
            self.note(f"{what} were left out: {some_of(names)}.")

    def note_look_alikes(self) -> None:
        """Notes two names that are nearly the same.

        It is for formats that declare no nodes, where a typing mistake makes a new one.
        """
        if pair := look_alikes(self._nodes):
            self.note(
                f"{excerpt(pair[0])} and {excerpt(pair[1])} were read as two different nodes."
            )

    def finish(self, opposite: Literal["undirected", "cycle"] = "cycle") -> Reading:
        """Returns the graph with its notes.

        ``opposite`` is what two opposite arcs mean in this format, unless the options say
        otherwise.
        """
        self._settle_opposite_arcs(self._options.opposite or opposite)
        roles, remarks = self.remarks.settled(self._nodes)
        graph = Pdag(self._nodes, self._arcs, self._undirected, self._positions, roles)
        return Reading(graph, self._format, (*remarks, *self.notes))

    def _settle_opposite_arcs(self, meaning: str) -> None:
        mutual = [(tail, head) for tail, head in self._arcs if (head, tail) in self._arcs]
        if not mutual:
            return
        one, other = mutual[0]
        start = f"Opposite edges, such as {one} → {other} and {other} → {one}, were read as"
        if meaning == "cycle":
            note = Note(f"{start} a cycle.", "Read as undirected", "opposite", "undirected")
        else:
            note = Note(f"{start} one undirected edge.", "Read as a cycle", "opposite", "cycle")
            for arc in mutual:
                del self._arcs[arc]
                self._undirected[min(arc), max(arc)] = None
        self.notes.append(note)
