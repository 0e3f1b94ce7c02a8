"""A project: all that a user has entered about one graph, grouped as in the project file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pair, Pdag, Point
from explorer.engine.graphs.roles import Roles
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import DEFAULT_POLICY, find_policy
from explorer.project.lab_log import Lab, Shares
from explorer.project.removed_items import RemovedItems

AdviceKind = Literal["perfect", "random", "reversals", "chosen", "statements"]
# What the Lab's plan is for: the effect of the exposure on the outcome, the targets, or all arrows.
Goal = Literal["effect", "targets", "all"]
Moves = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Advice:
    """How the advice is made, and the DAG that came of it.

    ``arcs`` are kept even where a seed could give them again, so that saved work does not depend
    on the sampler. Only for the kind "chosen" may they lie outside the class.
    """

    kind: AdviceKind = "random"
    seed: int = 1
    reversals: int = 2
    statements: Statements = field(default_factory=Statements)
    arcs: tuple[Pair, ...] = ()
    # The user's own DAG, set aside while another kind is being tried.
    set_aside: tuple[Pair, ...] = ()

    @property
    def follows_truth(self) -> bool:
        return self.kind in ("perfect", "reversals")

    @property
    def own_arcs(self) -> tuple[Pair, ...]:
        """The DAG that the user chose, whether or not it is in use."""
        return self.arcs if self.kind == "chosen" else self.set_aside


@dataclass(frozen=True)
class Learned:
    """Where a graph that was learned from a table came from. It holds no row of the table."""

    table: str = ""
    rows: int = 0
    resamples: int = 0
    # The share of the resamples that join two variables, whether or not the graph joins them.
    support: Shares = ()
    # The columns read as categories, and the (column, value) that mark the observed rows.
    categories: tuple[str, ...] = ()
    observed: tuple[tuple[str, str], ...] = ()
    # The user's earlier drawing.
    drawn: tuple[Pair, ...] = ()
    # The built-in example that the table was simulated from, if it was.
    example: str = ""
    # The share of the resamples that have each learned arrow, in that very direction.
    arrows: Shares = ()
    # The graph as it was learned, before any edit by hand. Older projects do not have it.
    graph: Pdag | None = None
    # The reasons to doubt the whole graph, and the arrows that rest on background knowledge.
    cautions: tuple[str, ...] = ()
    from_knowledge: tuple[Pair, ...] = ()
    # Sentences on what was done to the values, and on what the knowledge overruled.
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class TableChoices:
    """How the user chose to read the table of observed rows. It holds no row of the table."""

    name: str = ""
    # Pairs of a reading option and its value, of a column and its type, and of a column and the
    # value that it has in observed rows.
    options: tuple[tuple[str, str], ...] = ()
    kinds: tuple[tuple[str, str], ...] = ()
    observed: tuple[tuple[str, str], ...] = ()
    # Pairs of a column, or None for every column, and a code for missing values.
    missing: tuple[tuple[str | None, str], ...] = ()
    # The background knowledge for learning, as the user typed it.
    knowledge: str = ""


@dataclass(frozen=True)
class Settings:
    """How a search is run."""

    policy: str = DEFAULT_POLICY.name
    policy_seed: int = 0
    k: int = 1
    # The verifying set of the advice to start from, if not the default one.
    verifying_set: tuple[str, ...] = ()

    @property
    def policy_record(self) -> Policy:
        return find_policy(self.policy)


@dataclass(frozen=True)
class Planning:
    """What experiments cost, how sure the user is of the arrows, and which of them matter."""

    # What an intervention on each node costs; 1 for those left out.
    costs: tuple[tuple[str, float], ...] = ()
    currency: str = ""
    # The chance that an edge points as advised, and that single arcs point as they are written.
    confidence: float = 0.75
    arc_confidence: tuple[tuple[Pair, float], ...] = ()
    certain: tuple[Pair, ...] = ()
    # The edges to settle, in either order; all of them if there are none.
    targets: tuple[Pair, ...] = ()

    @property
    def marked_arcs(self) -> tuple[Pair, ...]:
        return (*self.certain, *(arc for arc, _ in self.arc_confidence))


@dataclass(frozen=True)
class GameRules:
    """The settings on which the grades of a game's moves depend."""

    k: int
    advice: Advice
    planning: Planning


