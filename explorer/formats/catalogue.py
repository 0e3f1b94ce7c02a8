"""Reads the examples and lessons in assets/, which are TOML files that a teacher can add to."""

import os
import tomllib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.example_entries import project_from_setup
from explorer.formats.lessons.reading import LessonReader
from explorer.project.lessons.lesson import Lesson
from explorer.project.state import Project
from explorer.project.view import View
from explorer.resources import ASSETS

_Item = TypeVar("_Item")


@dataclass(frozen=True, eq=False)
class Example:
    """An example file. ``setup`` holds all of its entries, which docs/teaching.md explains."""

    key: str
    title: str
    source: str
    setup: Mapping[str, Any]
    # Describes the graph, and so holds whatever the settings are.
    story: str = ""
    # Describes the run that the example opens with.
    look_for: str = ""
    group: str = "More"
    advice_name: str = "the example's advice"

    @property
    def adjustable(self) -> bool:
        """Whether the user can choose the size ``n`` of the graph."""
        return "n" in self.setup

    @property
    def view(self) -> View:
        return View(page="lab" if self.setup.get("mode") == "lab" else "search")

    def project(self, n: int | None = None) -> Project:
        """Returns the example as a project, at size ``n`` or else at the size in its file."""
        return _example_project(self, n)

    def size_of(self, graph: Pdag) -> int:
        """Returns the n that gave ``graph``, given that each step of n adds one node."""
        return int(self.setup["n"]) + len(graph.nodes) - len(self.project().graph.nodes)

    def as_sized(self, graph: Pdag) -> Project:
        """Returns the example as a project, at the size that gave ``graph``."""
        return self.project(self.size_of(graph) if self.adjustable else None)


@lru_cache(maxsize=64)
def _example_project(example: Example, n: int | None) -> Project:
    setup = example.setup if n is None else {**example.setup, "n": n}
    return replace(project_from_setup(setup), title=example.title, example=example.key)


class _FileStamp(NamedTuple):
    """What the folder's listing says about a file. Editing the file changes it."""

    name: str
    size: int
    modified: int
    status_changed: int


def examples() -> tuple[dict[str, Example], list[str]]:
    """Returns the examples by key, and a sentence for each file that could not be read."""
    folder = ASSETS / "examples"
    found, problems = _read_folder(folder, _stamps(folder), _read_example)
    return dict(found), list(problems)


def example_entries() -> dict[str, Mapping[str, Any]]:
    """Returns the entries of each example by its key, for the lessons that start from one."""
    return {key: example.setup for key, example in examples()[0].items()}


def lessons() -> tuple[dict[str, Lesson], list[str]]:
    """Returns the lessons by key, and a sentence for each file that could not be read."""
    folder = ASSETS / "lessons"
    example_stamps = _stamps(ASSETS / "examples")
    found, problems = _read_folder(folder, _stamps(folder), _read_lesson, example_stamps)
    return dict(found), list(problems)


def glossary() -> dict[str, dict[str, str]]:
    """Returns the sections of the glossary, each with its terms and their explanations."""
    return tomllib.loads((ASSETS / "glossary.toml").read_text(encoding="utf-8"))


def _stamps(folder: Path) -> tuple[_FileStamp, ...]:
    """Lists the TOML files in a folder. This is all that a call costs while no file changes."""
    stamps = []
    with suppress(FileNotFoundError), os.scandir(folder) as listing:
        for file in listing:
            if fnmatch(file.name, "*.toml") and file.is_file():
                stat = file.stat()
                stamps.append(
                    _FileStamp(file.name, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)
                )
    return tuple(stamps)


@lru_cache(maxsize=4)
def _read_folder(
    folder: Path,
    stamps: tuple[_FileStamp, ...],
    read_item: Callable[[str, dict[str, Any]], _Item],
    _files_referred_to: tuple[_FileStamp, ...] = (),
) -> tuple[dict[str, _Item], list[str]]:
    """Reads the files with these stamps. The last argument only makes the cache notice an edit."""
    items, problems = {}, []
    for path in sorted(folder / stamp.name for stamp in stamps):
        # A leading number only sets the order.
        key = path.stem.lstrip("0123456789-") or path.stem
        try:
            items[key] = read_item(key, tomllib.loads(path.read_text(encoding="utf-8-sig")))
        except KeyError as error:
            problems.append(f"{path.name} lacks the entry {error}.")
        except UnicodeDecodeError:
            problems.append(f"{path.name} cannot be used: it must be saved as UTF-8.")
        except RecursionError:
            problems.append(f"{path.name} cannot be used: its brackets are nested too deeply.")
        except (ExplorerError, ValueError, TypeError, OSError) as error:
            problems.append(f"{path.name} cannot be used: {str(error).rstrip('.')}.")
    return items, problems


def _read_example(key: str, data: dict[str, Any]) -> Example:
    optional = ("story", "look_for", "group", "advice_name")
    texts = {name: str(data[name]) for name in optional if name in data}
    example = Example(key, data["title"], data["source"], data, **texts)
    # A faulty graph is reported now, and not when someone opens the example.
    example.project()
    return example


def _read_lesson(_key: str, data: dict[str, Any]) -> Lesson:
    lesson = LessonReader(example_entries(), is_installed=True).lesson(data)
    if not lesson.screens:
        raise KeyError("screens")
    return lesson
