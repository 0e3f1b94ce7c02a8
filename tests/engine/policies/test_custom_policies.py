import os
import sys

import pytest

import explorer
from explorer.engine.policies.registry import find_policy
from explorer.project.case import case_of
from explorer.project.state import Project
from tests.oracle import graph


def raises(known, advice, k):
    yield {"d"}
    raise KeyError("oops")


def repeats(known, advice, k):
    while True:
        yield {"d"}


def hangs(known, advice, k):
    yield {"d"}
    while True:
        pass


def greedy(known, advice, k):
    yield {"d"}
    yield {"a", "b"}


def gives_up(known, advice, k):
    yield {"d"}


def strays(known, advice, k):
    yield {"d"}
    yield {"nobody"}


@pytest.mark.parametrize(
    ("policy", "cause"),
    [
        (raises, r"raised KeyError: 'oops' \(test_custom_policies.py, line \d+\)"),
        (repeats, "stalled: 5 interventions in a row"),
        (hangs, "stalled: no choice within 1 s"),
        (greedy, "2 nodes at once, but k is 1"),
        (gives_up, "stopped while edges were still open"),
        (strays, "no node named nobody"),
    ],
)
def test_a_faulty_policy_gets_a_message_and_the_run_so_far(policy, cause, monkeypatch):
    monkeypatch.setenv("EXPLORER_POLICY_SECONDS", "1")
    with pytest.raises(explorer.ExplorerError, match=cause) as refusal:
        explorer.search(graph("a>b b>c c>d"), policy=policy)
    assert refusal.value.run.interventions[0] == {"d"}


def fault_of(policy):
    with pytest.raises(explorer.ExplorerError) as refusal:
        explorer.search(graph("a>b b>c c>d"), policy=policy)
    return refusal.value


def write(folder, **files):
    for name, text in files.items():
        path = folder / f"{name.replace('__', '/')}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return f"{folder}/mine.py:choose"


def test_the_line_is_the_deepest_of_the_users_own(tmp_path):
    policy = write(
        tmp_path,
        mine="import scores\ndef choose(known, advice, k):\n    yield {scores.best(known)}\n",
        scores="import networkx, statistics\ndef best(known):\n"
        "    return networkx.center(networkx.empty_graph(2))\n",
    )
    fault = fault_of(policy)
    assert (fault.exception, fault.where.function) == ("NetworkXError", "best")
    assert fault.where.code.startswith("return networkx.center")
    assert str(fault).endswith("(scores.py, line 3).")
    write(tmp_path, scores="def best(known):\n\n    return next(iter(known.arcs))\n")
    assert str(fault_of(policy)).endswith("(scores.py, line 3).")
    write(tmp_path, scores="x = 1\ndef best(:\n")
    assert str(fault_of(policy)).endswith("SyntaxError: invalid syntax (scores.py, line 2).")


def test_a_wrong_choice_points_at_its_yield():
    fault = fault_of(greedy)
    assert (fault.kind, fault.where.code) == ("exceeded_k", 'yield {"a", "b"}')


def test_neighbours_are_read_afresh_and_never_mix(tmp_path):
    mine = (
        "import early\n"
        "def choose(known, advice, k):\n"
        "    yield {early.NODE}\n"
        "    import pickle, tools.late\n"
        "    yield {pickle.loads(pickle.dumps(tools.late.node))()}\n"
    )

    def folder(name, first, second):
        late = f"def node(): return '{second}'"
        return write(tmp_path / name, mine=mine, early=f"NODE = '{first}'", tools__late=late)

    def moves(*policies):
        searches = [case.search(policy, 1) for policy in policies]
        for search in searches:
            search.suggest()
        return [search.finish(case.truth).interventions for search in searches]

    case, before = case_of(Project(graph=graph("a>b b>c c>d"))), list(sys.path)
    one, other = folder("one", "d", "a"), folder("other", "c", "b")
    assert moves(one, other) == [[(3,), (0,)], [(2,), (1,)]]
    version = find_policy(one)
    folder("one", "c", "a")
    os.utime(tmp_path / "one" / "tools" / "late.py", (1, 1))
    assert moves(one) == [[(2,), (0,)]] and find_policy(one) != version
    assert "No module named 'early'" in str(fault_of(write(tmp_path / "third", mine=mine)))
    assert sys.path == before and not {"early", "tools", "tools.late"} & sys.modules.keys()


def test_a_limit_that_is_no_number(monkeypatch):
    monkeypatch.setenv("EXPLORER_POLICY_SECONDS", "soon")
    assert "positive number of seconds, not 'soon'" in str(fault_of(greedy))