@dataclass(frozen=True)
class Game:
    """A game of Play."""

    # A truth drawn for the game in place of the graph's own, and the seed that drew it.
    hidden: tuple[Pair, ...] = ()
    seed: int | None = None
    moves: Moves = ()
    # The settings with which the game began, if the project's have changed since.
    rules: GameRules | None = None


@dataclass(frozen=True)
class Applicable:
    """The part of what was entered that applies to the graph as it is now."""

    advice: Advice
    costs: tuple[tuple[str, float], ...]
    arc_confidence: tuple[tuple[Pair, float], ...]
    certain: tuple[Pair, ...]
    targets: tuple[Pair, ...]
    excluded: tuple[str, ...]
    roles: Roles


@dataclass(frozen=True)
class Project:
    """The user's work. What is merely on screen is a ``View``.

    ``roles``, ``advice``, ``planning`` and ``lab`` also hold what was entered about nodes and edges
    that have since been removed. Change those fields, but compute with ``applicable``.
    """

    title: str = "Untitled"
    graph: Pdag = field(default_factory=Pdag)
    # In canvas pixels. Nodes left out are placed automatically.
    positions: Mapping[str, Point] = field(default_factory=dict, hash=False)
    # The built-in example that the graph still is, if any.
    example: str = ""
    absent: RemovedItems = field(default_factory=RemovedItems)
    # The true DAG of a graph with undirected edges, unless it is unknown.
    truth: tuple[Pair, ...] = ()
    # The seed that drew the truth, if one did.
    truth_seed: int | None = None
    table: TableChoices | None = None
    learned: Learned | None = None
    roles: Roles = field(default_factory=Roles)
    # None until the user chooses one. Until then, the goal follows from the roles and the targets.
    goal: Goal | None = None
    advice: Advice = field(default_factory=Advice)
    settings: Settings = field(default_factory=Settings)
    planning: Planning = field(default_factory=Planning)
    play: Game = field(default_factory=Game)
    lab: Lab = field(default_factory=Lab)

    @cached_property
    def applicable(self) -> Applicable:
        """The entries without those about nodes and edges that the graph no longer has."""
        graph, absent, planning = self.graph, self.absent, self.planning
        names, suspended = set(graph.nodes), set(absent.marks)
        # An experiment stays paid for when its variable leaves the graph.
        priced = names.union(*(entry.nodes for entry in self.lab.experiments))

        def holds(arc: Pair) -> bool:
            return graph.joins(*arc) and arc not in suspended

        advice = replace(
            self.advice,
            statements=absent.present_statements(self.advice.statements),
            arcs=absent.present_arcs(self.advice.arcs),
        )
        return Applicable(
            advice,
            tuple((name, cost) for name, cost in planning.costs if name in priced),
            tuple((arc, chance) for arc, chance in planning.arc_confidence if holds(arc)),
            tuple(filter(holds, planning.certain)),
            tuple(edge for edge in planning.targets if graph.joins(*edge)),
            tuple(name for name in self.lab.excluded if name in names),
            self.roles.among(names),
        )

    def with_settings(self, **changes: Any) -> Project:
        return replace(self, settings=replace(self.settings, **changes))

    def with_planning(self, **changes: Any) -> Project:
        return replace(self, planning=replace(self.planning, **changes))

    def with_lab(self, lab: Lab) -> Project:
        return replace(self, lab=lab)

    def with_advice(self, advice: Advice) -> Project:
        """Replaces the advice. The user's own DAG and statements stay while others are in use."""
        old, absent = self.advice, self.absent
        if advice.kind == "chosen":
            arcs = absent.completed_arcs(advice.arcs, old.own_arcs)
            advice = replace(advice, arcs=arcs, set_aside=())
        else:
            advice = replace(advice, set_aside=old.own_arcs)
        statements = old.statements
        if advice.kind == "statements":
            statements = absent.completed_statements(advice.statements, old.statements)
        advice = replace(advice, statements=statements)
        return replace(self, advice=advice).with_settings(verifying_set=())

    def with_truth(self, truth: Iterable[Pair], seed: int | None = None) -> Project:
        """Replaces the truth, which ends any game on the one before."""
        advice = replace(self.advice, arcs=()) if self.advice.follows_truth else self.advice
        return replace(self.with_advice(advice), truth=tuple(truth), truth_seed=seed, play=Game())
