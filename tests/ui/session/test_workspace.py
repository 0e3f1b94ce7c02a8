"""The user hears where replaced work is kept, and can go back to it."""

import pytest

from explorer.formats import Options, without_suffixes
from explorer.formats.project_file import write_project
from explorer.project.editing import with_node
from explorer.project.game import with_moves
from explorer.project.graph_changes import with_graph
from explorer.project.history.work import Work
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Project
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.earlier_work import describe
from explorer.ui.shared.opening import open_advice, open_graph
from tests.oracle import graph


@pytest.fixture
def work():
    work = Workspace()
    work.open(Project("Mine", graph("a>b b>c")), source="none")
    return work


def accept(work, label):
    next(notice.offers[label] for notice in work.notices if label in notice.offers)()


def titles(work):
    return [entry.project.title for entry in work.history.earlier.entries]


def test_a_line_says_where_replaced_work_is_kept(work):
    mine = work.project
    work.open(Project("Other", graph("x>y")))
    assert [n.text for n in work.notices] == ["“Mine” is kept under File, in Earlier work."]
    accept(work, "Go back to it")
    assert (work.project, work.notices, titles(work)) == (mine, [], [])


def test_another_reading_of_a_file_takes_the_place_of_the_first(work):
    open_graph(work, "x,y,z\n0,1,0\n0,0,1\n0,0,0\n", "Matrix", Options(), "edit")
    (other_reading,) = work.notices[-1].offers.values()
    other_reading()
    assert (work.project.graph, titles(work)) == (graph("y>x z>y"), ["Mine"])


def test_advice_that_replaces_the_users_own_can_be_undone(work):
    open_advice(work, "b -> a; b -> c", "first", Options())
    first = work.project
    assert not any("Undo that" in notice.offers for notice in work.notices)
    open_advice(work, "b -> a; c -> b", "second", Options())
    accept(work, "Undo that")
    assert work.project == first


def test_an_edit_that_ends_a_game_says_so(work):
    work.commit(with_moves(work.project, (("c",),)))
    work.commit(with_graph(work.project, with_node(work.project.graph, "d")))
    accept(work, "Undo that")
    assert work.project.play.moves == (("c",),)


def test_undo_cannot_bring_in_a_policy_that_is_not_offered(work):
    work.history.past.append(Work(work.project.with_settings(policy="other.py:run")))
    work.undo()
    assert work.project.settings.policy == "advice"


def test_only_a_project_file_counts_as_saved(work):
    study = work.project.with_lab(Lab((LabEntry.from_arcs("a", [("a", "b")]),)))
    work.open(study, source="file")
    assert work.history.present.unsaved_experiments == 1
    open_graph(work, write_project(study).encode(), "study.json", Options(), "edit")
    assert work.history.present.unsaved_experiments == 0


def test_a_look_at_the_lab_does_not_end_a_game(work):
    work.change_view(mode="play")
    for page in ("lab", "graph", "search"):
        work.enter(page)
        assert (work.view.mode, work.history.past) == ("play", [])


def test_an_entry_shows_the_visitors_own_time():
    entry = Work(Project("Mine", graph("a>b")), time=86_400 * 365)
    assert describe(entry, minutes_behind_utc=90) == "2 nodes (a, b) · changed 31 Dec 1970, 22:30"


@pytest.mark.parametrize(
    ("title", "stem"),
    [
        ("Trial v1.2", "Trial v1.2"),
        ("Dr. Who's pH 7.4 study", "Dr. Who's pH 7.4 study"),
        ("asia.BIF.gz", "asia"),
        ("study.v2.project.json", "study.v2"),
        (".csv", ".csv"),
    ],
)
def test_a_file_name_keeps_the_dots_of_a_title(title, stem):
    assert without_suffixes(title) == stem
