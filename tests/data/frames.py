"""Small tables whose causes are known."""

import numpy as np
import pandas as pd

from explorer import Pdag
from explorer.data.preparing.kinds import columns_of
from explorer.data.preparing.selection import Selection

CHAIN = Pdag(arcs=[("a", "b"), ("b", "c"), ("c", "d")])


def mixed(rows, seed=0, vary=None):
    """dose → group → level → outcome ← age, of which group and outcome are categories."""
    rng = np.random.default_rng(seed)
    dose, age = rng.normal(size=(2, rows))
    group = np.digitize(dose + rng.logistic(size=rows) / 2, [-0.6, 0.6])
    if vary == "group":
        group = rng.choice(3, rows, p=[0.1, 0.2, 0.7])
    level = np.array([0.0, 2.0, 1.0])[group] + rng.normal(size=rows)
    outcome = level + age + rng.logistic(size=rows) > 1
    labels = np.array(["low", "middle", "high"])[group]
    return pd.DataFrame(
        {"dose": dose, "group": labels, "level": level, "age": age, "outcome": outcome}
    )


def categories(rows, seed, vary=None):
    """A chain a → b → c of three values each, with tables drawn from the seed."""
    tables = np.random.default_rng(seed).dirichlet([1, 1, 1], (3, 3))
    rng, columns = np.random.default_rng([seed, 1, vary is None]), {}
    cause = np.zeros(rows, int)
    for name, table in zip("abc", tables, strict=True):
        chances = np.full((rows, 3), 1 / 3) if name == vary else table[cause]
        cause = (rng.random((rows, 1)) > chances.cumsum(1)[:, :2]).sum(1)
        columns[name] = np.array(["x", "y", "z"])[cause]
    return pd.DataFrame(columns)


def table_of(frame):
    return Selection(columns_of(frame)).table()
