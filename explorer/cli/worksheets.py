"""``causal-explorer worksheets`` writes a homework sheet for each student, and the key."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from explorer.cli.common.flags import whole_number
from explorer.cli.common.progress import Progress
from explorer.engine.errors import ExplorerError
from explorer.engine.mec.families import FAMILIES
from explorer.engine.phrases import plural
from explorer.project.homework.assignment import (
    FEWEST_NODES,
    MOST_NODES,
    MOST_SHEETS,
    USUAL_SHEETS,
    Assignment,
    read_assignment,
)
from explorer.views.homework.files import KEY_FILE, SHEETS_FILE, homework_files


def add_arguments(parser: ArgumentParser) -> None:
    add, usual = parser.add_argument, Assignment()
    add("out", metavar="OUT", help=f"the folder for {SHEETS_FILE} and {KEY_FILE}")
    add(
        "--graph",
        metavar="FAMILY:NODES",
        default=f"{usual.family}:{usual.nodes}",
        help=f"one of {', '.join(FAMILIES)}, with {FEWEST_NODES} to {MOST_NODES} nodes; edges are "
        "added or removed to make an exercise (default: %(default)s)",
    )
    what = "the number of sheets, each with a case of its own (default: %(default)s)"
    add("--copies", metavar="N", type=whole_number(1, MOST_SHEETS), default=USUAL_SHEETS, help=what)
    what = "the same seed gives the same sheets and key (default: %(default)s)"
    add("--seed", metavar="N", type=whole_number(0), default=usual.seed, help=what)


def execute(arguments: Namespace) -> None:
    assignment, out = read_assignment(arguments.graph, arguments.seed), Path(arguments.out)
    with Progress("Making the worksheets"):
        files = homework_files(assignment, arguments.copies)
    try:
        _write_together(out, files)
    except OSError as error:
        raise ExplorerError(f"The folder {out} cannot be written: {error.strerror}.") from error
    sheets = plural(arguments.copies, "sheet")
    print(f"Wrote {sheets} to {out / SHEETS_FILE}, and the answers to {out / KEY_FILE}.")


def _write_together(out: Path, files: Mapping[str, str]) -> None:
    """Writes all files before it moves any into place, so that no sheets get an older key."""
    if out.exists() and not out.is_dir():
        raise ExplorerError(f"{out} is a file; name a folder for the worksheets.")
    for name in files:
        if (out / name).is_dir():
            raise ExplorerError(f"{out / name} cannot be written, because it is a folder.")
    out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=out) as drafts:
        for name, text in files.items():
            Path(drafts, name).write_bytes(text.encode())
        for name in files:
            Path(drafts, name).replace(out / name)
