"""The ``plan`` policy: the cheapest plan under the task's costs, targets and confidence."""

from explorer.engine.meek.events import MovePlanned
from explorer.engine.planning.planner import Course, Planner
from explorer.engine.policies.task import Moves, Task


def follow_plan(task: Task) -> Moves:
    """Ends with edges open if they are no targets, or no allowed intervention can settle them."""
    course = Course(Planner(task.settings, task.advice, task.k), task.known)
    while nodes := course.next_move():
        total, cut = course.exact_total(), task.known.cut_edges(nodes)
        yield MovePlanned(nodes, task.settings.cost(nodes), len(cut), total is not None, total)
        yield nodes
        course.catch_up(nodes)
