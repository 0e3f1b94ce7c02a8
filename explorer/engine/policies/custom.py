"""Runs a researcher's own policy, which sees graphs with names and may misbehave."""

from __future__ import annotations

import ctypes
import importlib.util
import os
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterable
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from explorer.engine.errors import ExplorerError, PolicyFault
from explorer.engine.pdag import Name, Pdag
from explorer.engine.policies.task import Intervention, Moves, Task
from explorer.engine.reasons import listing
from explorer.engine.space import Space

# known = yield nodes
CustomPolicy: TypeAlias = Callable[[Pdag, Pdag, int], Generator[Iterable[Name], Pdag, None]]

_PATIENCE_VARIABLE = "EXPLORER_POLICY_SECONDS"
_DEFAULT_PATIENCE = 30.0


def load_policy(reference: str) -> CustomPolicy:
    """The function that ``file.py:name`` refers to."""
    location, _, name = reference.rpartition(":")
    path = Path(location)
    if not path.is_file():
        raise ExplorerError(f"The policy file {location} does not exist.")
    spec = importlib.util.spec_from_file_location(f"explorer_policy_{path.stem}", path)
    if spec is None or spec.loader is None:
        raise ExplorerError(f"The policy file {location} is not a Python file.")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except (Exception, SystemExit) as error:
        raise ExplorerError(f"Loading {location} raised {_describe(error)}.") from error
    function: CustomPolicy | None = getattr(module, name, None)
    if not callable(function):
        raise ExplorerError(f"{location} has no function named {name}.")
    return function


def run_custom(function: CustomPolicy, space: Space, task: Task) -> Moves:
    known = task.known
    policy = _call(
        partial(function, space.known_graph(known), space.dag_graph(task.advice), task.k)
    )
    if not isinstance(policy, Generator):
        raise PolicyFault("The policy must be a generator: write `known = yield {node}`.")
    answer = _call(partial(next, policy))
    useless = 0
    while True:
        nodes = _checked(answer, space, task.k)
        useless = 0 if known.cut_edges(nodes) else useless + 1
        if useless > len(space.names):
            raise PolicyFault(
                f"The policy stalled: {useless} interventions in a row revealed nothing, the last "
                f"on {listing(space.named(nodes))} (`known = yield …` gives the updated graph)."
            )
        yield nodes
        answer = _call(partial(policy.send, space.known_graph(known)))


def _checked(answer: Any, space: Space, k: int) -> Intervention:
    if not isinstance(answer, set | frozenset | list | tuple) or not answer:
        raise PolicyFault(f"The policy yielded {answer!r:.60}, not a set of one or more nodes.")
    try:
        nodes = space.numbered(answer)
    except (ExplorerError, TypeError) as error:
        raise PolicyFault(f"The policy chose something that is not a node: {error}") from error
    if len(nodes) > k:
        raise PolicyFault(f"The policy chose {len(nodes)} nodes at once, but k is {k}.")
    return nodes


def _call(function: Callable[[], Any]) -> Any:
    """Calls the user's code in a thread of its own, so that a hang can be reported."""
    outcome: dict[str, Any] = {}

    def work() -> None:
        try:
            outcome["value"] = function()
        except BaseException as error:
            outcome["error"] = error

    patience = float(os.environ.get(_PATIENCE_VARIABLE, _DEFAULT_PATIENCE))
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    thread.join(patience)
    if thread.is_alive():
        # Without this an endless loop would keep a core of the server busy for good.
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread.ident or 0), ctypes.py_object(SystemExit)
        )
        raise PolicyFault(
            f"The policy stalled: no choice within {patience:g} s "
            f"({_PATIENCE_VARIABLE} sets this limit)."
        )
    error = outcome.get("error")
    if isinstance(error, StopIteration):
        raise PolicyFault("The policy stopped while edges were still open.")
    if error is not None:
        raise PolicyFault(f"The policy raised {_describe(error)}.") from error
    return outcome["value"]


def _describe(error: BaseException) -> str:
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if f.filename != __file__ and not f.filename.startswith("<")]
    return f"{text} ({Path(own[0].filename).name}, line {own[0].lineno})" if own else text
