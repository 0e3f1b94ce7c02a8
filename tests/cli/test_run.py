import json
from pathlib import Path

import pytest

from explorer.cli import main


@pytest.fixture
def output(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("path.txt").write_text("a -> b -> c -> d -> e -> f -> g")
    Path("pairs.txt").write_text("a -> b; c -> d; e -> f; g -> h")
    Path("costs.csv").write_text("variable,cost\na,€5\nb,€2\nd,€10\n", "utf-8")

    def run(line, status=0):
        assert main(["run", *line.split()]) == status
        return capsys.readouterr()[bool(status)]

    return run


def test_money_shows_once_costs_differ(output):
    line = "path.txt --policy plan --confidence 0.5 --costs costs.csv"
    record = json.loads(output(f"{line} --json"))
    spent = sum(record["costs"][node] for (node,) in record["interventions"])
    assert (record["spent"], record["floor"]) == (spent, 2)
    assert ["d"] not in record["interventions"]
    assert f"for €{spent:g}; least possible (floor): €2;" in output(line)
    assert not {"costs", "spent", "floor"} & set(json.loads(output("path.txt --json")))


def test_larger_sets_are_measured_against_larger_sets(output):
    text = output("pairs.txt -k 2")
    assert "Fewest on up to 2 nodes each: 2." in text
    assert "saved no intervention: with one node at a time it takes 4." in text
    assert "saved no" not in output("pairs.txt -k 2 --policy degree")


def test_bad_settings_are_named(output):
    assert "1.5" in output("path.txt --confidence 1.5", status=1)
    Path("costs.csv").write_text("a,5\nnobody,2\n")
    assert "nobody" in output("path.txt --costs costs.csv", status=1)
