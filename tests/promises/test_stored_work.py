"""What users stored with a release opens whole. The samples were written by that release."""

import json
from pathlib import Path

import pytest

from explorer.formats import catalogue
from explorer.formats.project_file import read_project, unpack, write_project

SAMPLES = Path(__file__).parents[1] / "samples"
STORE = json.loads((SAMPLES / "version-1.store.json").read_text("utf-8"))
LINK = (SAMPLES / "version-1.link.txt").read_text("utf-8").strip()
WAYS = {
    "file": lambda: read_project((SAMPLES / "version-1-lab.project.json").read_bytes()),
    "link": lambda: unpack(LINK.removeprefix("/?project=")),
    "store": lambda: unpack(STORE["current"]),
}


@pytest.mark.parametrize("way", WAYS)
def test_version_1_lab_work(way):
    project = WAYS[way]()
    assert read_project(write_project(project)) == project
    assert (project.title, project.policy, project.k) == ("Pasted graph", "advice", 1)
    assert project.graph.nodes == ("Soil pH", "Größe", "Yield", "Price", "Demand", "Stock")
    assert (len(project.graph.undirected), project.positions["Größe"]) == (6, (477, 41))
    assert (project.advice.kind, project.advice.arcs[0]) == ("random", ("Größe", "Soil pH"))
    ((nodes, answers),) = [(entry.nodes, entry.answers) for entry in project.experiments]
    assert (nodes, answers) == (("Demand",), (("Price", "Demand"),))
    assert (project.planned.nodes, project.planned.answers) == (("Yield",), (("Größe", "Yield"),))
    assert project.excluded == ("Stock",)


def test_a_version_1_game_on_the_shelf():
    (project,) = map(unpack, STORE["shelf"])
    assert project.graph.arcs == {("rain", "wet"), ("wet", "skid")}
    assert (project.mode, project.played) == ("play", (("rain",),))


def test_the_examples_that_links_name():
    keys = "psi-figure preliminaries blow-up factor-two reversal misleading-path asia sachs child"
    assert catalogue.examples()[0].keys() >= {*keys.split(), "insurance", "microservices"}
    keys = "observation meek-rules interventions verifying blind advice waiting more"
    assert catalogue.lessons()[0].keys() >= set(keys.split())
