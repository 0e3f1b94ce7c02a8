"""Which way the Lab's user believes each edge to point, and how firmly."""

from dataclasses import replace
from typing import NamedTuple

from explorer.engine.advice.partial_advice import fit_statements, stated_arcs
from explorer.engine.graphs.pdag import Pair
from explorer.project.analysis.hand_edits import hand_edits
from explorer.project.case import mec_of
from explorer.project.state import Project

# The chances that the words stand for. A chance of 1 is "certain".
LIKELY, GUESS = 0.9, 0.6


class ArrowBelief(NamedTuple):
    arc: Pair
    chance: float
    # Whether the chance is this arrow's own, rather than the overall confidence.
    marked: bool = False


def advised_arcs(project: Project) -> tuple[Pair, ...]:
    """Returns the arcs that the user advised. Advice made at random or from a truth has none."""
    advice, mec = project.applicable.advice, mec_of(project.graph)
    if advice.kind == "statements":
        stated = stated_arcs(mec, advice.statements)
        fitted = fit_statements(mec, advice.statements).mpdag
        # What follows from statements that contradict each other is nobody's belief either.
        fits = all(tail in fitted.parents[head] for tail, head in stated)
        return mec.named_arcs(fitted.arcs(mec.start.mark) if fits else stated)
    return advice.arcs if advice.kind == "chosen" else ()


def beliefs_of(project: Project) -> dict[frozenset[str], ArrowBelief]:
    """Returns the user's belief about each edge that has one.

    Marks on single arrows override the user's advice, which overrides the drawn DAG. Of a learned
    DAG, only the arrows that the user set by hand count as drawn.
    """
    graph, confidence = project.graph, project.planning.confidence
    drawn = [] if graph.undirected else graph.sorted_arcs()
    if project.learned:
        edits = hand_edits(project.learned, graph)
        drawn = [arc for arc in drawn if frozenset(arc) in edits]
    beliefs = [ArrowBelief(arc, confidence) for arc in (*drawn, *advised_arcs(project))]
    beliefs += [ArrowBelief(arc, chance, True) for arc, chance in project.applicable.arc_confidence]
    beliefs += [ArrowBelief(arc, 1, True) for arc in project.applicable.certain]
    return {frozenset(b.arc): b for b in beliefs if graph.joins(*b.arc)}


def with_mark(project: Project, arc: Pair, chance: float | None) -> Project:
    """Replaces the mark on ``arc``'s edge; ``None`` takes it off."""
    planning, absent = project.planning, project.absent
    certain = tuple(other for other in planning.certain if set(other) != set(arc))
    chances = tuple(item for item in planning.arc_confidence if set(item[0]) != set(arc))
    if chance == 1:
        certain += (arc,)
    elif chance is not None:
        chances += ((arc, chance),)
    absent = replace(absent, marks=tuple(mark for mark in absent.marks if set(mark) != set(arc)))
    return replace(project, absent=absent).with_planning(certain=certain, arc_confidence=chances)
