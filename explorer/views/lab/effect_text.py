"""The answer about an effect, in sentences."""

from explorer.engine.phrases import listing, plural
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.effect_answer import EffectAnswer, PossibleAnswer, doubtful_arrows_behind
from explorer.project.state import Project
from explorer.views.lab.doubt_text import arrow_text

TERMS = (
    "The total effect counts all directed paths from the exposure to the outcome. It is identified "
    "when every diagram that fits what is known gives the same total effect."
)
ADJUSTING = (
    "To adjust for a variable is to compare only cases that are alike in it, for example by "
    "adding it to a regression. An adjustment set given here is minimal, so none of its variables "
    "can be left out. Other sets may do as well."
)


def question_text(answer: EffectAnswer) -> str:
    return f"What is the effect of {answer.exposure} on {answer.outcome}?"


def answer_heading(answer: EffectAnswer) -> str:
    """Returns the answer in a few words."""
    only = answer.identified
    if only is None:
        return "The effect is not identified"
    if not only.has_effect:
        return "By this diagram, there is no effect"
    if only.adjust is None:
        return "The effect cannot be estimated by adjustment"
    return "The effect is identified"


def answer_text(project: Project, answer: EffectAnswer) -> str:
    """Says whether the effect is identified, and then what to adjust for."""
    effect, only = f"The total effect of {answer.exposure} on {answer.outcome}", answer.identified
    if only is None:
        edges = listing((" – ".join(edge) for edge in answer.deciding), 4)
        return f"{effect} is not identified. It depends on the direction of {edges}."
    needed = f"No {'further ' if project.lab.experiments else ''}experiment is needed."
    if not only.has_effect:
        return (
            f"By this diagram, {answer.exposure} has no effect on {answer.outcome}, because no "
            f"directed path leads from the one to the other. {needed}"
        )
    if only.adjust is None:
        return (
            f"{effect} is the same whichever way the untested arrows point. {_why_no_set(answer)}"
        )
    how = (
        f"adjust for {listing(only.adjust, 20)}"
        if only.adjust
        else "you need not adjust for anything"
    )
    return f"{effect} is identified. {needed} To estimate it from observed data, {how}."


def way_forward(project: Project, answer: EffectAnswer) -> str:
    """Says what would answer the question, besides the plan, where adjustment does not."""
    if answer.observed_data_suffices:
        return ""
    for number, entry in enumerate(project.lab.experiments, start=1):
        if entry.nodes == (answer.exposure,) and answer.outcome not in answer.latent:
            return (
                f"Experiment {number} varied {answer.exposure} itself, so its own measurements of "
                f"{answer.outcome} show the effect without any adjustment."
            )
    if beliefs_of(project).keys().isdisjoint(map(frozenset, answer.deciding)):
        return ""
    return (
        "Your directions here count only as beliefs. If you are sure of one, mark it as certain "
        "in the Lab, under How sure."
    )


def answer_doubt(project: Project, answer: EffectAnswer) -> str:
    """Names the doubtful arrows that could change the answer, or returns nothing."""
    doubtful = [arrow_text(status) for status in doubtful_arrows_behind(project, answer)]
    if not doubtful:
        return ""
    arrows = f"{plural(len(doubtful), 'doubtful arrow')}: {listing(doubtful, 4)}"
    return f"This answer is in doubt. The paths between the two variables include {arrows}."


def answer_basis(project: Project) -> str:
    """Says on what the answer rests."""
    kinds = {status.kind for status in arrow_statuses(project)}
    grounds = ["your diagram has all the links and colliders right"]
    if project.learned:
        grounds = [f"the graph learned from {project.learned.table} is right"]
        grounds += ["your own assumptions are right"] * ("assumed" in kinds)
    elif any(status.grounds.stated for status in arrow_statuses(project)):
        grounds.append("the arrows that you gave as known are right")
    grounds += ["the recorded answers are correct"] * ("tested" in kinds)
    return f"This holds if {listing(grounds)}."


def possible_answer_label(possible: PossibleAnswer) -> str:
    if not possible.has_effect:
        return "No effect"
    if possible.adjust is None:
        return "No adjustment set without a latent variable"
    return f"Adjust for {listing(possible.adjust)}" if possible.adjust else "No adjustment needed"


def _why_no_set(answer: EffectAnswer) -> str:
    ends = [name for name in (answer.exposure, answer.outcome) if name in answer.latent]
    if ends:
        verb = "is" if len(ends) == 1 else "are"
        return f"But it cannot be estimated from data, because {listing(ends)} {verb} latent."
    return (
        "But no adjustment set is left, because each one needs a latent variable. You could "
        f"measure such a variable, or vary {answer.exposure} and measure the effect directly."
    )
