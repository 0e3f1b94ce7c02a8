import io
import sys
from threading import Event

from explorer.cli.common import progress
from explorer.cli.common.progress import Progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = Event()

    def isatty(self):
        return True

    def flush(self):
        self.written.set()


def test_a_terminal_gets_a_line_that_is_erased(monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with Progress("graphs", 20):
        assert terminal.written.wait(60)
    *_, last, blank, rest = terminal.getvalue().split("\r")
    assert last.startswith("0 of 20 graphs (") and blank == " " * len(last) and not rest


def test_a_log_gets_nothing_or_each_tenth(capsys):
    for logged, lines in ((False, []), (True, [f"{n} of 50 rows" for n in range(5, 51, 5)])):
        with Progress("rows", 50, logged=logged) as shown:
            for done in range(51):
                shown.update(done)
        assert capsys.readouterr().err.splitlines() == lines
