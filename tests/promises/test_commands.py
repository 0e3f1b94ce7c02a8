"""Scripts written against a release keep working. JSON may gain keys, and loses none."""

import json
import os
import re
import shlex
import socket
from importlib.metadata import entry_points
from pathlib import Path

import pandas as pd
import pytest

import explorer
from explorer.cli import main
from tests.promises.visits import nodes, visit

READING = "--format --direction --opposite --header --cells --sheet --arcs --encoding"
FLAGS = {
    "": f"--version --port --host --no-browser --policy {READING}",
    "info": f"--json {READING}",
    "run": "--advice --seed --truth-seed --policy -k --costs --decimal --confidence --replay "
    f"--json --html {READING}",
    "plan": "--advice --confidence --costs --decimal --exclude --target -k --json --html "
    f"{READING}",
    "stress": "--against -k --seed --out --json",
    "learn": "--number --category --leave-out --observed --sheet --encoding --header --seed "
    "--out --json",
    "simulate": f"--rows --seed --intervene {READING}",
    "convert": f"--to {READING}",
    "experiment": "--samples --seed --policy -k --reversals --mixed --truths --out --workers "
    f"--scheduler {READING}",
}
FAULTY = """\
def raised(known, advice, k):
    yield {1 / 0}
def stalled(known, advice, k):
    while True:
        yield {known.nodes[0]}
def exceeded_k(known, advice, k):
    yield set(known.nodes)
def ended_early(known, advice, k):
    yield from ()
def bad_choice(known, advice, k):
    yield {"nobody"}
"""


@pytest.fixture
def output(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("a -> b -> c -> d -> e -> f; a -> c")
    Path("advice.txt").write_text("f -> e -> d -> c -> b -> a; c -> a")
    Path("class.txt").write_text("a -- b -- c -- d -- e -- f; a -- c")
    Path("list.txt").write_text("[{'b'}, {'f'}]")
    Path("mine.py").write_text("def ends(known, advice, k):\n    yield {'f'}\n    yield {'b'}\n")
    Path("faulty.py").write_text(FAULTY)
    Path("chain.txt").write_text("a -> b -> c")
    Path("costs.csv").write_text("Variable,Cost\na,€1\nb,€10\nc,€2\n", "utf-8")

    def run(line, status=0):
        assert main(shlex.split(line)) == status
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


def test_a_wrong_flag_is_refused_in_one_line(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["info", "g.txt", "--absent"])
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    assert set(re.findall(r"-[\w-]+", capsys.readouterr().out)) >= set(FLAGS[command].split())


def test_the_app_starts_with_a_file_and_own_policies(output, monkeypatch):
    def start(program, words, environment):
        started.append(" ".join(words))
        for name, value in environment.items() - os.environ.items():
            monkeypatch.setenv(name, value)
        raise SystemExit(0)

    started = []
    monkeypatch.setattr(os, "execve", start)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    Path("m.csv").write_bytes("д,b\n0,1\n0,0".encode("cp1251"))
    policies = "--policy mine.py:ends --policy faulty.py:raised"
    with pytest.raises(SystemExit, match="0"):
        output(f"m.csv --encoding cp1251 {policies} --port {port} --no-browser")
    for setting in ("address 127.0.0.1", f"port {port}", "headless True"):
        assert f"--server.{setting}" in started[0]
    app = visit("/")
    menus = " ".join(option for menu in app.selectbox for option in menu.options)
    assert nodes(app) == {"д", "b"} and "ends" in menus and "raised" in menus


def test_convert_takes_the_reading_options(output):
    Path("m.csv").write_text("a,b\n0,1\n0,0")
    output("convert m.csv m.txt --format matrix --direction reverse --cells weights")
    assert explorer.load("m.txt").arcs == {("b", "a")}


def test_a_run_is_priced_and_planned(output):
    line = "run chain.txt --advice chain.txt --policy plan --costs costs.csv --json"
    for flags, expected in [("", 21 / 13), ("--confidence 0.9", 111 / 91)]:
        record = json.loads(output(f"{line} {flags}"))
        money = {"costs": {"a": 1, "b": 10, "c": 2}, "spent": 1, "floor": 1}
        assert record.items() >= (money | {"policy": "plan", "interventions": [["a"]]}).items()
        step = {"kind": "planned", "nodes": ["a"], "cost": 1, "edges": 1, "exact": True}
        assert record["steps"][0].items() >= step.items()
        assert record["steps"][0]["expected_cost"] == pytest.approx(expected)


def test_the_record_has_the_fields_of_every_kind_of_step(output):
    explorer.save(explorer.Pdag(arcs=[(f"v{i}", f"v{i + 1}") for i in range(12)]), "path.txt")
    explorer.save(explorer.Pdag(arcs=[(f"v{i + 1}", f"v{i}") for i in range(12)]), "back.txt")
    record = json.loads(output("run path.txt --advice back.txt --policy repair --json"))
    steps = {step["kind"]: step for step in record["steps"]}
    for kind, fields in {
        "oriented": "tail head witnesses rule",
        "intervened": "nodes by_policy",
        "verifying_set": "nodes",
        "radius": "radius relevant threshold verdict",
        "subset_search": "radius relevant",
        "separator": "nodes relevant",
        "advice_mended": "nodes tries_left",
        "handed_over": "",
    }.items():
        assert steps[kind].keys() >= set(fields.split())


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("c -> b  # required\na -/> b", ""),
        ("tier 1: C\ntier 2: B\ntier 3: A", ""),
        ("/knowledge\naddtemporal\n1 c\n2 b\n\nforbiddirect\na b\n\nrequiredirect\nc b", ""),
        ("from,to\nc,b\nb,a", "--arcs required"),
        ("from,to\na,b\nb,c", "--arcs forbidden"),
    ],
)
def test_advice_is_read_in_each_form(output, text, flags):
    Path("said").write_text(text)
    record = json.loads(output(f"run chain.txt --advice said {flags} --json"))
    assert (record["advice"], record["discarded"]) == ([["b", "a"], ["c", "b"]], [])


