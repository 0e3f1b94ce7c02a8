"""``causal-explorer run`` searches for a graph with one policy, and prints each intervention."""

import json
import sys
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stdout
from pathlib import Path

from explorer import formats
from explorer.cli.common.advice import add_advice, open_advice
from explorer.cli.common.costs import add_costs, with_costs_file
from explorer.cli.common.families import family_spec
from explorer.cli.common.files import add_reading_options, open_project, remark, write_text
from explorer.cli.common.flags import POLICY_HELP, add_graph, add_json, add_size, whole_number
from explorer.cli.common.progress import Progress
from explorer.engine.errors import ExplorerError
from explorer.engine.meek.events import MovePlanned
from explorer.engine.phrases import plural
from explorer.engine.planning.settings import check_confidence
from explorer.engine.policies.registry import DEFAULT_POLICY, POLICIES
from explorer.engine.search.audit import audit
from explorer.formats.intervention_list import read_interventions
from explorer.project.case import SearchCase, case_of, with_drawn_truth
from explorer.project.runs import CompletedRun, run_list, run_policy
from explorer.project.state import Advice, Project
from explorer.views.captions.endings import fewest_text, why_sets_saved_nothing
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.psi_film import psi_text
from explorer.views.films.run_films import watch_film
from explorer.views.films.standalone import standalone_page
from explorer.views.layout.positions import from_file_units
from explorer.views.prices import Prices, prices_of
from explorer.views.reports.runs import audit_lines, open_edge_counts, run_record

# A family's DAG and the advice come from the same sampler, so one seed could make them identical.
# This moves the advice's seed beyond every seed that a family can have.
_ADVICE_SEED_SHIFT = 10**10


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_graph(parser)
    add_advice(parser)
    add(
        "--seed",
        type=whole_number(0),
        help="sample the advice uniformly (default: seed 1); for a family, this also seeds the "
        "graph, may go with --advice, and is 0 by default",
    )
    parser.set_defaults(refuse_flags=parser.error)
    add("--truth-seed", type=whole_number(0), help="draw the truth of an essential graph")
    add("--policy", help=f"{POLICY_HELP} (default: {DEFAULT_POLICY.name})")
    add_costs(parser)
    what = "for the policy plan, the chance that each arrow of the advice is right (default: 0.75)"
    add("--confidence", type=float, help=what)
    add("--replay", metavar="FILE", help="judge this list of interventions instead")
    add("--html", metavar="OUT", help="write the run as a page with the player")
    add_size(parser)
    add_json(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    project = _project(arguments)
    case = case_of(project)
    if case.truth is None:
        raise ExplorerError(
            f"{project.title} has undirected edges, so its true DAG is unknown; "
            "--truth-seed N samples one from its class."
        )
    if case.misfit:
        remark(case.misfit_warning)
    if case.fitted:
        for entry in case.fitted.discarded:
            remark(f"Left out: {entry.statement}. {entry.reason}")
    # What a policy prints would break the JSON.
    with redirect_stdout(sys.stderr if arguments.json else sys.stdout), Progress("Searching"):
        run = _run(case, project, arguments.replay)
    search = run.search
    prices = prices_of(case, project.planning.currency)
    verdict = audit(case.mec, case.truth, search.interventions) if arguments.replay else None
    if arguments.html:
        drawing = Drawing(case.mec, project.positions or from_file_units(project.graph))
        film = watch_film(drawing, run, project.planning.currency)
        write_text(Path(arguments.html), standalone_page(film, project.title))
    if arguments.json:
        print(json.dumps(run_record(run, project.settings.k, verdict)))
    else:
        _print_run(run, prices)
        if verdict:
            for line in audit_lines(verdict, case, search, prices):
                print(line)
    if search.fault:
        raise search.fault


def _project(arguments: Namespace) -> Project:
    seed = _advice_seed(arguments)
    project = open_project(arguments.file, arguments)
    if not arguments.policy and project.settings.policy not in POLICIES:
        # A file that someone sent must not choose code to run.
        raise ExplorerError(
            f"The project uses the policy {project.settings.policy}; give it as --policy."
        )
    project = project.with_settings(
        policy=arguments.policy or project.settings.policy, k=arguments.k or project.settings.k
    )
    if arguments.costs:
        project = with_costs_file(project, arguments)
    if arguments.confidence is not None:
        project = project.with_planning(confidence=check_confidence(arguments.confidence))
    if arguments.truth_seed is not None:
        if not project.graph.undirected:
            raise ExplorerError(f"{project.title} is a DAG, so it is the truth; omit --truth-seed.")
        project = with_drawn_truth(project, arguments.truth_seed)
    if arguments.advice:
        return project.with_advice(open_advice(project.graph, arguments))
    return project if seed is None else project.with_advice(Advice("random", seed))


def _advice_seed(arguments: Namespace) -> int | None:
    """Returns the seed of sampled advice, or None to keep the advice that a file comes with."""
    seed: int | None = arguments.seed
    if family_spec(arguments.file):
        return (seed or 0) + _ADVICE_SEED_SHIFT
    if seed is not None and arguments.advice:
        arguments.refuse_flags("--seed samples the advice for a file, so omit it or --advice")
    return seed


def _run(case: SearchCase, project: Project, replay: str | None) -> CompletedRun:
    settings = project.settings
    if replay:
        moves = read_interventions(formats.file_bytes(replay), project.graph.nodes)
        return run_list(case, moves, settings.k)
    return run_policy(case, settings.policy, settings.k, settings.policy_seed)


def _print_run(run: CompletedRun, prices: Prices) -> None:
    case, search = run.case, run.search
    counts = open_edge_counts(search)
    print(f"Observation leaves {plural(counts[0], 'edge')} open.")
    moves = zip(search.interventions, search.reasons, strict=True)
    for number, (nodes, why) in enumerate(moves, start=1):
        names = ", ".join(case.mec.named(nodes))
        price = f" for {prices.amount(prices.total(nodes))}" if prices.in_money else ""
        print(f"{number}. Intervene on {names}{price}: {counts[number]:,} open")
        if why:
            print(f"   {why}")
    used = plural(len(search.interventions), "intervention")
    least = f"fewest on single nodes (ν₁): {case.fewest}"
    if prices.in_money:
        used += f" for {prices.amount(search.spent)}"
        least = f"least possible (floor): {prices.amount(case.floor)}"
    print(f"{used}; {least}; advice error (ψ): {psi_text(case)}.")
    if search.k > 1 and not prices.in_money:
        print(f"Fewest on up to {search.k} nodes each: {fewest_text(case, search.k)}.")
    if explanation := why_sets_saved_nothing(run):
        print(explanation)
    plans = [step for step in search.steps if isinstance(step, MovePlanned)]
    if guessed := sum(not plan.exact for plan in plans):
        print(f"The planner estimated {guessed:,} of its {plural(len(plans), 'choice')}.")
