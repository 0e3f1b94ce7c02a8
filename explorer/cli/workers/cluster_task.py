"""The task that a Dask worker is sent, and the checks that the worker makes before it runs it.

A Dask scheduler unpickles each task, and a worker that cannot unpickle one never answers. So Dask
is given only ``pickle.loads`` and bytes, and the reply is bytes too. The scheduler then needs
nothing of this package, and a worker that lacks it fails in the task, which Dask reports.
"""

import pickle
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from hashlib import sha256
from pathlib import Path

from explorer import engine
from explorer.cli.common.process_setup import set_up_process
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.trials import Batch, Trial, TrialFault, run_batch
from explorer.engine.policies.own.own_policy import OwnPolicy
from explorer.engine.policies.record import Policy

OTHER_VERSION = (
    "A Dask worker has another version of causal-explorer; install this machine's version on "
    "every worker, and restart them."
)

_set_up_once = cache(set_up_process)


@dataclass(frozen=True)
class _CallWhenUnpickled:
    function: Callable[..., bytes]
    arguments: tuple[object, ...]

    def __reduce__(self) -> tuple[Callable[..., bytes], tuple[object, ...]]:
        return self.function, self.arguments


def pack_task(batch: Batch) -> bytes:
    """Returns bytes on which ``pickle.loads`` runs the batch and returns a reply."""
    own = [policy for policy in batch.settings.policies if isinstance(policy, OwnPolicy)]
    digests = {policy.name: _file_digest(Path(policy.base_folder, policy.file)) for policy in own}
    arguments = _engine_digest(), pickle.dumps((batch, digests))
    return pickle.dumps(_CallWhenUnpickled(_run_on_worker, arguments))


def unpack_reply(reply: bytes) -> list[Trial]:
    """Returns the trials in a worker's reply, or raises the refusal that it holds instead."""
    content: list[Trial] | str = pickle.loads(reply)
    if isinstance(content, str):
        raise ExplorerError(content)
    return content


def _run_on_worker(engine_digest: str, work: bytes) -> bytes:
    # This comes first, because another version may not be able to unpickle the work.
    if engine_digest != _engine_digest():
        return pickle.dumps(OTHER_VERSION)
    _set_up_once()
    try:
        return pickle.dumps(_run_with_own_files(*pickle.loads(work)))
    except ExplorerError as refusal:
        return pickle.dumps(str(refusal))


def _run_with_own_files(batch: Batch, digests: Mapping[str, str | None]) -> list[Trial]:
    policies = tuple(_found_on_worker(policy, digests) for policy in batch.settings.policies)
    try:
        return run_batch(Batch(replace(batch.settings, policies=policies), batch.samples))
    except TrialFault:
        raise
    except ExplorerError as refusal:
        # The command has already loaded the same policies, so the cause lies with this worker.
        raise ExplorerError(
            f"{str(refusal).removesuffix('.')} on a Dask worker; give every worker the modules "
            "and files that the policy uses."
        ) from refusal


def _found_on_worker(policy: Policy, digests: Mapping[str, str | None]) -> Policy:
    """Points a user's policy at this worker's copy of its file, which must be the same.

    The copy is either at the path that the command saw, or in the worker's own working folder.
    """
    if not isinstance(policy, OwnPolicy):
        return policy
    has_other_copy = False
    for folder in (policy.base_folder, str(Path.cwd())):
        digest = _file_digest(Path(folder, policy.file))
        if digest and digest == digests[policy.name]:
            return replace(policy, base_folder=folder)
        has_other_copy = has_other_copy or digest is not None
    problem = "has another version of" if has_other_copy else "does not have"
    raise ExplorerError(
        f"A Dask worker {problem} the policy file {policy.file}; copy it to "
        f"{Path(policy.file).absolute()} on every worker."
    )


@cache
def _engine_digest() -> str:
    """Identifies the code that computes trials. Two checkouts can share a version number."""
    files = Path(engine.__file__).parent.rglob("*.py")
    digests = sorted(filter(None, map(_file_digest, files)))
    return sha256("".join(digests).encode()).hexdigest()


def _file_digest(file: Path) -> str | None:
    """Returns a digest that ignores the kind of line ending, or None if the file cannot be read."""
    try:
        return sha256(file.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
    except OSError:
        return None
