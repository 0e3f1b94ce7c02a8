"""The rules of the Lab's form and log."""

import pytest

from explorer import ExplorerError
from explorer.project.lab.constraints import with_cost, with_costs, with_exclusion
from explorer.project.lab.form import form_of, toggled
from explorer.project.lab.lab_plan import spent
from explorer.project.lab.study import doubted_experiments, study_of
from explorer.project.lab_log import Answer, Lab, Measured
from explorer.project.state import Project
from explorer.views.lab.reasons import round_text
from tests.oracle import graph

DIAGRAM = with_costs(Project(graph=graph("P>Q Q>R R>S Q>T R>T")), {"P": 10, "R": 200})


def vary(project, name):
    return project.with_lab(Lab(project.lab.log, project.lab.excluded, (name,), project.lab.drafts))


def answer(project, place=None, **replies):
    for other, reply in replies.items():
        form = form_of(project, place)
        said = Answer(form.entry.nodes[0], other, reply)
        project = project.with_lab(form.with_click_on(project.lab, said))
    return project


def record(project):
    return project.with_lab(form_of(project).recorded(project.lab))


def replies(entry):
    return {said.other: said.reply for said in entry.answers}


FIRST = record(answer(vary(DIAGRAM, "R"), Q="no", S="yes", T="unclear"))
STUDY = record(answer(vary(FIRST, "P"), Q="yes"))


def test_a_correction_keeps_the_other_answers_and_the_order():
    assert form_of(STUDY, 0).questions == (("R", "Q"), ("R", "S"), ("R", "T"))
    first, second = answer(STUDY, 0, T="yes").lab.experiments
    assert replies(first) == {"Q": "no", "S": "yes", "T": "yes"}
    assert second == STUDY.lab.experiments[1]


def test_an_experiment_that_later_results_imply_can_be_corrected_and_keeps_its_cost():
    study = record(answer(vary(record(answer(vary(DIAGRAM, "S"), R="no")), "P"), Q="yes"))
    assert ("S", "R") in form_of(study, 0).questions
    corrected = answer(study, 0, R="unclear")
    assert replies(corrected.lab.experiments[0]) == {"R": "unclear"}
    assert spent(corrected) == spent(study) == 11


def test_a_correction_that_contradicts_a_later_result_keeps_both():
    corrected = answer(STUDY, 0, Q="yes")
    study = study_of(corrected)
    assert [doubted_experiments(study, conflict) for conflict in study.conflicts] == [[1, 0]]
    assert round_text(study, 1) == "Q followed (left out because of a conflict)"
    assert answer(corrected, 0, Q="no") == STUDY


def test_a_second_click_takes_off_only_an_answer_that_is_not_recorded():
    assert answer(answer(vary(DIAGRAM, "P"), Q="yes"), Q="yes").lab.drafts == ()
    assert answer(STUDY, 1, Q="yes") == STUDY


def test_a_removed_experiment_is_put_back_at_its_place():
    removed = STUDY.lab.with_withdrawn(0)
    assert [entry.nodes for entry in removed.experiments] == [("P",)]
    assert removed.with_put_back(0) == STUDY.lab


def test_answers_and_evidence_belong_to_the_variable_that_was_varied():
    project, evidence = vary(DIAGRAM, "R"), Measured("r.csv", 50, probability=(("R", "Q", 0.01),))
    filled = form_of(project).with_answers(project.lab, [Answer("R", "Q", "no")], evidence)
    other = vary(project.with_lab(filled), "Q")
    assert (form_of(other).entry.answers, form_of(other).entry.measured) == ((), None)
    recorded = record(answer(other, P="no"))
    assert recorded.lab.experiments[0].measured is None
    assert form_of(vary(recorded, "R")).entry.measured == evidence


def test_questions_left_open_are_recorded_as_unclear():
    (entry,) = record(answer(vary(DIAGRAM, "R"), S="yes")).lab.experiments
    assert replies(entry) == {"S": "yes", "Q": "unclear", "T": "unclear"}


def test_a_variable_that_cannot_help_is_refused():
    with pytest.raises(ExplorerError, match="cannot be varied"):
        toggled(with_exclusion(DIAGRAM, "P", True), "P")
    with pytest.raises(ExplorerError, match="Every arrow at S is settled"):
        toggled(FIRST, "S")


def test_a_cost_in_another_currency_is_refused():
    with pytest.raises(ExplorerError, match="is in €, the others in \\$"):
        with_cost(with_cost(DIAGRAM, "P", 3, "$"), "Q", 4, "€")
