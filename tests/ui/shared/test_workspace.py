"""Nothing that the user made is lost by undoing, taking back or trying something else."""

from dataclasses import replace

import pytest

from explorer.engine.advice.statements import Statements
from explorer.project.case import case_of, drawn_arcs
from explorer.project.state import Advice, LabEntry, Project
from explorer.ui.shared.workspace import Workspace
from tests.oracle import graph

FIRST, SECOND = LabEntry(("c",), (("b", "c"),)), LabEntry(("a",), (("a", "b"),))


@pytest.fixture
def work():
    work = Workspace()
    work.open(Project("Mine", graph("a>b b>c")))
    return work


def test_undo_spares_later_work_on_other_pages(work):
    work.edit(work.project.with_graph(graph("a>b b>c c>d")))
    work.edit(work.project.with_node_renamed("a", "x"))
    said = Statements(required=(("b", "x"),))
    work.commit(
        work.project.with_advice(Advice("statements", statements=said)).with_recorded(FIRST)
    )
    work.undo()
    work.undo()
    assert work.project.graph == graph("a>b b>c")
    assert (work.project.advice.statements.required, work.project.experiments) == (
        (("b", "a"),),
        (FIRST,),
    )
    work.redo()
    assert work.project.graph == graph("a>b b>c c>d")


def test_undoing_an_open_shelves_what_was_done_since(work):
    work.open(Project("Other", graph("a-b b-c")))
    work.commit(work.project.with_recorded(FIRST))
    work.undo()
    assert (work.project.title, work.shelf[0].experiments) == ("Mine", (FIRST,))


def test_a_rename_in_the_text_keeps_the_log(work):
    project = work.project.with_recorded(SECOND).with_graph(graph("x>b b>c"))
    assert project.experiments == (LabEntry(("x",), (("x", "b"),)),)


def test_entries_taken_back_and_unrecorded_answers_survive(work):
    project = work.project.with_recorded(FIRST).with_recorded(SECOND)
    project = project.with_taken_back(1).with_taken_back(0).with_plan(["b"])
    assert set(project.planned.answers) == {("a", "b"), ("b", "c")}
    for entry in project.withdrawn:
        project = project.with_recorded(entry)
    assert (project.experiments, project.withdrawn) == ((FIRST, SECOND), ())
    assert project.planned == LabEntry()


def test_own_advice_is_set_aside_while_other_kinds_are_tried(work):
    own = (("c", "b"), ("b", "a"))
    project = work.project.with_advice(Advice("chosen", arcs=own))
    assert (
        project.with_advice(Advice("random")).with_advice(Advice("perfect")).advice.set_aside == own
    )


def test_perfect_advice_follows_the_hidden_truth(work):
    for seed in range(6):
        game = replace(work.project, mode="play", hidden=drawn_arcs(work.project.graph, seed))
        case = case_of(game.with_advice(Advice("perfect", arcs=(("a", "b"), ("b", "c")))))
        assert case.advice == case.truth


def test_examples_do_not_push_a_log_off_the_shelf(work):
    work.commit(work.project.with_recorded(FIRST))
    for number in range(20):
        work.open(Project(graph=graph(f"x>y{number}"), example="some"), precious=True)
    assert len(work.shelf) == 8 and work.shelf[-1].experiments == (FIRST,)


def test_a_copy_without_costs_does_not_push_the_priced_one_off_the_shelf(work):
    work.shelve(replace(work.project, costs=(("a", 200.0),)))
    work.shelve(work.project)
    assert [project.costs for project in work.shelf] == [(), (("a", 200.0),)]


def test_a_look_at_the_lab_does_not_end_a_game(work):
    work.change(mode="play")
    modes = []
    for page in ("lab", "graph", "search"):
        work.enter(page)
        modes.append(work.project.mode)
    assert modes == ["lab", "lab", "play"]
