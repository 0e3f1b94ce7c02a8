"""The decision tree as nested HTML lists, which fold without any script."""

from html import escape

from explorer.engine.phrases import plural
from explorer.project.lab.plan_tree import Branch, PlanTree
from explorer.views.lab.chances import percent
from explorer.views.lab.plan_description import PlanDescription
from explorer.views.lab.reasons import result_text

# A tree of up to this many lines starts unfolded. A larger one unfolds its likely branches.
_SMALL = 24
_LIKELY = 0.15


def tree_html(description: PlanDescription, tree: PlanTree, *, folded: bool = True) -> str:
    """Returns the tree as a list, whose styles are in assets/report-tree.css.

    If it is ``folded``, a large tree starts with only its likely branches open.
    """
    names = description.lab_plan.study.mec.names
    unfold_from = _LIKELY if folded and _line_count(tree.root) > _SMALL else 0
    end = "the effect is identified" if description.lab_plan.effect else "the plan is finished"
    done = f'<span class="done">{end}</span>'

    def item(branch: Branch, opening: str, chance_from_start: float) -> str:
        """Returns a branch's item. It starts with ``opening``, and holds the later branches."""
        plan, left = branch.plan, plural(branch.left, "arrow")
        if not branch.left:
            return f"<li>{opening}{done}</li>"
        if plan is None:
            return f"<li>{opening}<i>the plan continues, with {left} to settle</i></li>"
        if not plan.next:
            return f"<li>{opening}<i>no allowed experiment can settle the last {left}</i></li>"
        step = f"<b>vary {escape(description.experiment(plan.next))}</b>"
        if branch is not tree.root and _is_last(branch):
            return f"<li>{opening}{step}, and then {done}</li>"
        total = escape(description.figure(plan.expected_cost, plan.exact))
        step += f" <small>({total} from here, on average)</small>"
        about = "" if branch.exact else "≈ "
        items = [
            item(
                child,
                f'<span class="chance">{about}{percent(child.probability)}</span> '
                f"{escape(result_text(plan.next, child.answers, names))}: ",
                chance_from_start * child.probability,
            )
            for child in branch.branches
        ]
        if branch.rest > 1e-9:
            chance = f'<span class="chance">{about}{percent(branch.rest)}</span>'
            items.append(f"<li>{chance} <i>rarer results</i></li>")
        details = "<details open>" if chance_from_start >= unfold_from else "<details>"
        summary = f"<summary>{opening}{step}</summary>"
        return f"<li>{details}{summary}<ul>{''.join(items)}</ul></details></li>"

    return f'<ul class="plan-tree">{item(tree.root, "First ", 1)}</ul>'


def _line_count(branch: Branch) -> int:
    return 1 if _is_last(branch) else 1 + sum(map(_line_count, branch.branches))


def _is_last(branch: Branch) -> bool:
    """Returns whether every result of the branch's experiment ends the plan."""
    return branch.rest < 1e-9 and not any(child.left for child in branch.branches)
