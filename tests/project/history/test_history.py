"""Undo, the earlier work, and two tabs on one project."""

from dataclasses import replace

import pytest

from explorer.formats.browser_store import StoreWriter, read_store
from explorer.project.history.history import History
from explorer.project.history.step_descriptions import describe_step
from explorer.project.history.work import Work
from explorer.project.lab.constraints import with_costs
from explorer.project.lab_log import LabEntry
from explorer.project.state import Project
from explorer.project.view import View
from tests.oracle import graph

MINE = Project("Mine", graph("a>b b>c c>d"))


@pytest.fixture
def history():
    return History(Work(MINE))


def record(history, name):
    project = history.present.project
    history.change(project.with_lab(project.lab.with_recorded(LabEntry((name,)))))


def varied(work):
    return "".join(entry.nodes[0] for entry in work.project.lab.experiments)


def stored(history):
    return read_store(StoreWriter().write(history).store)


def second_tab(history):
    return History(stored(history).current)


def take_in(history, other):
    history.merge(stored(other).works, stored(other).deleted)


def titles(history):
    return [entry.project.title for entry in history.earlier.entries]


def test_looking_is_no_step_and_no_new_version(history):
    version = history.present.version
    history.look(View("lab", lab_step="report"))
    assert (history.past, history.present.version) == ([], version)


def test_undo_keeps_the_view_and_says_what_it_takes_back(history):
    history.change(with_costs(MINE, {"a": 2}))
    record(history, "a")
    history.look(View("lab"))
    said = []
    while history.past:
        said.append(describe_step(history.past[-1], history.present))
        history.undo()
    assert said == ["recording the experiment on a", "the change to the costs"]
    assert (history.present.project, history.present.view) == (MINE, View("lab"))


def test_unchanged_files_never_push_out_an_only_copy(history):
    for number in range(30):
        history.open(Work(Project(f"file {number}", graph(f"x>y{number}")), source="file"))
    assert len(titles(history)) == 9 and "Mine" in titles(history)


def test_only_copies_stay_however_many_there_are(history):
    for number in range(30):
        history.open(Work(Project(f"drawing {number}", graph(f"x>y{number}"))))
    assert len(titles(history)) == 30


def test_opening_the_same_project_again_makes_no_second_entry(history):
    for title in ("Other", "Mine", "Other"):
        history.open(Work(replace(MINE, title=title), source="file"))
    assert titles(history) == ["Mine"] and history.earlier.entries[0].source == "none"


def test_undoing_an_opening_keeps_what_was_opened(history):
    history.open(Work(replace(MINE, title="Other")))
    history.undo()
    assert (history.present.project, titles(history)) == (MINE, ["Other"])


def test_an_undone_experiment_is_kept_when_redo_is_given_up(history):
    record(history, "a")
    history.undo()
    history.change(with_costs(MINE, {"a": 2}))
    assert list(map(varied, history.earlier.entries)) == ["a"]


def test_a_stale_tab_that_only_looks_takes_the_newer_log(history):
    record(history, "a")
    stale = second_tab(history)
    record(history, "b")
    record(history, "c")
    stale.look(View("lab", lab_step="report"))
    take_in(stale, history)
    assert (varied(stale.present), stale.present.view.lab_step) == ("abc", "report")
    take_in(history, stale)
    assert (varied(history.present), titles(history), titles(stale)) == ("abc", [], [])


def test_when_two_tabs_change_one_project_both_versions_are_kept(history):
    other = second_tab(history)
    record(history, "a")
    record(other, "b")
    take_in(other, history)
    take_in(history, other)
    for tab in (history, other):
        assert list(map(varied, (tab.present, *tab.earlier.entries))) == ["a", "b"]


def test_another_tab_does_not_bring_back_what_was_deleted(history):
    history.open(Work(replace(MINE, title="Other")))
    other = second_tab(history)
    take_in(other, history)
    history.earlier.delete(history.earlier.entries[0].version)
    take_in(history, other)
    take_in(other, history)
    assert titles(history) == titles(other) == []


def test_a_result_is_unsaved_until_it_is_saved_as_it_stands(history):
    record(history, "a")
    history.amend(Work.as_saved)
    record(history, "b")
    assert stored(history).current.unsaved_experiments == 1
    history.amend(Work.as_saved)
    project = history.present.project
    corrected = project.lab.with_corrected(0, LabEntry.from_arcs("a", [("a", "b")]))
    assert history.present.unsaved_experiments == 0
    history.change(project.with_lab(corrected))
    assert history.present.unsaved_experiments == 1
