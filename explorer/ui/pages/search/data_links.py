"""Answers the player's link from an intervention to simulated data about it."""

from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import samples
from explorer.views.drawing.drawing import Json


def open_data(work: Workspace, case: SearchCase, search: Search, event: Json) -> None:
    """Opens the data of the move that the event names by its number, if that move was made."""
    if 1 <= event["intervention"] <= len(search.interventions):
        varied = case.mec.named(search.interventions[event["intervention"] - 1])
        samples.open_dialog(work, case.mec.dag_graph(case.known_truth), varied)
