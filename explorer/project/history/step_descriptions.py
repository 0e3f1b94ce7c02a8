"""Says in a few words what one step of Undo or Redo changes."""

from collections.abc import Callable, Iterator

from explorer.engine.phrases import listing
from explorer.project.history.work import Work
from explorer.project.lab_log import Lab
from explorer.project.state import Project


def describe_step(before: Work, after: Work) -> str:
    """Returns a phrase that can follow "Undo". It names no arrow, as a game may be hiding them."""
    if before.version.id != after.version.id:
        return f"opening “{after.project.title}”"
    return next(_changes(before.project, after.project), "the last change")


def _changes(old: Project, new: Project) -> Iterator[str]:
    """Yields a phrase for each difference, causes first: a new graph also changes the advice."""
    if old.graph != new.graph:
        yield "the change to the graph"
    if old.lab.log != new.lab.log:
        yield _change_to_log(old.lab, new.lab)
    parts: dict[str, Callable[[Project], object]] = {
        "the answers that are not recorded yet": lambda p: p.lab.drafts,
        "the variables that cannot be varied": lambda p: p.lab.excluded,
        "the size k": lambda p: p.settings.k,
        "the variables of the next experiment": lambda p: p.lab.planned,
        "the costs": lambda p: (p.planning.costs, p.planning.currency),
        "the exposure, the outcome or the latent variables": lambda p: p.roles,
        "what matters": lambda p: p.goal,
        "the arrows that matter": lambda p: p.planning.targets,
        "how sure you are of the arrows": lambda p: p.planning,
        "the truth": lambda p: p.truth,
        "the advice": lambda p: p.advice,
        "the settings": lambda p: p.settings,
        "the game": lambda p: p.play,
        "the name": lambda p: p.title,
        "how the table is read": lambda p: (p.table, p.learned),
        "the layout": lambda p: p.positions,
    }
    yield from (f"the change to {name}" for name, part in parts.items() if part(old) != part(new))


def _change_to_log(old: Lab, new: Lab) -> str:
    if len(new.log) > len(old.log):
        return f"recording the experiment on {listing(new.log[-1].nodes, 3)}"
    for before, after in zip(old.log, new.log, strict=False):
        if before != after:
            verb = "correcting"
            if before.withdrawn != after.withdrawn:
                verb = "removing" if after.withdrawn else "putting back"
            return f"{verb} the experiment on {listing(after.nodes, 3)}"
    return "the change to the log"
