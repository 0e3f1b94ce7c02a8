"""Random clicks and edits, without a browser: the form, the film and the report must agree."""

import re
from random import Random

import pytest

import explorer
from explorer import ExplorerError, Pdag
from explorer.project.case import mec_of
from explorer.project.editing import with_edge_turned, without_edge
from explorer.project.graph_changes import with_graph
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import with_mark
from explorer.project.lab.form import form_of
from explorer.project.lab.study import learned_graph, study_of
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Project
from explorer.ui.pages.lab import conflicts, plan_step
from explorer.ui.session.workspace import Workspace
from explorer.views.drawing.drawing import Drawing
from explorer.views.lab.film import lab_film
from explorer.views.lab.report import report_page

GRAPH = Pdag(arcs=["ab", "ac", "bc", "bd", "cd", "de", "ef", "cg"])
PLACES = {name: (90.0 * at, 70.0 * (at % 3)) for at, name in enumerate(GRAPH.nodes)}


def act(work, rng):
    project, chance = work.project, rng.random()
    form = form_of(project, work.view.correcting)
    if form.place is None and (remedies := conflicts.remedies(work)):
        plan_step.handle(work, {"type": "remedy", "label": rng.choice(list(remedies))})
    elif chance < 0.1 and project.graph.arcs:
        edit, arc = rng.choice([with_edge_turned, without_edge]), min(project.graph.arcs)
        work.commit(with_graph(project, edit(project.graph, *arc)))
    elif chance < 0.2:
        work.commit(with_mark(project, rng.choice(GRAPH.sorted_arcs()), rng.choice([1, 0.6])))
    elif chance < 0.3:
        plan_step.handle(work, {"type": "node", "node": rng.choice(GRAPH.nodes)})
    elif chance < 0.5:
        plan_step.handle(work, {"type": "record" if form.place is None else "corrected"})
    elif nodes := form.entry.nodes:
        for other in rng.sample(GRAPH.nodes, 5):
            reply, about = rng.choice(["Yes", "No", "Can't tell"]), [rng.choice(nodes), other]
            plan_step.handle(work, {"type": "answer", "about": about, "reply": reply})


@pytest.mark.parametrize("seed", range(8))
def test_the_picture_the_heading_and_the_report_agree(seed):
    rng = Random(seed)
    project = Project(graph=explorer.sample_dag(GRAPH, seed=seed), positions=PLACES)
    work = Workspace()
    work.open(project.with_settings(k=1 + (seed == 7)).with_planning(costs=(("b", 4), ("c", 2.5))))
    for _ in range(25):
        try:
            act(work, rng)
        except ExplorerError as refusal:
            assert "cycle" in str(refusal)
        project, entry = work.project, form_of(work.project).entry
        mec, learned = mec_of(project.graph), learned_graph(project)
        drawing = Drawing(mec, PLACES)
        film = lab_film(project, drawing, entry, None)
        pane, last = film.panes[0], len(film.frames) - 1
        pending = () if study_of(project).conflicts else entry.arcs
        pending = [arc for arc in pending if frozenset(arc) in learned.undirected]
        arcs = [(mec.number(u), mec.number(v)) for u, v in (*learned.arcs, *pending)]
        assert pane.view("Known").at(last) == {drawing.edge(arc): arc[0] for arc in arcs}
        for kind in ("tested", "inferred", "assumed"):
            told = drawing.named_edges(s.arc for s in arrow_statuses(project) if s.kind == kind)
            assert set(pane.layer(kind).at(last)) == set(told)
        if study_of(project).conflicts:
            assert film.frames[last].heading == "The plan is paused"
        else:
            assert all(name in film.frames[last].heading.split() for name in entry.nodes)
    summary = re.search(r"Of the diagram&#x27;s \d+ arrows?, (.*?)\.", report_page(project))[1]
    settled = re.findall(r"(\d+) \w+ (?:tested|inferred|assumed)", summary)
    assert sum(map(int, settled)) == len(learned.arcs)


def test_a_late_click_is_not_taken_for_the_next_experiment():
    work, draft = Workspace(), LabEntry.from_arcs("d", [("d", "e")])
    work.open(Project(graph=GRAPH, lab=Lab(planned=("d",), drafts=(draft,))))
    plan_step.handle(work, {"type": "record", "nodes": ["b"]})
    assert not work.project.lab.experiments
    plan_step.handle(work, {"type": "record", "nodes": ["d"]})
    assert work.project.lab.experiments[0].unclear == (("d", "b"), ("d", "c"))
