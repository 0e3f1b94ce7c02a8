"""The results of reading and of writing a graph."""

from dataclasses import dataclass, replace

from explorer.engine.graphs.pdag import Pdag


@dataclass(frozen=True)
class Note:
    """Tells the user how a file was read.

    If there is another way to read it, setting ``option`` to ``value`` gives that, and ``offer`` is
    the label of the button that does so.
    """

    text: str
    offer: str | None = None
    option: str | None = None
    value: str | None = None


@dataclass(frozen=True)
class Reading:
    """Holds the graph that was read, the name of its format, and the notes on it."""

    graph: Pdag
    format: str
    notes: tuple[Note, ...] = ()

    def noting(self, *notes: Note) -> "Reading":
        """Returns this reading with further notes."""
        return replace(self, notes=(*self.notes, *notes))


@dataclass(frozen=True)
class Written:
    """Holds a file's text, and a sentence for each thing that its format cannot hold."""

    text: str
    losses: tuple[str, ...] = ()
