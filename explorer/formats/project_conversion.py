"""Converts between a ``Project`` and the entries of its file.

Most parts have the same fields on both sides, so only those that differ are spelled out.
"""

from dataclasses import replace
from typing import Any

from msgspec import UNSET
from msgspec.structs import asdict

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.graphs.roles import Roles
from explorer.formats import project_entries as entries
from explorer.formats.common import limits
from explorer.formats.common.names import excerpt
from explorer.formats.typed_json import from_json
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.removed_items import RemovedItems
from explorer.project.state import (
    Advice,
    Game,
    GameRules,
    Learned,
    Planning,
    Project,
    Settings,
    TableChoices,
)
from explorer.project.view import View


def project_to_json(project: Project, view: View) -> entries.ProjectJson:
    return entries.ProjectJson(
        format=entries.MARK,
        version=entries.VERSION,
        title=project.title,
        example=project.example,
        graph=_graph_to_json(project.graph),
        positions=dict(project.positions),
        absent=entries.AbsentJson(**vars(project.absent)),
        truth=project.truth,
        truth_seed=project.truth_seed,
        table=entries.TableJson(**vars(project.table)) if project.table else None,
        learned=_learned_to_json(project.learned) if project.learned else None,
        roles=entries.RolesJson(**vars(project.roles)) if project.roles else UNSET,
        goal=project.goal or UNSET,
        advice=_advice_to_json(project.advice),
        settings=entries.SettingsJson(**vars(project.settings)),
        planning=_planning_to_json(project.planning),
        play=_game_to_json(project.play),
        lab=_lab_to_json(project.lab),
        view=entries.ViewJson(**vars(view)),
    )


def project_from_json(file: entries.ProjectJson) -> Project:
    return Project(
        title=file.title,
        example=file.example,
        graph=_graph_from_json(file.graph),
        positions=file.positions,
        absent=RemovedItems(**asdict(file.absent)),
        truth=file.truth,
        truth_seed=file.truth_seed,
        table=TableChoices(**asdict(file.table)) if file.table else None,
        learned=_learned_from_json(file.learned) if file.learned else None,
        roles=Roles(**asdict(file.roles)) if file.roles else Roles(),
        goal=file.goal or None,
        advice=_advice_from_json(file.advice),
        settings=Settings(**asdict(file.settings)),
        planning=_planning_from_json(file.planning),
        play=_game_from_json(file.play),
        lab=_lab_from_json(file.lab),
    )


def read_table_choices(data: dict[str, Any]) -> TableChoices:
    """Reads the entry ``table`` of a project file on its own."""
    return TableChoices(**asdict(from_json(data, entries.TableJson, "the table's settings")))


def _replacing(fields: dict[str, Any], **changes: Any) -> dict[str, Any]:
    return fields | changes


def _graph_to_json(graph: Pdag) -> entries.GraphJson:
    arcs, lines = tuple(graph.sorted_arcs()), tuple(graph.sorted_undirected())
    return entries.GraphJson(graph.nodes, arcs, lines)


def _graph_from_json(entry: entries.GraphJson) -> Pdag:
    limits.check_nodes(len(entry.nodes))
    limits.check_edges(len(entry.arcs) + len(entry.undirected))
    graph = Pdag(entry.nodes, entry.arcs, entry.undirected)
    listed = set(entry.nodes)
    for name in graph.nodes:
        if name not in listed:
            raise ExplorerError(f"The project has an edge to {excerpt(name)}, which is not a node.")
    return graph


def _learned_to_json(learned: Learned) -> entries.LearnedJson:
    graph = _graph_to_json(learned.graph) if learned.graph else UNSET
    return entries.LearnedJson(**_replacing(vars(learned), graph=graph))


def _learned_from_json(entry: entries.LearnedJson) -> Learned:
    graph = _graph_from_json(entry.graph) if entry.graph else None
    return Learned(**_replacing(asdict(entry), graph=graph))


def _advice_to_json(advice: Advice) -> entries.AdviceJson:
    said = advice.statements
    statements = entries.StatementsJson(
        said.required,
        said.forbidden,
        said.tiers,
        said.tier_numbers or UNSET,
        said.forbidden_by or UNSET,
    )
    return entries.AdviceJson(**_replacing(vars(advice), statements=statements))


def _advice_from_json(entry: entries.AdviceJson) -> Advice:
    return Advice(**_replacing(asdict(entry), statements=_statements_from_json(entry.statements)))


def _statements_from_json(entry: entries.StatementsJson) -> Statements:
    numbers = entry.tier_numbers or ()
    if numbers and (len(numbers) != len(entry.tiers) or list(numbers) != sorted(set(numbers))):
        raise ExplorerError(
            "In the project file, “tier_numbers” must give each tier one number, in rising order."
        )
    return Statements(
        entry.required, entry.forbidden, entry.tiers, numbers, entry.forbidden_by or ()
    )


def _planning_to_json(planning: Planning) -> entries.PlanningJson:
    return entries.PlanningJson(**_replacing(vars(planning), costs=dict(planning.costs)))


def _planning_from_json(entry: entries.PlanningJson) -> Planning:
    return Planning(**_replacing(asdict(entry), costs=tuple(entry.costs.items())))


def _game_to_json(game: Game) -> entries.GameJson:
    rules = None
    if game.rules:
        advice, planning = game.rules.advice, game.rules.planning
        rules = entries.RulesJson(
            game.rules.k, _advice_to_json(advice), _planning_to_json(planning)
        )
    return entries.GameJson(game.hidden, game.seed, game.moves, rules)


def _game_from_json(entry: entries.GameJson) -> Game:
    rules = None
    if entry.rules:
        advice, planning = entry.rules.advice, entry.rules.planning
        rules = GameRules(entry.rules.k, _advice_from_json(advice), _planning_from_json(planning))
    return Game(entry.hidden, entry.seed, entry.moves, rules)


def _lab_to_json(lab: Lab) -> entries.LabJson:
    withdrawn = [
        entries.WithdrawnJson(**asdict(_experiment_to_json(experiment)), place=place)
        for place, experiment in enumerate(lab.log)
        if experiment.withdrawn
    ]
    return entries.LabJson(
        experiments=list(map(_experiment_to_json, lab.experiments)),
        withdrawn=withdrawn,
        excluded=lab.excluded,
        planned=lab.planned,
        drafts=list(map(_experiment_to_json, lab.drafts)),
    )


def _lab_from_json(entry: entries.LabJson) -> Lab:
    log = list(map(experiment_from_json, entry.experiments))
    for withdrawn in entry.withdrawn:
        place = len(log) if withdrawn.place is UNSET else withdrawn.place
        log.insert(place, replace(experiment_from_json(withdrawn), withdrawn=True))
    drafts = tuple(map(experiment_from_json, entry.drafts))
    return Lab(tuple(log), entry.excluded, entry.planned, drafts)


def _experiment_to_json(experiment: LabEntry) -> entries.ExperimentJson:
    measured = entries.MeasuredJson(**vars(experiment.measured)) if experiment.measured else None
    return entries.ExperimentJson(experiment.nodes, experiment.arcs, experiment.unclear, measured)


def experiment_from_json(entry: entries.ExperimentJson) -> LabEntry:
    measured = Measured(**asdict(entry.measured)) if entry.measured else None
    return LabEntry.from_arcs(entry.nodes, entry.answers, entry.unclear, measured)
