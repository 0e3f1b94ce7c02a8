"""The project file: one versioned JSON object that holds a whole piece of work."""

import base64
import json
import zlib
from dataclasses import asdict
from typing import get_args

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.checked_json import CONFIDENCE, Part
from explorer.formats.common.names import shown
from explorer.formats.common.unpack import unpack_text
from explorer.project.state import (
    Advice,
    AdviceKind,
    LabEntry,
    LabStep,
    Learned,
    Measured,
    Mode,
    Project,
)

MARK = "causal-explorer-project"
VERSION = 2


def write_project(project: Project) -> str:
    graph = project.graph
    data = {
        "format": MARK,
        "version": VERSION,
        "title": project.title,
        "example": project.example,
        "graph": {
            "nodes": graph.nodes,
            "arcs": graph.sorted_arcs(),
            "undirected": graph.sorted_undirected(),
        },
        "positions": dict(project.positions),
        "truth": project.truth,
        "truth_seed": project.truth_seed,
        "learned": project.learned and asdict(project.learned),
        "advice": vars(project.advice) | {"statements": vars(project.advice.statements)},
        "settings": {name: getattr(project, name) for name in _SETTINGS},
        "planning": {
            "costs": dict(project.costs),
            "currency": project.currency,
            "confidence": project.confidence,
            "arc_confidence": project.arc_confidence,
            "certain": project.certain,
            "targets": project.targets,
        },
        "play": {"hidden": project.hidden, "seed": project.hidden_seed, "moves": project.played},
        "lab": {
            "experiments": list(map(asdict, project.experiments)),
            "excluded": project.excluded,
            "planned": asdict(project.planned),
            "withdrawn": list(map(asdict, project.withdrawn)),
            "step": project.lab_step,
        },
    }
    # One line a part: readable, and short enough for a large graph.
    lines = (f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in data.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


_SETTINGS = ("policy", "policy_seed", "k", "mode", "verifying_set", "move", "focus")


def read_project(data: bytes | str) -> Project:
    try:
        content = json.loads(unpack_text(data))
    except (ValueError, RecursionError) as error:
        raise ExplorerError(f"The project file is not valid JSON: {error}.") from error
    if not isinstance(content, dict) or content.get("format") != MARK:
        raise ExplorerError("This is not a Causal Explorer project file.")
    top = Part(content, "")
    if (version := top.number("version", 0, least=1)) > VERSION:
        raise ExplorerError(
            f"This project was saved by a newer Causal Explorer (format {version}, where this one "
            f"reads up to {VERSION}); please upgrade."
        )
    advice, settings, play, lab = map(top.part, ("advice", "settings", "play", "lab"))
    planning = top.part("planning")
    said, default = advice.part("statements"), Project()
    mode = settings.choice("mode", get_args(Mode), default.mode)
    # Version 1 had no steps: its Lab was what is now the second.
    step: LabStep = "plan" if version == 1 and mode == "lab" else default.lab_step
    return Project(
        title=top.get("title", str, default.title),
        graph=_graph(top.part("graph")),
        positions=top.part("positions").points(),
        example=top.get("example", str, ""),
        truth=top.pairs("truth"),
        truth_seed=top.number("truth_seed", 0) if top.has("truth_seed") else None,
        learned=_learned(top.part("learned")) if top.has("learned") else None,
        advice=Advice(
            kind=advice.choice("kind", get_args(AdviceKind), default.advice.kind),
            seed=advice.number("seed", default.advice.seed),
            reversals=advice.number("reversals", default.advice.reversals),
            statements=Statements(
                said.pairs("required"), said.pairs("forbidden"), said.groups("tiers")
            ),
            arcs=advice.pairs("arcs"),
            set_aside=advice.pairs("set_aside"),
        ),
        policy=settings.get("policy", str, default.policy),
        policy_seed=settings.number("policy_seed", default.policy_seed),
        k=settings.number("k", default.k, least=1),
        mode=mode,
        verifying_set=settings.names("verifying_set"),
        move=settings.number("move", 0),
        focus=settings.get("focus", str, ""),
        costs=planning.part("costs").costs(),
        currency=planning.get("currency", str, ""),
        confidence=planning.real("confidence", default.confidence, CONFIDENCE),
        arc_confidence=planning.pair_values("arc_confidence", CONFIDENCE),
        certain=planning.pairs("certain"),
        targets=planning.pairs("targets"),
        hidden=play.pairs("hidden"),
        hidden_seed=play.number("seed", 0) if play.has("seed") else None,
        played=play.groups("moves"),
        experiments=tuple(map(_experiment, lab.parts("experiments"))),
        excluded=lab.names("excluded"),
        planned=_experiment(lab.part("planned")),
        withdrawn=tuple(map(_experiment, lab.parts("withdrawn"))),
        lab_step=lab.choice("step", get_args(LabStep), step),
    )


def read_graph(text: str) -> Pdag:
    project = read_project(text)
    return project.graph.with_positions(project.positions)


def pack(project: Project) -> str:
    """The project file, compressed to characters that need no escaping in a link."""
    packed = zlib.compress(write_project(project).encode())
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def unpack(text: str) -> Project:
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.urlsafe_b64decode(text + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise ExplorerError("The link is damaged; ask for it again.") from error
    limits.check_size(len(content))
    if not stream.eof:
        raise ExplorerError("The link is cut short; copy all of it.")
    return read_project(content)


def _graph(part: Part) -> Pdag:
    nodes, arcs, lines = part.names("nodes"), part.pairs("arcs"), part.pairs("undirected")
    limits.check_nodes(len(nodes))
    limits.check_edges(len(arcs) + len(lines))
    graph = Pdag(nodes, arcs, lines)
    if extra := graph.nodes[len(set(nodes)) :]:
        raise ExplorerError(f"The project has an edge to {shown(extra[0])}, which is not a node.")
    return graph


def _experiment(part: Part) -> LabEntry:
    measured = _measured(part.part("measured")) if part.has("measured") else None
    return LabEntry(part.names("nodes"), part.pairs("answers"), part.pairs("unclear"), measured)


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
