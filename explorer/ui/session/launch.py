"""What the command line asked of this server. Nothing here comes from a browser."""

import json
import os
from dataclasses import dataclass, field
from functools import cached_property

from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import POLICIES, find_policy
from explorer.formats import Options
from explorer.resources import LAUNCH_VARIABLE


@dataclass(frozen=True)
class Launch:
    file: str = ""
    options: Options = field(default_factory=Options)
    own_policies: tuple[str, ...] = ()
    # The code of a homework sheet whose case is opened.
    worksheet: str = ""

    @cached_property
    def policies(self) -> dict[str, Policy]:
        """Each policy on offer, by its name. A user's own has the version of its file at first use.

        Names from a browser are looked up here only, since a name can refer to a file to run.
        """
        return {name: find_policy(name) for name in (*self.own_policies, *POLICIES)}

    @property
    def policy_labels(self) -> dict[str, str]:
        return {name: policy.label for name, policy in self.policies.items()}

    @property
    def policy_groups(self) -> list[str]:
        """The heading of each policy on offer, in their order."""
        return [policy.group for policy in self.policies.values()]

    def offered(self, policy: str) -> str | None:
        """The policy on offer that a project means, even if its file has moved since."""
        if policy in POLICIES or policy in self.own_policies:
            return policy
        return next((own for own in self.own_policies if _short(own) == _short(policy)), None)


def _short(policy: str) -> str:
    """``file.py:name`` without its folders, as any system writes them."""
    return policy.replace("\\", "/").rpartition("/")[2]


def launch() -> Launch:
    data = json.loads(os.environ.get(LAUNCH_VARIABLE, "{}"))
    options = Options(**data.get("options", {}))
    policies = tuple(data.get("policies", ()))
    return Launch(data.get("file", ""), options, policies, data.get("worksheet", ""))
