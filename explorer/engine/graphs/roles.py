"""The roles that variables have in a study: the exposure, the outcome and the latent ones."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Roles:
    """The variable whose effect is asked for, the one that it may affect, and the unmeasured."""

    exposure: Any = None
    outcome: Any = None
    latent: tuple[Any, ...] = ()

    def __bool__(self) -> bool:
        return self != Roles()

    @property
    def effect(self) -> tuple[Any, Any] | None:
        """The exposure and the outcome, if there are both and they differ."""
        pair = self.exposure, self.outcome
        return None if None in pair or self.exposure == self.outcome else pair

    def among(self, names: Collection[Any]) -> Roles:
        """Returns the roles of these variables alone."""
        return Roles(
            self.exposure if self.exposure in names else None,
            self.outcome if self.outcome in names else None,
            tuple(name for name in self.latent if name in names),
        )