def test_the_record_names_discarded_statements_and_a_fault(output):
    Path("said").write_text("a -> c\nb -/> a")
    record = json.loads(output("run chain.txt --advice said --policy faulty.py:raised --json", 1))
    assert record["discarded"][0].keys() >= {"statement", "reason"}
    assert record["finished"] is False and "ZeroDivisionError" in record["fault"]


@pytest.mark.parametrize("text", ['[["f"], ["b"]]', "f\nb\n"])
def test_a_replay_reads_json_and_lines(output, text):
    Path("list.txt").write_text(text)
    assert json.loads(output("run g.txt --replay list.txt --json"))["interventions"] == [
        ["f"],
        ["b"],
    ]


def test_a_policy_file_imports_the_modules_beside_it(output):
    Path("own").mkdir()
    Path("own/scores.py").write_text("BEST = 'b'\n")
    Path("own/p.py").write_text("import scores\ndef p(known, advice, k):\n    yield {scores.BEST}")
    assert json.loads(output("run g.txt --policy own/p.py:p --json"))["interventions"] == [["b"]]


def test_the_record_of_a_plan(output):
    record = json.loads(output("plan chain.txt --costs costs.csv --json --html plan.html"))
    expected = {
        "next": ["a"],
        "cost": 1,
        "expected_cost": pytest.approx(7 / 3),
        "worst_cost": 3,
        "exact": True,
        "options": pytest.approx({"a": 7 / 3, "b": 10, "c": 8 / 3}),
        "unreachable": [],
        "spent": 0,
        "currency": "€",
        "conflicts": [],
    }
    assert record.items() >= expected.items()
    assert "<svg" in Path("plan.html").read_text("utf-8")
    assert output("plan chain.txt").startswith("Next: vary b.")


@pytest.mark.parametrize(
    ("flags", "key", "expected"),
    [
        ("--advice chain.txt", "expected_cost", pytest.approx(21 / 13)),
        ("--advice chain.txt --confidence 0.9", "expected_cost", pytest.approx(111 / 91)),
        ("--confidence 0.9", "expected_cost", pytest.approx(111 / 91)),
        ("--exclude a --exclude c", "options", {"b": 10}),
        ("--target c b", "next", ["c"]),
        ("--target a b --target b c", "worst_cost", 3),
        ("--exclude a --exclude b --exclude c --target a b", "unreachable", [["a", "b"]]),
        ("-k 2", "exact", False),
    ],
)
def test_each_flag_steers_the_plan(output, flags, key, expected):
    assert json.loads(output(f"plan chain.txt --costs costs.csv {flags} --json"))[key] == expected


