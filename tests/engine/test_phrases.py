import shlex
import sys

import pytest

from explorer.engine.phrases import command_line


def test_a_posix_shell_reads_the_words_back(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    words = ["causal-explorer", "my case.json", "it's $HOME", ""]
    assert shlex.split(command_line(words)) == words


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        (r"C:\work\größe.py:first", r"C:\work\größe.py:first"),
        (r"C:\My work\case.json", r'"C:\My work\case.json"'),
        ("R&D.json", '"R&D.json"'),
        ("it's.json", '"it\'s.json"'),
        ("my folder\\", '"my folder\\\\"'),
        ('a"b', '"a""b"'),
        ("95%.json", '"95%.json"'),
        ("a%PATH%b", '"a"^%"PATH"^%"b"'),
        ("", '""'),
    ],
)
def test_quoting_for_windows(monkeypatch, word, quoted):
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line(["causal-explorer", word]) == f"causal-explorer {quoted}"
