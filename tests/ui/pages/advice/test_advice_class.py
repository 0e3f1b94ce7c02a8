import json
import os
import time

from explorer.resources import LAUNCH_VARIABLE
from tests.promises.visits import rerun, visit

POLICY = """def mine(known, advice, k):
    for node in sorted(known.nodes, reverse={}):
        if any(node in edge for edge in known.undirected):
            known = yield {{node}}
"""


def test_the_costs_follow_an_edit_of_the_policy_file(tmp_path, monkeypatch):
    graph, file = tmp_path / "path.txt", tmp_path / "mine.py"
    graph.write_text("a -> b -> c -> d")
    file.write_text(POLICY.format(False))
    launch = {"file": str(graph), "policies": [f"{file}:mine"]}
    monkeypatch.setenv(LAUNCH_VARIABLE, json.dumps(launch))
    app = visit("/advice?section=Browse the class")
    work = app.session_state.work
    work.commit(work.project.with_settings(policy=f"{file}:mine"))

    def costs():
        while any(button.label == "Cancel" for button in rerun(app).button):
            time.sleep(0.1)
        labels = [button.label for button in app.button if " costs " in button.label]
        return [label.rpartition(" ")[2] for label in labels]

    assert costs() == ["1"] * 4
    file.write_text(POLICY.format(True))
    os.utime(file, (1, 1))
    assert costs() == ["3"] * 4
