"""A run as a table, as JSON and as sentences."""

from collections.abc import Sequence

from explorer.engine.graphs.dags import arcs_of
from explorer.engine.meek.events import Intervened, Oriented
from explorer.engine.phrases import arrow, listing, plural
from explorer.engine.search.audit import Audit
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.project.runs import CompletedRun
from explorer.views.captions.arrows import node_list
from explorer.views.captions.endings import fewest_text
from explorer.views.drawing.drawing import Json
from explorer.views.films.film import Film
from explorer.views.films.grade_notes import GradeDescriptions
from explorer.views.prices import Prices, prices_of

Table = list[Sequence[object]]


def step_table(film: Film) -> Table:
    """Returns a row for each step of the player, without the lettered ones that only explain."""
    rows: Table = [("Step", "Intervention", "What happened", "Why", "Open edges")]
    for index, frame in enumerate(film.frames):
        if not frame.letter:
            number = film.step_number(index)
            rows.append((number, frame.used, frame.heading, frame.text, frame.open_edges))
    return rows


def grade_table(review: GradeDescriptions, steps: Sequence[int]) -> Table:
    """Returns a row for each graded intervention. ``steps`` has each one's step number."""
    rows: Table = [
        ("Intervention", "Step", "Chosen nodes", "Grade", "Regret", "Better choice", "Luck")
    ]
    for number, (grade, step) in enumerate(zip(review.grades, steps, strict=False), start=1):
        chosen, better = (node_list(n, review.names) for n in (grade.nodes, review.better(grade)))
        # Adding 0.0 turns a negative zero into a plain one.
        regret, luck = (round(value, 3) + 0.0 for value in (grade.regret, grade.luck))
        rows.append((number, step, chosen, review.verdict(grade), regret, better, luck))
    return rows


def open_edge_counts(search: Search) -> list[int]:
    """Returns the number of open edges at the start and after each intervention."""
    counts = [search.mec.start.open_count]
    for step in search.steps:
        if isinstance(step, Intervened):
            counts.append(counts[-1])
        elif isinstance(step, Oriented):
            counts[-1] -= 1
    return counts


def run_record(run: CompletedRun, k: int, verdict: Audit | None = None) -> Json:
    """Returns the run as JSON data. The keys for money are there only if costs differ."""
    case, search = run.case, run.search
    mec, worst = case.mec, case.quality.worst
    judged = None
    if verdict:
        judged = vars(verdict) | {"missed": mec.named_arcs(verdict.missed)}
    record = {
        "policy": search.policy.name,
        "k": k,
        "nodes": mec.names,
        "truth": mec.named_arcs(arcs_of(case.known_truth)),
        "advice": mec.named_arcs(arcs_of(case.advice)),
        "discarded": [
            {"statement": entry.statement, "reason": entry.reason}
            for entry in (case.fitted.discarded if case.fitted else ())
        ],
        "verification_number": case.fewest,
        "psi": {
            "value": worst.value,
            "exact": case.quality.exact,
            "verifying_set": mec.named(worst.cover),
            "h": worst.h,
            "nodes": mec.named(worst.nodes),
        },
        "interventions": [mec.named(nodes) for nodes in search.interventions],
        "finished": search.finished,
        "fault": search.fault and str(search.fault),
        "replay": judged,
        "steps": [s.with_names(mec.names).as_dict() for s in (*mec.observation, *search.steps)],
    }
    if case.costs_differ:
        costs = dict(zip(mec.names, prices_of(case).costs, strict=True))
        record |= {"costs": costs, "spent": search.spent, "floor": case.floor}
    return record


def audit_lines(verdict: Audit, case: SearchCase, search: Search, prices: Prices) -> list[str]:
    """Says whether a list of interventions verifies the truth, and which were not needed."""
    names, made = search.mec.names, search.interventions

    def entries(places: list[int]) -> str:
        return listing(
            (f"no. {place + 1} ({node_list(made[place], names)})" for place in places), 20
        )

    count = plural(len(made), "intervention")
    if prices.in_money:
        spent, floor = prices.amount(search.spent), prices.amount(case.floor)
        count += f" and costs {spent}. The least possible cost is {floor}"
    elif search.k > 1:
        count += f". With up to {search.k} nodes in each, the fewest possible is "
        count += fewest_text(case, search.k)
    else:
        count += f". With one node in each, the fewest possible is {verdict.fewest}"
    lines = [f"This is a verifying set. It has {count}."]
    if verdict.missed:
        missed = listing((arrow(arc, names) for arc in verdict.missed), 20)
        lines = [f"This is not a verifying set. Covered edges that it does not cut: {missed}."]
    if verdict.wasted:
        lines.append(f"These revealed nothing new when they were made: {entries(verdict.wasted)}.")
    if verdict.dispensable:
        lines.append(f"In hindsight, these were not needed: {entries(verdict.dispensable)}.")
    return lines
