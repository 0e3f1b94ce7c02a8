import json
from pathlib import Path

import pytest

from explorer.engine.experiments.stress import cases, runner
from explorer.formats.project_file import read_saved
from explorer.ui.session.launch import Launch

MINE = """\
def first(known, advice, k):
    print("thinking")
    known = yield {min(min(known.undirected, key=sorted))}
    yield {1 / 0}
"""


@pytest.fixture(autouse=True)
def small_graphs(monkeypatch):
    monkeypatch.setattr(cases, "_GRAPHS_BY_SIZE", {2: 4, 3: 30})
    for stage in ("_FAULTS_END", "_LOSSES_END", "_SHRINKING_END"):
        monkeypatch.setattr(runner, stage, 3600)


def test_a_fault_fails_the_command_and_leaves_a_project_that_repeats_it(command):
    status, out, err = command("stress mine.py:first --json", **{"mine.py": MINE})
    record = json.loads(out)
    assert (status, record["found"], err) == (1, "fault", "mine.py:first has a fault.\n")
    assert (record["fault"]["exception"], record["fault"]["line"]) == ("ZeroDivisionError", 4)
    assert record["command"] == "causal-explorer stress.project.json --policy mine.py:first"
    project, view = read_saved(Path("stress.project.json").read_bytes())
    assert (view.mode, view.move, len(project.graph.arcs)) == ("watch", 2, 2)
    assert "give it as --policy" in command("run stress.project.json")[2]
    assert "(mine.py, line 4)" in command("run stress.project.json --policy mine.py:first")[2]
    assert Launch().offered(project.settings.policy) is None
    assert (
        Launch(own_policies=("/a/mine.py:first",)).offered(project.settings.policy)
        == "/a/mine.py:first"
    )


def test_a_loss_passes_and_writes_over_no_other_file(command):
    status, out, _ = command("stress advice", **{"stress.project.json": "mine"})
    assert status == 0 and "takes 1.67 interventions and the best plan takes 1.00" in out
    assert out.endswith("from move 1: causal-explorer stress-2.project.json\n")
    assert command("stress advice")[1] == out
    assert json.loads(command("stress advice --json --out a.json")[1])["found"] == "loss"
    assert Path("a.json").read_text() == Path("stress-2.project.json").read_text()


def test_nothing_found(command):
    status, out, _ = command("stress blind --against blind -k 2 --seed 3 --json --out a.json")
    assert (status, json.loads(out)["found"], Path("a.json").exists()) == (0, None, False)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("nobody", "no policy named nobody"),
        ("blind --against nobody", "no policy named nobody"),
        ("blind --against mine.py:first", "mine.py:first cannot be compared with"),
        ("blind --out absent/a.json", "folder does not exist"),
    ],
)
def test_refusals(command, line, cause):
    status, out, err = command(f"stress {line}", **{"mine.py": MINE})
    assert (status, out, err.count("\n")) == (1, "", 1) and cause in err
