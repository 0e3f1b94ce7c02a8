"""Seeded random damage gives a graph or a refusal, and never another exception."""

import random
import re
from dataclasses import replace

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import (
    CHOICES,
    WRITERS,
    Options,
    is_statements,
    read,
    read_statements,
    write,
    write_statements,
)
from explorer.formats.common.names import tidy
from tests.formats.checks import ROUNDS, SAMPLES, workbook

STRAY_SYNTAX = [
    *(bytes([byte]) for byte in b"\"'\\{}[]()<>|:;,=#@*%&-. \t\n012\0\xff"),
    *(word.encode() for word in ("->", "--", "/*", "null", "1e999", "²", "“", "\\ud800", "&#0;")),
]
ADVICE = [
    'a -> b\n"c d" -/> a\ntier 1: a, b # early\n',
    "/knowledge\naddtemporal\n1* a*\n2- b\nforbiddengroup\na b\nc\nrequiredirect\na b\n",
    '/knowledge comma\naddtemporal\n0 a, "b, c"\ntierstructure T\n0* b\n1 c, d\n',
]


def damaged(data, chance):
    """Returns the data with a few pieces cut out, or replaced by a copy or by stray syntax."""
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 1, 1, 3, 10, len(data)])
        copied = data[chance.randrange(len(data) + 1) :][:12]
        data = data[:start] + chance.choice([b"", copied, chance.choice(STRAY_SYNTAX)]) + data[end:]
    return data


def rearranged(data, chance):
    """Returns the data with a run of lines, words or bytes cut, repeated or swapped."""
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


def check_message(error, data):
    """Checks that a refusal is one printable line. Random damage has no one right cause."""
    message = str(error)
    assert message.endswith(".") and message.encode() and "\n" not in message, data


def check(data, options):
    try:
        graph = read(data, options=options).graph
    except ExplorerError as error:
        check_message(error, data)
    else:
        assert all(node and node == tidy(node) for node in graph.nodes), data
        assert read(write(graph, "edges").text, options=Options(format="edges")).graph == graph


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
        must_be_advice = is_statements(data)
        try:
            found = read_statements(data, Pdag(arcs=["ab", "bc"]))
        except ExplorerError as error:
            check_message(error, data)
            continue
        assert must_be_advice or not (found.forbidden or found.tiers), data
        # The source of a forbidden arc is written as a comment, which is not read.
        again = read_statements(write_statements(found), Pdag())
        assert again == replace(found, forbidden_by=()), data
