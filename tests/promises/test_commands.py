"""Scripts written against a release keep working. JSON may gain keys, and loses none."""

import json
import shlex
from importlib.metadata import entry_points
from pathlib import Path

import pytest

from explorer.cli import main


@pytest.fixture
def output(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("a -> b -> c -> d -> e -> f; a -> c")
    Path("advice.txt").write_text("f -> e -> d -> c -> b -> a; c -> a")
    Path("class.txt").write_text("a -- b -- c -- d -- e -- f; a -- c")
    Path("list.txt").write_text("[{'b'}, {'f'}]")
    Path("mine.py").write_text("def ends(known, advice, k):\n    yield {'f'}\n    yield {'b'}\n")

    def run(line):
        assert main(shlex.split(line)) == 0
        return capsys.readouterr().out

    return run


def test_the_entry_point():
    (script,) = entry_points(group="console_scripts", name="causal-explorer")
    assert script.value == "explorer.cli:main"


def test_the_flags_of_the_app(capsys):
    for flag, expected in [
        ("--version", ["causal-explorer 0."]),
        ("--help", ["--port", "--host", "127.0.0.1", "--no-browser", "--policy", "--direction"]),
    ]:
        with pytest.raises(SystemExit, match="0"):
            main([flag])
        text = capsys.readouterr().out
        assert all(word in text for word in expected)


def test_info(output):
    expected = {
        "kind": "dag",
        "nodes": 6,
        "arcs": 6,
        "undirected": 0,
        "essential_undirected": 6,
        "chain_components": 1,
        "mec_size": 12,
        "mec_size_exact": True,
        "verification_number": 1,
        "verification_bounds": [1, 2],
        "verifying_set": ["b"],
    }
    assert json.loads(output("info g.txt --json")).items() >= expected.items()
    assert "DAGs in the class: 12" in output("info g.txt")


@pytest.mark.parametrize(
    ("line", "interventions"),
    [
        ("g.txt", [["a"], ["b"]]),
        ("g.txt --advice advice.txt", [["b"]]),
        ("g.txt --seed 7 --policy repair -k 2", [["a", "c"]]),
        ("g.txt --policy mine.py:ends", [["f"], ["b"]]),
        ("class.txt --truth-seed 3", [["a"], ["d"], ["e"]]),
    ],
)
def test_run(output, line, interventions):
    assert json.loads(output(f"run {line} --json"))["interventions"] == interventions


def test_the_record_of_a_run(output):
    record = json.loads(output("run g.txt --replay list.txt --json --html run.html"))
    expected = {
        "policy": "replay",
        "k": 1,
        "nodes": list("abcdef"),
        "truth": [list(arc) for arc in ("ab", "ac", "bc", "cd", "de", "ef")],
        "advice": [list(arc) for arc in ("ac", "ba", "bc", "cd", "de", "ef")],
        "discarded": [],
        "verification_number": 1,
        "psi": {"value": 2, "exact": True, "verifying_set": ["a"], "h": 1, "nodes": ["b", "c"]},
        "finished": True,
        "fault": None,
        "replay": {"missed": [], "wasted": [1], "dispensable": [], "fewest": 1},
    }
    assert record.items() >= expected.items()
    assert record["steps"][:2] == [
        {"kind": "intervened", "nodes": ["b"], "by_policy": False},
        {"kind": "oriented", "tail": "a", "head": "b", "rule": "intervention", "witnesses": ["b"]},
    ]
    assert "<script" in Path("run.html").read_text("utf-8")


def test_convert(output):
    output("convert g.txt g.dot")
    output("convert g.dot plain --to tetrad --format dot")
    assert "1. a --> b" in Path("plain").read_text()


@pytest.mark.parametrize(
    ("line", "summary"),
    [
        ("g.txt", "graph,nu1,blind,advice,repair\ng.txt,1,2,1.869,1.658\n"),
        (
            "g.txt path:5 --samples 20",
            'graph,nu1,blind,advice,repair\ng.txt,1,2,1.6,1.5\n"path:5",1,2,2.15,1.45\n',
        ),
        (
            "g.txt --samples 20 --seed 2 --policy naive -k 2 --reversals 1",
            "graph,nu1,blind,naive\ng.txt,1,2,2.0\n",
        ),
    ],
)
def test_experiment(output, line, summary):
    output(f"experiment {line} --workers 1 --out results")
    assert Path("results/summary.csv").read_text() == summary
    assert Path("results/g.txt.csv").read_text().startswith("sample,psi,")
    assert Path("results/g.txt.html").exists()


def test_a_refusal(output, capsys):
    assert main(["info", "absent.txt"]) == 1
    assert capsys.readouterr() == ("", "There is no file absent.txt.\n")
