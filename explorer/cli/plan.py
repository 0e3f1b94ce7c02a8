"""``causal-explorer plan`` prints the next experiment of the cheapest plan."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from explorer.cli.common.advice import add_advice, open_advice
from explorer.cli.common.costs import add_costs, with_costs_file
from explorer.cli.common.files import add_reading_options, open_graph, remark, write_text
from explorer.cli.common.flags import add_family_seed, add_graph, add_json, add_size
from explorer.cli.common.progress import Progress
from explorer.engine.advice.partial_advice import fit_dag, fit_statements
from explorer.engine.effects.effect_planner import effect_ends
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import command_line
from explorer.engine.planning.settings import check_confidence, plan_settings
from explorer.formats.project_file import read_project
from explorer.project.case import mec_of
from explorer.project.graph_changes import project_of
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.effect_answer import EffectAnswer, effect_answer_of
from explorer.project.lab.goal import with_exposure, with_outcome
from explorer.project.state import Project
from explorer.views.lab import effect_text
from explorer.views.lab.doubt_text import doubt_count
from explorer.views.lab.effect_figure import effect_figure
from explorer.views.lab.plan_description import PlanDescription, describe_plan
from explorer.views.lab.reasons import conflict_text
from explorer.views.lab.report import report_page

_OTHERS_SHOWN = 10


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_graph(parser, "a graph, a project with its own settings and log")
    add_advice(parser)
    add(
        "--confidence",
        type=float,
        help="the chance that each arrow of the advice, or else of FILE, is right (default: 0.75)",
    )
    add_costs(parser)
    add(
        "--exclude",
        metavar="NODE",
        action="append",
        help="a variable that cannot be varied; may be repeated",
    )
    add(
        "--target",
        metavar="NODE",
        nargs=2,
        action="append",
        help="an edge that matters; may be repeated (default: all)",
    )
    add(
        "--effect",
        metavar=("EXPOSURE", "OUTCOME"),
        nargs=2,
        help="plan only until the effect of one variable on another is identified",
    )
    add("--html", metavar="OUT", help="write the report as one page")
    add_family_seed(parser)
    add_size(parser)
    add_json(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    project = _with_flags(_opened(arguments), arguments)
    description = describe_plan(project)
    study = description.lab_plan.study
    conflicts = [conflict_text(project, study, conflict) for conflict in study.conflicts]
    for text in conflicts:
        remark(f"Left out: {text}")
    with Progress("Planning"):
        page = report_page(project) if arguments.html else ""
        if arguments.json:
            lines = [json.dumps(_record(description, conflicts))]
        else:
            lines = _lines(description)
    if page:
        write_text(Path(arguments.html), page)
    print(*filter(None, lines), sep="\n")


def _opened(arguments: Namespace) -> Project:
    """Opens the file as a project.

    A DAG that is not in a project stands for its class, unless --confidence refers to its arrows.
    """
    name, graph, project_data = open_graph(arguments.file, arguments)
    if project_data:
        return read_project(project_data)
    mec = mec_of(graph)
    is_belief = arguments.confidence is not None and not arguments.advice
    drawn = graph if is_belief or graph.undirected else mec.known_graph(mec.start)
    if graph.roles.effect and not (arguments.effect or arguments.target):
        option = command_line(["--effect", *graph.roles.effect])
        remark(f"The file names an exposure and an outcome. To plan for their effect, add {option}")
    return project_of(drawn.with_roles(graph.roles), title=name, goal="all")


def _with_flags(project: Project, arguments: Namespace) -> Project:
    """Returns the project with each flag that was given in place of its own setting."""
    targets = tuple((one, other) for one, other in arguments.target or ())
    # This refuses unknown nodes and edges, which a project would keep without using them.
    plan_settings(mec_of(project.graph), excluded=arguments.exclude or (), targets=targets)
    if arguments.k:
        project = project.with_settings(k=arguments.k)
    if arguments.exclude:
        project = project.with_lab(replace(project.lab, excluded=tuple(arguments.exclude)))
    if targets:
        project = replace(project, goal="targets").with_planning(targets=targets)
    if arguments.effect:
        project = _with_effect(project, arguments)
    if arguments.costs:
        project = with_costs_file(project, arguments)
    if arguments.advice:
        project = _with_advice_file(project, arguments)
    if arguments.confidence is not None:
        project = project.with_planning(confidence=check_confidence(arguments.confidence))
        if not (arguments.advice or beliefs_of(project)):
            raise ExplorerError(
                f"{project.title} has no arrows to put confidence in; add --advice."
            )
    return project


def _with_effect(project: Project, arguments: Namespace) -> Project:
    if arguments.target:
        raise ExplorerError("A plan is for an effect or for targets; give only one of the two.")
    exposure, outcome = arguments.effect
    effect_ends(mec_of(project.graph), exposure, outcome)  # It refuses an impossible pair.
    return with_outcome(with_exposure(project, exposure), outcome)


def _with_advice_file(project: Project, arguments: Namespace) -> Project:
    advice = open_advice(project.graph, arguments)
    mec, is_dag = mec_of(project.graph), advice.kind == "chosen"
    fitted = fit_dag(mec, advice.arcs) if is_dag else fit_statements(mec, advice.statements)
    for entry in fitted.discarded:
        remark(f"Does not fit the graph: {entry.statement}. {entry.reason}")
    return project.with_advice(advice)


def _lines(description: PlanDescription) -> list[str]:
    plan, names = description.lab_plan.plan, description.lab_plan.study.mec.names
    project = description.project
    answer, doubts = effect_answer_of(project), doubt_count(arrow_statuses(project))
    lines = _answer_lines(project, answer) if answer else []
    if not plan.next and answer:
        return [*lines, description.out_of_reach()]
    if not plan.next:
        heading, text = description.ending()
        return [f"{heading}. {text}".rstrip()]
    lines += [
        doubts and f"{doubts}; --html writes a report that says why.",
        f"Next: vary {description.experiment(plan.next)}.",
        description.why(),
        description.totals(),
    ]
    others = description.others()
    lines += [
        f"  {names[node]} first: {description.figure(total, plan.exact)} "
        f"({description.extra(total)})"
        for node, total in others[:_OTHERS_SHOWN]
    ]
    if len(others) > _OTHERS_SHOWN:
        lines.append(f"  and {len(others) - _OTHERS_SHOWN:,} more; --json lists all")
    return [*lines, description.out_of_reach(), description.unpriced()]


def _answer_lines(project: Project, answer: EffectAnswer) -> list[str]:
    lines = [effect_text.answer_text(project, answer), effect_text.answer_doubt(project, answer)]
    if figure := effect_figure(project, answer, None):
        lines += [f"  {row.name} {row.role}. {row.finding}".rstrip() for row in figure.plots]
        return [*lines, figure.caption]
    return [*lines, effect_text.answer_basis(project)]


def _effect_record(answer: EffectAnswer) -> dict[str, Any]:
    return {
        "exposure": answer.exposure,
        "outcome": answer.outcome,
        "identified": answer.identified is not None,
        "open_edges": answer.deciding,
        "adjust": answer.identified and answer.identified.adjust,
        "answers": [
            {"has_effect": one.has_effect, "adjust": one.adjust, "chance": one.chance}
            for one in answer.possible
        ],
        "exact": answer.is_complete,
    }


def _record(description: PlanDescription, conflicts: list[str]) -> dict[str, Any]:
    plan, mec = description.lab_plan.plan, description.lab_plan.study.mec
    ranked = sorted(plan.options, key=lambda node: (plan.options[node], node not in plan.next))
    answer = effect_answer_of(description.project)
    return {
        **({"effect": _effect_record(answer)} if answer else {}),
        "next": mec.named(plan.next),
        "cost": plan.cost,
        "expected_cost": plan.expected_cost,
        "worst_cost": plan.worst_cost,
        "exact": plan.exact,
        "options": {mec.names[node]: plan.options[node] for node in ranked},
        "unreachable": mec.named_arcs(plan.unreachable),
        "spent": description.spent,
        "currency": description.project.planning.currency,
        "conflicts": conflicts,
    }
