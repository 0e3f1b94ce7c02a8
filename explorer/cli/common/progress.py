"""Shows on standard error that a long command is at work."""

import shutil
import sys
from threading import Event, Thread
from time import monotonic
from typing import Self

# A command that ends sooner shows nothing.
_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.2


class Progress:
    """Shows one line on a terminal, which is redrawn while the ``with`` block runs and then erased.

    The line counts the seconds by itself, so work that cannot report needs no ``update``.
    A log or a pipe gets nothing, or with ``logged`` a line for each tenth of the ``total``.
    """

    def __init__(self, what: str, total: int = 0, *, logged: bool = False) -> None:
        self._what, self._total, self._done = what, total, 0
        self._logged, self._tenths = logged, 0
        self._live = sys.stderr.isatty()
        self._ended = Event()
        self._thread = Thread(target=self._redraw_until_ended, daemon=True)

    def __enter__(self) -> Self:
        if self._live:
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        if self._live:
            self._thread.join()
            if self._logged and self._done == self._total:
                print(self._text(), file=sys.stderr, flush=True)

    def update(self, done: int, total: int | None = None, what: str | None = None) -> None:
        self._done, self._what = done, what or self._what
        self._total = self._total if total is None else total
        tenths = 10 * done // self._total if self._total else 0
        if self._logged and not self._live and tenths != self._tenths:
            self._tenths = tenths
            print(self._text(), file=sys.stderr, flush=True)

    def _text(self) -> str:
        return f"{self._done:,} of {self._total:,} {self._what}" if self._total else self._what

    def _redraw_until_ended(self) -> None:
        start, width, pause = monotonic(), 0, _QUIET_SECONDS
        while not self._ended.wait(pause):
            # A line that wraps could not be redrawn.
            room = shutil.get_terminal_size().columns - 1
            line = f"{self._text()} ({monotonic() - start:.0f} s)"[:room]
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            width, pause = len(line), _REDRAW_SECONDS
        if width:
            print("\r" + " " * width, end="\r", file=sys.stderr, flush=True)
