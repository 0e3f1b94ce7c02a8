"""``causal-explorer stress`` finds the smallest case on which a policy fails or loses."""

import json
import os
import random
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stdout
from itertools import chain, count
from pathlib import Path

from explorer.cli.common.files import write_text
from explorer.cli.common.flags import POLICY_HELP, add_json, add_size, whole_number
from explorer.cli.common.progress import Progress
from explorer.engine.errors import ExplorerError
from explorer.engine.experiments.stress.case_tester import Fault
from explorer.engine.experiments.stress.runner import StressResult, stress
from explorer.engine.phrases import command_line
from explorer.engine.policies.registry import find_policy
from explorer.formats.project_file import write_project
from explorer.project.view import View
from explorer.views.reports.stress import stress_lines, stress_project, stress_record


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("policy", metavar="POLICY", help=POLICY_HELP)
    add("--against", metavar="POLICY", help="the policy to compare with (default: the best plan)")
    add_size(parser)
    add("--seed", type=whole_number(0), default=0, help="seeds the graphs (default: 0)")
    add("--out", metavar="PROJECT", help="where the case goes (default: stress.project.json)")
    add_json(parser)


def execute(arguments: Namespace) -> None:
    if arguments.out and not Path(arguments.out).parent.is_dir():
        raise ExplorerError(f"{arguments.out} cannot be written: its folder does not exist.")
    result = _search(arguments)
    record, lines = stress_record(result), stress_lines(result)
    record["project"] = record["command"] = None
    if result.finding:
        text = write_project(stress_project(result, result.finding), View(move=result.finding.move))
        path = Path(arguments.out) if arguments.out else _unused_path(text)
        write_text(path, text)
        own = ["--policy", arguments.policy] if result.policy.is_own else []
        # A bare name could be taken for a command or a flag.
        file = str(path) if path.suffix and not path.name.startswith("-") else str(path.resolve())
        command = command_line(["causal-explorer", file, *own])
        record |= {"project": str(path), "command": command}
        lines.append(f"To watch it from move {result.finding.move}: {command}")
    print(json.dumps(record) if arguments.json else "\n".join(lines), flush=True)
    if isinstance(result.finding, Fault):
        raise ExplorerError(f"{arguments.policy} has a fault.")


def _search(arguments: Namespace) -> StressResult:
    # A policy that draws from `random` then gets the same verdict for the same seed.
    random.seed(arguments.seed)
    # What it prints over thousands of runs would bury the result, and break the JSON.
    with (
        Path(os.devnull).open("w", encoding="utf-8") as nowhere,
        redirect_stdout(nowhere),
        Progress("Loading the policy") as progress,
    ):
        return stress(
            find_policy(arguments.policy),
            find_policy(arguments.against) if arguments.against else None,
            arguments.k or 1,
            arguments.seed,
            lambda stage: progress.update(0, what=stage),
        )


def _unused_path(text: str) -> Path:
    """Returns the first default file name that is free, or that already holds this very text."""
    numbered = (Path(f"stress-{number}.project.json") for number in count(2))
    paths = chain([Path("stress.project.json")], numbered)
    return next(
        path
        for path in paths
        if not path.exists() or (path.is_file() and path.read_bytes() == text.encode())
    )
