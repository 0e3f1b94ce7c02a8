"""The Lab's log as a table."""

from collections.abc import Sequence

from explorer.project.lab_log import LabEntry
from explorer.views.reports.runs import Table


def lab_table(experiments: Sequence[LabEntry]) -> Table:
    """Returns a row for each answer, and one for each experiment that has no answers."""
    rows: Table = [("Experiment", "Intervened on", "Cause", "Effect", "Could not tell")]
    for number, entry in enumerate(experiments, start=1):
        results = [(*arc, "") for arc in entry.arcs]
        results += [("", "", other) for _, other in entry.unclear]
        rows += [(number, "; ".join(entry.nodes), *found) for found in results or [("", "", "")]]
    return rows
