"""Tables drawn from the corpus's networks, independently of ``explorer.simulate``."""

import re

import networkx as nx
import numpy as np
import pandas as pd

import explorer
from benchmarks.common import corpus


def network(name):
    return explorer.load(corpus() / "bif" / f"{name}.bif")


def linear_rows(graph, rows, seed, vary=None, shift=0.0, soft=False):
    """Effects of ±0.25 to 1. ``vary`` is moved ``shift`` deviations up.

    It gets its usual spread and loses its causes, unless the experiment is ``soft``.
    """
    mechanism = np.random.default_rng(seed)
    place = {node: at for at, node in enumerate(graph.nodes)}
    effects = np.zeros((len(place), len(place)))
    for tail, head in graph.sorted_arcs():
        effects[place[tail], place[head]] = mechanism.uniform(0.25, 1) * mechanism.choice([-1, 1])
    spread = np.sqrt(mechanism.uniform(0.5, 2, len(place)))
    rng = np.random.default_rng([seed, 1 + place.get(vary, len(place))])
    noise = rng.standard_normal((rows, len(place))) * spread
    if vary is not None:
        at = place[vary]
        usual = np.linalg.norm(spread * np.linalg.inv(np.eye(len(place)) - effects)[:, at])
        if soft:
            noise[:, at] += usual * shift
        else:
            noise[:, at] = usual * (noise[:, at] / spread[at] + shift)
            effects[:, at] = 0
    return pd.DataFrame(noise @ np.linalg.inv(np.eye(len(place)) - effects), columns=graph.nodes)


def category_rows(name, rows, seed, vary=None, soft=False):
    """From the network's own probability tables, with ``vary`` set uniformly.

    If ``soft`` is "half", it is set in only half of the rows. If it is "odds", it keeps its causes,
    and the odds of its rarest category are multiplied by six.
    """
    states, parents, tables = _probability_tables(name)
    rng = np.random.default_rng([seed, 0 if vary is None else 1 + list(states).index(vary)])
    codes = {}
    for node in nx.topological_sort(nx.DiGraph(parents).reverse()):
        chances = tables[node][tuple(codes[parent] for parent in parents[node])]
        if node == vary:
            uniform = np.full(len(states[node]), 1 / len(states[node]))
            if soft == "odds":
                rarest = np.atleast_2d(chances).mean(0).argmin()
                chances = chances * np.where(np.arange(len(uniform)) == rarest, 6, 1)
                chances = chances / chances.sum(-1, keepdims=True)
            else:
                chances = (chances + uniform) / 2 if soft else uniform
        codes[node] = (rng.random((rows, 1)) > chances.cumsum(-1)[..., :-1]).sum(1)
    return pd.DataFrame(
        {node: pd.Categorical.from_codes(codes[node], states[node]) for node in states}
    )


def _probability_tables(name):
    text = (corpus() / "bif" / f"{name}.bif").read_text()
    declared = re.findall(r"variable (\S+) \{\s*type discrete \[ \d+ \] \{ (.*?) \}", text)
    states = {node: labels.split(", ") for node, labels in declared}
    parents, tables = {}, {}
    for node, given, body in re.findall(r"probability \( (\S+) \|? ?(.*?) ?\) \{([^}]*)", text):
        parents[node] = given.split(", ") if given else []
        tables[node] = np.zeros([len(states[one]) for one in (*parents[node], node)])
        for labels, chances in re.findall(r"(?:table|\((.*)\)) (.*);", body):
            pairs = zip(parents[node], labels.split(", "), strict=False)
            cell = tuple(states[parent].index(label) for parent, label in pairs)
            tables[node][cell] = [float(chance) for chance in chances.split(",")]
    return states, parents, tables


def distance(one, other):
    """The pairs that are joined in one graph only, or joined in different ways."""
    differing = (one.arcs ^ other.arcs) | (one.undirected ^ other.undirected)
    return len({frozenset(edge) for edge in differing})
