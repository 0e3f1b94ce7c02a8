"""The project file: one versioned JSON object that holds a whole piece of work."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, TypeVar, get_args

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pair, Pdag, Point
from explorer.engine.project import Advice, AdviceKind, Experiment, Mode, Project
from explorer.engine.statements import Statements
from explorer.formats import limits
from explorer.formats.names import shown
from explorer.formats.unpack import unpack_text

MARK = "causal-explorer-project"
VERSION = 1
_LARGEST_NUMBER = 10**9

_Value = TypeVar("_Value")


def write_project(project: Project) -> str:
    graph = project.graph
    data = {
        "format": MARK,
        "version": VERSION,
        "title": project.title,
        "example": project.example,
        "graph": {
            "nodes": graph.nodes,
            "arcs": graph.sorted_arcs(),
            "undirected": graph.sorted_undirected(),
        },
        "positions": dict(project.positions),
        "truth": project.truth,
        "advice": vars(project.advice) | {"statements": vars(project.advice.statements)},
        "settings": {name: getattr(project, name) for name in _SETTINGS},
        "play": {"hidden": project.hidden, "moves": project.played},
        "lab": {
            "experiments": list(map(asdict, project.experiments)),
            "excluded": project.excluded,
            "planned": asdict(project.planned),
            "withdrawn": list(map(asdict, project.withdrawn)),
        },
    }
    # One line a part: readable, and short enough for a large graph.
    lines = (f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in data.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


_SETTINGS = ("policy", "policy_seed", "k", "mode", "verifying_set", "focus")


def read_project(data: bytes | str) -> Project:
    try:
        content = json.loads(unpack_text(data))
    except (ValueError, RecursionError) as error:
        raise ExplorerError(f"The project file is not valid JSON: {error}.") from error
    if not isinstance(content, dict) or content.get("format") != MARK:
        raise ExplorerError("This is not a Causal Explorer project file.")
    top = _Part(content, "")
    if (version := top.number("version", 0, least=1)) > VERSION:
        raise ExplorerError(
            f"This project was saved by a newer Causal Explorer (format {version}, where this one "
            f"reads up to {VERSION}); please upgrade."
        )
    advice, settings, play, lab = map(top.part, ("advice", "settings", "play", "lab"))
    said, default = advice.part("statements"), Project()
    return Project(
        title=top.get("title", str, default.title),
        graph=_graph(top.part("graph")),
        positions=top.part("positions").points(),
        example=top.get("example", str, ""),
        truth=top.pairs("truth"),
        advice=Advice(
            kind=advice.choice("kind", get_args(AdviceKind), default.advice.kind),
            seed=advice.number("seed", default.advice.seed),
            reversals=advice.number("reversals", default.advice.reversals),
            statements=Statements(
                said.pairs("required"), said.pairs("forbidden"), said.groups("tiers")
            ),
            arcs=advice.pairs("arcs"),
            set_aside=advice.pairs("set_aside"),
        ),
        policy=settings.get("policy", str, default.policy),
        policy_seed=settings.number("policy_seed", default.policy_seed),
        k=settings.number("k", default.k, least=1),
        mode=settings.choice("mode", get_args(Mode), default.mode),
        verifying_set=settings.names("verifying_set"),
        focus=settings.get("focus", str, ""),
        hidden=play.pairs("hidden"),
        played=play.groups("moves"),
        experiments=tuple(map(_experiment, lab.parts("experiments"))),
        excluded=lab.names("excluded"),
        planned=_experiment(lab.part("planned")),
        withdrawn=tuple(map(_experiment, lab.parts("withdrawn"))),
    )


def read_graph(text: str) -> Pdag:
    project = read_project(text)
    return project.graph.with_positions(project.positions)


def pack(project: Project) -> str:
    """The project file, compressed to characters that need no escaping in a link."""
    packed = zlib.compress(write_project(project).encode())
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def unpack(text: str) -> Project:
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.urlsafe_b64decode(text + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise ExplorerError("The link is damaged; ask for it again.") from error
    limits.check_size(len(content))
    if not stream.eof:
        raise ExplorerError("The link is cut short; copy all of it.")
    return read_project(content)


def _graph(part: "_Part") -> Pdag:
    nodes, arcs, lines = part.names("nodes"), part.pairs("arcs"), part.pairs("undirected")
    limits.check_nodes(len(nodes))
    limits.check_edges(len(arcs) + len(lines))
    graph = Pdag(nodes, arcs, lines)
    if extra := graph.nodes[len(set(nodes)) :]:
        raise ExplorerError(f"The project has an edge to {shown(extra[0])}, which is not a node.")
    return graph


def _experiment(part: "_Part") -> Experiment:
    return Experiment(part.names("nodes"), part.pairs("answers"))


class _Part:
    """A JSON object whose entries are checked as they are read. A missing one has its default."""

    def __init__(self, data: Mapping[str, Any], path: str) -> None:
        self._data, self._path = data, path

    def _refusal(self, key: str, expected: str) -> ExplorerError:
        return ExplorerError(f"In the project file, {shown(self._path + key)} must be {expected}.")

    def get(self, key: str, kind: type[_Value], default: _Value) -> _Value:
        value = self._data.get(key, default)
        if type(value) is not kind or (isinstance(value, str) and not _is_text(value)):
            words = {str: "text", int: "a whole number", list: "a list", dict: "an object"}
            raise self._refusal(key, next(word for t, word in words.items() if t is kind))
        return value

    def number(self, key: str, default: int, least: int = 0) -> int:
        if not least <= (value := self.get(key, int, default)) <= _LARGEST_NUMBER:
            raise self._refusal(key, f"from {least} to {_LARGEST_NUMBER:,}")
        return value

    def choice(self, key: str, choices: tuple[_Value, ...], default: _Value) -> _Value:
        if (value := self._data.get(key, default)) not in choices:
            raise self._refusal(key, f"one of {', '.join(map(str, choices))}")
        return choices[choices.index(value)]

    def part(self, key: str) -> "_Part":
        return _Part(self.get(key, dict, {}), f"{self._path}{key}.")

    def parts(self, key: str) -> list["_Part"]:
        return [_Part({key: item}, self._path).part(key) for item in self.get(key, list, [])]

    def names(self, key: str) -> tuple[str, ...]:
        return self._names(key, self._data.get(key, []), "a list of names")

    def groups(self, key: str) -> tuple[tuple[str, ...], ...]:
        return tuple(self._names(key, item, "lists of names") for item in self.get(key, list, []))

    def pairs(self, key: str) -> tuple[Pair, ...]:
        groups = self.groups(key)
        if any(len(group) != 2 for group in groups):
            raise self._refusal(key, "pairs of names")
        return tuple((one, other) for one, other in groups)

    def points(self) -> dict[str, Point]:
        for name, point in self._data.items():
            is_pair = isinstance(point, list) and len(point) == 2 and _is_text(name)
            if not is_pair or not all(
                type(v) in (int, float) and abs(v) < _LARGEST_NUMBER for v in point
            ):
                raise self._refusal(ascii(name)[1:-1], "two numbers")
        return {name: (x, y) for name, (x, y) in self._data.items()}

    def _names(self, key: str, value: object, expected: str) -> tuple[str, ...]:
        if not isinstance(value, list) or not all(
            isinstance(n, str) and n and _is_text(n) for n in value
        ):
            raise self._refusal(key, expected)
        return tuple(value)


def _is_text(value: str) -> bool:
    """JSON can spell half of a surrogate pair, which could never be saved again."""
    return value.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in value)
