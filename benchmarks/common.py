"""The paper's test graphs, and how figures are printed."""

import csv
import os
import sys
from pathlib import Path

from explorer import formats
from explorer.engine.mec.equivalence_class import EquivalenceClass


def corpus() -> Path:
    if not os.environ.get("EXPLORER_CORPUS"):
        sys.exit("Skipped: EXPLORER_CORPUS does not name the folder of real graph files.")
    return Path(os.environ["EXPLORER_CORPUS"])


def authors_results() -> list[dict[str, str]]:
    with (corpus() / "chordal" / "AUTHORS_CODE.tsv").open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def paper_files() -> list[Path]:
    return [corpus() / "chordal" / row["file"] for row in authors_results()]


def paper_classes() -> list[EquivalenceClass]:
    return [EquivalenceClass(formats.read_path(path).graph) for path in paper_files()]


def report(label: str, figure: str) -> None:
    print(f"{label:<62}{figure:>22}", flush=True)


def run_sections(*sections) -> None:
    """Runs those named on the command line, or all."""
    for section in sections:
        if section.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            section()
