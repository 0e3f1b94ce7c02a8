"""Views present results. Searches, plans and other mathematics run in the layers below them."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

from explorer import views

VIEWS = Path(views.__file__).parent
SOURCES = {path.relative_to(VIEWS).as_posix(): path for path in sorted(VIEWS.rglob("*.py"))}

# Of the mathematics, a view may import the modules that hold words, types and limits,
HARMLESS_MODULES = {
    "explorer.data.thresholds",
    "explorer.engine.caches",
    "explorer.engine.checkpoints",
    "explorer.engine.errors",
    "explorer.engine.graphs.pdag",
    "explorer.engine.phrases",
}
# and these functions, which only list, word or compare what they are given.
HARMLESS_FUNCTIONS = {"arcs_of", "explain", "first_differing_move"}

# The classes, methods and project functions that start a search, a plan or a draw.
STARTS_WORK = {
    *("Search", "Planner", "PlanInProgress", "TrialRunner", "CaseTester", "CoverForest", "Study"),
    *("search", "suggest", "finish", "effort", "trial", "sample"),
    *("planner", "plan", "outcomes", "plan_tree", "run_policy", "run_list", "replay_moves"),
}

# To draw each frame, a view may go through the moves of a run that it is given.
REPLAYS_A_RUN = {"intervene", "assume", "close", "rings", "relevant_nodes"}
MAY_REPLAY = {
    "films/commentary.py",
    "films/duel_film.py",
    "films/narrator.py",
    "reports/stress_picture.py",
}


def mathematical_functions(tree):
    """Yields the names of the functions that a module imports from the engine or from data."""
    for node in ast.walk(tree):
        if not isinstance(node, ast.ImportFrom) or node.module in HARMLESS_MODULES:
            continue
        if node.module.startswith(("explorer.engine", "explorer.data")):
            for alias in node.names:
                value = getattr(import_module(node.module), alias.name)
                # Classes and type aliases are callable too, and have capitals.
                if callable(value) and alias.name.islower():
                    yield alias.name


def called_names(tree):
    """Yields the name of each function or method that a module calls."""
    for call in ast.walk(tree):
        match call:
            case ast.Call(ast.Attribute(ast.Name("re"), _)):
                pass
            case ast.Call(ast.Attribute(ast.Name("case") | ast.Attribute(_, "case"), name)) if (
                name in ("cost", "spent")
            ):
                # Unlike their namesakes elsewhere, these two methods of a case run a search.
                yield "search"
            case ast.Call(ast.Name(name) | ast.Attribute(_, name)):
                yield name


def computations(source):
    """Returns the names by which a module's source computes results of its own."""
    tree = ast.parse(source)
    imported = set(mathematical_functions(tree)) - HARMLESS_FUNCTIONS
    return imported | (set(called_names(tree)) & (STARTS_WORK | REPLAYS_A_RUN))


def test_no_view_runs_a_search_or_a_planner():
    found = {}
    for name, path in SOURCES.items():
        allowed = REPLAYS_A_RUN if name in MAY_REPLAY else set()
        if forbidden := computations(path.read_text("utf-8")) - allowed:
            found[name] = forbidden
    assert not found
    assert SOURCES.keys() >= MAY_REPLAY


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("lab_plan.planner.outcomes(known, nodes)", {"outcomes"}),
        ("Planner(settings, advice).plan(known)", {"Planner", "plan"}),
        ("run.case.cost('blind', 1)", {"search"}),
        ("known.intervene(nodes, truth)", {"intervene"}),
        ("from explorer.engine.mec.bounds import Bounds, bounds as limits", {"bounds"}),
        ("settings.cost(lab_plan.plan.next), run.search.spent, re.search('a', text)", set()),
    ],
)
def test_the_check_tells_computing_from_reading(source, expected):
    assert computations(source) == expected
