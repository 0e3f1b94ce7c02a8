import html
import re
from dataclasses import replace

from explorer import Pdag
from explorer.formats import catalogue
from explorer.project.editing import with_arc, without_node
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.constraints import with_cost
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned, Planning, Project
from explorer.views.lab.report import report_page

STUDY = Project(
    title="Trial",
    graph=Pdag(arcs=[*zip("abcd", "bcde", strict=True), ("e", "z"), ("y", "z"), ("p", "q")]),
    planning=Planning(
        (("a", 10), ("b", 1200), ("c", 40), ("p", 5), ("q", 7)), "€", certain=(("d", "e"),)
    ),
    lab=Lab((LabEntry.from_arcs("b", [("b", "a"), ("b", "c")]),)),
)


def text_of(project):
    body = report_page(project).partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def test_each_arrow_has_its_status():
    found = {"".join(s.arc): s.kind + "!" * bool(s.refuted) for s in arrow_statuses(STUDY)}
    assert found == {
        "ba": "tested!",
        "bc": "tested",
        "cd": "inferred",
        "de": "certain",
        "ez": "observed",
        "yz": "observed",
        "pq": "believed",
    }


def test_the_report_tells_what_happened_and_what_comes_next():
    text = text_of(STUDY)
    for sentence in (
        "Settled: 6 of 7 arrows",
        "1 experiment done, for €1,200",
        "a → b: believed (75%) b → a Experiment 1. When b was varied, a followed.",
        "Still open: p → q.",
        "Next: vary p (€5). It takes €5 from here on, whatever the results.",
        "q, €2 more",
        "75% q followed: done",
        "no hidden factor",
    ):
        assert sentence in text


def test_a_conflict_leads_the_report_and_stops_the_plan():
    text = text_of(with_graph(STUDY, with_arc(STUDY.graph, "c", "b")))
    assert text.startswith("Trial A conflict is not resolved. Experiment 1 says that a followed b")
    assert "Next:" not in text and "Every arrow is settled" not in text


def test_an_experiment_on_a_removed_variable_keeps_its_cost():
    text = text_of(with_graph(STUDY, without_node(STUDY.graph, "b")))
    assert "1 experiment done, for €1,200" in text and "In all €1,200" in text


def test_the_report_says_what_rests_on_data():
    measured = Measured("b.csv", 80, False, (("b", "a", 0.2), ("b", "c", 0.99)), ("Few rows.",))
    learned = Learned("survey.csv", 900, 50, (("b", "c", 0.98), ("q", "p", 0.4)))
    log = (replace(STUDY.lab.experiments[0], measured=measured),)
    text = text_of(replace(STUDY, learned=learned, lab=Lab(log)))
    for sentence in (
        "Data (b.csv, 80 rows) gives it probability 0.99.",
        "probability 0.20. The answer recorded goes against the data.",
        "Few rows.",
        "found in 40% of 50 resamples, which is weak",
        "rest on data (survey.csv, 900 rows)",
    ):
        assert sentence in text


def test_a_drawing_is_believed_as_drawn_even_where_no_dag_fits_it():
    drawing = Project(graph=Pdag(arcs=["ab", "dc", "ad"]))
    chain = Pdag(undirected=["ab", "bc", "cd"])
    project = with_learned_graph(drawing, chain, Learned("t.csv", 100))
    found = {"".join(s.arc): s.kind for s in arrow_statuses(project)}
    assert found == {"ab": "believed", "bc": "open", "dc": "believed"}
    text = text_of(project.with_lab(Lab((LabEntry.from_arcs("b", [("a", "b"), ("b", "c")]),))))
    assert "d → c: believed (75%) c → d After experiment 1." in text
    assert "You drew a → d; here they are not joined. You did not draw b – c." in text


def test_names_stay_text_and_the_page_needs_nothing_else():
    evil = '<img src=x onerror="alert(1)">'
    project = replace(STUDY, title=f"</title>{evil}").with_planning(currency="<i>")
    for name in "abpq":
        project = with_nodes_renamed(project, {name: f"{name}{evil}"})
    page = report_page(project)
    assert not re.search(r"<(img|script|link)|5 <i>|@import|href=", page)
    assert f"Next: vary p{evil}" in text_of(project)


def test_the_example_is_marked_as_made_up_and_plans_around_its_costs():
    example = catalogue.examples()[0]["lab-greenhouse"]
    assert example.source.startswith("Made up") and example.view.page == "lab"
    project, dear = example.project(), "Greenhouse temperature"
    assert "Next: vary" in text_of(project) and f"vary {dear}" not in text_of(project)
    assert f"Next: vary {dear} (€1)" in text_of(with_cost(project, dear, 1))


def test_diagrams_with_nothing_to_test():
    assert "no links yet" in text_of(Project(graph=Pdag(["a"])))
    assert "no experiment is needed" in text_of(Project(graph=Pdag(arcs=["ac", "bc"])))
    barred = Project(graph=Pdag(arcs=["ab"]), lab=Lab(excluded=("a", "b")))
    assert "The rest cannot be settled. Out of reach: a – b." in text_of(barred)
