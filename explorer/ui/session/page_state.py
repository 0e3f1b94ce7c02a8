"""What pages keep between reruns that is not part of the work, such as the open section.

Each page, menu or dialog declares a dataclass for its state, with a default for every field, and
gets the visitor's instance from ``Workspace.state``.
"""

from collections.abc import Container, Iterator, Mapping
from typing import TypeVar

State = TypeVar("State")


class Remembered:
    """The base of a state that outlasts a lost connection.

    The open page holds a copy of its fields, so they can only be numbers, texts, tuples and lists
    of those, projects and open tables.
    """


class PageStates:
    """One visitor's states. A ``name`` tells apart several of the same type."""

    def __init__(self) -> None:
        self._states: dict[tuple[type, str], object] = {}
        # Fields that the page has handed back, for states that no page has asked for since.
        self._restored: dict[str, Mapping[str, object]] = {}

    def get(self, kind: type[State], name: str = "") -> State:
        state = self._states.get((kind, name))
        if not isinstance(state, kind):
            state = self._states[kind, name] = kind()
            _set_fields(state, self._restored.pop(_label(kind, name), {}))
        return state

    def forget(self, kind: type, name: str = "") -> None:
        """Returns a state to its defaults."""
        self._states.pop((kind, name), None)
        self._restored.pop(_label(kind, name), None)

    def take_over(self, other: "PageStates", own_types: Container[type] = ()) -> None:
        """Adopts the states of the visitor's earlier connection, except those of some types."""
        self._states |= {
            key: state for key, state in other._states.items() if key[0] not in own_types
        }
        self._restored = other._restored

    def remembered(self) -> Iterator[tuple[str, Mapping[str, object]]]:
        """The label of each remembered state, with its fields that differ from their defaults."""
        yield from list(self._restored.items())
        for (kind, name), state in list(self._states.items()):
            if isinstance(state, Remembered):
                defaults = vars(kind())
                fields = vars(state).items()
                if changed := {key: value for key, value in fields if value != defaults[key]}:
                    yield _label(kind, name), changed

    def restore(self, label: str, fields: Mapping[str, object]) -> None:
        """Takes back one entry of ``remembered``. Its page's module need not be imported yet."""
        for (kind, name), state in self._states.items():
            if _label(kind, name) == label:
                _set_fields(state, fields)
                return
        self._restored[label] = fields


def _label(kind: type, name: str) -> str:
    return f"{kind.__name__} {name}"


def _set_fields(state: object, fields: Mapping[str, object]) -> None:
    if isinstance(state, Remembered):
        for name in fields.keys() & vars(state).keys():
            setattr(state, name, fields[name])
