"""Graphs, runs and experiments as tables, JSON and sentences, for the app and the command line."""

from collections.abc import Sequence
from statistics import fmean

from explorer.engine.audit import Audit
from explorer.engine.bounds import bounds
from explorer.engine.case import Case
from explorer.engine.covers import CoverForest
from explorer.engine.dags import arcs_of, collider_arcs
from explorer.engine.events import Intervened, Oriented
from explorer.engine.experiment import Results
from explorer.engine.pdag import Name
from explorer.engine.project import Experiment
from explorer.engine.reasons import arrow, listing, plural
from explorer.engine.search import Search
from explorer.engine.space import Space
from explorer.views.captions import describe, node_list
from explorer.views.drawing import Json
from explorer.views.terms import count_text, policy_label

Table = list[Sequence[object]]


def collider_nodes(space: Space) -> tuple[Name, ...]:
    return space.named({head for _, head, _ in collider_arcs(space.start.parents, space.adjacent)})


def graph_facts(space: Space) -> Json:
    graph, limits = space.graph, bounds(space.start)
    forest = None if space.dag is None else CoverForest(space.covered(space.dag))
    return {
        "kind": "essential" if forest is None else "dag",
        "nodes": len(graph.nodes),
        "arcs": len(graph.arcs),
        "undirected": len(graph.undirected),
        "essential_undirected": space.start.open_count,
        "chain_components": len(space.start.components()),
        "mec_size": space.size.value,
        "mec_size_exact": space.size.exact,
        "verification_number": forest and forest.size,
        "verification_bounds": [limits.fewest, limits.most],
        "verifying_set": forest and space.named(forest.first()),
    }


def fact_lines(space: Space) -> dict[str, str]:
    facts = graph_facts(space)
    low, high = facts["verification_bounds"]
    fewest, edges = facts["verification_number"], plural(space.start.edge_count, "edge")
    if fewest is None:
        fewest = low if low == high else f"{low} to {high}"
    return {
        "Open after observation": f"{space.start.open_count:,} of {edges}",
        "DAGs in the class": count_text(space.size),
        "Fewest interventions (ν₁)": str(fewest),
        "Colliders": listing(collider_nodes(space)) or "none",
    }


def step_table(search: Search) -> Table:
    rows: Table = [("Step", "Intervention", "What happened", "Why", "Open edges")]
    used, still_open = 0, search.known.edge_count
    for number, step in enumerate([*search.space.observation, *search.steps], start=1):
        used += isinstance(step, Intervened)
        still_open -= isinstance(step, Oriented)
        rows.append((number, used, *describe(step, search.space.names), still_open))
    return rows


def open_edge_counts(search: Search) -> list[int]:
    """The open edges at the start and after each intervention."""
    counts = [search.space.start.open_count]
    for step in search.steps:
        if isinstance(step, Intervened):
            counts.append(counts[-1])
        counts[-1] -= isinstance(step, Oriented)
    return counts


def run_record(
    case: Case, search: Search, policy: str, k: int, verdict: Audit | None = None
) -> Json:
    space, worst = case.space, case.quality.worst
    judged = verdict and vars(verdict) | {"missed": space.named_arcs(verdict.missed)}
    return {
        "policy": policy,
        "k": k,
        "nodes": space.names,
        "truth": space.named_arcs(arcs_of(case.known_truth)),
        "advice": space.named_arcs(arcs_of(case.advice)),
        "discarded": [
            {"statement": entry.statement, "reason": entry.reason}
            for entry in (case.fitted.discarded if case.fitted else ())
        ],
        "verification_number": case.fewest,
        "psi": {
            "value": worst.value,
            "exact": case.quality.exact,
            "verifying_set": space.named(worst.cover),
            "h": worst.h,
            "nodes": space.named(worst.nodes),
        },
        "interventions": [space.named(nodes) for nodes in search.interventions],
        "finished": search.finished,
        "fault": search.fault and str(search.fault),
        "replay": judged,
        "steps": [s.with_names(space.names).as_dict() for s in (*space.observation, *search.steps)],
    }


def audit_lines(verdict: Audit, search: Search) -> list[str]:
    names, made = search.space.names, search.interventions

    def entries(places: list[int]) -> str:
        return listing(
            (f"no. {place + 1} ({node_list(made[place], names)})" for place in places), 20
        )

    count = f"{plural(len(made), 'intervention')}, where the fewest single ones is {verdict.fewest}"
    lines = [f"This is a verifying set: {count}."]
    if verdict.missed:
        missed = listing((arrow(arc, names) for arc in verdict.missed), 20)
        lines = [f"This is not a verifying set. Covered edges that it does not cut: {missed}."]
    if verdict.wasted:
        lines.append(f"Wasted, revealing nothing when their turn came: {entries(verdict.wasted)}.")
    if verdict.dispensable:
        lines.append(f"Not needed in hindsight: {entries(verdict.dispensable)}.")
    return lines


def lab_table(experiments: Sequence[Experiment]) -> Table:
    rows: Table = [("Experiment", "Intervened on", "Cause", "Effect")]
    for number, entry in enumerate(experiments, start=1):
        rows += [(number, "; ".join(entry.nodes), *arc) for arc in entry.answers or [("", "")]]
    return rows


def trial_table(results: Results) -> Table:
    """Blind search, which ignores the advice, is in every row whether it was asked for or not."""
    bench, policies = results.bench, results.plan.policies
    extra = {"nu1": bench.fewest} | ({} if "blind" in policies else {"blind": bench.blind})
    rows: Table = [("sample", "psi", *policies, *extra)]
    return rows + [(t.sample, t.psi, *t.costs, *extra.values()) for t in results.trials]


def conclusion(results: Results) -> str:
    bench, parts = results.bench, []
    for policy in results.plan.policies:
        if policy != "blind":
            costs = results.costs(policy)
            fewer, more = (fmean(sign * (c - bench.blind) > 0 for c in costs) for sign in (-1, 1))
            parts.append(
                f"“{policy_label(policy)}” averages {fmean(costs):.2f}, beating it with "
                f"{fewer:.0%} of the advice and losing with {more:.0%}"
            )
    opening = f"Blind search takes {plural(bench.blind, 'intervention')} (ν₁ = {bench.fewest})"
    return "; ".join([opening, *parts]) + "."
