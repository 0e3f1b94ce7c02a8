"""The code has the shape that docs/architecture.md describes."""

import ast
from pathlib import Path

import pytest

import explorer

PACKAGE = Path(explorer.__file__).parent
MODULES = sorted(PACKAGE.rglob("*.py"))
FOLDERS = sorted({path.parent for path in MODULES})

# Within each package, a part imports only from itself and from the levels before its own.
LEVELS = {
    (): ["resources", "engine", "data", "project", "formats views", "api", "ui cli"],
    ("engine",): [
        "errors memory checkpoints",
        "caches",
        "graphs",
        "phrases",
        "meek",
        "mec",
        "advice",
        "planning",
        "policies",
        "search",
        "experiments",
    ],
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


@pytest.mark.parametrize("package", LEVELS, ids=lambda package: "/".join(("explorer", *package)))
def test_imports_run_one_way(package):
    level = {name: at for at, names in enumerate(LEVELS[package]) for name in names.split()}
    folder, prefix = PACKAGE.joinpath(*package), ["explorer", *package]
    for path in set(folder.rglob("*.py")) - {folder / "__init__.py"}:
        own = path.relative_to(folder).parts[0].removesuffix(".py")
        for name in imports(path):
            if name[: len(prefix)] == prefix and (other := name[len(prefix)]) != own:
                assert level[other] < level[own], f"{path} imports {'.'.join(name)}"


def test_only_the_pages_import_streamlit():
    users = {path for path in MODULES for name in imports(path) if name[0] == "streamlit"}
    assert {path.relative_to(PACKAGE).parts[0] for path in users} == {"ui"}


def test_each_folder_is_small_and_says_what_belongs_there():
    for folder in FOLDERS:
        assert len(list(folder.glob("[!_]*.py"))) <= 16, folder
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text("utf-8"))), folder
