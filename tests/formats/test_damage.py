"""Seeded random damage gives a graph or a refusal, and never another exception."""

import random
import re

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import CHOICES, WRITERS, Options, is_statements, read, read_statements, write
from tests.formats.checks import ROUNDS, SAMPLES, workbook

SPLINTERS = [
    *(bytes([byte]) for byte in b"\"'\\{}[]()<>|:;,=#@*%&-. \t\n012\0\xff"),
    *(word.encode() for word in ("->", "--", "/*", "null", "1e999", "²", "“", "\\ud800", "&#0;")),
]
ADVICE = [
    'a -> b\n"c d" -/> a\ntier 1: a, b # early\n',
    "/knowledge\naddtemporal\n1* a*\n2- b\nforbiddengroup\na b\nc\nrequiredirect\na b\n",
    '/knowledge comma\naddtemporal\n0 a, "b, c"\ntierstructure T\n0* b\n1 c, d\n',
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 1, 1, 3, 10, len(data)])
        copied = data[chance.randrange(len(data) + 1) :][:12]
        data = data[:start] + chance.choice([b"", copied, chance.choice(SPLINTERS)]) + data[end:]
    return data


def rearranged(data, chance):
    """With a run of lines, words or bytes cut, repeated, or swapped with another."""
    pieces = re.findall(chance.choice([rb"[^\n]*\n?", rb"\w+|\W", rb"(?s)."]), data)
    a, b, c, d = sorted(chance.randrange(len(pieces) + 1) for _ in range(4))
    b, d = min(b, a + chance.choice([1, 3, 99])), min(d, c + chance.choice([1, 3, 99]))
    changes = (
        pieces[:a],
        pieces[:a] + pieces[b:],
        pieces[:b] + pieces[a:b] * chance.choice([1, 9]) + pieces[b:],
        pieces[:a] + pieces[c:d] + pieces[b:c] + pieces[a:b] + pieces[d:],
    )
    return b"".join(chance.choice(changes))


def check(data, options):
    try:
        graph = read(data, options=options).graph
    except ExplorerError as error:
        assert str(error).endswith(".") and str(error).encode() and "\n" not in str(error), data
    else:
        assert all(isinstance(node, str) and node.encode() for node in graph.nodes), data


@pytest.mark.parametrize("sample", SAMPLES)
def test_damaged_graph_file(sample):
    chance = random.Random(sample)
    for _ in range(ROUNDS):
        data = chance.choice([damaged, rearranged])(SAMPLES[sample].encode(), chance)
        check(data, Options())
        option = chance.choice(list(CHOICES))
        check(data, Options(**{option: chance.choice(CHOICES[option])}))


@pytest.mark.parametrize("format", WRITERS)
def test_rearranged_file_of_our_own(format):
    chance = random.Random(format)
    graph = Pdag(["lone"], [("a b", 'é"'), ("a b", "0")], [("0", "x\\y")], {"0": (1, 2)})
    data = write(graph, format).text.encode()
    for _ in range(ROUNDS):
        check(rearranged(data, chance), Options())


def test_damaged_workbook():
    chance = random.Random(0)
    data = workbook(edges=[["from", "to"], ["a", "b"]])
    for _ in range(ROUNDS // 4):
        check(damaged(data, chance), Options())


@pytest.mark.parametrize("text", ADVICE)
def test_damaged_advice(text):
    chance = random.Random(text)
    for _ in range(ROUNDS):
        data = chance.choice([damaged, rearranged])(text.encode(), chance)
        assert is_statements(data) in (True, False)
        try:
            found = read_statements(data, Pdag(arcs=["ab", "bc"]))
        except ExplorerError:
            continue
        assert all(len(pair) == 2 for pair in (*found.required, *found.forbidden))
