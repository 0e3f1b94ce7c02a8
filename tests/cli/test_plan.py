import json

import pytest
from pytest import approx

import explorer
from explorer.formats.project_file import write_project
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Planning, Project
from tests.oracle import graph

CHAIN = "a -> b -> c -> d -> e -> f -> g\n"


def planned(command, flags, **files):
    status, out, err = command(f"plan chain.txt --json {flags}", **{"chain.txt": CHAIN}, **files)
    assert status == 0, err
    return json.loads(out)


def test_a_dag_stands_for_its_class_until_it_is_believed(command):
    plain = planned(command, "")
    assert (plain["next"], plain["exact"]) == (["d"], True)
    assert (plain["expected_cost"], plain["options"]["a"]) == approx((1.8571, 2.5714), abs=1e-4)
    for flags in ("--confidence 0.9", "--confidence 0.9 --advice chain.txt"):
        believed = planned(command, flags)
        assert (believed["next"], believed["expected_cost"]) == (["b"], approx(1.0125, abs=1e-4))


def test_costs_targets_and_exclusions(command):
    files = {"costs.csv": 'Variable;Cost\na;"5,00 €"\nb;5 €\n'}
    found = planned(command, "--costs costs.csv --target b a", **files)
    assert (found["next"], found["currency"]) == (["c"], "€")
    assert found["expected_cost"] == approx(2.4286, abs=1e-4)
    found = planned(command, "--exclude c --exclude d")
    best = explorer.plan(explorer.load("chain.txt"), excluded=["c", "d"])
    assert found["options"] == best.options and "d" not in found["options"]


def test_partial_advice_says_nothing_of_the_other_edges(command):
    found = planned(command, "--advice said.txt", **{"said.txt": "e -> f\nf -- g\na -- b\n"})
    chain = explorer.load("chain.txt")
    best = explorer.plan(chain, explorer.advice_from(chain, [("e", "f")]).mpdag)
    assert found["options"] == approx(best.options) != explorer.plan(chain).options


def test_a_project_brings_its_log_and_the_report_agrees(command, tmp_path):
    log = (LabEntry.from_arcs(("b",), (("b", "a"), ("c", "b"))),)
    project = Project(
        "Pond", graph("a>b b>c c>d"), planning=Planning((("b", 7), ("c", 40))), lab=Lab(log)
    )
    (tmp_path / "pond.json").write_text(write_project(project), "utf-8")
    status, out, _ = command("plan pond.json --html out.html")
    assert status == 0 and out.startswith("Next: vary d (1).") and "c first: 40 (39 more)" in out
    assert "Pond" in (tmp_path / "out.html").read_text("utf-8")
    assert json.loads(command("plan pond.json --json")[1])["spent"] == 7


def test_an_effect_is_planned_only_until_it_is_identified(command):
    found = planned(command, "--effect b g --costs costs.csv", **{"costs.csv": "b,10\n"})
    assert (found["next"], found["expected_cost"]) == (["c"], 1)
    assert found["effect"]["open_edges"] == [["b", "c"]] and not found["effect"]["identified"]
    assert [answer["chance"] for answer in found["effect"]["answers"]] == approx([5 / 7, 2 / 7])
    assert "  No effect (71%). It applies if c → b." in command("plan chain.txt --effect b g")[1]


def test_a_files_exposure_is_pointed_out_and_its_latent_variable_is_avoided(command):
    text = "dag { x [exposure] y [outcome] z [latent] u -> x <- z -> w -> y <- x }"
    _, out, err = command("plan m.dagitty", **{"m.dagitty": text})
    assert out.startswith("Next: vary w.") and "add --effect x y" in err
    assert "observed data, adjust for w." in command("plan m.dagitty --effect x y")[1]


def test_estimates_and_endings_are_said(command):
    estimated = command("plan g.txt -k 2")[1]
    assert (
        "an estimated" in estimated and "may go higher" in estimated and "at most" not in estimated
    )
    assert "cannot be settled" in command("plan open.txt --exclude a --exclude b --exclude c")[1]


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--confidence 1", "not 1.0"),
        ("--confidence nan", "not nan"),
        ("--confidence 0.9", "add --advice"),
        ("--exclude z", "z, which is not a node"),
        ("--target a c", "a – c"),
        ("--effect a z", "The outcome, z, is not a node"),
        ("--effect a a", "cannot be both"),
        ("--effect a c --target a b", "only one of the two"),
        ("--costs zero.csv", "b"),
        ("--costs absent.csv", "absent.csv"),
    ],
)
def test_refusals(command, flags, named):
    status, out, err = command(f"plan open.txt {flags}", **{"zero.csv": "a,2\nb,0\n"})
    assert status == 1 and not out and named in err and err.count("\n") == 1
