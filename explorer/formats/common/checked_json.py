"""The entries of a project file, checked as they are read."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair, Point
from explorer.formats.common.names import excerpt

_LARGEST_NUMBER = 10**9

_Value = TypeVar("_Value")


class Range(NamedTuple):
    holds: Callable[[float], bool]
    words: str


CONFIDENCE = Range(lambda value: 0 < value < 1, "above 0 and below 1")
_SHARE = Range(lambda value: 0 <= value <= 1, "from 0 to 1")
_COST = Range(lambda value: 0 < value <= 1e15, "a positive number")


class Part:
    """A JSON object whose entries are checked as they are read. A missing one has its default."""

    def __init__(self, data: Mapping[str, Any], path: str) -> None:
        self._data, self._path = data, path

    def _refusal(self, key: str, expected: str) -> ExplorerError:
        return ExplorerError(
            f"In the project file, {excerpt(self._path + key)} must be {expected}."
        )

    def has(self, key: str) -> bool:
        return self._data.get(key) is not None

    def get(self, key: str, kind: type[_Value], default: _Value) -> _Value:
        value = self._data.get(key, default)
        if type(value) is not kind or (isinstance(value, str) and not _is_text(value)):
            words = {str: "text", int: "a whole number", list: "a list", dict: "an object"}
            words[bool] = "true or false"
            raise self._refusal(key, next(word for t, word in words.items() if t is kind))
        return value

    def number(self, key: str, default: int, least: int = 0) -> int:
        if not least <= (value := self.get(key, int, default)) <= _LARGEST_NUMBER:
            raise self._refusal(key, f"from {least} to {_LARGEST_NUMBER:,}")
        return value

    def optional_number(self, key: str) -> int | None:
        return self.number(key, 0) if self.has(key) else None

    def real(self, key: str, default: float, allowed: Range) -> float:
        return self._real(key, self._data.get(key, default), allowed)

    def _real(self, key: str, value: Any, allowed: Range) -> float:
        if type(value) not in (int, float) or not allowed.holds(value):
            raise self._refusal(key, allowed.words)
        return float(value)

    def choice(self, key: str, choices: tuple[_Value, ...], default: _Value) -> _Value:
        if (value := self._data.get(key, default)) not in choices:
            raise self._refusal(key, f"one of {', '.join(map(str, choices))}")
        return choices[choices.index(value)]

    def part(self, key: str) -> "Part":
        return Part(self.get(key, dict, {}), f"{self._path}{key}.")

    def parts(self, key: str) -> list["Part"]:
        return [Part({key: item}, self._path).part(key) for item in self.get(key, list, [])]

    def names(self, key: str) -> tuple[str, ...]:
        return self._names(key, self._data.get(key, []), "a list of names")

    def groups(self, key: str) -> tuple[tuple[str, ...], ...]:
        return tuple(self._names(key, item, "lists of names") for item in self.get(key, list, []))

    def pairs(self, key: str) -> tuple[Pair, ...]:
        groups = self.groups(key)
        if any(len(group) != 2 for group in groups):
            raise self._refusal(key, "pairs of names")
        return tuple((one, other) for one, other in groups)

    def shares(self, key: str) -> tuple[tuple[str, str, float], ...]:
        items = self.get(key, list, [])
        if not all(isinstance(item, list) and len(item) == 3 for item in items):
            raise self._refusal(key, "lists of two names and a number")
        return tuple((*self._pair(key, i[:2]), self._real(key, i[2], _SHARE)) for i in items)

    def settings(self, key: str) -> tuple[tuple[str, str], ...]:
        """Pairs of texts, which unlike names may be empty."""
        items = self.get(key, list, [])
        if not all(
            isinstance(item, list) and len(item) == 2 and all(map(_is_string, item))
            for item in items
        ):
            raise self._refusal(key, "pairs of texts")
        return tuple((one, other) for one, other in items)

    def _pair(self, key: str, value: object) -> Pair:
        if len(names := self._names(key, value, "a pair of names")) != 2:
            raise self._refusal(key, "a pair of names")
        return names[0], names[1]

    def pair_values(self, key: str, allowed: Range) -> tuple[tuple[Pair, float], ...]:
        items = self.get(key, list, [])
        if not all(isinstance(item, list) and len(item) == 2 for item in items):
            raise self._refusal(key, "pairs of names, each with a number")
        return tuple((self._pair(key, p), self._real(key, value, allowed)) for p, value in items)

    def costs(self) -> tuple[tuple[str, float], ...]:
        names = self._names("", list(self._data), "by name")
        return tuple((name, self.real(name, 1, _COST)) for name in names)

    def points(self) -> dict[str, Point]:
        for name, point in self._data.items():
            is_pair = isinstance(point, list) and len(point) == 2 and _is_text(name)
            if not is_pair or not all(
                type(v) in (int, float) and abs(v) < _LARGEST_NUMBER for v in point
            ):
                raise self._refusal(ascii(name)[1:-1], "two numbers")
        return {name: (x, y) for name, (x, y) in self._data.items()}

    def _names(self, key: str, value: object, expected: str) -> tuple[str, ...]:
        if not isinstance(value, list) or not all(_is_string(n) and n for n in value):
            raise self._refusal(key, expected)
        return tuple(value)


def _is_string(value: object) -> bool:
    return isinstance(value, str) and _is_text(value)


def _is_text(value: str) -> bool:
    """JSON can spell half of a surrogate pair, which could never be saved again."""
    return value.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in value)
