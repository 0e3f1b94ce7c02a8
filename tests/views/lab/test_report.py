import re
from dataclasses import replace

from explorer import Pdag
from explorer.formats import catalogue
from explorer.project.editing import with_arc, without_node
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.constraints import with_cost, without_cost
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned, Planning, Project
from explorer.views.lab.report import report_page
from tests.views.lab.reports import text_of

STUDY = Project(
    title="Trial",
    graph=Pdag(arcs=[*zip("abcd", "bcde", strict=True), ("e", "z"), ("y", "z"), ("p", "q")]),
    planning=Planning(
        (("a", 10), ("b", 1200), ("c", 40), ("p", 5), ("q", 7)), "€", certain=(("d", "e"),)
    ),
    lab=Lab((LabEntry.from_arcs("b", [("b", "a"), ("b", "c")]),)),
)


def test_each_arrow_has_its_status():
    found = {"".join(s.arc): s.kind + "!" * bool(s.refuted) for s in arrow_statuses(STUDY)}
    assert found == {
        "ba": "tested!",
        "bc": "tested",
        "cd": "inferred",
        "de": "assumed",
        "ez": "assumed",
        "yz": "assumed",
        "pq": "believed",
    }


def test_the_report_tells_what_happened_and_what_comes_next():
    text = text_of(STUDY)
    for sentence in (
        "Of the diagram's 7 arrows, 2 were tested, 1 is inferred from the tests, 3 are assumed and "
        "1 is only believed.",
        "You ran 1 experiment, for €1,200",
        "a → b: believed (75%) b → a Tested",
        "Experiment 1 tested this arrow. When b was varied, a followed.",
        "The direction of p – q is not settled.",
        "The next experiment is to vary p (€5). "
        "The rest of the plan costs €5, whatever the results.",
        "q (€7) €7 €2 more",
        "75% q followed: the plan is finished",
        "no variable outside it is a cause of two variables in it",
    ):
        assert sentence in text


def test_a_conflict_leads_the_report_and_stops_the_plan():
    text = text_of(with_graph(STUDY, with_arc(STUDY.graph, "c", "b")))
    assert text.startswith("Trial A conflict is not resolved. Experiment 1 says that a followed b")
    assert "next experiment" not in text and "experiment is needed" not in text


def test_an_experiment_on_a_removed_variable_keeps_its_cost():
    text = text_of(with_graph(STUDY, without_node(STUDY.graph, "b")))
    assert "You ran 1 experiment, for €1,200" in text and "In all €1,200" in text


def test_the_report_says_that_a_past_experiment_had_no_cost_entered():
    assert "No cost is entered for b, so it counts as €1." in text_of(without_cost(STUDY, "b"))


def test_the_report_says_what_rests_on_data():
    measured = Measured("b.csv", 80, False, (("b", "a", 0.2), ("b", "c", 0.99)), ("Few rows.",))
    learned = Learned("survey.csv", 900, 50, (("b", "c", 0.98), ("q", "p", 0.4)))
    log = (replace(STUDY.lab.experiments[0], measured=measured),)
    text = text_of(replace(STUDY, learned=learned, lab=Lab(log)))
    for sentence in (
        "The table b.csv (80 rows) gives this direction a probability of 0.99.",
        "gives this direction a probability of 0.20.",
        "Few rows.",
        "found in 40% of 50 resamples. It is in doubt",
        "were learned from survey.csv",
        "an estimate from 900 rows",
    ):
        assert sentence in text


def test_a_drawing_is_believed_as_drawn_even_where_no_dag_fits_it():
    drawing = Project(graph=Pdag(arcs=["ab", "dc", "ad"]))
    chain = Pdag(undirected=["ab", "bc", "cd"])
    project = with_learned_graph(drawing, chain, Learned("t.csv", 100))
    found = {"".join(s.arc): s.kind for s in arrow_statuses(project)}
    assert found == {"ab": "believed", "bc": "open", "dc": "believed"}
    text = text_of(project.with_lab(Lab((LabEntry.from_arcs("b", [("a", "b"), ("b", "c")]),))))
    assert "d → c: believed (75%) c → d Inferred" in text
    assert "You drew a → d; here they are not joined. You did not draw b – c." in text


def test_names_stay_text_and_the_page_needs_nothing_else():
    evil = '<img src=x onerror="alert(1)">'
    project = replace(STUDY, title=f"</title>{evil}").with_planning(currency="<i>")
    for name in "abpq":
        project = with_nodes_renamed(project, {name: f"{name}{evil}"})
    page = report_page(project)
    assert not re.search(r"<(img|script|link)|5 <i>|@import|href=", page)
    assert f"is to vary p{evil}" in text_of(project)


def test_the_example_is_marked_as_made_up_and_plans_around_its_costs():
    example = catalogue.examples()[0]["lab-greenhouse"]
    assert example.source.startswith("Made up") and example.view.page == "lab"
    project, dear = example.project(), "Greenhouse temperature"
    assert "is to vary" in text_of(project) and f"vary {dear}" not in text_of(project)
    assert f"is to vary {dear} (€1)" in text_of(with_cost(project, dear, 1))


def test_diagrams_with_nothing_to_test():
    assert "no links yet" in text_of(Project(graph=Pdag(["a"])))
    assert "No experiment is needed" in text_of(Project(graph=Pdag(arcs=["ac", "bc"])))
    barred = Project(graph=Pdag(arcs=["ab"]), lab=Lab(excluded=("a", "b")))
    assert "No allowed experiment can settle a – b." in text_of(barred)
