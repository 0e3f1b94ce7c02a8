"""Real graph files from other projects, kept outside this repository."""

import csv
import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ["EXPLORER_CORPUS"]) if os.environ.get("EXPLORER_CORPUS") else None

needs_corpus = pytest.mark.skipif(
    FOLDER is None, reason="EXPLORER_CORPUS does not name a folder of real graph files"
)


def expected_rows():
    """The rows of EXPECTED.tsv as test parameters, or one skipped parameter without a corpus."""
    if FOLDER is None:
        return [pytest.param(None, marks=needs_corpus)]
    with (FOLDER / "EXPECTED.tsv").open(encoding="utf-8", newline="") as table:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(table, delimiter="\t")]