@pytest.mark.parametrize(
    ("amount", "flags", "cost"),
    [
        ("$1,200.50", "", 1200.5),
        ("1.200,50 €", "", 1200.5),
        ("1 200,5 kr", "", 1200.5),
        ("CHF 1'200.50", "", 1200.5),
        ("30,-", "", 30),
        ("10k", "", 10000),
        ("1.2e3", "", 1200),
        ("$1,234", "", 1234),
        ("1.200", "--decimal ,", 1200),
        ("1.200", "--decimal .", 1.2),
    ],
)
def test_a_cost_is_read_as_it_is_written(output, amount, flags, cost):
    Path("typed.txt").write_text(f"B: {amount}", "utf-8")
    record = json.loads(output(f"plan chain.txt --costs typed.txt {flags} --json"))
    assert record["options"]["b"] == pytest.approx(cost)


def test_a_project_brings_its_settings_and_log_and_a_flag_replaces_them(output):
    project = {
        "format": "causal-explorer-project",
        "version": 2,
        "graph": {"nodes": ["a", "b", "c"], "arcs": [], "undirected": [["a", "b"], ["b", "c"]]},
        "settings": {"mode": "lab", "policy": "blind", "k": 2},
        "planning": {"costs": {"a": 200, "c": 50}, "currency": "€"},
        "lab": {"experiments": [{"nodes": ["c"], "answers": [["b", "c"]]}], "excluded": ["b"]},
    }
    Path("p.json").write_text(json.dumps(project))
    expected = {"next": ["a"], "cost": 200, "spent": 50, "currency": "€", "conflicts": []}
    assert json.loads(output("plan p.json --json")).items() >= expected.items()
    assert json.loads(output("plan p.json --exclude a --json"))["next"] == ["b"]
    for flags, settings in [("", ("blind", 2)), ("--policy repair -k 1", ("repair", 1))]:
        record = json.loads(output(f"run p.json --truth-seed 1 {flags} --json"))
        assert (record["policy"], record["k"]) == settings
    project["graph"] |= {"arcs": [["a", "b"], ["c", "b"]], "undirected": []}
    Path("p.json").write_text(json.dumps(project))
    assert len(json.loads(output("plan p.json --json"))["conflicts"]) == 1


def test_stress_reports_a_fault(output):
    record = json.loads(output("stress faulty.py:raised --json", 1))
    expected = {
        "found": "fault",
        "policy": "faulty.py:raised",
        "against": None,
        "k": 1,
        "seed": 0,
        "project": "stress.project.json",
        "command": "causal-explorer stress.project.json --policy faulty.py:raised",
        "nodes": ["v1", "v2"],
        "interventions": [],
        "move": 1,
        "minimal": True,
        "repeats": True,
    }
    assert record.items() >= expected.items()
    assert record.keys() >= {"message", "graphs", "runs", "complete", "truth", "advice"}
    fault = {"exception": "ZeroDivisionError", "line": 2, "function": "raised"}
    assert record["fault"].items() >= (fault | {"code": "yield {1 / 0}"}).items()
    assert Path(record["fault"]["file"]).name == "faulty.py"
    last_line = output("stress faulty.py:bad_choice", 1).splitlines()[-1]
    assert last_line.endswith("causal-explorer stress-2.project.json --policy faulty.py:bad_choice")


@pytest.mark.parametrize("kind", ["raised", "stalled", "exceeded_k", "ended_early", "bad_choice"])
def test_stress_names_each_kind_of_fault(output, kind):
    assert json.loads(output(f"stress faulty.py:{kind} --json", 1))["fault"]["kind"] == kind


def test_stress_reports_a_loss_and_saves_its_case(output):
    record = json.loads(output("stress advice --out case.json --json"))
    loss = record["loss"]
    assert (record["found"], record["project"], record["move"]) == ("loss", "case.json", 1)
    assert (loss["expected_cost"], loss["against_cost"]) == pytest.approx((5 / 3, 1))
    assert all(loss["better_move"][0] in arc for arc in record["truth"])
    again = json.loads(output("run case.json --json"))
    assert all(again[key] == record[key] for key in ("nodes", "truth", "advice", "interventions"))


def test_stress_reports_that_it_found_nothing(output):
    record = json.loads(output("stress blind --against blind -k 2 --seed 3 --json"))
    expected = {"found": None, "against": "blind", "k": 2, "seed": 3, "project": None}
    assert record.items() >= (expected | {"command": None}).items()


