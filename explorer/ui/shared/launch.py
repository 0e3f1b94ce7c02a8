"""What the command line asked of this server. Nothing here comes from a browser."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field

from explorer.engine.policies import POLICIES
from explorer.engine.policies.policy_file import policy_version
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

    def offered(self, policy: str) -> str | None:
        """The policy on offer that a project means, even if its file has moved since."""
        if policy in self.policies:
            return policy
        return next((own for own in self.own_policies if _short(own) == _short(policy)), None)

    def policy_version(self, policy: str) -> int:
        """Changes when a user's policy files do, so that cached runs are made anew."""
        return policy_version(policy) if policy in self.own_policies else 0


def _short(policy: str) -> str:
    """``file.py:name`` without its folders, as any system writes them."""
    return policy.replace("\\", "/").rpartition("/")[2]


def launch() -> Launch:
    data = json.loads(os.environ.get(LAUNCH_VARIABLE, "{}"))
    options = Options(**data.get("options", {}))
    return Launch(data.get("file", ""), options, tuple(data.get("policies", ())))
