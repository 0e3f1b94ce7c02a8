"""Follows the names of nodes through every part of a project."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.graphs.roles import Roles
from explorer.project.lab_log import Answer, Lab, LabEntry, Shares
from explorer.project.removed_items import RemovedItems
from explorer.project.state import Advice, Game, Learned, Planning, Project


def renamed_graph(graph: Pdag, renames: Mapping[str, str]) -> Pdag:
    return _Renamer(lambda name: renames.get(name, name)).graph(graph)


def renamed_project(project: Project, renames: Mapping[str, str]) -> Project:
    """Replaces names wherever they stand. The new names must not be in use."""
    renamer = _Renamer(lambda name: renames.get(name, name))
    absent, taken = project.absent, set(renames.values()).difference(renames)
    # A node that takes the name of a removed one must not take its position too.
    positions = {renamer.name(n): at for n, at in project.positions.items() if n not in taken}
    return replace(
        renamer.entries(project),
        graph=renamed_graph(project.graph, renames),
        positions=positions,
        example="",
        absent=RemovedItems(
            renamer.names(absent.nodes), renamer.pairs(absent.edges), renamer.pairs(absent.marks)
        ),
    )


def mentioned_names(project: Project) -> set[str]:
    """Returns the names that occur in the project outside its graph and positions."""
    names_seen: set[str] = set()

    def note(name: str) -> str:
        names_seen.add(name)
        return name

    _Renamer(note).entries(project)
    return names_seen


@dataclass(frozen=True)
class _Renamer:
    """Applies ``name`` to each name in a part of a project."""

    name: Callable[[str], str]

    def entries(self, project: Project) -> Project:
        return replace(
            project.with_settings(verifying_set=self.names(project.settings.verifying_set)),
            truth=self.pairs(project.truth),
            learned=project.learned and self.learned(project.learned),
            roles=self.roles(project.roles),
            advice=self.advice(project.advice),
            planning=self.planning(project.planning),
            play=self.game(project.play),
            lab=self.lab(project.lab),
        )

    def names(self, names: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(self.name, names))

    def pair(self, pair: Pair) -> Pair:
        return self.name(pair[0]), self.name(pair[1])

    def pairs(self, pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple(map(self.pair, pairs))

    def shares(self, shares: Shares) -> Shares:
        return tuple((self.name(one), self.name(other), share) for one, other, share in shares)

    def graph(self, graph: Pdag) -> Pdag:
        lines = self.pairs(graph.sorted_undirected())
        return Pdag(self.names(graph.nodes), self.pairs(graph.arcs), lines)

    def roles(self, roles: Roles) -> Roles:
        exposure, outcome = (name and self.name(name) for name in (roles.exposure, roles.outcome))
        return Roles(exposure, outcome, self.names(roles.latent))

    def learned(self, learned: Learned) -> Learned:
        return replace(
            learned,
            support=self.shares(learned.support),
            arrows=self.shares(learned.arrows),
            categories=self.names(learned.categories),
            from_knowledge=self.pairs(learned.from_knowledge),
            drawn=self.pairs(learned.drawn),
            graph=learned.graph and self.graph(learned.graph),
        )

    def advice(self, advice: Advice) -> Advice:
        statements = advice.statements
        sources = dict(statements.forbidden_by)
        return replace(
            advice,
            statements=replace(
                statements,
                required=self.pairs(statements.required),
                forbidden=self.pairs(statements.forbidden),
                tiers=tuple(map(self.names, statements.tiers)),
                forbidden_by=tuple(zip(self.pairs(tuple(sources)), sources.values(), strict=True)),
            ),
            arcs=self.pairs(advice.arcs),
            set_aside=self.pairs(advice.set_aside),
        )

    def planning(self, planning: Planning) -> Planning:
        return replace(
            planning,
            costs=tuple((self.name(name), cost) for name, cost in planning.costs),
            arc_confidence=tuple((self.pair(a), chance) for a, chance in planning.arc_confidence),
            certain=self.pairs(planning.certain),
            targets=self.pairs(planning.targets),
        )

    def game(self, game: Game) -> Game:
        rules = game.rules and replace(
            game.rules,
            advice=self.advice(game.rules.advice),
            planning=self.planning(game.rules.planning),
        )
        return Game(self.pairs(game.hidden), game.seed, tuple(map(self.names, game.moves)), rules)

    def lab(self, lab: Lab) -> Lab:
        return Lab(
            tuple(map(self.lab_entry, lab.log)),
            self.names(lab.excluded),
            self.names(lab.planned),
            tuple(map(self.lab_entry, lab.drafts)),
        )

    def lab_entry(self, entry: LabEntry) -> LabEntry:
        measured = entry.measured
        return replace(
            entry,
            nodes=self.names(entry.nodes),
            answers=tuple(Answer(*self.pair(a.question), a.reply) for a in entry.answers),
            measured=measured and replace(measured, probability=self.shares(measured.probability)),
        )
