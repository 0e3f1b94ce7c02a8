"""What the command line asked of this server. Nothing here comes from a browser."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from explorer.engine.policies import POLICIES
from explorer.formats import Options
from explorer.resources import LAUNCH_VARIABLE
from explorer.views.terms import policy_label


@dataclass(frozen=True)
class Launch:
    file: str = ""
    options: Options = field(default_factory=Options)
    own_policies: tuple[str, ...] = ()

    @property
    def policies(self) -> dict[str, str]:
        """Each policy on offer, with its label."""
        return {name: policy_label(name) for name in (*POLICIES, *self.own_policies)}

    def only_offered(self, policies: Iterable[str]) -> tuple[str, ...]:
        """Guards values from widgets, since a policy's name can refer to a file."""
        return tuple(policy for policy in policies if policy in self.policies)

    def policy_version(self, policy: str) -> int:
        """Changes when a user's policy file does, so that cached runs are made anew."""
        path = Path(policy.rpartition(":")[0])
        return path.stat().st_mtime_ns if policy in self.own_policies and path.exists() else 0


def launch() -> Launch:
    data = json.loads(os.environ.get(LAUNCH_VARIABLE, "{}"))
    options = Options(**data.get("options", {}))
    return Launch(data.get("file", ""), options, tuple(data.get("policies", ())))
