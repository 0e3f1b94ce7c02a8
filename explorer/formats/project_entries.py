"""Reads the entries of a current project file, and names the one that is faulty."""

from dataclasses import replace
from typing import get_args

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.checked_json import CONFIDENCE, Part
from explorer.formats.common.names import excerpt
from explorer.project.absent import Absent
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.state import (
    Advice,
    AdviceKind,
    Game,
    GameRules,
    Learned,
    Planning,
    Project,
    Settings,
    TableChoices,
)
from explorer.project.view import LabStep, Mode, Page, View


def read_entries(top: Part) -> Project:
    absent = top.part("absent")
    return Project(
        title=top.get("title", str, Project.title),
        graph=_graph(top.part("graph")),
        positions=top.part("positions").points(),
        example=top.get("example", str, ""),
        absent=Absent(absent.names("nodes"), absent.pairs("edges"), absent.pairs("marks")),
        truth=top.pairs("truth"),
        truth_seed=top.optional_number("truth_seed"),
        table=read_table_choices(top.part("table")) if top.has("table") else None,
        learned=_learned(top.part("learned")) if top.has("learned") else None,
        advice=_advice(top.part("advice")),
        settings=_settings(top.part("settings")),
        planning=_planning(top.part("planning")),
        play=_game(top.part("play")),
        lab=_lab(top.part("lab")),
    )


def read_view(part: Part) -> View:
    return View(
        page=part.choice("page", get_args(Page), View.page),
        mode=part.choice("mode", get_args(Mode), View.mode),
        move=part.number("move", View.move),
        focus=part.get("focus", str, View.focus),
        lab_step=part.choice("lab_step", get_args(LabStep), View.lab_step),
        correcting=part.optional_number("correcting"),
    )


def read_table_choices(part: Part) -> TableChoices:
    return TableChoices(
        part.get("name", str, ""),
        part.settings("options"),
        part.settings("kinds"),
        part.settings("observed"),
    )


def read_experiment(part: Part) -> LabEntry:
    measured = _measured(part.part("measured")) if part.has("measured") else None
    return LabEntry.from_arcs(
        part.names("nodes"), part.pairs("answers"), part.pairs("unclear"), measured
    )


def _graph(part: Part) -> Pdag:
    nodes, arcs, lines = part.names("nodes"), part.pairs("arcs"), part.pairs("undirected")
    limits.check_nodes(len(nodes))
    limits.check_edges(len(arcs) + len(lines))
    graph = Pdag(nodes, arcs, lines)
    if extra := graph.nodes[len(set(nodes)) :]:
        raise ExplorerError(f"The project has an edge to {excerpt(extra[0])}, which is not a node.")
    return graph


def _advice(part: Part) -> Advice:
    said = part.part("statements")
    return Advice(
        kind=part.choice("kind", get_args(AdviceKind), Advice.kind),
        seed=part.number("seed", Advice.seed),
        reversals=part.number("reversals", Advice.reversals),
        statements=Statements(
            said.pairs("required"), said.pairs("forbidden"), said.groups("tiers")
        ),
        arcs=part.pairs("arcs"),
        set_aside=part.pairs("set_aside"),
    )


def _settings(part: Part) -> Settings:
    return Settings(
        policy=part.get("policy", str, Settings.policy),
        policy_seed=part.number("policy_seed", Settings.policy_seed),
        k=part.number("k", Settings.k, least=1),
        verifying_set=part.names("verifying_set"),
    )


def _planning(part: Part) -> Planning:
    return Planning(
        costs=part.part("costs").costs(),
        currency=part.get("currency", str, ""),
        confidence=part.real("confidence", Planning.confidence, CONFIDENCE),
        arc_confidence=part.pair_values("arc_confidence", CONFIDENCE),
        certain=part.pairs("certain"),
        targets=part.pairs("targets"),
    )


def _game(part: Part) -> Game:
    rules = _rules(part.part("rules")) if part.has("rules") else None
    return Game(part.pairs("hidden"), part.optional_number("seed"), part.groups("moves"), rules)


def _rules(part: Part) -> GameRules:
    k = part.number("k", Settings.k, least=1)
    return GameRules(k, _advice(part.part("advice")), _planning(part.part("planning")))


def _lab(part: Part) -> Lab:
    log = list(map(read_experiment, part.parts("experiments")))
    for entry in part.parts("withdrawn"):
        log.insert(entry.number("place", len(log)), replace(read_experiment(entry), withdrawn=True))
    drafts = tuple(map(read_experiment, part.parts("drafts")))
    return Lab(tuple(log), part.names("excluded"), part.names("planned"), drafts)


def _measured(part: Part) -> Measured:
    return Measured(
        part.get("table", str, ""),
        part.number("rows", 0),
        part.get("simulated", bool, False),
        part.shares("probability"),
        part.names("warnings"),
    )


def _learned(part: Part) -> Learned:
    return Learned(
        part.get("table", str, ""),
        part.number("rows", 0),
        part.number("resamples", 0),
        part.shares("support"),
        part.names("categories"),
        part.settings("observed"),
        part.pairs("drawn"),
        part.get("example", str, ""),
        part.shares("arrows"),
    )
