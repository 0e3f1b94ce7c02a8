"""Which nodes the matrix view shows together, and in what order. No order follows the truth."""

import numpy as np

from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.views.drawing.plot import Json

# A graph with more nodes is shown one chain component at a time.
_LARGEST_WHOLE = 128
_LARGEST_BLOCK = 400
# The edges per node from which the matrix is offered, and from which it is the default view.
_DENSE = 3
_TOO_DENSE_FOR_LINES = 5


def matrix_data(mec: EquivalenceClass) -> Json:
    """Returns the nodes of each matrix in order, and whether the view is offered or is first."""
    groups = sorted(map(sorted, mec.start.components()), key=len, reverse=True)
    groups = [group for group in groups if len(group) <= _LARGEST_BLOCK]
    blocks = [_neighbours_together(group, mec) for group in groups]
    density = [sum(len(mec.start.open[node]) for node in g) / 2 / len(g) for g in groups]
    overall = sum(map(len, mec.adjacent)) / 2 / max(1, len(mec.names))
    whole = len(mec.names) <= _LARGEST_WHOLE
    if whole:
        ordered = [node for block in blocks for node in block]
        blocks = [ordered + sorted(set(range(len(mec.names))).difference(ordered))]
    return {
        "blocks": blocks,
        "offered": bool(blocks) and max([overall, *density]) >= _DENSE,
        "first": whole and overall >= _TOO_DENSE_FOR_LINES,
    }


def _neighbours_together(group: list[int], mec: EquivalenceClass) -> list[int]:
    """Orders the nodes by the Fiedler vector, so that cliques show as squares in the matrix."""
    joined = np.array([[other in mec.adjacent[node] for other in group] for node in group], float)
    is_clique = joined.sum() == len(group) * (len(group) - 1)
    if is_clique:
        return group
    laplacian = np.diag(joined.sum(axis=1)) - joined
    vector = np.linalg.eigh(laplacian)[1][:, 1].round(6)
    return [group[place] for place in np.argsort(vector, kind="stable")]
