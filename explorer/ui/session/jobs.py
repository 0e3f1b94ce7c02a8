"""Long work, which runs in a thread of its own for as long as a visitor's page waits for it.

A page asks for its job on every rerun, by name and inputs. A job pauses when a rerun no longer
asks for it, or when the visitor leaves, and starts again when it is asked for again. So a task
that takes long should keep its partial results, and go on from them when it is called again.
A task is interrupted at the engine's checkpoints and when it reports its progress.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Event, Thread
from typing import Any, Generic, Literal, TypeVar

from explorer.engine.checkpoints import checkpoint, on_checkpoint

Result = TypeVar("Result")
Status = Literal["running", "paused", "cancelled", "ended"]

# Python runs one thread at a time, so jobs rest after each slice of work. While a page is being
# drawn for any visitor, all jobs together take only this share of the time.
_SLICE_SECONDS = 0.002
_SHARE_BESIDE_PAGES = 0.04
_LONGEST_REST_SECONDS = 0.5
# After its run, a page still has to be sent.
_SENDING_SECONDS = 0.1
# A page waits at most this much longer than a job's head start, however busy the server is.
_LONGEST_DELAY_SECONDS = 1.0

# Of all visitors.
_running_jobs: set[Event] = set()
_running_pages: set[object] = set()
_last_page_end = 0.0
_current_job: ContextVar[Job[Any] | None] = ContextVar("current job", default=None)


class _Interrupted(BaseException):
    """Ends a task. It is no ``Exception``, so that the task's own handlers let it pass."""


@dataclass(frozen=True)
class JobProgress:
    text: str = ""
    # From 0 to 1, or None where the amount of work is not known.
    share: float | None = None


def report_progress(text: str, share: float | None = None) -> None:
    """Says how far this thread's job has come. Outside a job it does nothing."""
    if job := _current_job.get():
        job.progress = JobProgress(text, share)
    checkpoint()


def running_count() -> int:
    """How many jobs this server is working on."""
    return len(_running_jobs)


class Job(Generic[Result]):
    _value: Result

    def __init__(self, inputs: object, task: Callable[[], Result]) -> None:
        self.inputs = inputs
        self.status: Status = "paused"
        self.progress = JobProgress()
        self.started_at = time.monotonic()
        self._task = task
        self._error: Exception | None = None
        self._interrupt = Event()
        self._thread: Thread | None = None

    def result(self) -> Result:
        """What the task returned, once the job has ended. If it raised, so does this."""
        if self._error:
            raise self._error
        return self._value

    def run(self, head_start: float = 0) -> None:
        """Starts the task, and waits until it has ended or computed for ``head_start`` seconds."""
        self.status, self.started_at = "running", time.monotonic()
        self._interrupt, waited_for = Event(), Event()
        arguments = self._thread, self._interrupt, head_start, waited_for
        self._thread = Thread(target=self._work, args=arguments, daemon=True)
        self._thread.start()
        if head_start:
            waited_for.wait(head_start + _LONGEST_DELAY_SECONDS)

    def pause(self) -> None:
        if self.status == "running":
            self.status = "paused"
            self._interrupt.set()

    def cancel(self) -> None:
        """Stops the job until the user resumes it. A result that comes too late is not used."""
        self.status = "cancelled"
        self._interrupt.set()

    def resume(self) -> None:
        """Lets a cancelled job run again, the next time that a page asks for it."""
        if self.status == "cancelled":
            self.status = "paused"

    def wait(self) -> None:
        """Returns once the job's thread has stopped."""
        if self._thread:
            self._thread.join()

    def _end(self) -> None:
        if self.status != "cancelled":
            self.status = "ended"

    def _work(
        self, previous: Thread | None, interrupt: Event, head_start: float, waited_for: Event
    ) -> None:
        # The task must never run twice at once.
        if previous:
            previous.join()
        _current_job.set(self)
        _running_jobs.add(interrupt)
        try:
            with on_checkpoint(_pacer(interrupt, head_start, waited_for)):
                checkpoint()
                self._value, self._error = self._task(), None
            self._end()
        except _Interrupted:
            pass
        except Exception as error:
            self._error = error
            self._end()
        finally:
            _running_jobs.discard(interrupt)
            waited_for.set()


def _is_a_page_busy() -> bool:
    return bool(_running_pages) or time.monotonic() < _last_page_end + _SENDING_SECONDS


def _pacer(interrupt: Event, head_start: float, waited_for: Event) -> Callable[[], None]:
    """The handler of a job's checkpoints, which leaves time for pages and for other jobs."""
    slice_start = time.thread_time() + head_start
    # Without a head start, the page that started the job goes first.
    if not head_start and _is_a_page_busy():
        slice_start -= _SLICE_SECONDS

    def pace() -> None:
        nonlocal slice_start
        worked = time.thread_time() - slice_start
        if worked >= _SLICE_SECONDS:
            waited_for.set()
            share = (_SHARE_BESIDE_PAGES if _is_a_page_busy() else 1) / max(1, running_count())
            interrupt.wait(min(worked / share - worked, _LONGEST_REST_SECONDS))
            slice_start = time.thread_time()
        if interrupt.is_set():
            raise _Interrupted

    return pace


class Jobs:
    """One visitor's jobs, at most one under each name."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job[Any]] = {}
        self._asked_for: set[str] = set()
        self._is_visitor_away = False

    def add(self, name: str, inputs: object, task: Callable[[], Result]) -> Job[Result]:
        """Replaces the job of that name. The new one runs once a page asks for it."""
        self.discard(name)
        job = self._jobs[name] = Job(inputs, task)
        return job

    def find(self, name: str, inputs: object, head_start: float = 0) -> Job[Any] | None:
        """Asks for the job with that name and those inputs, and runs it if it is paused."""
        job = self._jobs.get(name)
        if job is None or job.inputs != inputs:
            return None
        self._asked_for.add(name)
        if job.status == "paused" and not self._is_visitor_away:
            job.run(head_start)
        return job

    def ensure(
        self, name: str, inputs: object, task: Callable[[], Result], head_start: float = 0
    ) -> Job[Result]:
        """Asks for the job as ``find`` does, after adding it if there is none."""
        job = self.find(name, inputs, head_start)
        if job is None:
            job = self.add(name, inputs, task)
            self.find(name, inputs, head_start)
        return job

    def take_over(self, other: Jobs) -> None:
        """Adopts the paused and ended jobs of an earlier connection of the same visitor."""
        for name, job in other._jobs.items():
            self.discard(name)
            self._jobs[name] = job

    def discard(self, name: str) -> None:
        if job := self._jobs.pop(name, None):
            job.cancel()

    @contextmanager
    def page_run(self) -> Iterator[None]:
        """Surrounds one run of a page. If it completes, the jobs that it did not ask for pause."""
        global _last_page_end
        self._asked_for, token = set(), object()
        _running_pages.add(token)
        try:
            yield
        finally:
            _last_page_end = time.monotonic()
            _running_pages.discard(token)
        for name, job in list(self._jobs.items()):
            if name not in self._asked_for:
                job.pause()

    def visitor_left(self) -> None:
        self._is_visitor_away = True
        for job in list(self._jobs.values()):
            job.pause()

    def visitor_arrived(self) -> None:
        self._is_visitor_away = False
