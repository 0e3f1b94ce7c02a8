"""The Lab's report: one HTML page that needs nothing else, made to be printed and handed on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from explorer.engine.phrases import listing, plural
from explorer.project.analysis.hand_edits import hand_edits
from explorer.project.lab.arrow_status import ArrowStatus, arrow_statuses
from explorer.project.lab.effect_answer import EffectAnswer, effect_answer_of
from explorer.project.lab.findings import findings_of
from explorer.project.lab.plan_tree import PlanTree
from explorer.project.state import Project
from explorer.resources import ASSETS
from explorer.views.drawing.drawing import Drawing, too_large
from explorer.views.films.frame_picture import frame_svg
from explorer.views.lab import effect_text
from explorer.views.lab.assumptions import assumptions
from explorer.views.lab.doubt_text import (
    arrow_text,
    cautions_heading,
    doubt_count,
    doubts_by_cause,
    few_resamples_text,
)
from explorer.views.lab.effect_figure import effect_figure, estimate_sentence
from explorer.views.lab.film import study_picture
from explorer.views.lab.plan_description import PlanDescription, describe_plan
from explorer.views.lab.reasons import conflict_text, round_text
from explorer.views.lab.status_text import (
    STATUS_LABELS,
    belief_text,
    edit_text,
    source_text,
    status_text,
)
from explorer.views.lab.tree import tree_html
from explorer.views.layout.positions import fits_canvas

if TYPE_CHECKING:
    from explorer.data.estimate import Estimates

# How the summary counts each kind of arrow: after "1", and after a larger number.
_COUNTED_AS = {
    "tested": ("was tested", "were tested"),
    "inferred": ("is inferred from the tests", "are inferred from the tests"),
    "observed": ("was learned from data", "were learned from data"),
    "assumed": ("is assumed", "are assumed"),
    "believed": ("is only believed", "are only believed"),
    "open": ("is still open", "are still open"),
}
_STYLES = ("report.css", "report-tree.css", "canvas/styles/strips.css")
_OTHER_CHOICES = 5
_PRINT_BUTTON = '<button class="print" onclick="print()">Print, or save as PDF</button>'


def report_page(
    project: Project, estimates: Estimates | None = None, *, print_button: bool = False
) -> str:
    """Returns the report on a project's study as a whole HTML page.

    ``estimates`` are those of the effect that the study asks about, if a table is open.
    """
    description, arrows = describe_plan(project), arrow_statuses(project)
    findings, answer = findings_of(project), effect_answer_of(project)
    style = "".join((ASSETS / name).read_text("utf-8") for name in _STYLES)
    summary = _paragraph(_summary(description, arrows), "" if answer else "summary")
    opening = [summary, _doubts(project, arrows), _figure(description)]
    if answer:
        opening = [_effect(description, answer, estimates), *reversed(opening)]
    sections = [
        _PRINT_BUTTON if print_button else "",
        f"<h1>{escape(project.title)}</h1>",
        _cautions(project),
        _conflicts(description),
        *opening,
        _refuted_beliefs(arrows),
        _changes_by_hand(project),
        _departures_from_drawing(findings.departures),
        _spending(description, findings.costs),
        _next_steps(description, arrows, findings.tree),
        "<h2>What this report assumes</h2>" + _list(assumptions(description)),
        _every_arrow(description, arrows),
        "<footer>Made with Causal Explorer.</footer>",
    ]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(project.title)}</title><style>{style}</style></head>\n"
        "<body>\n" + "\n".join(filter(None, sections)) + "\n</body></html>\n"
    )


def _paragraph(text: str, kind: str = "") -> str:
    opening = f'<p class="{kind}">' if kind else "<p>"
    return f"{opening}{escape(text)}</p>" if text else ""


def _list(items: Iterable[str]) -> str:
    return "<ul>" + "".join(f"<li>{escape(item)}</li>" for item in items) + "</ul>"


def _table(kind: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "\n".join(line("td", row) for row in rows)
    return f'<table class="{kind}"><thead>{line("th", header)}</thead><tbody>{body}</tbody></table>'


def _cautions(project: Project) -> str:
    if not (project.learned and project.learned.cautions):
        return ""
    heading = escape(cautions_heading(project.learned))
    return f'<div class="conflict"><b>{heading}</b>{_list(project.learned.cautions)}</div>'


def _conflicts(description: PlanDescription) -> str:
    study = description.lab_plan.study
    if not study.conflicts:
        return ""
    texts = (conflict_text(description.project, study, conflict) for conflict in study.conflicts)
    return (
        f'<div class="conflict"><b>A conflict is not resolved.</b>{_list(texts)}'
        "What follows leaves out the answers and marks in conflict. Do not rely on it yet.</div>"
    )


def _effect(description: PlanDescription, answer: EffectAnswer, estimates: Estimates | None) -> str:
    """Returns the question about the effect, its answer, and what that answer rests on."""
    project, plan = description.project, description.lab_plan.plan
    lead = [effect_text.answer_text(project, answer), estimate_sentence(answer, estimates)]
    if plan.next and not description.lab_plan.study.conflicts:
        lead.append(f"To identify it, vary {description.experiment(plan.next)} next.")
    elif not answer.identified:
        lead.append(description.out_of_reach())
    lead.append(effect_text.way_forward(project, answer))
    figure = effect_figure(project, answer, estimates)
    remarks = [effect_text.answer_basis(project), effect_text.TERMS]
    if any(possible.adjust for possible in answer.possible):
        remarks.append(effect_text.ADJUSTING)
    return "".join(
        [
            f'<h2 class="question">{escape(effect_text.question_text(answer))}</h2>',
            _paragraph(" ".join(filter(None, lead)), "summary"),
            _paragraph(effect_text.answer_doubt(project, answer), "doubt"),
            figure.to_html() if figure else "",
            _paragraph(" ".join(estimates.notes) if estimates and not estimates.by_set else ""),
            _paragraph(" ".join(remarks), "remark"),
        ]
    )


def _summary(description: PlanDescription, arrows: Sequence[ArrowStatus]) -> str:
    """Says where the arrows came from, how many are in doubt, and what comes next."""
    lab_plan, learned, parts = description.lab_plan, description.project.learned, []
    if doubts := doubt_count(arrows):
        parts.append(f"{doubts}, and may be wrong.")
    kinds = Counter[str](arrow.kind for arrow in arrows)
    if counts := [f"{kinds[k]:,} {_COUNTED_AS[k][kinds[k] > 1]}" for k in _COUNTED_AS if kinds[k]]:
        parts.append(f"Of the diagram's {plural(len(arrows), 'arrow')}, {listing(counts)}.")
    if wrong := sum(arrow.refuted is not None for arrow in arrows):
        parts.append(f"You believed the reverse of {wrong:,}.")
    parts.append(description.experiments_run())
    if not (lab_plan.study.conflicts or lab_plan.effect):
        if lab_plan.plan.next:
            experiment = description.experiment(lab_plan.plan.next)
            parts += [f"The next experiment is to vary {experiment}.", description.totals()]
        elif lab_plan.open_targets():
            parts.append(description.out_of_reach())
        elif arrows and not (doubts or (learned and learned.cautions)):
            parts.append(f"No {'further ' * bool(lab_plan.study.rounds)}experiment is needed.")
    return " ".join(filter(None, parts))


def _doubts(project: Project, arrows: Sequence[ArrowStatus]) -> str:
    rough = _paragraph(few_resamples_text(project.learned) if project.learned else "", "doubt")
    if not (causes := doubts_by_cause(arrows, project.lab.experiments)):
        return rough
    return rough + f'<div class="doubt"><b>Why arrows are in doubt</b>{_list(causes)}</div>'


def _figure(description: PlanDescription) -> str:
    project, mec = description.project, description.lab_plan.study.mec
    if not fits_canvas(project.graph):
        return _paragraph(too_large(project.graph))
    return f"<figure>{frame_svg(study_picture(project, Drawing(mec, project.positions)))}</figure>"


def _refuted_beliefs(arrows: Sequence[ArrowStatus]) -> str:
    rows = []
    for arrow in arrows:
        if belief := arrow.refuted:
            believed = f"{' → '.join(belief.arc)}: {belief_text(belief)}"
            rows.append((believed, arrow_text(arrow), _status_label(arrow)))
    if not rows:
        return ""
    header = ("What you believed", "The arrow now", "Its status")
    return "<h2>Where your belief is contradicted</h2>" + _table("wrong", header, rows)


def _changes_by_hand(project: Project) -> str:
    if not (edits := hand_edits(project.learned, project.graph).values()):
        return ""
    items = _list(f"You {edit_text(edit)}." for edit in edits)
    remark = _paragraph("These changes are your assumptions. They are not findings of the data.")
    return f"<h2>Your changes to the learned graph</h2>{remark}{items}"


def _departures_from_drawing(departures: Sequence[str]) -> str:
    if not departures:
        return ""
    return f"<h2>Where the data departs from your drawing</h2>{_list(departures)}"


def _spending(description: PlanDescription, costs: Sequence[float]) -> str:
    heading, experiments = "<h2>The experiments so far</h2>", description.project.lab.experiments
    if not experiments:
        return ""
    rows = []
    for place, entry in enumerate(experiments):
        result = f"{round_text(description.lab_plan.study, place)}."
        if entry.measured:
            source = f"{source_text(entry.measured)} was used."
            result = " ".join([result, source, *entry.measured.warnings])
        cost = description.amount(costs[place])
        rows.append((str(place + 1), listing(entry.nodes), result, cost))
    rows.append(("", "In all", "", description.amount(description.spent)))
    return heading + _table("spent", ("", "Varied", "Result", "Cost"), rows)


def _next_steps(
    description: PlanDescription, arrows: Sequence[ArrowStatus], tree: PlanTree | None
) -> str:
    lab_plan, opening = description.lab_plan, "<h2>What is open, and what comes next</h2>"
    if not (still_open := [" – ".join(arrow.arc) for arrow in arrows if arrow.step is None]):
        return ""
    opening += _paragraph(f"The direction of {listing(still_open, 12)} is not settled.")
    if lab_plan.study.conflicts:
        return opening + _paragraph("No experiment is planned until the conflict is resolved.")
    if tree is None:
        unneeded = "Your question does not depend on this, so no experiment is planned."
        return opening + _paragraph(description.out_of_reach() or unneeded)
    experiment = description.experiment(lab_plan.plan.next)
    step = f"The next experiment is to vary {experiment}. {description.why()}"
    remarks = " ".join(filter(None, (description.out_of_reach(), description.unpriced())))
    paragraphs = "".join(map(_paragraph, (f"{step} {description.totals()}", remarks)))
    plan = tree_html(description, tree, folded=False)
    return opening + paragraphs + plan + _other_first_experiments(description)


def _other_first_experiments(description: PlanDescription) -> str:
    rows = description.other_first_experiments()
    return _table("others", rows[0], rows[1 : 1 + _OTHER_CHOICES]) if len(rows) > 1 else ""


def _every_arrow(description: PlanDescription, arrows: Sequence[ArrowStatus]) -> str:
    if not arrows:
        return _paragraph("The diagram has no links yet.")
    project = description.project
    rows = [(arrow_text(a), _status_label(a), status_text(a, project)) for a in arrows]
    header = ("Arrow", "Status", "Where it came from")
    return "<h2>Every arrow</h2>" + _table("arrows", header, rows)


def _status_label(arrow: ArrowStatus) -> str:
    return STATUS_LABELS[arrow.kind] + (", in doubt" if arrow.is_doubtful else "")
