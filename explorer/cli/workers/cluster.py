"""Runs an experiment's trials on a Dask cluster, and says in one sentence what goes wrong there."""

import logging
import pickle
import socket
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from queue import Empty, SimpleQueue
from time import monotonic, sleep
from typing import Any
from urllib.parse import urlsplit

from explorer.cli.common.files import remark
from explorer.cli.common.progress import Progress
from explorer.cli.workers.cluster_task import OTHER_VERSION, pack_task, unpack_reply
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.trials import Batch, BatchRunner, FinishedBatches

_DASK_PORT = 8786
_OVER_TCP = ("", "tcp", "tls", "ws", "wss")
# Long enough for a scheduler that the same script has just started.
_LISTEN_SECONDS = 2
_ANSWER_SECONDS = 5
# After this long without a result, the scheduler is asked whether it still has workers.
_SILENCE_SECONDS = 2.0


@contextmanager
def cluster_workers(address: str) -> Iterator[BatchRunner]:
    """Provides the workers of the Dask scheduler at ``address``, also those that join later."""
    with Progress(f"Connecting to {address}"):
        client = _connect(address)
    # Dask would log a lost connection at length, beside the refusal that reports it.
    logger = logging.getLogger("distributed.client")
    usual_level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with client:
            yield partial(_run_batches, client, address)
    finally:
        logger.setLevel(usual_level)


def _connect(address: str) -> Any:
    _await_listener(address)
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError as error:
        raise ExplorerError("--scheduler needs Dask: pip install distributed.") from error
    try:
        with warnings.catch_warnings():
            # It lists libraries such as numpy, which trials do not use.
            warnings.simplefilter("ignore", VersionMismatchWarning)
            return Client(address, timeout=_ANSWER_SECONDS)
    except (OSError, ValueError, RuntimeError) as error:
        raise ExplorerError(f"No Dask scheduler answers at {address}.") from error


def _run_batches(client: Any, address: str, batches: Sequence[Batch]) -> FinishedBatches:
    tasks = [pack_task(batch) for batch in batches]
    with _failures_explained(client, address):
        watcher = _WorkerWatcher(client, address)
        futures = client.map(pickle.loads, tasks, pure=False)
        numbers = {future.key: number for number, future in enumerate(futures)}
        finished: SimpleQueue[Any] = SimpleQueue()
        for future in futures:
            future.add_done_callback(finished.put)
        for _ in futures:
            future = watcher.wait_for(finished.get)
            # This can take long too: a reply that is lost with its worker is computed again.
            yield numbers[future.key], unpack_reply(watcher.wait_for(future.result))


class _WorkerWatcher:
    """Tells the user whenever the experiment is waiting because the scheduler has no worker."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._has_workers = bool(client.nthreads())
        if not self._has_workers:
            remark(f"The scheduler at {address} has no workers yet; waiting for one.")

    def wait_for(self, fetch: Callable[..., Any]) -> Any:
        """Calls ``fetch`` with a short timeout until it returns, counting workers in between."""
        while True:
            with suppress(Empty, TimeoutError):
                result = fetch(timeout=_SILENCE_SECONDS)
                self._has_workers = True
                return result
            had_workers, self._has_workers = self._has_workers, bool(self._client.nthreads())
            if had_workers and not self._has_workers:
                remark(
                    f"The scheduler at {self._address} has lost its workers; "
                    "the experiment goes on when you start one."
                )


@contextmanager
def _failures_explained(client: Any, address: str) -> Iterator[None]:
    """Turns whatever Dask raises into a refusal that names the cause and the remedy."""
    from distributed import KilledWorker

    try:
        yield
    except ExplorerError:
        raise
    except KilledWorker as error:
        raise ExplorerError(
            "Several Dask workers died on the same trials, perhaps for lack of memory or through "
            "a policy's own code; see their logs, or try the experiment without --scheduler."
        ) from error
    except ImportError as error:
        raise ExplorerError(_missing_module_text(error.name or "")) from error
    except Exception as error:
        if isinstance(error, CancelledError | OSError) or client.status != "running":
            raise ExplorerError(
                f"The Dask scheduler at {address} stopped or dropped the trials; "
                "check that it is running, and run the experiment again."
            ) from error
        raise ExplorerError(
            f"Dask could not run the trials ({error!r:.200}); give the scheduler and the workers "
            "this machine's versions of Python, distributed and causal-explorer."
        ) from error


def _missing_module_text(module: str) -> str:
    if module.startswith("explorer."):
        return OTHER_VERSION
    missing = "causal-explorer" if module == "explorer" else f"the module {module}"
    return f"A Dask worker does not have {missing}; install it on every worker, and restart them."


def _await_listener(address: str) -> None:
    """Refuses an address where nothing listens, which Dask would go on trying in silence."""
    try:
        parts = urlsplit(address if "://" in address else f"//{address}")
        place = parts.hostname or "127.0.0.1", parts.port or _DASK_PORT
    except ValueError as error:
        raise ExplorerError(f"--scheduler takes HOST:PORT, not {address}.") from error
    deadline = monotonic() + _LISTEN_SECONDS
    while parts.scheme in _OVER_TCP:
        try:
            socket.create_connection(place, _LISTEN_SECONDS).close()
            return
        except (OSError, UnicodeError) as error:
            if monotonic() > deadline:
                raise ExplorerError(
                    f"No Dask scheduler answers at {address}; start one with `dask scheduler`, "
                    "or leave out --scheduler."
                ) from error
            sleep(0.2)
