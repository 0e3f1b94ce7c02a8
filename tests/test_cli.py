import json
import subprocess
import sys

import pytest
from distributed import LocalCluster

import explorer
from explorer.cli import main
from tests.oracle import graph


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text("a -> b -> c -> d\n")
    (tmp_path / "open.txt").write_text("a -- b -- c\n")

    def run(line, **files):
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_info(command):
    assert "DAGs in the class: 4" in command("info g.txt")[1]
    facts = json.loads(command("info open.txt --json")[1])
    assert (facts["kind"], facts["mec_size"], facts["verification_number"]) == (
        "essential",
        3,
        None,
    )


def test_run_matches_the_python_interface(command):
    record = json.loads(command("run g.txt --seed 7 --policy repair -k 2 --json")[1])
    truth = graph("a>b b>c c>d")
    run = explorer.search(truth, explorer.sample_dag(truth, seed=7), "repair", 2)
    assert list(map(set, record["interventions"])) == run.interventions
    assert len(record["steps"]) == len(run.steps)


def test_run_with_advice_files(command):
    assert "1 intervention;" in command("run g.txt --advice g.txt")[1]
    status, out, err = command(
        "run g.txt --advice know --json", know="/knowledge\nrequiredirect\nd c\na b\n"
    )
    assert (status, json.loads(out)["advice"]) == (0, [["b", "a"], ["c", "b"], ["d", "c"]])
    assert "Left out: a → b is required" in err
    assert "has the collider" in command("run g.txt --advice other", other="a -> b <- c -> d")[2]


def test_advice_names_match_whatever_their_capitals(command):
    _, out, err = command("run g.txt --advice upper", upper="A -> B -> C -> D")
    assert "1 intervention;" in out and "such as A to a" in err


def test_run_writes_a_page_and_judges_a_list(command, tmp_path):
    assert command("run open.txt --truth-seed 1 --html run.html")[0] == 0
    assert "The true DAG is found" in (tmp_path / "run.html").read_text("utf-8")
    assert "does not cut: a → b" in command("run g.txt --replay moves", moves="d\nc\n")[1]


def test_a_faulty_policy_prints_the_run_so_far(command, tmp_path):
    (tmp_path / "p.py").write_text("def bad(known, advice, k):\n    yield {'d'}\n    1 / 0\n")
    status, out, err = command("run g.txt --policy p.py:bad")
    assert status == 1 and "1. Intervene on d" in out and "ZeroDivisionError" in err


def test_convert_says_which_reading_it_took(command):
    assert "--direction reverse" in command("convert m out.dot", m="a,b\n0,1\n0,0\n")[2]
    assert explorer.load("out.dot") == graph("a>b")
    command("convert m out.dot --direction reverse")
    assert explorer.load("out.dot") == graph("b>a")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("info nothing.txt", "no file"),
        ("info loop", "cycle"),
        ("nothing.txt", "no file"),
        ("inf g.txt", "inf is not one of the commands"),
        ("run open.txt", "--truth-seed"),
        ("run g.txt -k 0", "whole number"),
        ("run g.txt --policy none.py:f", "does not exist"),
        ("run g.txt --html no/such/folder.html", "cannot be written"),
        ("run project", "give it as --policy"),
        ("convert g.txt out.xyz", "tells no format"),
        ("experiment g.txt loop", "loop: The arrows form a cycle"),
        ("experiment clique:999", "2 to 300 nodes"),
    ],
)
def test_a_refusal_is_one_line(command, line, cause):
    project = (
        '{"format": "causal-explorer-project", "version": 1, "settings": {"policy": "x.py:f"}}'
    )
    status, out, err = command(line, loop="a -> b -> c -> a", project=project)
    assert status and not out and cause in err and err.count("\n") == 1


def test_the_experiment_does_not_depend_on_the_workers(tmp_path):
    def experiment(name, *options):
        arguments = [
            "peo:12",
            "tree:9",
            "--samples",
            "230",
            "--seed",
            "4",
            "--out",
            tmp_path / name,
        ]
        policies = ["--policy", "advice", "--policy", "random"]
        command = [
            sys.executable,
            "-m",
            "explorer.cli",
            "experiment",
            *arguments,
            *policies,
            *options,
        ]
        done = subprocess.run(command, capture_output=True, check=True, encoding="utf-8")
        assert "460 of 460" in done.stderr and (tmp_path / name / "peo_12.html").exists()
        return done.stdout, [path.read_text() for path in sorted((tmp_path / name).glob("*.csv"))]

    alone = experiment("one", "--workers", "1")
    assert [len(table.splitlines()) for table in alone[1]] == [231, 3, 231]
    assert experiment("three", "--workers", "3") == alone
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        assert experiment("dask", "--scheduler", cluster.scheduler_address) == alone
