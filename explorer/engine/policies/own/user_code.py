"""Calls code that may raise or hang, and finds the line of the user's own that is to blame."""

import ctypes
import linecache
import os
import sys
import threading
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path
from types import FrameType
from typing import Any

from explorer.engine.errors import ExplorerError, PolicyFault, SourceLine, ended_early

TIME_LIMIT_VARIABLE = "EXPLORER_POLICY_SECONDS"
_DEFAULT_TIME_LIMIT = 30.0
_LONGEST_MESSAGE = 300
_PACKAGE = Path(__file__).parents[3]
_STANDARD_LIBRARY = Path(threading.__file__).parent


def time_limit(default: float = _DEFAULT_TIME_LIMIT) -> float:
    """Returns the seconds that a policy may take over one choice."""
    text = os.environ.get(TIME_LIMIT_VARIABLE) or str(default)
    try:
        if float(text) > 0:
            return min(float(text), threading.TIMEOUT_MAX)
    except ValueError:
        pass
    raise ExplorerError(f"{TIME_LIMIT_VARIABLE} is a positive number of seconds, not {text!r}.")


def call(function: Callable[[], Any], seconds: float) -> Any:
    """Runs ``function`` in a thread of its own, so that a hang can be reported."""
    outcome: dict[str, Any] = {}

    def work() -> None:
        try:
            outcome["value"] = function()
        except BaseException as error:
            outcome["error"] = error

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    thread.join(seconds)
    if not outcome:
        raise _interrupt(thread.ident or 0, seconds)
    error = outcome.get("error")
    if isinstance(error, StopIteration):
        raise ended_early()
    if error is not None:
        message = f"The policy raised {describe(error)}."
        raise PolicyFault(message, "raised", _origin(error), type(error).__name__) from error
    return outcome["value"]


def _interrupt(thread: int, seconds: float) -> PolicyFault:
    """Stops a thread that has run out of time, and returns the fault that says where it was."""
    frame = sys._current_frames().get(thread)
    where = own_line(reversed(list(traceback.walk_stack(frame)))) if frame else None
    # Without this an endless loop would keep a core of the server busy for good.
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(SystemExit))
    message = (
        f"The policy stalled: no choice within {seconds:g} s{_place_in_brackets(where)}; "
        f"{TIME_LIMIT_VARIABLE} sets this limit."
    )
    return PolicyFault(message, "stalled", where, timed_out=True)


def describe(error: BaseException) -> str:
    """Describes an exception in one line, with the user's file and line."""
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    text = " ".join(str(text).split())
    if len(text) > _LONGEST_MESSAGE:
        text = text[:_LONGEST_MESSAGE] + "…"
    return f"{type(error).__name__}: {text}".removesuffix(": ") + _place_in_brackets(_origin(error))


def own_line(frames: Iterable[tuple[FrameType, int]]) -> SourceLine | None:
    """Returns the deepest of ``frames``, which come outermost first, that is in no library.

    If the policy is itself installed as a library, its outermost frame stands in.
    """
    places = [(frame.f_code, line) for frame, line in frames]
    outside = [(c, line) for c, line in places if not _is_ours_or_pythons(Path(c.co_filename))]
    if not outside:
        return None
    own = [(code, line) for code, line in outside if not is_library(Path(code.co_filename))]
    code, line = own[-1] if own else outside[0]
    return _source_line(code.co_filename, line or code.co_firstlineno, code.co_name)


def _origin(error: BaseException) -> SourceLine | None:
    if isinstance(error, SyntaxError) and error.lineno and Path(error.filename or "").is_file():
        return _source_line(str(error.filename), error.lineno, "<module>")
    # Python wraps a StopIteration that escapes from a generator, such as that of a bare next().
    if isinstance(error, RuntimeError) and isinstance(error.__cause__, StopIteration):
        error = error.__cause__
    return own_line(traceback.walk_tb(error.__traceback__))


def _source_line(file: str, line: int, function: str) -> SourceLine:
    linecache.checkcache(file)
    return SourceLine(file, line, function, linecache.getline(file, line).strip())


def _is_ours_or_pythons(file: Path) -> bool:
    is_pythons = file.is_relative_to(_STANDARD_LIBRARY) and not is_library(file)
    return is_pythons or file.is_relative_to(_PACKAGE) or file.name.startswith("<frozen")


def is_library(file: Path) -> bool:
    """Whether the file is installed, compiled, or made at run time as a dataclass's methods are."""
    return file.suffix != ".py" or not {"site-packages", "dist-packages"}.isdisjoint(file.parts)


def _place_in_brackets(where: SourceLine | None) -> str:
    return f" ({Path(where.file).name}, line {where.line})" if where else ""
