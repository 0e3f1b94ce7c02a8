"""A file that is no table of data is refused as what it is, with a remedy that fits."""

import bz2
import gzip
import io
import json
import lzma
import zipfile

import numpy as np
import pandas as pd
import pytest

from explorer import ExplorerError
from explorer.formats.data_tables.reading import read_table
from tests.formats.checks import SAMPLES, facts, refusal

RANDOM = np.random.default_rng(2)
DECIMALS = pd.DataFrame(RANDOM.normal(size=(12, 4)), columns=["a", "b", "nodes", "target"])
COUNTS = pd.DataFrame(RANDOM.integers(0, 4, (12, 4)), columns=list("abcd"))
RDS = b"X\n\0\0\0\3\0\4\3\1"


def table_refusal(data):
    with pytest.raises(ExplorerError) as caught:
        read_table(data)
    return str(caught.value)


def stata(version):
    COUNTS.to_stata(file := io.BytesIO(), version=version)
    return file.getvalue()


def zipped(name):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(name, "a,b\n1,2\n")
    return file.getvalue()


@pytest.mark.parametrize("frame", [DECIMALS.drop(columns="nodes").assign(c=1), COUNTS])
@pytest.mark.parametrize(
    ("save", "call"),
    [
        (lambda f: f.to_json(orient="records"), "read_json(path)"),
        (lambda f: f.to_json(orient="records", indent=2), "read_json(path)"),
        (lambda f: f.to_json(orient="records", lines=True), "lines=True"),
        (lambda f: "\n".join(map(json.dumps, f.to_numpy().tolist())), "lines=True"),
        (lambda f: f.to_json(orient="columns"), "read_json(path)"),
        (lambda f: f.to_json(orient="values"), "read_json(path)"),
        (lambda f: f.to_json(orient="index"), 'orient="index"'),
        (lambda f: f.to_json(orient="split"), 'orient="split"'),
        (lambda f: f.to_json(orient="table"), 'orient="table"'),
        (lambda f: json.dumps(f.to_dict("list")), "read_json(path)"),
        (lambda f: json.dumps({"n": 12, "rows": f.to_dict("records")}), '"rows"'),
    ],
)
def test_rows_as_json(frame, save, call):
    for message in (table_refusal(save(frame)), refusal(save(frame))):
        assert "rows of data as JSON" in message and call in message


@pytest.mark.parametrize("orient", ["records", "columns", "split"])
def test_a_column_may_be_named_like_a_key_of_graphs(orient):
    assert "rows of data as JSON" in table_refusal(DECIMALS.to_json(orient=orient))


def test_graphs_in_json_keep_their_readings_and_their_refusals():
    assert facts('{"a": ["b", "c"], "d": ["b", "c"]}') == "a>b, a>c, d>b, d>c"
    assert "Edge 2" in refusal('[{"source": "a", "target": "b"}, {"source": "b", "x": 1}]')
    assert "itself" in refusal('{"a": {"a": 1, "b": 1}, "b": {"a": 0, "b": 0}}')


@pytest.mark.parametrize("sample", ["json", "tetrad json", "graphml", "xdsl", "pairs", "dict"])
def test_a_graph_is_called_a_graph(sample):
    assert "This is a graph" in table_refusal(SAMPLES[sample])


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (stata(114), "Stata"),
        (stata(118), "Stata"),
        (b"$FL2@(#) SPSS DATA FILE\0", "SPSS"),
        (bytes(12) + b"\xc2\xea\x81\x60\xb3", "SAS"),
        (b"HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS"),
        (gzip.compress(RDS), ".rds"),
        (bz2.compress(RDS), ".rds"),
        (lzma.compress(b"RDX3\n" + RDS), ".RData"),
        (lzma.compress(b"a,b\n"), "archive"),
        (zipped("rows.csv"), "unpack it"),
        (b"SQLite format 3\0", "SQLite"),
        (b"PAR1\x15\x04", "Parquet"),
        ("% Iris\n@RELATION iris\n@ATTRIBUTE a NUMERIC\n@DATA\n1\n", "ARFF"),
        ("-- dump\nCREATE TABLE t (a int,\nb int);\n", "SQL"),
        ('<?xml version="1.0"?>\n<data><row><a>1</a></row></data>', "XML"),
        (COUNTS.to_html(), "HTML"),
        ("<data>\n<row><a>1</a></row>\n</data>", "XML"),
        ('{"name": "trial", "version": 2}', None),
        ('{"tags": ["x", "y"]}', None),
        (bytes(range(64)), "binary data"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_the_format_is_named(data, name):
    message = table_refusal(data)
    assert (name or "JSON") in message and "graph" not in message
    assert name is None or name in refusal(data)


@pytest.mark.parametrize(
    "data", [b"%PDF-1.4", b"\x89PNG", "<html><body>", zipped("word/document.xml"), "@startuml\n"]
)
def test_the_remedy_fits_a_table(data):
    message = table_refusal(data)
    assert "CSV" in message and "graph" not in message and "edges" not in message
