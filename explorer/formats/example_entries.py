"""Makes a project from the entries of an example file, or from a lesson's case.

Teachers type these files, so a value is accepted whenever it can be converted: ``k = "2"`` means 2.
That is why they are not checked against declared types, as the project file is.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar, cast

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair, Pdag, Point
from explorer.engine.graphs.roles import Roles
from explorer.formats.advice.typed_statements import read_statements
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.reading import read
from explorer.project.lab_log import Lab
from explorer.project.state import Advice, Planning, Project, Settings

_Value = TypeVar("_Value")
_Entries = Mapping[str, Any]

_WHOLE_NUMBER = "a whole number"
_NAMES = "a list of names"
_PAIRS = "a list of pairs of names"
_EDGES = "typed edges in quotation marks"
# Every entry that an example can have.
ENTRIES = (
    *("title", "source", "group", "story", "look_for", "advice_name", "mode", "rows", "drawing"),
    *("graph", "positions", "n", "trail", "advice", "seed", "statements"),
    *("policy", "k", "verifying_set", "exposure", "outcome", "latent", "excluded"),
    *("costs", "currency", "confidence", "arc_confidence", "certain", "targets"),
)


def read_entry(
    entries: _Entries, key: str, convert: Callable[[Any], _Value], expected: str, default: Any
) -> _Value:
    """Returns the converted entry ``key``, or refuses it by saying what is ``expected``."""
    if key not in entries:
        return cast(_Value, default)
    try:
        return convert(entries[key])
    except ExplorerError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as error:
        raise ExplorerError(f"“{key}” must be {expected}") from error


def project_from_setup(setup: _Entries) -> Project:
    """Returns the project that the entries describe. A missing graph raises ``KeyError``."""
    if "graph" not in setup:
        raise KeyError("graph")
    n = read_entry(setup, "n", int, _WHOLE_NUMBER, 0)
    graph = read_entry(setup, "graph", partial(_typed_graph, n), _EDGES, Pdag())
    return Project(
        graph=graph,
        positions=_positions(setup, n),
        roles=_roles(setup, graph, n),
        advice=_advice(setup, graph, n),
        settings=Settings(
            policy=str(setup.get("policy", Settings.policy)),
            k=read_entry(setup, "k", int, _WHOLE_NUMBER, Settings.k),
            verifying_set=read_entry(setup, "verifying_set", _names, _NAMES, ()),
        ),
        planning=_planning(setup),
        lab=Lab(excluded=read_entry(setup, "excluded", _names, _NAMES, ())),
    )


def expanded_length(setup: _Entries) -> int:
    """Returns about how many characters the graph, advice and positions stand for at size n."""
    n = max(1, read_entry(setup, "n", int, _WHOLE_NUMBER, 0))
    lines = "\n".join(str(setup.get(key, "")) for key in ("graph", "advice")).splitlines()
    trail = n * len(str(setup.get("trail", "")))
    return trail + sum(len(line) * (n if "{i" in line else 1) for line in lines)


def _typed_graph(n: int, text: str) -> Pdag:
    """Reads typed edges, where a line with ``{i}`` and ``{i+1}`` stands for i = 1 … n − 1."""
    lines = []
    for line in text.replace("{n}", str(n)).splitlines():
        if "{i" in line:
            lines += [line.replace("{i}", str(i)).replace("{i+1}", str(i + 1)) for i in range(1, n)]
        else:
            lines.append(line)
    return read("\n".join(lines), options=Options(format="edges")).graph


def _roles(setup: _Entries, graph: Pdag, n: int) -> Roles:
    def variable(key: str, value: Any) -> str:
        if not isinstance(value, str | int):
            raise TypeError
        name = tidy(str(value).replace("{n}", str(n)))
        if name not in graph.nodes:
            raise ExplorerError(f"“{key}” names {excerpt(name)}, which the graph does not have")
        return name

    def latent(values: Any) -> tuple[str, ...]:
        listed = [values] if isinstance(values, str) else values
        return tuple(dict.fromkeys(variable("latent", value) for value in listed))

    exposure, outcome = (
        read_entry(setup, key, partial(variable, key), "one name in quotation marks", None)
        for key in ("exposure", "outcome")
    )
    if exposure and exposure == outcome:
        raise ExplorerError("“exposure” and “outcome” must be different variables")
    return Roles(exposure, outcome, read_entry(setup, "latent", latent, _NAMES, ()))


def _advice(setup: _Entries, graph: Pdag, n: int) -> Advice:
    seed = read_entry(setup, "seed", int, _WHOLE_NUMBER, Advice.seed)

    def from_statements(text: str) -> Advice:
        return Advice("statements", statements=read_statements(text, graph))

    def from_edges(text: str) -> Advice:
        if text == "perfect":
            return Advice("perfect")
        return Advice("chosen", arcs=tuple(_typed_graph(n, text).sorted_arcs()))

    if "statements" in setup:
        return read_entry(setup, "statements", from_statements, "text in quotation marks", Advice())
    return read_entry(setup, "advice", from_edges, _EDGES, Advice(seed=seed))


def _positions(setup: _Entries, n: int) -> dict[str, Point]:
    listed = read_entry(setup, "positions", _points, "a table such as { a = [0, 100] }", {})
    trail = 'a table such as { name = "z{i}", start = [0, 0], step = [120, 100] }'
    return listed | read_entry(setup, "trail", lambda table: _trail(n, **table), trail, {})


def _points(table: Any) -> dict[str, Point]:
    return {name: (float(x), float(y)) for name, (x, y) in table.items()}


def _trail(n: int, name: str, start: list[float], step: list[float]) -> dict[str, Point]:
    """Places the nodes n down to 1 in rows that run back and forth."""
    per_row = max(4, round((1.6 * n) ** 0.5))
    positions = {}
    for place in range(n):
        row, column = divmod(place, per_row)
        across = per_row - 1 - column if row % 2 else column
        point = start[0] + across * step[0], start[1] + row * step[1]
        positions[name.replace("{i}", str(n - place))] = point
    return positions


def _planning(setup: _Entries) -> Planning:
    chances = 'a list such as [["a", "b", 0.9]]'
    return Planning(
        costs=read_entry(setup, "costs", _costs, "a table such as { a = 200 }", ()),
        currency=str(setup.get("currency", "")),
        confidence=read_entry(setup, "confidence", float, "a number", Planning.confidence),
        arc_confidence=read_entry(setup, "arc_confidence", _arc_chances, chances, ()),
        certain=read_entry(setup, "certain", _pairs, _PAIRS, ()),
        targets=read_entry(setup, "targets", _pairs, _PAIRS, ()),
    )


def _costs(table: Any) -> tuple[tuple[str, float], ...]:
    return tuple((name, float(cost)) for name, cost in table.items())


def _arc_chances(items: Any) -> tuple[tuple[Pair, float], ...]:
    return tuple(((str(cause), str(effect)), float(chance)) for cause, effect, chance in items)


def _names(items: Any) -> tuple[str, ...]:
    return tuple(map(str, items))


def _pairs(items: Any) -> tuple[Pair, ...]:
    return tuple((str(one), str(other)) for one, other in items)
