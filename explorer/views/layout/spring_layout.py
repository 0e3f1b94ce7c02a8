"""Places points at about their distances in a graph, by stress majorisation.

The method is that of Gansner, Koren and North (2004). networkx's version of it needs SciPy.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]

_PIVOTS = 30


def spread(near: list[list[int]]) -> Points:
    """Places a connected graph whose nodes have no labels."""
    return stress(hop_counts(near)) if len(near) > 2 else np.eye(2)[: len(near)]


def hop_counts(near: list[list[int]]) -> NDArray[np.float32]:
    """Returns all distances, by a breadth-first search from every node at once on bit sets."""
    size = len(near)
    reach, everyone = [1 << node for node in range(size)], (1 << size) - 1
    hops = np.zeros((size, size), np.uint16)
    while any(bits != everyone for bits in reach):
        packed = b"".join((everyone ^ bits).to_bytes((size + 7) // 8, "little") for bits in reach)
        rows = np.frombuffer(packed, np.uint8).reshape(size, -1)
        hops += np.unpackbits(rows, axis=1, count=size, bitorder="little")
        wider = reach.copy()
        for node, others in enumerate(near):
            for other in others:
                wider[node] |= reach[other]
        reach = wider
    return hops.astype(np.float32)


def stress(hops: NDArray[np.float32]) -> Points:
    """Returns points whose distances are close to ``hops``, with the longer axis across."""
    size = len(hops)
    squares = hops[:, :: max(1, size // _PIVOTS)] ** 2
    squares = squares - squares.mean(axis=0)
    start = np.linalg.svd(squares - squares.mean(axis=1, keepdims=True), full_matrices=False)[0]
    points = start[:, :2] * (hops.max() / 2 / np.abs(start[:, :2]).max())
    points += np.random.default_rng(0).normal(0, 0.1, (size, 2)).astype(np.float32)
    inverse = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    weights = inverse**2
    totals = weights.sum(axis=1, keepdims=True)
    for _ in range(min(200, max(12, 30_000_000 // size**2))):
        across, down = (points[:, None, axis] - points[None, :, axis] for axis in (0, 1))
        push = inverse / np.sqrt(across * across + down * down + np.float32(1e-6))
        points = ((weights - push) @ points + push.sum(axis=1, keepdims=True) * points) / totals
    points -= points.mean(axis=0)
    axes = np.linalg.svd(points, full_matrices=False)[2]
    return np.asarray(points @ axes.T, dtype=np.float64)
