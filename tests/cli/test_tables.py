import json
import subprocess
import sys

import pytest

import explorer


@pytest.mark.parametrize("table", ["t.csv", "t.tsv", "t.xlsx"])
def test_from_a_graph_to_a_table_and_back(command, table):
    graph = '"=SUM(1)" -> "b, c"\nd -> "b, c"\n'
    assert command(f"simulate v.txt {table} --rows 300", **{"v.txt": graph}) == (0, "", "")
    status, out, _ = command(f"learn {table} --json --out learned.dot")
    facts = json.loads(out)
    assert status == 0 and explorer.load("learned.dot") == explorer.load("v.txt")
    assert facts["rows"] == 300 and facts["support"] == [["=SUM(1)", "b, c", 1], ["d", "b, c", 1]]


def test_the_graph_is_printed_before_its_support(command):
    command("simulate g.txt t.csv --intervene c")
    _, out, err = command("learn t.csv --leave-out d")
    assert out.index("a -- b") < out.index("Support") < out.index("100%  a -- b")
    assert "b -- c" not in out and err == "Left out: d (your choice).\n"


def test_codes_and_knowledge_are_taken_and_a_caution_comes_first(command):
    rows = explorer.simulate(explorer.load("g.txt"), 400).round(3)
    rows.loc[:9, "a"] = -999
    table = {"t.csv": rows.to_csv(index=False), "k.txt": "/knowledge\naddtemporal\n1 B\n2 c\n"}
    assert command("learn t.csv", **table)[2].startswith("Caution: This looks like a code")
    for code in ("-999", "a=-999"):
        facts = json.loads(command(f"learn t.csv --missing {code} --knowledge k.txt --json")[1])
        assert (facts["rows"], facts["cautions"]) == (390, [])
        assert facts["arcs"] == facts["from_knowledge"] == [["b", "c"], ["c", "d"]]
    assert "c -> d  (required)" in command("learn t.csv --missing -999 --knowledge g.txt")[1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("learn g.txt", "a graph"),
        ("learn none.csv", "no file"),
        ("learn t.csv --observed run", "COLUMN=VALUE"),
        ("simulate open.txt t.csv", "needs a DAG"),
        ("simulate g.txt g.txt", "the graph itself"),
        ("simulate g.txt t.png", ".csv, .tsv or .xlsx"),
        ("simulate g.txt none/t.csv", "cannot be written"),
        ("simulate g.txt t.csv --intervene x", "no node named x"),
    ],
)
def test_refusals(command, line, cause):
    status, _, err = command(line)
    assert status and cause in err and err.count("\n") == 1


def test_pandas_is_imported_only_with_a_table():
    modules = ["cli.learn", "cli.simulate", "ui.pages.graph.graph_page", "ui.pages.lab.lab_page"]
    imports = ", ".join(f"explorer.{module}" for module in modules)
    code = f"import sys, {imports}; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
