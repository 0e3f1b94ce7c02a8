"""The Lab's question about one effect, without a browser."""

from dataclasses import replace
from itertools import pairwise

import pytest

import explorer
from explorer import ExplorerError, Pdag
from explorer.data.estimate import estimates_for
from explorer.data.preparing.kinds import columns_of
from explorer.data.preparing.selection import Selection
from explorer.engine.graphs.roles import Roles
from explorer.formats import catalogue
from explorer.project.lab.constraints import with_latent, with_target
from explorer.project.lab.effect_answer import effect_answer_of
from explorer.project.lab.form import form_of, toggled
from explorer.project.lab.goal import effect_of, targets_of, with_exposure
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.state import Project
from explorer.ui.pages.lab import know_step
from explorer.ui.session.workspace import Workspace
from explorer.views.lab.effect_figure import adjustment_sets, effect_figure
from explorer.views.lab.plan_description import describe_plan
from tests import oracle
from tests.promises.visits import canvas, chosen, film, nodes, press, rerun, visit
from tests.views.lab.reports import text_of

SACHS = catalogue.examples()[0]["sachs"].project()
MEK_ON_AKT = replace(SACHS, roles=Roles("Mek", "Akt")).with_planning(costs=(("Mek", 10),))


def asking(words, latent=""):
    return Project("T", oracle.graph(words), roles=Roles("x", "y", tuple(latent)))


def after_next_experiment(project, truth):
    (node,) = form_of(project).entry.nodes
    arcs = [pair if pair in truth.arcs else pair[::-1] for pair in form_of(project).questions]
    return project.with_lab(project.lab.with_recorded(LabEntry.from_arcs([node], arcs)))


@pytest.mark.parametrize(
    ("project", "answer"),
    [
        (
            asking("u>x z>x z>y x>y"),
            "is identified. No experiment is needed. To estimate it from "
            "observed data, adjust for z.",
        ),
        (asking("u>x z>x x>y"), "you need not adjust for anything"),
        (asking("y>x z>x"), "x has no effect on y"),
        (asking("u>x z>x z>y x>y", "z"), "no adjustment set is left"),
        (asking("u>x z>x x>y", "y"), "because y is latent"),
        (asking("x>y"), "is not identified. It depends on the direction of x – y."),
    ],
)
def test_the_report_leads_with_the_question_and_its_answer(project, answer):
    opening = text_of(project).partition("This holds if")[0]
    assert opening.startswith("T What is the effect of x on y?") and answer in opening


@pytest.mark.parametrize("seed", range(6))
def test_the_plot_narrows_to_the_true_answer_and_the_plan_then_stops(seed):
    truth, project = explorer.sample_dag(SACHS.graph, seed=seed), MEK_ON_AKT
    selection = Selection(columns_of(explorer.simulate(truth, 200)))

    def figure():
        answer = effect_answer_of(project)
        sets = adjustment_sets(project, answer)
        estimates = estimates_for(selection, truth.nodes, ("Mek", "Akt"), sets)
        assert sum(possible.chance for possible in answer.possible) == pytest.approx(1)
        return effect_figure(project, answer, estimates)

    first = figure()
    assert "assumes that all effects are linear" in first.caption and len(first.plots) == 7
    while form_of(project).entry.nodes:
        before, project = (
            len(effect_answer_of(project).possible),
            after_next_experiment(project, truth),
        )
        assert len(effect_answer_of(project).possible) <= before and figure().ticks == first.ticks
    (true_case,) = (c for c in explorer.effect(truth, "Mek", "Akt").cases if c.arcs <= truth.arcs)
    found = effect_answer_of(project).identified
    assert found.has_effect == true_case.has_effect
    assert set(found.adjust or ()) == (true_case.adjust or set())
    assert figure().plots[-1].name == "Before the experiments" and len(figure().plots) == 2
    assert (
        len(project.lab.experiments) <= 3 and describe_plan(project).lab_plan.study.known.open_count
    )


