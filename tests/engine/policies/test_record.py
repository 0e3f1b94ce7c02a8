import ast
import os
import pickle
from pathlib import Path

import pytest

import explorer
from explorer.engine.policies.baselines import highest_degree
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import POLICIES, find_policy
from explorer.project.case import case_of
from explorer.project.runs import run_policy
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.run_films import watch_film
from tests.oracle import graph

PATH = graph("a>b b>c c>d d>e")
SOURCE = "def mine(known, advice, k):\n    for node in {!r}:\n        yield {{node}}\n"


def test_a_new_policy_is_one_record(monkeypatch):
    new = Policy(
        name="new",
        label="A new policy",
        choose=highest_degree,
        pseudocode=lambda k: {"choose": f"Take {k} of the busiest"},
        reason_for_one="It is the busiest.",
        uses_advice=True,
    )
    monkeypatch.setitem(POLICIES, new.name, new)
    assert explorer.search(PATH, policy="new").interventions == [{"b"}]
    case = case_of(Project(graph=PATH))
    film = watch_film(Drawing(case.mec, {}), run_policy(case, "new"))
    assert film.algorithm[1] == "Take 1 of the busiest"
    assert any(frame.text.startswith("It is the busiest.") for frame in film.frames)
    assert "Blind search, which has no advice" in film.frames[-1].text


def test_no_code_compares_a_policy_with_a_name():
    for path in Path(explorer.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Compare) and "polic" in ast.unparse(node).lower():
                texts = {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}
                assert not texts & {*POLICIES, "replay"}, f"{path}:{node.lineno}"


@pytest.mark.parametrize("name", POLICIES)
def test_a_policy_can_be_sent_to_another_process(name):
    assert pickle.loads(pickle.dumps(POLICIES[name])) == POLICIES[name]


def test_an_edit_of_its_file_makes_another_value(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(SOURCE.format("edcb"))
    before = find_policy(f"{file}:mine")
    assert find_policy(f"{file}:mine") == before
    file.write_text(SOURCE.format("abcd"))
    os.utime(file, (1, 1))
    assert find_policy(f"{file}:mine") != before


def test_a_relative_path_holds_after_a_change_of_folder(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(SOURCE.format("a"))
    monkeypatch.chdir(tmp_path)
    policy = pickle.loads(pickle.dumps(find_policy("mine.py:mine")))
    monkeypatch.chdir(tmp_path.parent)
    assert case_of(Project(graph=PATH)).cost(policy, 1) == 1
