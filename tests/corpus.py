"""Real graph files from other projects, kept outside this repository."""

import csv
import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ["EXPLORER_CORPUS"]) if os.environ.get("EXPLORER_CORPUS") else None

needs_corpus = pytest.mark.skipif(
    FOLDER is None, reason="EXPLORER_CORPUS does not name a folder of real graph files"
)


def expected_rows(part=""):
    """The rows of an EXPECTED.tsv as test parameters, or one skipped parameter without a corpus."""
    if FOLDER is None:
        return [pytest.param(None, marks=needs_corpus)]
    with (FOLDER / part / "EXPECTED.tsv").open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    return [
        pytest.param(row | {"file": str(Path(part, row["file"]))}, id=row["file"]) for row in rows
    ]
