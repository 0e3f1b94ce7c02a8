"""The record that says everything about a policy. No other code tests for a policy's name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.task import MoveGenerator, Moves, Task


class PolicyGroup(StrEnum):
    """The heading under which the menus list a policy, in the order of the menus."""

    OWN = "Your own"
    WITH_ADVICE = "With advice"
    PUBLISHED = "Published, without advice"
    SIMPLE = "Simple rules"
    VARIANTS = "The paper's weaker variants"


def no_moves(task: Task) -> Moves:
    return iter(())


def _generic_pseudocode(k: int) -> dict[str, str]:
    return {"choose": "Intervene where the policy says"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Policy:
    """A way to choose interventions, with the words and traits that others need to know of it.

    Two values are equal when their names and versions are, so a policy can be a cache's key.
    """

    # What project files, links, tables and --policy call it.
    name: str
    label: str
    group: PolicyGroup = PolicyGroup.SIMPLE
    choose: MoveGenerator = field(default=no_moves, repr=False)
    # Given k, the lines of the algorithm under the keys by which the player highlights them.
    pseudocode: Callable[[int], Mapping[str, str]] = field(default=_generic_pseudocode, repr=False)
    # How a sentence refers to it, if not by its label.
    phrase: str = ""
    # Why it chose one node, and why several, where it yields no step that explains the choice.
    reason_for_one: str = "The policy chose it."
    reason_for_several: str = "The policy chose them."
    # What its scores of nodes mean, for the legend.
    score_meaning: str = "The score that the policy gave this node."
    # Changes when a user's policy file is edited.
    version: int = 0

    uses_advice: bool = False
    is_random: bool = False
    # It chooses by costs, confidence and targets, and can leave out excluded nodes.
    plans: bool = False
    # With k > 1 it groups its nodes by the paper's labelling scheme.
    uses_labelling: bool = False
    # It tries every result of every choice, which can take seconds.
    looks_ahead: bool = False
    # It is a user's code, which may be slow, may fail, and is never run more than was asked.
    is_own: bool = False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Policy) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return self.name, self.version

    def chooser_for(self, mec: EquivalenceClass) -> MoveGenerator:
        """Returns the function that yields this policy's moves in searches of the class."""
        return self.choose

    def without_code(self) -> "Policy":
        """Returns a record that can describe a finished run, and keeps no user's object alive."""
        return self

    def lines(self, k: int) -> dict[str, str]:
        """Returns the pseudocode, with the first and the last line that all policies share."""
        first, last = (
            "Settle the edges that observation alone can settle",
            "Stop when no edge is open",
        )
        return {"observe": first, **self.pseudocode(k), "done": last}

    @property
    def short_name(self) -> str:
        """Its name without the folders of its file, which mean nothing on another machine."""
        location, colon, name = self.name.rpartition(":")
        return Path(location).name + colon + name

    @property
    def in_sentence(self) -> str:
        return self.phrase or self.label[0].lower() + self.label[1:]

    @property
    def makes_choices(self) -> bool:
        """Whether there is an algorithm behind the moves, and not a person or a list."""
        return self.is_own or self.choose is not no_moves

    @property
    def is_slow(self) -> bool:
        return self.plans or self.looks_ahead or self.is_own

    @property
    def depends_on_truth_alone(self) -> bool:
        """Whether every search for one truth costs the same, whatever the advice and the seed."""
        return not (self.uses_advice or self.is_random or self.is_own)
