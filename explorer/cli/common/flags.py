"""The flags that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable

from explorer.cli.common.families import FAMILY_HELP
from explorer.engine.policies.registry import POLICIES

POLICY_HELP = f"{', '.join(POLICIES)}, or file.py:name for your own"


def whole_number(least: int, most: int = 10**9) -> Callable[[str], int]:
    """Returns an argparse type that accepts the whole numbers from ``least`` to ``most``."""

    def convert(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most:,}")
        return int(text)

    return convert


def add_graph(parser: ArgumentParser, what: str = "a graph file") -> None:
    parser.add_argument("file", metavar="FILE", help=f"{what}, or {FAMILY_HELP}")


def add_family_seed(parser: ArgumentParser) -> None:
    what = "seeds a family's graph, unless FILE has a seed of its own (default: 0)"
    parser.add_argument("--seed", type=whole_number(0), default=0, help=what)


def add_size(parser: ArgumentParser) -> None:
    what = "the most nodes in one intervention (default: 1)"
    parser.add_argument("-k", type=whole_number(1), help=what)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")
