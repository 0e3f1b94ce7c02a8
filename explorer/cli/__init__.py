"""The ``causal-explorer`` command: one module a command, and one sentence for every refusal."""

import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from explorer.cli.common.process_setup import set_up_process
from explorer.engine.errors import ExplorerError

_COMMANDS = {
    "info": "facts about a graph and its equivalence class",
    "run": "search for the graph in FILE, step by step",
    "plan": "the cheapest plan of experiments for the graph in FILE",
    "stress": "find the smallest graph on which a policy fails or loses",
    "lesson": "check a lesson, or write it as one web page",
    "learn": "learn a graph's class from a table of data",
    "simulate": "write a table of data simulated from a graph",
    "convert": "write a graph in another format",
    "experiment": "compare policies on one graph or many, with a table and figures",
    "worksheets": "write a printable homework sheet for each student, and the key",
}


class _CommandParser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see --help.\n")


def _parser(command: str) -> ArgumentParser:
    if command in _COMMANDS:
        parser = _CommandParser(f"causal-explorer {command}", description=_COMMANDS[command])
    else:
        others = (f"  {name:12}{purpose}" for name, purpose in _COMMANDS.items())
        parser = _CommandParser(
            "causal-explorer",
            description="Open the app.",
            epilog="\n".join(["other commands, each with its own --help:", *others]),
            formatter_class=RawDescriptionHelpFormatter,
        )
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command that the arguments name, or else the app, and returns the exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    command = words.pop(0) if words and words[0] in _COMMANDS else "app"
    set_up_process()
    # Each command imports only what it needs.
    module = import_module(f"explorer.cli.{command}")
    parser = _parser(command)
    module.add_arguments(parser)
    parsed, unknown = parser.parse_known_args(words)
    if unknown and command == "app" and parsed.file and not unknown[0].startswith("-"):
        parser.error(f"{parsed.file} is not one of the commands {', '.join(_COMMANDS)}")
    if unknown:
        parser.error(f"{unknown[0]} is not expected here")
    try:
        module.execute(parsed)
        sys.stdout.flush()
    except ExplorerError as refusal:
        print(refusal, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
