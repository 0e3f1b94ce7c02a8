"""Makes the case of a lesson's screen from a project, which a lesson hands on to other people."""

from dataclasses import replace

from explorer.engine.graphs.dags import arcs_of
from explorer.project.case import case_of
from explorer.project.lab.study import learned_graph
from explorer.project.lab_log import Lab
from explorer.project.state import Advice, Game, Project


def case_for_lesson(project: Project, focus: str = "", *, with_lab: bool = False) -> Project:
    """Returns the project without what its pictures do not need, such as a table's settings.

    With a ``focus``, the chain component of that node is the whole graph.
    """
    advice = replace(project.advice, set_aside=())
    project = replace(project, example="", table=None, play=Game(), advice=advice)
    if not with_lab:
        project = replace(project, learned=None, lab=Lab(excluded=project.lab.excluded))
    case = case_of(project, focus)
    if case.mec.graph == project.graph:
        return project
    arcs, graph = case.mec.named_arcs(arcs_of(case.advice)), case.mec.graph
    truth = () if case.truth is None else case.mec.named_arcs(arcs_of(case.truth))
    if advice.kind not in ("perfect", "reversals"):
        advice = Advice("chosen", statements=advice.statements)
    advice = replace(advice, arcs=arcs)
    return replace(project, graph=graph, truth=truth, positions={}, advice=advice)


def with_lab_results(project: Project) -> Project:
    """Returns the case of a question about a Lab project, in which its settled arrows are known."""
    graph, rest = learned_graph(project), replace(project, learned=None, lab=Lab())
    # A graph without open edges would stand for its whole class.
    if not (project.lab.experiments and graph.undirected):
        return rest
    return replace(rest, graph=graph, truth=(), truth_seed=None, advice=Advice())
