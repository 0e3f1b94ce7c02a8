"""What the tests and the benchmark of estimated plans both need to find a plan's real cost."""

from explorer.engine.planning.planner import PlanInProgress


def every_truth_of_a_tree(mec):
    """Returns the DAG for each source, since a DAG on a tree is given by its source."""
    truths = []
    for source in range(len(mec.names)):
        known = mec.start.copy()
        known.intervene([source], [set()] * len(mec.names))
        truths.append(known.parents)
    return truths


def paid_afresh(planner, mec, truth):
    """Returns the cost of planning anew after each result, as the Lab does."""
    known, paid = mec.start.copy(), 0
    while move := PlanInProgress(planner, known).next_move():
        paid += planner.settings.cost(move)
        known.intervene(move, truth)
    return paid
