"""The examples and lessons in assets/, which are TOML files that a teacher can add to."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag, Point
from explorer.formats.advice.typed_statements import read_statements
from explorer.formats.common.options import Options
from explorer.formats.reading import read
from explorer.project.lab_log import Lab
from explorer.project.state import Advice, Planning, Project, Settings
from explorer.project.view import View
from explorer.resources import ASSETS

_Entry = TypeVar("_Entry")
_TYPED = Options(format="edges")


@dataclass(frozen=True, eq=False)
class Example:
    key: str
    title: str
    source: str
    setup: Mapping[str, Any]
    # About the graph, whatever the settings; and about the run that the example opens with.
    story: str = ""
    look_for: str = ""
    group: str = "More"
    advice_name: str = "the example's advice"

    @property
    def adjustable(self) -> bool:
        return "n" in self.setup

    @property
    def view(self) -> View:
        return View(page="lab" if self.setup.get("mode") == "lab" else "search")

    def project(self, n: int | None = None) -> Project:
        return _example_project(self, self.setup.get("n") if n is None else n)

    def size_of(self, graph: Pdag) -> int:
        """The n that gave ``graph``: each step of n adds one node."""
        return int(self.setup["n"]) + len(graph.nodes) - len(self.project().graph.nodes)

    def as_sized(self, graph: Pdag) -> Project:
        return self.project(self.size_of(graph) if self.adjustable else None)


@lru_cache(maxsize=64)
def _example_project(example: Example, n: int | None) -> Project:
    setup = example.setup if n is None else {**example.setup, "n": n}
    return replace(_project(setup), title=example.title, example=example.key)


@dataclass(frozen=True)
class Screen:
    """One screen of a lesson; docs/teaching.md explains the fields."""

    project: Project
    heading: str
    text: str
    show: str = "known"
    layers: tuple[str, ...] = ()
    interventions: tuple[tuple[str, ...], ...] = ()
    ask: str = ""
    answer: str = ""
    choices: tuple[int, ...] = ()
    because: str = ""
    then: str = ""
    rows: int = 0


@dataclass(frozen=True)
class Lesson:
    key: str
    title: str
    screens: tuple[Screen, ...]


def examples() -> tuple[dict[str, Example], list[str]]:
    """The examples by key, and a sentence for each file that could not be read."""
    return _read_folder(ASSETS / "examples", _example)


def lessons() -> tuple[dict[str, Lesson], list[str]]:
    return _read_folder(ASSETS / "lessons", _lesson)


def glossary() -> dict[str, dict[str, str]]:
    return tomllib.loads((ASSETS / "glossary.toml").read_text(encoding="utf-8"))


def _read_folder(
    folder: Path, build: Callable[[str, dict[str, Any]], _Entry]
) -> tuple[dict[str, _Entry], list[str]]:
    entries, problems = {}, []
    for path in sorted(folder.glob("*.toml")):
        # A leading number only sets the order.
        key = path.stem.lstrip("0123456789-") or path.stem
        try:
            entries[key] = _read_file(path, path.stat().st_mtime_ns, key, build)
        except KeyError as error:
            problems.append(f"{path.name} lacks the entry {error}.")
        except (ExplorerError, ValueError, TypeError, AttributeError) as error:
            problems.append(f"{path.name} cannot be used: {str(error).rstrip('.')}.")
    return entries, problems


@lru_cache(maxsize=256)
def _read_file(path: Path, _modified: int, key: str, build: Callable[[str, Any], Any]) -> Any:
    return build(key, tomllib.loads(path.read_text(encoding="utf-8-sig")))


def _example(key: str, data: dict[str, Any]) -> Example:
    words = {n: str(data[n]) for n in ("story", "look_for", "group", "advice_name") if n in data}
    example = Example(key, data["title"], data["source"], data, **words)
    example.project()
    return example


def _lesson(key: str, data: dict[str, Any]) -> Lesson:
    screens: list[Screen] = []
    for entry in data["screens"]:
        # A screen without a case of its own goes on with the one before.
        if "case" in entry:
            project = replace(_project(_with_example(entry.pop("case"))), title=data["title"])
        elif not screens:
            raise KeyError("case")
        lists = {name: tuple(entry[name]) for name in ("layers", "choices") if name in entry}
        moves = tuple(tuple(nodes) for nodes in entry.get("interventions", ()))
        screens.append(Screen(project, **(entry | lists | {"interventions": moves})))
    if not screens:
        raise KeyError("screens")
    return Lesson(key, data["title"], tuple(screens))


def _with_example(setup: dict[str, Any]) -> dict[str, Any]:
    if "example" not in setup:
        return setup
    found = examples()[0]
    if setup["example"] not in found:
        raise ExplorerError(f"there is no example named {setup['example']}")
    return {**found[setup["example"]].setup, **setup}


def _project(setup: Mapping[str, Any]) -> Project:
    n = int(setup.get("n", 0))
    graph = _typed_graph(setup["graph"], n)
    advice = Advice(seed=int(setup.get("seed", 1)))
    if "statements" in setup:
        advice = Advice("statements", statements=read_statements(setup["statements"], graph))
    elif setup.get("advice") == "perfect":
        advice = Advice("perfect")
    elif "advice" in setup:
        advice = Advice("chosen", arcs=tuple(_typed_graph(setup["advice"], n).sorted_arcs()))
    positions = {name: (float(x), float(y)) for name, (x, y) in setup.get("positions", {}).items()}
    return Project(
        graph=graph,
        positions=positions | (_trail(n, **setup["trail"]) if "trail" in setup else {}),
        advice=advice,
        settings=Settings(
            policy=setup.get("policy", "advice"),
            k=int(setup.get("k", 1)),
            verifying_set=tuple(setup.get("verifying_set", ())),
        ),
        planning=_planning(setup),
        lab=Lab(excluded=tuple(setup.get("excluded", ()))),
    )


def _planning(setup: Mapping[str, Any]) -> Planning:
    return Planning(
        costs=tuple((name, float(cost)) for name, cost in setup.get("costs", {}).items()),
        currency=setup.get("currency", ""),
        confidence=float(setup.get("confidence", Planning.confidence)),
        arc_confidence=tuple(((u, v), float(p)) for u, v, p in setup.get("arc_confidence", ())),
        certain=tuple((u, v) for u, v in setup.get("certain", ())),
        targets=tuple((u, v) for u, v in setup.get("targets", ())),
    )


def _typed_graph(text: str, n: int) -> Pdag:
    """Typed edges, where a line with ``{i}`` and ``{i+1}`` stands for i = 1 … n − 1."""
    lines = []
    for line in text.replace("{n}", str(n)).splitlines():
        for i in range(1, n) if "{i" in line else [0]:
            lines.append(line.replace("{i}", str(i)).replace("{i+1}", str(i + 1)))
    return read("\n".join(lines), options=_TYPED).graph


def _trail(n: int, name: str, start: list[float], step: list[float]) -> dict[str, Point]:
    """Nodes n down to 1 in rows that run back and forth."""
    per_row = max(4, round((1.6 * n) ** 0.5))
    positions = {}
    for place in range(n):
        row, column = divmod(place, per_row)
        across = per_row - 1 - column if row % 2 else column
        point = start[0] + across * step[0], start[1] + row * step[1]
        positions[name.replace("{i}", str(n - place))] = point
    return positions
