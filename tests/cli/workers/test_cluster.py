import pickle
import socket
import subprocess
import sys
from concurrent.futures import CancelledError
from pathlib import Path
from queue import Empty
from unittest.mock import Mock

import pytest
from distributed import KilledWorker

from explorer import ExplorerError, Pdag
from explorer.cli.workers import cluster, cluster_task
from explorer.engine.experiments.trials import Batch, TrialSettings, run_batch
from explorer.engine.policies.registry import find_policy

MINE = "def middle(known, advice, k):\n    yield {'b'}\n"


@pytest.fixture
def batch(tmp_path, monkeypatch):
    """A batch made in the folder ``client``. The test then runs in the folder ``worker``."""
    for name in ("client", "worker"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "client")
    Path("mine.py").write_text(MINE)
    settings = TrialSettings(Pdag(arcs=["ab", "bc"]), (find_policy("mine.py:middle"),), samples=2)
    monkeypatch.chdir(tmp_path / "worker")
    return Batch(settings, range(2))


def on_worker(task):
    return cluster_task.unpack_reply(pickle.loads(task))


def refusal_for(error, status="running"):
    explained = cluster._failures_explained(Mock(status=status), "here")
    with pytest.raises(ExplorerError) as refusal, explained:
        raise error
    return str(refusal.value)


def test_a_scheduler_that_is_not_there(command, monkeypatch):
    monkeypatch.setattr(cluster, "_LISTEN_SECONDS", 0.1)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for scheme in ("", "tcp://"):
            address = f"{scheme}127.0.0.1:{closed.getsockname()[1]}"
            status, out, err = command(f"experiment g.txt --scheduler {address}")
            assert (status, out, err.count("\n")) == (1, "", 1)
            assert err.startswith(f"No Dask scheduler answers at {address};")
    assert "takes HOST:PORT" in command("experiment g.txt --scheduler 127.0.0.1:http")[2]


def test_a_relative_policy_path_starts_where_the_command_ran(batch):
    assert on_worker(cluster_task.pack_task(batch)) == run_batch(batch)


def test_a_task_holds_no_path_that_only_this_system_could_unpickle(batch):
    assert b"pathlib" not in cluster_task.pack_task(batch)


def test_a_worker_on_another_machine_needs_the_same_policy_file(batch):
    task = cluster_task.pack_task(batch)
    Path("../client/mine.py").unlink()
    with pytest.raises(ExplorerError, match=r"does not have the policy file mine\.py; copy it"):
        on_worker(task)
    Path("mine.py").write_text(MINE.replace("'b'", "'a'"))
    with pytest.raises(ExplorerError, match="has another version of the policy file"):
        on_worker(task)
    Path("mine.py").write_text(MINE, newline="\r\n")
    assert [trial.costs for trial in on_worker(task)] == [(1,), (1,)]


def test_a_worker_that_lacks_a_module_of_the_policy(batch):
    Path("../client/mine.py").write_text("import scores\n" + MINE)
    with pytest.raises(ExplorerError, match=r"No module named 'scores'.* on a Dask worker; give"):
        on_worker(cluster_task.pack_task(batch))


def test_a_worker_with_another_version(batch, monkeypatch):
    task = cluster_task.pack_task(batch)
    monkeypatch.setattr(cluster_task, "_engine_digest", lambda: "other")
    with pytest.raises(ExplorerError, match="another version of causal-explorer"):
        on_worker(task)


def test_without_the_package_a_task_arrives_and_then_fails(batch):
    client = Mock(status="running")
    client.map.return_value = []
    list(cluster._run_batches(client, "here", [batch]))
    code = "import pickle, sys; f, (task,) = pickle.load(sys.stdin.buffer); print('here'); f(task)"
    sent = pickle.dumps(client.map.call_args.args)
    done = subprocess.run([sys.executable, "-I", "-S", "-c", code], input=sent, capture_output=True)
    assert b"here" in done.stdout and b"No module named 'explorer'" in done.stderr


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (ModuleNotFoundError(name="explorer"), "does not have causal-explorer; install it"),
        (ModuleNotFoundError(name="explorer.cli.workers"), "another version of causal-explorer"),
        (ModuleNotFoundError(name="numpy"), "does not have the module numpy"),
        (KilledWorker("task", Mock(), 3), "Several Dask workers died"),
        (CancelledError(), "The Dask scheduler at here stopped"),
        (TypeError("odd"), "could not run the trials (TypeError('odd'))"),
    ],
)
def test_what_dask_raises_becomes_a_refusal(error, cause):
    assert cause in refusal_for(error)


def test_each_time_without_workers_is_remarked_on_once(capsys):
    client = Mock()
    client.nthreads.side_effect = [{}, {}, {"worker": 1}, {}, {}]
    fetch = Mock(side_effect=[Empty, Empty, TimeoutError, Empty, "reply"])
    assert cluster._WorkerWatcher(client, "here").wait_for(fetch) == "reply"
    assert capsys.readouterr().err.splitlines() == [
        "The scheduler at here has no workers yet; waiting for one.",
        "The scheduler at here has lost its workers; the experiment goes on when you start one.",
    ]
