"""Files past the limits are refused, however small they are packed."""

import gzip
import io
import zipfile

import pytest

from explorer.engine.graphs.pdag import Pdag
from explorer.formats import WRITERS, read, read_path, read_statements, write
from explorer.formats.common import limits
from tests.formats.checks import SAMPLES, graphml, refusal, workbook


def with_member(name, content):
    packed = io.BytesIO(workbook(edges=[["from", "to"], ["a", "b"]]))
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def test_size(tmp_path):
    large = b" " * (limits.MAX_BYTES + 1)
    for data in (large, gzip.compress(large, 1), with_member("padding.xml", large)):
        assert "50 MB" in refusal(data)
    with (tmp_path / "large.txt").open("wb") as file:
        file.truncate(len(large))
    with pytest.raises(limits.LimitError, match="50 MB"):
        read_path(tmp_path / "large.txt")


def test_entities_are_never_expanded():
    declaration = '<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
    assert "entities" in refusal(declaration + graphml('<node id="&b;"/>'))
    assert "entities" in refusal(with_member("extra.xml", declaration.encode("utf-16")))


@pytest.mark.parametrize(
    "text",
    [
        "dag " + "{" * 5000,
        "digraph " + "{" * 5000,
        "graph [" + " a [" * 5000,
        "<graphml>" + "<a>" * 5000,
        '{"nodes":' + "[" * 5000,
        "net " + "{" * 5000,
        "<smile>" + "<a>" * 5000,
        "<BIF>" + "<a>" * 5000,
        "graph TD\n" + "subgraph a\n" * 5000,
        "[(" * 5000,
        "dagify(coords = " + "c(" * 5000 + ")" * 5001,
    ],
    ids=lambda text: text[:10],
)
def test_depth(text):
    assert "100 levels" in refusal(text)


@pytest.mark.parametrize("format", WRITERS)
@pytest.mark.parametrize(("limit", "unit"), [("MAX_NODES", "nodes"), ("MAX_EDGES", "edges")])
def test_a_limit_is_exact(monkeypatch, format, limit, unit):
    graph = Pdag(arcs=[(f"v{n}", f"v{n + 1}") for n in range(9)])
    size = len(graph.nodes if unit == "nodes" else graph.arcs)
    text = write(graph, format).text
    monkeypatch.setattr(limits, limit, size)
    assert read(text).graph == graph
    monkeypatch.setattr(limits, limit, size - 1)
    assert f"{size - 1} {unit}" in refusal(text)
    assert "past the limits" in write(graph, format).losses[0]


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize(("unit", "size"), [("nodes", 2), ("edges", 1)])
def test_every_reader_keeps_the_limits(monkeypatch, sample, unit, size):
    monkeypatch.setattr(limits, f"MAX_{unit.upper()}", size)
    assert f"past the limit of {size} {unit}" in refusal(SAMPLES[sample])


@pytest.mark.parametrize("row", ["a -> a\n", "a,a\n"])
def test_too_many_edges_are_refused_before_the_first_is_parsed(row):
    assert "1,000,000 edges" in refusal(row * 1_100_000)


def test_a_few_bytes_cannot_ask_for_a_huge_graph():
    assert "20,000 nodes" in refusal("999999999 0\n")
    tails, heads = (" ".join(f"{side}{n}" for n in range(2000)) for side in "ab")
    for wrapper in ("dag", "digraph"):
        assert "1,000,000 edges" in refusal(f"{wrapper} {{ {{{tails}}} -> {{{heads}}} }}")
    for text in (
        f"graph TD\n{tails.replace(' ', ' & ')} --> {heads.replace(' ', ' & ')}",
        f"dagify({tails.replace(' ', ' + ')} ~ {heads.replace(' ', ' + ')})",
    ):
        assert "1,000,000 edges" in refusal(text)
    with pytest.raises(limits.LimitError, match="1,000,000 pairs"):
        read_statements("forbiddirect\n* *", Pdag(range(2000)))
    with pytest.raises(limits.LimitError, match="matrix of 6,000 nodes"):
        write(Pdag(range(6000)), "matrix")


def test_a_long_name_is_refused_in_a_short_message():
    message = refusal("a -> " + "b" * 5000)
    assert "1,000 characters" in message
    assert len(message) < 200
