"""The code has the shape that docs/architecture.md describes."""

import ast
from collections import Counter
from functools import cache
from pathlib import Path

import networkx as nx
import pytest

import explorer

PACKAGE = Path(explorer.__file__).parent
MODULES = sorted(PACKAGE.rglob("*.py"))
FOLDERS = sorted({path.parent for path in MODULES})

# Within these packages, a part imports only from itself and from the levels before its own.
LEVELS = {
    (): ["resources", "engine", "data", "project", "formats views", "api", "ui cli"],
    ("ui",): ["session", "widgets", "shared", "pages storage", "shell"],
    ("ui", "pages"): ["graph advice search lab compare learn"],
}
MOST_BRANCHES = 20


@cache
def parsed(path):
    return ast.parse(path.read_text("utf-8"))


@cache
def imports(path):
    return list(_imports(path))


def _imports(path):
    for node in ast.walk(parsed(path)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def imports_among_parts(folder):
    """A graph of the modules and folders directly in ``folder``, with an arc for each import."""
    graph, prefix = nx.DiGraph(), list(folder.relative_to(PACKAGE.parent).parts)
    for path in set(folder.rglob("*.py")) - set(folder.glob("__*__.py")):
        own = path.relative_to(folder).parts[0].removesuffix(".py")
        for name in imports(path):
            if name[: len(prefix)] == prefix and (other := name[len(prefix)]) != own:
                # Any other name comes from the folder's own __init__.py.
                is_part = (folder / other).is_dir() or (folder / f"{other}.py").exists()
                assert is_part, f"{path} imports {other} through its own package"
                graph.add_edge(own, other, path=path)
    return graph


@pytest.mark.parametrize("package", LEVELS, ids=lambda package: "/".join(("explorer", *package)))
def test_imports_run_one_way(package):
    level = {name: at for at, names in enumerate(LEVELS[package]) for name in names.split()}
    for own, other, path in imports_among_parts(PACKAGE.joinpath(*package)).edges(data="path"):
        assert level[other] < level[own], f"{path} imports {other}"


def test_no_package_has_a_cycle_among_its_parts():
    for folder in FOLDERS:
        assert list(nx.simple_cycles(imports_among_parts(folder))) == [], folder


def test_no_two_classes_share_a_name():
    nodes = (node for path in MODULES for node in ast.walk(parsed(path)))
    names = Counter(node.name.lstrip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def branches(function):
    count = 1
    for node in ast.walk(function):
        match node:
            case ast.If() | ast.IfExp() | ast.For() | ast.While() | ast.ExceptHandler():
                count += 1
            case ast.match_case():
                count += 1
            case ast.BoolOp(values=values):
                count += len(values) - 1
            case ast.comprehension(ifs=conditions):
                count += 1 + len(conditions)
    return count


def test_no_function_has_too_many_branches():
    for path in MODULES:
        for node in ast.walk(parsed(path)):
            if isinstance(node, ast.FunctionDef):
                assert branches(node) <= MOST_BRANCHES, f"{path}: {node.name}"


def test_streamlits_internals_are_imported_for_annotations_only():
    for path in MODULES:
        for node in parsed(path).body:
            if isinstance(node, ast.ImportFrom):
                assert not node.module.startswith("streamlit."), path


def test_only_the_pages_import_streamlit():
    users = {path for path in MODULES for name in imports(path) if name[0] == "streamlit"}
    assert {path.relative_to(PACKAGE).parts[0] for path in users} == {"ui"}


def test_each_folder_is_small_and_says_what_belongs_there():
    for folder in FOLDERS:
        assert len(list(folder.glob("[!_]*.py"))) <= 16, folder
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text("utf-8"))), folder
