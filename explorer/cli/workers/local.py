"""Runs an experiment's trials on this machine."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context

from explorer.cli.common.files import remark
from explorer.cli.common.process_setup import set_up_process
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.trials import Batch, BatchRunner, FinishedBatches, run_batch

# ProcessPoolExecutor refuses a larger count on Windows, but caps its own default.
_MOST_PROCESSES_ON_WINDOWS = 61


@contextmanager
def local_workers(count: int | None) -> Iterator[BatchRunner]:
    """Provides ``count`` workers, or one for each core. A single worker stays in this process."""
    with _executor(count) as executor:
        yield partial(_run_batches, executor)


def _executor(count: int | None) -> Executor:
    if count == 1:
        return ThreadPoolExecutor(1)
    if sys.platform == "win32" and count and count > _MOST_PROCESSES_ON_WINDOWS:
        count = _MOST_PROCESSES_ON_WINDOWS
        remark(f"Using {count} workers, the most that Python can run on Windows.")
    # Forking is unsafe once numpy has started its threads.
    return ProcessPoolExecutor(count, get_context("spawn"), initializer=set_up_process)


def _run_batches(executor: Executor, batches: Sequence[Batch]) -> FinishedBatches:
    numbers = {}
    try:
        for number, batch in enumerate(batches):
            numbers[executor.submit(run_batch, batch)] = number
        for future in as_completed(numbers):
            yield numbers[future], future.result()
    except BrokenProcessPool as error:
        raise ExplorerError(
            "A worker process died, perhaps for lack of memory or through a policy's own code; "
            "try fewer --workers."
        ) from error
    finally:
        for future in numbers:
            future.cancel()
