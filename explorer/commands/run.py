"""``causal-explorer run``."""

import json
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from explorer import formats
from explorer.commands.files import open_project, reading_options, remark, report, write_text
from explorer.engine.audit import audit
from explorer.engine.case import Case, replay_moves, whole_case_of, with_drawn_truth
from explorer.engine.errors import ExplorerError
from explorer.engine.policies import POLICIES
from explorer.engine.project import Advice, Project
from explorer.engine.reasons import plural
from explorer.engine.search import Search
from explorer.formats.advice_file import read_advice
from explorer.formats.intervention_list import read_interventions
from explorer.views.drawing import Drawing
from explorer.views.layout import from_file_units
from explorer.views.reports import audit_lines, open_edge_counts, run_record
from explorer.views.run_films import psi_text, watch_film
from explorer.views.standalone import standalone_page


def execute(arguments: Namespace) -> None:
    project = _project(arguments)
    case = whole_case_of(project)
    if case.truth is None:
        raise ExplorerError(
            f"{project.title} has undirected edges, so its true DAG is unknown; "
            "--truth-seed N draws one from its class."
        )
    if case.misfit:
        remark(f"{case.misfit} What fits of it is kept.")
    for entry in case.fitted.discarded if case.fitted else ():
        remark(f"Left out: {entry.statement}. {entry.reason}")
    policy = "replay" if arguments.replay else project.policy
    search = _search(case, project, arguments.replay)
    verdict = audit(case.space, case.truth, search.interventions) if arguments.replay else None
    if arguments.html:
        drawing = Drawing(case.space, project.positions or from_file_units(project.graph))
        page = standalone_page(watch_film(drawing, case, search, policy), project.title)
        write_text(Path(arguments.html), page)
    if arguments.json:
        print(json.dumps(run_record(case, search, policy, project.k, verdict)))
    else:
        _print_run(case, search)
        for line in audit_lines(verdict, search) if verdict else ():
            print(line)
    if search.fault:
        raise search.fault


def _project(arguments: Namespace) -> Project:
    project = open_project(arguments.file, arguments)
    if not arguments.policy and project.policy not in POLICIES:
        # A file that someone sent must not choose code to run.
        raise ExplorerError(f"The project uses the policy {project.policy}; give it as --policy.")
    project = replace(
        project, policy=arguments.policy or project.policy, k=arguments.k or project.k
    )
    if arguments.truth_seed is not None:
        if not project.graph.undirected:
            raise ExplorerError(f"{project.title} is a DAG, so it is the truth; omit --truth-seed.")
        project = with_drawn_truth(project, arguments.truth_seed)
    if arguments.seed is not None:
        return project.with_advice(Advice("random", arguments.seed))
    if arguments.advice:
        data = formats.file_bytes(arguments.advice)
        options = replace(reading_options(arguments), format=None)
        advice, notes = read_advice(data, Path(arguments.advice).name, project.graph, options)
        report(notes)
        return project.with_advice(advice)
    return project


def _search(case: Case, project: Project, replay: str | None) -> Search:
    if replay:
        moves = read_interventions(formats.file_bytes(replay), project.graph.nodes)
        return replay_moves(case.search(None, project.k), moves, case.known_truth)
    return case.search(project.policy, project.k, project.policy_seed).finish(case.known_truth)


def _print_run(case: Case, search: Search) -> None:
    counts = open_edge_counts(search)
    print(f"Observation leaves {plural(counts[0], 'edge')} open.")
    for number, nodes in enumerate(search.interventions, start=1):
        names = ", ".join(case.space.named(nodes))
        print(f"{number}. Intervene on {names}: {counts[number]:,} open")
    used = plural(len(search.interventions), "intervention")
    print(
        f"{used}; fewest on single nodes (ν₁): {case.fewest}; advice error (ψ): {psi_text(case)}."
    )