@pytest.mark.parametrize(
    ("line", "read", "settings"),
    [
        ("t.csv", pd.read_csv, ()),
        ("t.tsv --rows 20 --seed 4", pd.read_table, (20, 4)),
        ("t.xlsx --rows 20 --intervene a --intervene c", pd.read_excel, (20, 1, ["a", "c"])),
    ],
)
def test_simulate_writes_the_rows_that_the_function_gives(output, line, read, settings):
    output(f"simulate chain.txt {line}")
    rows, expected = read(line.split()[0]), explorer.simulate(explorer.load("chain.txt"), *settings)
    assert list(rows.columns) == ["a", "b", "c"]
    assert rows.to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-4)


def test_the_record_of_a_learned_graph(output):
    graph = explorer.Pdag(list("abcd"), ["ac", "bc", "ad"])
    explorer.simulate(graph).to_csv("t.csv", index=False)
    expected = {
        "nodes": list("abcd"),
        "arcs": [["a", "c"], ["b", "c"]],
        "undirected": [["a", "d"]],
        "support": [["a", "c", 1], ["b", "c", 1], ["a", "d", 1]],
        "arrow_support": [[tail, "c", pytest.approx(1, abs=0.2)] for tail in "ab"],
        "rows": 1000,
        "resamples": 30,
        "kinds": dict.fromkeys("abcd", "number"),
        "notes": [],
    }
    assert json.loads(output("learn t.csv --json --out t.dagitty")).items() >= expected.items()
    assert explorer.load("t.dagitty") == explorer.essential_graph(graph)


def test_learn_chooses_columns_and_rows(output):
    rows = explorer.simulate(explorer.load("chain.txt"), 120)
    rows = rows.assign(a=(rows.a > 0) * 1, b=rows.b.round() / 2, arm=["control"] * 90 + ["д"] * 30)
    rows.to_csv("t.csv", index=False, encoding="cp1251")
    rows.to_excel("t.xlsx", sheet_name="Trial", index=False)
    flags = "--number a --category b --leave-out c --observed arm=control --seed 2 --json"
    for source in ("t.csv --encoding cp1251 --header yes", "t.xlsx --sheet Trial"):
        record = json.loads(output(f"learn {source} {flags}"))
        assert (record["rows"], record["kinds"]) == (90, {"a": "number", "b": "category"})


@pytest.mark.parametrize(
    ("flags", "means", "truths"),
    [
        ("--truths --mixed", [2.3333, 2.3333, 2.1667], [0, 1, 2, 3, 4, 5]),
        ("--truths 2", [3, 3, 2.8333], [0, 0, 0, 1, 1, 1]),
    ],
)
def test_an_experiment_over_many_truths_gives_differences(output, flags, means, truths):
    output(f"experiment g.txt --samples 6 {flags} --workers 1 --out .")
    summary, trials, gaps = (pd.read_csv(f"{n}.csv") for n in ("summary", "g.txt", "differences"))
    assert list(summary.loc[0, ["blind", "advice", "repair"]]) == means
    assert list(trials)[:7] == ["sample", "psi", "advice", "repair", "nu1", "blind", "truth"]
    assert list(trials.truth) == truths
    assert list(gaps)[:6] == ["graph", "policy", "baseline", "difference", "low", "high"]
    assert list(gaps.iloc[1, :4]) == ["g.txt", "repair", "blind", -0.1667]


def test_an_experiment_takes_each_family_and_repeated_policies(output):
    names = "path:6 star:6 clique:6 tree:6 dag:6:2 subtree:6 interval:6 peo:6:2 thickening:6"
    output(f"experiment {names} --samples 2 --policy plan --policy degree --workers 1 --out .")
    summary = pd.read_csv("summary.csv")
    assert list(summary.graph) == names.split()
    assert list(summary.nu1) == [1, 1, 3, 1, 2, 2, 2, 2, 2]
    assert list(pd.read_csv("peo_6_2.csv"))[:6] == [
        "sample",
        "psi",
        "plan",
        "degree",
        "nu1",
        "blind",
    ]
    assert Path("peo_6_2.html").exists()


def test_an_experiment_gives_the_same_on_any_workers(output, tmp_path):
    from distributed import LocalCluster

    line = "experiment g.txt --samples 6 --policy mine.py:ends"
    alone = output(f"{line} --workers 1")
    assert output(f"{line} --workers 2") == alone
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with LocalCluster(n_workers=1, processes=False, protocol="tcp", **local) as cluster:
        assert output(f"{line} --scheduler {cluster.scheduler_address}") == alone
