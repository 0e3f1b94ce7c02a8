from threading import Event

import explorer
from explorer.engine.checkpoints import checkpoint
from explorer.formats.project_file import read_project, write_project
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.ui.session import learning, tables
from explorer.ui.session.workspace import Workspace
from tests.oracle import graph
from tests.views.lab.reports import text_of


def test_learning_the_open_graph_again_ends_the_review_and_measures_its_support():
    work, text = Workspace(), explorer.simulate(graph("a>b c>b"), 200).to_csv(index=False)
    for _ in range(2):
        tables.open_table(work, text.encode(), "rows.csv")
        table = tables.under_review(work)
        learning.start(work, table)
        job = learning.learning_job(work, table)
        job.wait()
        learning.open_learned_graph(work, table, job)
        assert tables.under_review(work) is None
    learning.resampling_job(work).wait()
    learning.collect_support(work)
    assert work.project.graph.arcs == {("a", "b"), ("c", "b")}
    assert work.project.learned.resamples == 30


def learned_with(frame, prepare):
    work = Workspace()
    tables.open_table(work, frame.to_csv(index=False).encode(), "rows.csv")
    prepare(table := tables.under_review(work))
    learning.start(work, table)
    (job := learning.learning_job(work, table)).wait()
    learning.open_learned_graph(work, table, job)
    return work


def test_codes_and_knowledge_reach_the_lab_and_apply_when_the_table_is_opened_again():
    frame = explorer.simulate(graph("a>b b>c"), 300)
    frame.loc[:4, "a"] = -999

    def prepare(table):
        table.declare_missing([(None, "-999")])
        table.knowledge = "a -> b"

    work = learned_with(frame, prepare)
    learning.resampling_job(work).wait()
    learning.collect_support(work)
    project = read_project(write_project(work.project))
    assert (project.learned.rows, project.learned.support) == (295, (("b", "c", 1),))
    assert [status.kind for status in arrow_statuses(project)] == ["assumed", "assumed"]
    report = text_of(project)
    assert report.count("it rests on the background knowledge") == 2 and "as certain" not in report
    again = tables.read_as_before(frame.to_csv(index=False), "rows.csv", project)
    assert (again.columns[0].missing, again.knowledge) == (5, "a -> b")


def test_a_caution_is_kept_and_opens_the_report():
    work = learned_with(explorer.simulate(graph("a>b c>b"), 300).cumsum(), lambda table: None)
    report = text_of(read_project(write_project(work.project)))
    assert report.startswith("rows.csv The graph that was learned from rows.csv may be wrong. Succ")
    assert "No experiment is needed" not in report


def test_stopping_keeps_the_resamples_that_are_done(monkeypatch):
    work = learned_with(explorer.simulate(graph("a>b c>b"), 200), lambda table: None)
    reached, stopped = Event(), Event()

    def wait_at_the_fourth(text, share):
        if " 4 of" in text:
            reached.set()
            stopped.wait()
            checkpoint()

    monkeypatch.setattr(learning, "report_progress", wait_at_the_fourth)
    job = learning.resampling_job(work)
    reached.wait()
    job.cancel()
    stopped.set()
    learning.collect_support(work)
    assert (work.project.learned.resamples, len(work.project.learned.support)) == (4, 2)
    assert "only 4 of 30 resamples" in text_of(work.project)
    job.resume()
    learning.resampling_job(work).wait()
    learning.collect_support(work)
    assert work.project.learned.resamples == 30
