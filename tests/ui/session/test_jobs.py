from threading import Event

import pytest

import explorer
from explorer import Pdag
from explorer.data.learning.learn import LearnedClass
from explorer.data.preparing.kinds import columns_of
from explorer.data.preparing.selection import Selection
from explorer.engine.checkpoints import checkpoint
from explorer.engine.errors import ExplorerError
from explorer.ui.session.jobs import JobProgress, Jobs, report_progress


class Endless:
    """A task that runs until it is interrupted, or until it is told to finish."""

    def __init__(self):
        self.starts, self.started, self.finish = 0, Event(), Event()

    def __call__(self):
        self.starts += 1
        while True:
            self.started.set()
            if self.finish.wait(0.001):
                return "done"
            report_progress("Working", 0.5)


@pytest.fixture
def running():
    jobs, task = Jobs(), Endless()
    job = jobs.ensure("work", 1, task)
    task.started.wait()
    yield jobs, job, task
    task.finish.set()


def test_the_same_inputs_get_the_same_job_and_its_result(running):
    jobs, job, task = running
    assert jobs.ensure("work", 1, Endless()) is job and jobs.find("work", 2) is None
    task.finish.set()
    job.wait()
    assert (jobs.find("work", 1).status, job.result(), task.starts) == ("ended", "done", 1)


def test_other_inputs_stop_the_job_before(running):
    jobs, job, _ = running
    other = jobs.ensure("work", 2, lambda: 7)
    job.wait()
    other.wait()
    assert (job.status, other.result()) == ("cancelled", 7)


def test_a_cancelled_job_waits_for_the_user(running):
    jobs, job, task = running
    job.cancel()
    job.wait()
    assert jobs.find("work", 1).status == "cancelled"
    job.resume()
    task.finish.set()
    jobs.find("work", 1).wait()
    assert (job.result(), task.starts) == ("done", 2)


def test_cancel_holds_even_if_the_job_has_just_ended():
    jobs = Jobs()
    job = jobs.ensure("work", 1, lambda: 7)
    job.wait()
    job.cancel()
    assert jobs.find("work", 1).status == "cancelled"


def test_a_job_pauses_when_the_page_no_longer_asks_for_it(running):
    jobs, job, _ = running
    with jobs.page_run():
        jobs.find("work", 1)
    assert job.status == "running"
    with jobs.page_run():
        pass
    job.wait()
    assert job.status == "paused" and jobs.find("work", 1).status == "running"


def test_nothing_runs_while_the_visitor_is_away(running):
    jobs, job, _ = running
    jobs.visitor_left()
    job.wait()
    assert jobs.find("work", 1).status == jobs.ensure("more", 1, Endless()).status == "paused"
    jobs.visitor_arrived()
    assert jobs.find("work", 1).status == "running"


def test_progress_and_errors_reach_the_page():
    def task():
        report_progress("Half way", 0.5)
        raise ExplorerError("No.")

    job = Jobs().ensure("work", 1, task)
    job.wait()
    assert (job.status, job.progress) == ("ended", JobProgress("Half way", 0.5))
    with pytest.raises(ExplorerError, match=r"No\."):
        job.result()


CHAIN = Pdag(arcs=[("a", "b"), ("b", "c")])


def learning():
    return LearnedClass(Selection(columns_of(explorer.simulate(CHAIN, 50)), {}, {}))


@pytest.mark.parametrize("work", [learning, lambda: explorer.search(CHAIN), checkpoint])
def test_the_engine_can_be_interrupted(work):
    jobs, finished = Jobs(), []

    def task():
        jobs.visitor_left()
        finished.append(work())

    jobs.ensure("work", 1, task).wait()
    assert finished == []
