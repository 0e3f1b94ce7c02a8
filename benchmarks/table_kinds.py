"""Simulated tables of the kinds that people have, each with the graph that made it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import numpy as np
import pandas as pd

from explorer import Pdag, essential_graph, learn, simulate

COLLIDER = Pdag(arcs=["ac", "bc", "cd", "de"])
NO_EDGE = Pdag("abcdef")
RATINGS = [-1.5, -0.5, 0.5, 1.5]
AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]


@dataclass(frozen=True)
class TableKind:
    # Makes the table from a random generator.
    rows: Callable
    truth: Pdag = COLLIDER
    options: dict = field(default_factory=dict)
    # How many pairs may be joined differently in a result that counts as right.
    slack: int = 0

    def learned(self, seed):
        return learn(self.rows(np.random.default_rng(seed)), **self.options)

    def is_right(self, graph):
        truth = essential_graph(self.truth)
        if self.slack:
            return len(links(graph) ^ links(truth)) <= self.slack
        return (graph.arcs, graph.undirected) == (truth.arcs, truth.undirected)


def links(graph):
    return {frozenset(edge) for edge in (*graph.arcs, *graph.undirected)}


def linear(rng, rows=500, noise=None):
    """The rows of a → c ← b, c → d → e, with effects of 0.8."""
    a, b, c, d, e = (noise or rng.standard_normal)(size=(5, rows))
    c = c + 0.8 * (a + b)
    d = d + 0.8 * c
    return pd.DataFrame({"a": a, "b": b, "c": c, "d": d, "e": e + 0.8 * d})


def ratings(rng, rows=300, cuts=RATINGS):
    """Each rating is a rough measure of a continuous variable."""
    return linear(rng, rows).apply(lambda column: np.digitize(column / column.std(), cuts) + 1)


def ratings_as_causes(rng, rows):
    """Each rating follows from the ratings before it."""

    def rated(mean):
        return np.digitize(mean + 0.8 * rng.standard_normal(rows), RATINGS) - 2

    a, b = rated(0), rated(0)
    d = rated(0.7 * (c := rated(0.6 * (a + b))))
    return pd.DataFrame({"a": a, "b": b, "c": c, "d": d, "e": rated(0.7 * d)}) + 3


def binary(rng, rows=2_000):
    def flips(chance):
        return (rng.random(rows) < chance) * 1

    a, b = flips(0.5), flips(0.5)
    d = flips(0.2 + 0.6 * (c := flips(0.1 + 0.4 * (a + b))))
    return pd.DataFrame({"a": a, "b": b, "c": c, "d": d, "e": flips(0.2 + 0.6 * d)})


def coded_group(rng, groups=5):
    """The variable a is a code whose order means nothing, beside ratings."""
    frame, a = linear(rng, 1_000), rng.integers(groups, size=1_000)
    effect = np.resize([0, 1.5, -1.5, 1, -0.5, -1], groups)[a] - frame.a
    frame = frame + np.outer(effect, [0, 0, 0.8, 0.64, 0.512])
    return frame.apply(lambda column: np.digitize(column / column.std(), RATINGS)).assign(a=a + 1)


def with_gaps(frame, rng, share, code=np.nan):
    return frame.mask(rng.random(frame.shape) < share, code)


def with_bad_rows(rng, count=1, factor=3):
    frame = 50 + 5 * linear(rng)
    frame.loc[: count - 1, ["a", "b", "e"]] *= factor
    return frame


def skipped_answers(rng):
    frame = (50 + 5 * linear(rng)).round(1)
    frame.loc[rng.random(500) < 0.04, ["a", "e"]] = -999
    return frame


def chain(size):
    return Pdag(arcs=pairwise(f"v{at}" for at in range(size)))


def simulated(graph, rng, rows):
    return simulate(graph, rows, int(rng.integers(10**6)))


def sorted_by(rng, a):
    """The table is sorted by a, which takes these values."""
    frame = linear(rng, len(a))
    effect = (a - a.mean()) / a.std() - frame.a
    return (frame + np.outer(effect, [0, 0, 0.8, 0.64, 0.512])).assign(a=a)


def with_durations(rng):
    frame = linear(rng)
    seconds = (600 + 60 * frame.c).astype(int)
    return frame.assign(c=[f"{total // 60}:{total % 60:02}" for total in seconds])


def pooled_with_blanks(rng):
    varied = linear(rng).assign(c=rng.normal(2, 1, 500), targets="c")
    return pd.concat([linear(rng), varied]).sample(frac=1, random_state=0)


def noise(rng, rows, names="abcdef"):
    return pd.DataFrame(rng.standard_normal((rows, len(names))), columns=list(names))


def autoregressive(rng, carried):
    return noise(rng, 500).ewm(alpha=1 - carried, adjust=False).mean()


def panel(rng, name="subject_id", subjects=60, visits=20):
    subject = np.repeat(np.arange(subjects), visits)
    frame = noise(rng, len(subject)) + noise(rng, subjects).to_numpy()[subject]
    return frame.assign(**{name: subject + 1}).sample(frac=1, random_state=0)


def curved(rng, shape):
    a, b, c = rng.standard_normal((3, 1_000))
    b = shape(a, rng.standard_normal(1_000)) + b / 2
    return pd.DataFrame({"a": a, "b": b, "c": b + c})


def dense(size, share):
    rng = np.random.default_rng(0)
    names = [f"v{at}" for at in range(size)]
    return Pdag(names, [arc for arc in combinations(names, 2) if rng.random() < share])


CURVE = Pdag(arcs=["ab", "bc"])
CLEAN = {
    "Gaussian, 300 rows": TableKind(lambda rng: linear(rng, 300)),
    "Gaussian, rounded to whole numbers": TableKind(lambda rng: (10 + 4 * linear(rng)).round()),
    "Gaussian, sorted by the collider": TableKind(lambda rng: linear(rng).sort_values("c")),
    "uniform noise, 5,000 rows": TableKind(lambda rng: linear(rng, 5_000, rng.uniform)),
    "skewed noise, 5,000 rows": TableKind(lambda rng: linear(rng, 5_000, rng.exponential)),
    "heavy tails, 2,000 rows": TableKind(
        lambda rng: linear(rng, 2_000, lambda size: rng.standard_t(3, size))
    ),
    "yes or no, 2,000 rows": TableKind(binary),
    "a chain of 30, 1,000 rows": TableKind(
        lambda rng: simulated(chain(30), rng, 1_000), chain(30), slack=2
    ),
}
COLUMNS = {
    "ratings from 1 to 5, 300 rows": TableKind(ratings),
    "the same, 5,000 rows": TableKind(lambda rng: ratings(rng, 5_000)),
    "ratings that are mostly high, 1,000 rows": TableKind(
        lambda rng: ratings(rng, 1_000, [-2, -1.5, -0.8, 0.2])
    ),
    "ratings that cause each other, 5,000 rows": TableKind(
        lambda rng: ratings_as_causes(rng, 5_000)
    ),
    "ratings in words": TableKind(lambda rng: ratings(rng).map(lambda n: AGREEMENT[n - 1])),
    "ratings beside a code for 5 groups": TableKind(coded_group),
    "ratings beside a code for 12 groups": TableKind(lambda rng: coded_group(rng, 12)),
    "log-normal": TableKind(lambda rng: np.exp(linear(rng, 1_000))),
    "two log-normal columns": TableKind(
        lambda rng: linear(rng, 1_000).assign(c=lambda f: np.exp(f.c), e=lambda f: np.exp(f.e))
    ),
    "one row tripled": TableKind(with_bad_rows),
    "three rows a thousand times too large": TableKind(lambda rng: with_bad_rows(rng, 3, 1_000)),
    "rare flags": TableKind(lambda rng: (noise(rng, 1_000) > 2.6) * 1, NO_EDGE),
    "12% missing in a chain of 30": TableKind(
        lambda rng: with_gaps(simulated(chain(30), rng, 1_000), rng, 0.12), chain(30), slack=2
    ),
    "25% missing in numbers": TableKind(lambda rng: with_gaps(linear(rng, 1_000), rng, 0.25)),
    "25% missing in ratings": TableKind(lambda rng: with_gaps(ratings(rng, 1_000), rng, 0.25)),
    "25% missing in yes or no": TableKind(lambda rng: with_gaps(binary(rng), rng, 0.25)),
    "-999, declared": TableKind(skipped_answers, options={"missing": [-999]}),
    "-999, not declared": TableKind(skipped_answers),
    "9 among ratings, not declared": TableKind(lambda rng: with_gaps(ratings(rng), rng, 0.04, 9)),
    "impossible zeros, not declared": TableKind(
        lambda rng: with_gaps(30 + 3 * linear(rng), rng, 0.04, 0)
    ),
    "a variable named as an index": TableKind(
        lambda rng: (25 + 4 * linear(rng)).round().rename(columns={"c": "Body mass index"}),
        Pdag(
            arcs=[*((cause, "Body mass index") for cause in "ab"), ("Body mass index", "d"), "de"]
        ),
    ),
    "sorted by a dose": TableKind(lambda rng: sorted_by(rng, np.repeat(np.arange(25), 20))),
    "sorted by an evenly spaced variable": TableKind(lambda rng: sorted_by(rng, np.arange(500))),
    "a duration written as 9:45": TableKind(with_durations),
    "R's row names": TableKind(
        lambda rng: linear(rng).set_axis(rng.permutation(3_000)[:500]).reset_index(names="")
    ),
    "experiments marked, blank chosen": TableKind(
        pooled_with_blanks, options={"observed": {"targets": ""}}
    ),
    "experiments marked, nothing chosen": TableKind(pooled_with_blanks),
}
UNSUITABLE = {
    "random walks": TableKind(lambda rng: noise(rng, 500).cumsum(), NO_EDGE),
    "time series that carry over 70%": TableKind(lambda rng: autoregressive(rng, 0.7), NO_EDGE),
    "20 visits of 60 subjects, shuffled": TableKind(panel, NO_EDGE),
    "the same under the name herd": TableKind(lambda rng: panel(rng, "herd"), NO_EDGE),
    "12 visits of 30 mice with names": TableKind(
        lambda rng: panel(rng, "mouse", 30, 12).assign(mouse=lambda f: "M" + f.mouse.astype(str)),
        NO_EDGE,
    ),
    "every row five times": TableKind(lambda rng: pd.concat([noise(rng, 100)] * 5), NO_EDGE),
    "20 rows of 26 variables": TableKind(
        lambda rng: noise(rng, 20, "abcdefghijklmnopqrstuvwxyz"), Pdag()
    ),
    "a U-shaped effect": TableKind(lambda rng: curved(rng, lambda a, _: a**2), CURVE),
    "a wave": TableKind(lambda rng: curved(rng, lambda a, _: np.cos(3 * a)), CURVE),
    "a product of two causes": TableKind(lambda rng: curved(rng, np.multiply), CURVE),
    "30 variables, half of all pairs joined": TableKind(
        lambda rng: simulated(dense(30, 0.5), rng, 500), dense(30, 0.5)
    ),
}
