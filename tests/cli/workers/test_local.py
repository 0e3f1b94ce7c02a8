import sys

import pytest

from explorer.cli.workers import local

MINE = """\
import os

def talks(known, advice, k):
    print("a → b", len(str(10**5000)), flush=True)
    known = yield {"b"}
    yield {"c"}

def dies(known, advice, k):
    yield os._exit(3)
"""


@pytest.fixture
def capsys(capfd):
    """Makes ``command`` return what the worker processes print too."""
    return capfd


def test_workers_are_set_up_as_the_command_is(command, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    line = "experiment g.txt --samples 1 --workers 2 --policy mine.py:talks"
    status, out, _ = command(line, **{"mine.py": MINE})
    assert status == 0 and "a → b 5001" in out


def test_a_worker_that_dies(command):
    line = "experiment g.txt --samples 1 --workers 2 --policy mine.py:dies"
    status, out, err = command(line, **{"mine.py": MINE})
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert err.startswith("A worker process died")


@pytest.mark.parametrize(("asked", "used"), [(None, 61), (62, 61), (61, 61), (2, 2)])
def test_windows_gets_no_more_workers_than_it_can_run(monkeypatch, capsys, asked, used):
    # This loads the parts of multiprocessing that depend on the real platform.
    local._executor(2).shutdown()
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setattr("os.cpu_count", lambda: 128)
        executor = local._executor(asked)
    with executor:
        assert executor._max_workers == used
    assert ("Using 61 workers" in capsys.readouterr().err) == (asked == 62)
