"""Changes to what a plan must respect: costs, variables ruled out, targets and the size k."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair
from explorer.project.state import Project


def with_costs(project: Project, costs: Mapping[str, float], currency: str = "") -> Project:
    """Sets these costs, and keeps those of the other variables."""
    merged = tuple({**dict(project.planning.costs), **costs}.items())
    return project.with_planning(costs=merged, currency=currency or project.planning.currency)


def with_cost(project: Project, name: str, cost: float, currency: str = "") -> Project:
    """Sets one cost. It is refused in a currency other than that of the rest."""
    usual = project.planning.currency
    has_others = any(other != name for other, _ in project.applicable.costs)
    if has_others and currency and usual not in ("", currency):
        raise ExplorerError(f"The cost of {name} is in {currency}, the others in {usual}.")
    return with_costs(project, {name: cost}, currency)


def without_cost(project: Project, name: str) -> Project:
    return project.with_planning(costs=tuple(c for c in project.planning.costs if c[0] != name))


def with_exclusion(project: Project, name: str, excluded: bool) -> Project:
    """Rules a variable out of the plan, or allows it again."""
    lab = project.lab
    others = tuple(other for other in lab.excluded if other != name)
    planned = () if name in lab.planned else lab.planned
    return project.with_lab(
        replace(lab, excluded=(*others, name) if excluded else others, planned=planned)
    )


def with_latent(project: Project, names: Iterable[str]) -> Project:
    """Marks these variables of the graph as latent, and no others."""
    removed = (name for name in project.roles.latent if name not in project.graph.nodes)
    roles = replace(project.roles, latent=(*removed, *names))
    planned = project.lab.planned if set(roles.latent).isdisjoint(project.lab.planned) else ()
    return replace(project, roles=roles).with_lab(replace(project.lab, planned=planned))


def is_target(project: Project, edge: Pair) -> bool:
    return edge in project.planning.targets or edge[::-1] in project.planning.targets


def with_target(project: Project, edge: Pair, wanted: bool) -> Project:
    others = tuple(other for other in project.planning.targets if set(other) != set(edge))
    chosen = (*others, edge) if wanted else others
    return replace(project, goal="targets").with_planning(targets=chosen)


def with_size(project: Project, k: int) -> Project:
    """Sets how many variables one experiment may vary, and returns to the plan's choice."""
    return project.with_lab(replace(project.lab, planned=())).with_settings(k=k)
