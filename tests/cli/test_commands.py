import json

import pytest

import explorer
from tests.oracle import graph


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
        ("convert g.txt out.xyz", "has no suffix of a written format"),
        ("experiment g.txt loop", "loop: The arrows form a cycle"),
        ("experiment clique:999", "2 to 300 nodes"),
        ("experiment g.txt --graphs 2", "needs a family"),
        ("experiment g.txt --reference nobody", "no policy named nobody"),
        ("experiment poe:8:2", "no family named poe"),
        ("info peo:x", "whole numbers as peo:NODES"),
        ("info peo", "such as peo:16"),
        ("plan peo:1", "2 to 2,000 nodes"),
        ("info dag:9000:5000", "at most 999"),
        ("run peo:8,16", "several sizes"),
        ("run g.txt --seed 1 --advice g.txt", "omit it or --advice"),
        ("info C:\\x", "There is no file C:\\x."),
        ("info C:8", "There is no file C:8."),
    ],
)
def test_a_refusal_is_one_line(command, line, cause):
    project = (
        '{"format": "causal-explorer-project", "version": 1, "settings": {"policy": "x.py:f"}}'
    )
    status, out, err = command(line, loop="a -> b -> c -> a", project=project)
    assert status and not out and cause in err and err.count("\n") == 1
