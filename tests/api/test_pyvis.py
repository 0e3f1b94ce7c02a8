import pickle

import numpy as np
import pytest
from pyvis.network import Network

import explorer
from explorer import ExplorerError, Pdag
from explorer.engine.mec.families import generate
from explorer.views.canvas_assets import looks

COLOURS = looks()["palettes"]["light"]


def arcs(network):
    assert not any(edge["arrows"]["from"]["enabled"] for edge in network.edges)
    return {(e["from"], e["to"]) for e in network.edges if e["arrows"]["to"]["enabled"]}


def test_a_graph_keeps_its_names_arrows_and_lines():
    graph = Pdag(["alone"], [("b", "a"), ("a", "1"), (2, "a")], [("a", "c")])
    network = graph.to_pyvis()
    assert isinstance(network, Network) and set(network.get_nodes()) == set(graph.nodes)
    assert arcs(network) == graph.arcs and len(network.edges) == 4
    assert len({(node["x"], node["y"]) for node in network.nodes}) == len(graph.nodes)
    assert arcs(Pdag(arcs=["ab", "ba"]).to_pyvis()) == {("a", "b"), ("b", "a")}
    assert Pdag().to_pyvis().nodes == []


@pytest.mark.parametrize("names", [(1, "1"), (("x", 1), "y"), (np.int64(3), np.int64(4))], ids=str)
def test_names_that_vis_network_cannot_use_become_labels(names):
    network = Pdag(arcs=[names]).to_pyvis()
    [(tail, head)] = arcs(network)
    assert [network.get_node(end)["label"] for end in (tail, head)] == list(map(str, names))


def test_a_name_stays_text_in_the_page_that_pyvis_writes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    network = Pdag(arcs=[("</script><i>", "<a href=x>")]).to_pyvis()
    page = network.generate_html()
    assert "</script><i>" not in page and "<a href=x>" not in page
    assert not any("title" in node for node in network.nodes) and not list(tmp_path.iterdir())


def test_a_run_is_styled_as_each_of_its_steps():
    truth = generate("dag", 9, 2, 3)
    run = explorer.search(truth, explorer.sample_dag(truth, seed=2))
    known, varied = set(), set()
    for index, step in enumerate(run.steps):
        network = run.to_pyvis(index)
        blue = {
            (e["from"], e["to"]) for e in network.edges if e["color"]["color"] == COLOURS["now"]
        }
        if step.kind == "oriented":
            known.add((step.tail, step.head))
            assert blue == {(step.tail, step.head)}
        if step.kind == "intervened":
            varied.update(step.nodes)
        assert arcs(network) == known
        assert {
            n["id"] for n in network.nodes if n["color"]["background"] == COLOURS["ink"]
        } == varied
    assert varied and arcs(run.to_pyvis()) == truth.arcs


def test_a_step_that_the_run_lacks_is_refused():
    run = explorer.search(Pdag(arcs=["ab"]))
    for step in (len(run.steps), -len(run.steps) - 1, "1"):
        with pytest.raises(ExplorerError, match=f"has {len(run.steps)} steps"):
            run.to_pyvis(step)
    with pytest.raises(ExplorerError, match="unpickled"):
        pickle.loads(pickle.dumps(run)).to_pyvis()
    assert explorer.search(Pdag("ab")).to_pyvis().get_nodes() == ["a", "b"]