def test_the_condition_beside_an_answer_holds_exactly_for_its_dags():
    graph = oracle.graph("a-x x-b a>y b>y u>y")
    dags = oracle.members(graph)
    answer = effect_answer_of(Project(graph=graph, roles=Roles("x", "y")))
    assert len(answer.possible) == 3
    for possible in answer.possible:
        assert sum(dag.issuperset(possible.condition) for dag in dags) / len(dags) == pytest.approx(
            possible.chance
        )


def test_a_latent_variable_is_never_offered_for_an_experiment():
    project = with_latent(MEK_ON_AKT, ["PKA"])
    lab_plan = describe_plan(project).lab_plan
    assert lab_plan.study.mec.number("PKA") not in lab_plan.plan.options
    assert not any("PKA" in (one.adjust or ()) for one in effect_answer_of(project).possible)
    with pytest.raises(ExplorerError, match="PKA is marked as latent"):
        toggled(project, "PKA")


def test_varying_the_exposure_answers_the_question_where_adjustment_cannot():
    project = asking("u>x u>y x>m m>y", "u")
    assert "mark it as certain" in text_of(project)
    entry = LabEntry.from_arcs("x", [("x", "m")], [("x", "u")])
    _, text = describe_plan(project.with_lab(Lab((entry,)))).ending()
    assert "Experiment 1 varied x itself, so its own measurements of y show the effect" in text


def test_only_a_doubt_between_the_two_variables_reaches_the_answer():
    def doubting(node, other):
        measured = Measured("t.csv", 9, False, ((node, other, 0.6),))
        log = (LabEntry.from_arcs(node, [(node, other)], (), measured),)
        return text_of(asking("u>x x>y p>q").with_lab(Lab(log)))

    assert "This answer is in doubt" in doubting("u", "x").partition("This holds if")[0]
    assert "This answer is in doubt" not in doubting("p", "q")


def test_changing_what_matters_keeps_what_was_entered_for_the_other_goals():
    project = with_target(MEK_ON_AKT, ("Raf", "Mek"), True)
    assert (effect_of(project), targets_of(project)) == (None, (("Raf", "Mek"),))
    project = replace(project, goal="effect")
    assert (effect_of(project), targets_of(project)) == (("Mek", "Akt"), ())
    assert effect_of(with_exposure(project, "Akt")) == ("Akt", "Mek")


def test_two_clicks_choose_the_exposure_and_the_outcome():
    work = Workspace()
    work.open(replace(SACHS, goal="effect"))
    for name in ("Raf", "Akt", "PKA"):
        know_step.handle(work, {"type": "node", "node": name})
    assert effect_of(work.project) == ("Raf", "Akt")


def test_the_lab_asks_first_what_matters_and_answers_on_the_same_screen():
    app = visit("/lab?example=asia")
    assert (chosen(app, "Section"), chosen(app, "What do you need to know?")) == (
        "What matters",
        "all",
    )
    app.button_group[-1].set_value("effect")
    for at, name in enumerate(("lung", "dysp")):
        rerun(app).selectbox[at].set_value(name)
    assert "is not identified" in rerun(app).info[0].value
    assert not film(press(app, "Plan the experiments"))["has_playback"]
    assert len(canvas(app)["panel"]["figure"]["plots"]) == 2


def test_a_diagram_too_large_to_draw_is_planned_for_the_whole_effect():
    tail = list(pairwise(["y", *(f"v{number}" for number in range(2500))]))
    graph = Pdag(
        arcs=[("a", "x"), ("x", "b"), ("b", "c"), ("u", "c"), ("c", "y"), *tail, ("p", "q")]
    )
    project = Project(graph=graph, roles=Roles("x", "y")).with_planning(costs=(("x", 9), ("a", 5)))
    app = visit("/lab")
    app.session_state.work.open(project)
    app = press(rerun(app), "Plan the experiments")
    assert nodes(app) == {"a", "x", "b"}
    assert film(app)["frames"][-1]["heading"] == "Next: vary b (1)"


@pytest.mark.parametrize(("currency", "label"), [("", "cost 10"), ("€", "€10")])
def test_a_cost_beside_a_variable_says_what_it_is(currency, label):
    app = visit("/lab")
    app.session_state.work.open(MEK_ON_AKT.with_planning(currency=currency))
    assert f"exposure · {label}'" in str(film(rerun(app)))
