"""The Lab's report: one HTML page that needs nothing else, made to be printed and handed on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from explorer.engine.phrases import listing, plural
from explorer.project.lab.arrow_status import ArrowStatus, arrow_statuses
from explorer.project.lab.findings import findings_of
from explorer.project.lab.plan_tree import PlanTree
from explorer.project.state import Project
from explorer.resources import ASSETS
from explorer.views.drawing.drawing import Drawing, too_large
from explorer.views.films.frame_picture import frame_svg
from explorer.views.lab.assumptions import assumptions
from explorer.views.lab.film import study_picture
from explorer.views.lab.plan_description import PlanDescription, describe_plan
from explorer.views.lab.reasons import conflict_text, round_text
from explorer.views.lab.status_text import (
    belief_text,
    evidence_sentences,
    source_text,
    status_reason,
)
from explorer.views.lab.tree import tree_html
from explorer.views.layout.positions import fits_canvas

_STATUS_LABELS = {
    "tested": "Tested",
    "inferred": "Inferred",
    "certain": "Certain",
    "observed": "Observed",
    "believed": "Believed",
    "open": "Open",
}
_SETTLED_AS = {
    "tested": "tested",
    "inferred": "inferred",
    "certain": "taken as certain",
    "observed": "taken as observed",
}
_OTHER_CHOICES = 5
_PRINT_BUTTON = '<button class="print" onclick="print()">Print, or save as PDF</button>'


def report_page(project: Project, *, print_button: bool = False) -> str:
    """Returns the report on a project's study as a whole HTML page."""
    description, arrows = describe_plan(project), arrow_statuses(project)
    findings = findings_of(project)
    style = "".join((ASSETS / n).read_text("utf-8") for n in ("report.css", "report-tree.css"))
    sections = [
        _PRINT_BUTTON if print_button else "",
        f"<h1>{escape(project.title)}</h1>",
        _conflicts(description),
        _paragraph(_summary(description, arrows), "summary"),
        _figure(description),
        _refuted_beliefs(description, arrows),
        _departures_from_drawing(findings.departures),
        _spending(description, findings.costs),
        _next_steps(description, arrows, findings.tree),
        _every_arrow(description, arrows),
        "<h2>What this rests on</h2>" + _list(assumptions(description)),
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


def _conflicts(description: PlanDescription) -> str:
    study = description.lab_plan.study
    if not study.conflicts:
        return ""
    texts = (conflict_text(description.project, study, conflict) for conflict in study.conflicts)
    return (
        f'<div class="conflict"><b>A conflict is not resolved.</b>{_list(texts)}'
        "What follows leaves out the answers and marks in conflict. Do not rely on it yet.</div>"
    )


def _summary(description: PlanDescription, arrows: Sequence[ArrowStatus]) -> str:
    lab_plan = description.lab_plan
    settled = Counter(_SETTLED_AS[arrow.kind] for arrow in arrows if arrow.kind in _SETTLED_AS)
    counts = listing(f"{count} {how}" for how, count in settled.items())
    breakdown = f" ({counts})" if settled else ""
    parts = [f"Settled: {settled.total()} of {plural(len(arrows), 'arrow')}{breakdown}."]
    if wrong := sum(arrow.refuted is not None for arrow in arrows):
        parts.append(f"{wrong} turned out the other way round than believed.")
    if made := len(description.project.lab.experiments):
        price = f", for {description.amount(description.spent)}" if description.in_money else ""
        parts.append(f"{plural(made, 'experiment')} done{price}.")
    if lab_plan.study.conflicts:
        return " ".join(parts)
    if lab_plan.plan.next:
        parts += [f"Next: vary {description.experiment(lab_plan.plan.next)}.", description.totals()]
    elif lab_plan.study.known.open_count:
        heading, _ = description.ending()
        parts.append(f"{heading}.")
    return " ".join(parts)


def _figure(description: PlanDescription) -> str:
    project, mec = description.project, description.lab_plan.study.mec
    if not fits_canvas(project.graph):
        return _paragraph(too_large(project.graph))
    return f"<figure>{frame_svg(study_picture(project, Drawing(mec, project.positions)))}</figure>"


def _refuted_beliefs(description: PlanDescription, arrows: Sequence[ArrowStatus]) -> str:
    heading, rows = "<h2>Where the belief was wrong</h2>", []
    for arrow in arrows:
        if belief := arrow.refuted:
            believed = f"{' → '.join(belief.arc)}: {belief_text(belief)}"
            why = status_reason(arrow, description.lab_plan.study.mec.names)
            rows.append((believed, _arrow_text(arrow), why))
    if rows:
        return heading + _table("wrong", ("The belief", "What was found", "How"), rows)
    if description.project.lab.experiments:
        return heading + _paragraph("No belief has been refuted.")
    return heading + _paragraph("Nothing has been tested yet.")


def _departures_from_drawing(departures: Sequence[str]) -> str:
    if not departures:
        return ""
    return f"<h2>Where the data departs from your drawing</h2>{_list(departures)}"


def _spending(description: PlanDescription, costs: Sequence[float]) -> str:
    heading, experiments = "<h2>What was spent</h2>", description.project.lab.experiments
    if not experiments:
        return heading + _paragraph("Nothing so far.")
    rows = []
    for place, entry in enumerate(experiments):
        result = f"{round_text(description.lab_plan.study, place)}."
        if entry.measured:
            result = " ".join([result, f"{source_text(entry.measured)}.", *entry.measured.warnings])
        cost = description.amount(costs[place])
        rows.append((str(place + 1), listing(entry.nodes), result, cost))
    rows.append(("", "In all", "", description.amount(description.spent)))
    return heading + _table("spent", ("", "Varied", "Result", "Cost"), rows)


def _next_steps(
    description: PlanDescription, arrows: Sequence[ArrowStatus], tree: PlanTree | None
) -> str:
    lab_plan, opening = description.lab_plan, "<h2>What is open, and what comes next</h2>"
    if still_open := [_arrow_text(arrow) for arrow in arrows if arrow.kind not in _SETTLED_AS]:
        opening += _paragraph(f"Still open: {listing(still_open, 12)}.")
    if lab_plan.study.conflicts:
        return opening + _paragraph("No experiment is planned until the conflict is resolved.")
    if tree is None:
        return opening + _paragraph(". ".join(description.ending()))
    experiment = description.experiment(lab_plan.plan.next)
    step = f"Next: vary {experiment}. {description.why()} {description.totals()}"
    names = lab_plan.study.mec.names
    others = [f"{names[n]}, {description.extra(total)}" for n, total in description.others()]
    instead = f"Starting elsewhere: {'; '.join(others[:_OTHER_CHOICES])}." if others else ""
    remarks = " ".join(filter(None, (description.out_of_reach(), description.unpriced())))
    paragraphs = "".join(map(_paragraph, (step, instead, remarks)))
    return opening + paragraphs + tree_html(description, tree, folded=False)


def _every_arrow(description: PlanDescription, arrows: Sequence[ArrowStatus]) -> str:
    rows = []
    for arrow in arrows:
        status = _STATUS_LABELS[arrow.kind] + ("; belief refuted" if arrow.refuted else "")
        why = status_reason(arrow, description.lab_plan.study.mec.names)
        evidence = evidence_sentences(arrow, description.project)
        rows.append((_arrow_text(arrow), status, " ".join([why, *evidence])))
    return "<h2>Every arrow</h2>" + _table("arrows", ("Arrow", "Standing", "Reason"), rows)


def _arrow_text(arrow: ArrowStatus) -> str:
    return (" – " if arrow.kind == "open" else " → ").join(arrow.arc)
