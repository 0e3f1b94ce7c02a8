"""The decision tree as nested HTML lists, which fold without any script."""

from html import escape

from explorer.engine.phrases import plural
from explorer.project.lab.plan_tree import Branch, PlanTree
from explorer.views.lab.plan_description import PlanDescription, percent
from explorer.views.lab.reasons import result_text

# A tree of up to this many lines starts unfolded. A larger one unfolds its likely branches.
_SMALL = 24
_LIKELY = 0.15


def tree_html(description: PlanDescription, tree: PlanTree, *, folded: bool = True) -> str:
    """The styles are in assets/report-tree.css."""
    names = description.lab_plan.study.mec.names
    least = _LIKELY if folded and _size(tree.root) > _SMALL else 0

    def item(branch: Branch, lead: str, reach: float) -> str:
        plan = branch.plan
        if not branch.left:
            return f'<li>{lead}<span class="done">done</span></li>'
        if plan is None:
            return f"<li>{lead}<i>{plural(branch.left, 'arrow')} open; the plan goes on</i></li>"
        if not plan.next:
            return f"<li>{lead}<i>stop: {plural(branch.left, 'arrow')} out of reach</i></li>"
        step = f"<b>vary {escape(description.experiment(plan.next))}</b>"
        if branch is not tree.root and _is_last(branch):
            return f'<li>{lead}{step}, then <span class="done">done</span></li>'
        total = escape(description.figure(plan.expected_cost, plan.exact))
        step += f" <small>{'expect' if plan.exact else 'estimated:'} {total} from here</small>"
        about = "" if branch.exact else "≈ "
        items = [
            item(
                child,
                f'<span class="chance">{about}{percent(child.probability)}</span> '
                f"{escape(result_text(plan.next, child.answers, names))}: ",
                reach * child.probability,
            )
            for child in branch.branches
        ]
        if branch.rest > 1e-9:
            chance = f'<span class="chance">{about}{percent(branch.rest)}</span>'
            items.append(f"<li>{chance} <i>rarer results</i></li>")
        details = "<details open>" if reach >= least else "<details>"
        return (
            f"<li>{details}<summary>{lead}{step}</summary><ul>{''.join(items)}</ul></details></li>"
        )

    return f'<ul class="plan-tree">{item(tree.root, "First ", 1)}</ul>'


def _size(branch: Branch) -> int:
    return 1 if _is_last(branch) else 1 + sum(map(_size, branch.branches))


def _is_last(branch: Branch) -> bool:
    return branch.rest < 1e-9 and not any(child.left for child in branch.branches)
