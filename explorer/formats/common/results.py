"""What reading and writing hand back."""

from dataclasses import dataclass, replace

from explorer.engine.graphs.pdag import Pdag


@dataclass(frozen=True)
class Note:
    """Which reading was taken. If there is another, ``option=value`` gives it."""

    text: str
    offer: str | None = None
    option: str | None = None
    value: str | None = None


@dataclass(frozen=True)
class Reading:
    graph: Pdag
    format: str
    notes: tuple[Note, ...] = ()

    def noting(self, *notes: Note) -> "Reading":
        return replace(self, notes=(*self.notes, *notes))


@dataclass(frozen=True)
class Written:
    """A file's text, and a sentence for each thing that its format cannot hold."""

    text: str
    losses: tuple[str, ...] = ()
