"""The ``causal-explorer`` command: its arguments, and one sentence for every refusal."""

import io
import os
import sys
from argparse import Action, ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Sequence
from dataclasses import fields
from importlib import import_module
from importlib.metadata import version
from typing import NoReturn

from explorer.engine.errors import ExplorerError
from explorer.engine.policies import POLICIES
from explorer.formats import CHOICES, WRITERS, Options

_COMMANDS = {
    "info": "facts about a graph and its equivalence class",
    "run": "search for the graph in FILE, step by step",
    "convert": "write a graph in another format",
    "experiment": "the paper's experiment: the cost of a search against the quality of advice",
}
_POLICY_HELP = f"{', '.join(POLICIES)}, or file.py:name for your own"
_OPTION_HELP = {
    "format": "the format, if it is not to be told from the content",
    "direction": "which way a matrix points: forward is row to column",
    "opposite": "what two opposite rows of an edge table mean",
    "encoding": "the text encoding, such as cp1251",
    "header": "whether a table's first row names its columns",
    "cells": "what the numbers of a matrix stand for",
    "sheet": "the sheet of a workbook",
}


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see --help.\n")


class _ShowVersion(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        print("causal-explorer", version("causal-explorer"))
        parser.exit()


def _whole_number(least: int, most: int = 10**9) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most:,}")
        return int(text)

    return convert


def _parser(command: str) -> ArgumentParser:
    if command in _COMMANDS:
        parser = _Parser(f"causal-explorer {command}", description=_COMMANDS[command])
    else:
        others = "; ".join(f"{name}: {purpose}" for name, purpose in _COMMANDS.items())
        epilog = f"Other commands, each with its own --help. {others}."
        parser = _Parser("causal-explorer", description="Open the app.", epilog=epilog)
    add = parser.add_argument
    if command == "app":
        add("--version", action=_ShowVersion, nargs=0, help="print the version")
        add("file", nargs="?", help="a graph or project file to open")
        add("--port", type=_whole_number(1, 65535), help="default: the first free one from 8501")
        add("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
        add("--no-browser", action="store_true", help="do not open a browser")
        add("--policy", action="append", default=[], help="file.py:name, to add to the menu")
    elif command == "experiment":
        add("files", nargs="+", metavar="FILE", help="graph files, or families such as peo:64:2")
        add("--samples", type=_whole_number(1), default=1000, help="advice DAGs for each graph")
        add("--seed", type=_whole_number(0), default=0)
        add("--out", metavar="DIR", help="write the trials as CSV and the plots as HTML")
        add(
            "--policy",
            action="append",
            help=f"{_POLICY_HELP}; may repeat (default: advice, repair)",
        )
        add(
            "--reversals", type=_whole_number(0), help="advice this far from the truth, not uniform"
        )
        add("--workers", type=_whole_number(1, 1024), help="processes (default: one for each core)")
        add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    else:
        add("file", metavar="FILE")
    if command == "convert":
        add("out", metavar="OUT", help="its suffix chooses the format")
        add("--to", choices=list(WRITERS), help="the format to write, whatever the suffix")
    if command == "run":
        source = parser.add_mutually_exclusive_group().add_argument
        source("--advice", metavar="FILE", help="a DAG, typed statements or Tetrad knowledge")
        source("--seed", type=_whole_number(0), help="draw the advice uniformly (default: seed 1)")
        add("--truth-seed", type=_whole_number(0), help="draw the truth of an essential graph")
        add("--policy", help=f"{_POLICY_HELP} (default: advice)")
        add("--replay", metavar="FILE", help="judge this list of interventions instead")
        add("--html", metavar="OUT", help="write the run as a page with the player")
    if command in ("run", "experiment"):
        add("-k", type=_whole_number(1), help="the most nodes in one intervention (default: 1)")
    if command in ("info", "run"):
        add("--json", action="store_true", help="print JSON")
    reading = parser.add_argument_group("how to read an ambiguous file").add_argument
    for option in (field.name for field in fields(Options)):
        reading(f"--{option}", choices=CHOICES.get(option), help=_OPTION_HELP.get(option))
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    command = words.pop(0) if words and words[0] in _COMMANDS else "app"
    for stream in (sys.stdout, sys.stderr):
        # Arrows and Greek letters must not fail in a Windows pipe.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A class size can have more digits than Python prints by default.
    sys.set_int_max_str_digits(100_000)
    parser = _parser(command)
    parsed, unknown = parser.parse_known_args(words)
    if unknown and command == "app" and parsed.file and not unknown[0].startswith("-"):
        parser.error(f"{parsed.file} is not one of the commands {', '.join(_COMMANDS)}")
    if unknown:
        parser.error(f"{unknown[0]} is not expected here")
    try:
        # Each command imports only what it needs.
        import_module(f"explorer.commands.{command}").execute(parsed)
        sys.stdout.flush()
    except ExplorerError as refusal:
        print(refusal, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


if __name__ == "__main__":
    sys.exit(main())
