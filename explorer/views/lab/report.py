"""The Lab's report: one HTML page that needs nothing else, made to be printed and handed on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from explorer.engine.phrases import listing, plural
from explorer.project.lab.lab_plan import cost_of
from explorer.project.lab.plan_tree import plan_tree
from explorer.project.learning import disagreements
from explorer.project.state import Project
from explorer.resources import ASSETS
from explorer.views.drawing.drawing import Drawing, too_large
from explorer.views.films.frame_picture import frame_svg
from explorer.views.lab.assumptions import assumptions
from explorer.views.lab.film import picture
from explorer.views.lab.plan_description import PlanDescription, describe_plan
from explorer.views.lab.reasons import conflict_text, round_text
from explorer.views.lab.standings import Standing, belief_text, source_text, standings
from explorer.views.lab.tree import tree_html
from explorer.views.layout.positions import fits_canvas

# On paper nothing folds, so only the likeliest branches are planned.
_TREE_SIZE = 10
_OTHER_CHOICES = 5
_PRINT_BUTTON = '<button class="print" onclick="print()">Print, or save as PDF</button>'


def report_page(project: Project, *, print_button: bool = False) -> str:
    description, arrows = describe_plan(project), standings(project)
    style = "".join((ASSETS / n).read_text("utf-8") for n in ("report.css", "report-tree.css"))
    sections = [
        _PRINT_BUTTON if print_button else "",
        f"<h1>{escape(project.title)}</h1>",
        _conflicts(description),
        _paragraph(_summary(description, arrows), "summary"),
        _figure(description),
        _wrong(project, arrows),
        _against_drawing(project),
        _spent(description),
        _ahead(description, arrows),
        _arrows(arrows),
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


def _summary(description: PlanDescription, arrows: Sequence[Standing]) -> str:
    lab_plan, kinds = description.lab_plan, Counter(arrow.kind for arrow in arrows)
    words = {"tested": "tested", "inferred": "inferred", "certain": "taken as certain"}
    words["observed"] = "taken as observed"
    counts = listing(f"{kinds[kind]} {words[kind]}" for kind in kinds if kind in words)
    settled = len(arrows) - lab_plan.study.known.open_count
    parts = [
        f"Settled: {settled} of {plural(len(arrows), 'arrow')}{f' ({counts})' * bool(counts)}."
    ]
    if wrong := sum(arrow.refuted is not None for arrow in arrows):
        parts.append(f"{wrong} turned out the other way round than believed.")
    if made := len(description.project.lab.experiments):
        price = (
            f", for {description.amount(description.spent)}"
            if description.project.applicable.costs
            else ""
        )
        parts.append(f"{plural(made, 'experiment')} done{price}.")
    if lab_plan.study.conflicts:
        return " ".join(parts)
    if lab_plan.plan.next:
        parts += [f"Next: vary {description.experiment(lab_plan.plan.next)}.", description.totals()]
    elif lab_plan.study.known.open_count:
        parts.append(f"{description.ending()[0]}.")
    return " ".join(parts)


def _figure(description: PlanDescription) -> str:
    project, mec = description.project, description.lab_plan.study.mec
    if not fits_canvas(project.graph):
        return _paragraph(too_large(project.graph))
    return f"<figure>{frame_svg(picture(project, Drawing(mec, project.positions)))}</figure>"


def _wrong(project: Project, arrows: Sequence[Standing]) -> str:
    rows = [
        (f"{' → '.join(a.refuted.arc)}: {belief_text(a.refuted)}", " → ".join(a.arc), a.reason)
        for a in arrows
        if a.refuted
    ]
    if rows:
        table = _table("wrong", ("The belief", "What was found", "How"), rows)
        return f"<h2>Where the belief was wrong</h2>{table}"
    text = (
        "No belief has been refuted." if project.lab.experiments else "Nothing has been tested yet."
    )
    return f"<h2>Where the belief was wrong</h2>{_paragraph(text)}"


def _against_drawing(project: Project) -> str:
    found = list(disagreements(project.learned.drawn, project.graph)) if project.learned else []
    return f"<h2>Where the data departs from your drawing</h2>{_list(found)}" if found else ""


def _spent(description: PlanDescription) -> str:
    project, lab_plan, rows = description.project, description.lab_plan, []
    if not project.lab.experiments:
        return f"<h2>What was spent</h2>{_paragraph('Nothing so far.')}"
    for place, entry in enumerate(project.lab.experiments):
        result = f"{round_text(lab_plan.study, place)}."
        if entry.measured:
            result = " ".join([result, f"{source_text(entry.measured)}.", *entry.measured.warnings])
        cost = description.amount(cost_of(project, entry))
        rows.append((str(place + 1), listing(entry.nodes), result, cost))
    rows.append(("", "In all", "", description.amount(description.spent)))
    return "<h2>What was spent</h2>" + _table("spent", ("", "Varied", "Result", "Cost"), rows)


def _ahead(description: PlanDescription, arrows: Sequence[Standing]) -> str:
    lab_plan, heading = description.lab_plan, "<h2>What is open, and what comes next</h2>"
    joints = {"believed": " → ", "open": " – "}
    still = listing((joints[a.kind].join(a.arc) for a in arrows if a.kind in joints), 12)
    opening = heading + _paragraph(still and f"Still open: {still}.")
    if lab_plan.study.conflicts:
        return opening + _paragraph("No experiment is planned until the conflict is resolved.")
    if not lab_plan.plan.next:
        return opening + _paragraph(". ".join(description.ending()))
    experiment = description.experiment(lab_plan.plan.next)
    step = f"Next: vary {experiment}. {description.why()} {description.totals()}"
    names = lab_plan.study.mec.names
    others = [f"{names[n]}, {description.extra(total)}" for n, total in description.others()]
    instead = f"Starting elsewhere: {'; '.join(others[:_OTHER_CHOICES])}." if others else ""
    remarks = f"{description.out_of_reach()} {description.unpriced()}".strip()
    tree = tree_html(description, plan_tree(lab_plan, _TREE_SIZE), folded=False)
    return opening + "".join(map(_paragraph, (step, instead, remarks))) + tree


def _arrows(arrows: Sequence[Standing]) -> str:
    rows = [
        (
            (" – " if arrow.kind == "open" else " → ").join(arrow.arc),
            arrow.kind.capitalize() + ("; belief refuted" if arrow.refuted else ""),
            " ".join((arrow.reason, *arrow.data)),
        )
        for arrow in arrows
    ]
    return "<h2>Every arrow</h2>" + _table("arrows", ("Arrow", "Standing", "Reason"), rows)
