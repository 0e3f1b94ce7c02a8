"""Where an experiment's trials run: in this process, in others, or on a Dask cluster."""

import socket
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from multiprocessing import get_context
from time import monotonic, sleep
from urllib.parse import urlsplit

from explorer.cli.files import remark
from explorer.cli.progress import Progress
from explorer.engine.errors import ExplorerError

_DASK_PORT = 8786
_OVER_TCP = ("", "tcp", "tls", "ws", "wss")
# Long enough for a scheduler that the same script has just started.
_LISTEN_SECONDS = 2
_ANSWER_SECONDS = 5


def workers(count: int | None, scheduler: str | None) -> AbstractContextManager[Executor]:
    if scheduler:
        return _cluster(scheduler)
    if count == 1:
        return ThreadPoolExecutor(1)
    # Forking is unsafe once numpy has started its threads.
    return ProcessPoolExecutor(count, get_context("spawn"))


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    with Progress(f"Connecting to {address}"):
        _await_listener(address)
        try:
            from distributed import Client
        except ImportError as error:
            raise ExplorerError("--scheduler needs Dask: pip install distributed.") from error
        try:
            client = Client(address, timeout=_ANSWER_SECONDS)
        except (OSError, ValueError, RuntimeError) as error:
            raise ExplorerError(f"No Dask scheduler answers at {address}.") from error
    with client:
        if not client.nthreads():
            remark(f"The scheduler at {address} has no workers yet; waiting for one.")
        yield client.get_executor(pure=False)


def _await_listener(address: str) -> None:
    """Dask itself would go on trying a closed port in silence."""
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
