"""Step 2: the plan suggests an experiment, and the user runs it and says what followed."""

from dataclasses import replace

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import listing
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.constraints import with_exclusion
from explorer.project.lab.effect_answer import effect_answer_of
from explorer.project.lab.form import Form, form_of, toggled
from explorer.project.lab.goal import effect_of
from explorer.project.lab.study import learned_graph, study_of
from explorer.project.lab_log import Answer, Lab, LabEntry, Measured
from explorer.ui.pages.lab import conflicts, data_dialog, navigation
from explorer.ui.pages.lab.effect_estimates import estimates_of
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.lessons import adding
from explorer.views.drawing.drawing import Json
from explorer.views.lab.doubt_text import doubt_count
from explorer.views.lab.effect_figure import effect_figure
from explorer.views.lab.effect_text import answer_basis
from explorer.views.lab.film import lab_film
from explorer.views.lab.plan_description import describe_plan
from explorer.views.lab.reasons import REPLIES, conflict_text
from explorer.views.panel import Action, Panel, Question

CANVAS = "lab"
_CHECK = "Check the answers. If they are right, the diagram is wrong somewhere."


def _form(work: Workspace) -> Form:
    """Returns the form on screen. A correction uses the whole project, which has all answers."""
    place = work.view.correcting
    if place is not None and place < len(work.project.lab.experiments):
        return form_of(work.project, place)
    return form_of(navigation.planned_project(work))


def _commit(work: Workspace, lab: Lab) -> None:
    work.commit(work.project.with_lab(lab))


def handle(work: Workspace, event: Json) -> None:
    form = _form(work)
    if form.place is None and (remedies := conflicts.remedies(work)):
        if event["type"] == "remedy" and event["label"] in remedies:
            remedies[event["label"]]()
        return
    # A click that was on its way while the form changed belongs to the form before.
    if "nodes" in event and (tuple(event["nodes"]), event.get("place")) != (
        form.entry.nodes,
        form.place,
    ):
        return
    lab = work.project.lab
    match event["type"]:
        case "node" if form.place is None and event["node"] in form.before.graph.nodes:
            try:
                _commit(work, replace(lab, planned=toggled(form.before, event["node"])))
            except ExplorerError as refusal:
                work.refuse(CANVAS, refusal)
        case "answer" if tuple(event["about"]) in form.questions:
            varied, other = event["about"]
            _commit(work, form.with_click_on(lab, Answer(varied, other, REPLIES[event["reply"]])))
        case "record":
            _commit(work, form.recorded(lab))
        case "corrected":
            work.change_view(correcting=None)
        case "exclude":
            work.commit(with_exclusion(work.project, event["node"], True))
        case "data":
            data_dialog.open_dialog(work)
        case "suggested":
            _commit(work, replace(lab, planned=()))
        case "step":
            navigation.go_to(work, "report" if event["to"] == "report" else "know")


def _event(form: Form, kind: str, **details: object) -> Json:
    return {"type": kind, "nodes": form.entry.nodes, "place": form.place, **details}


def _question(form: Form, pair: Pair) -> Question:
    (varied, other), nodes = pair, form.entry.nodes
    prompt = f"When you varied {varied}, did {other} follow?"
    if len(nodes) > 1:
        prompt = f"When you varied {listing(nodes)}, did {other} follow {varied} itself?"
    options = [Action(word, _event(form, "answer", about=pair, reply=word)) for word in REPLIES]
    reply = form.entry.reply_to(pair)
    chosen = list(REPLIES.values()).index(reply) if reply else None
    is_latent = other in form.before.roles.latent
    remark = (
        f"{other} is latent. Answer from what you know, or choose Can't tell." if is_latent else ""
    )
    return Question(prompt, options, chosen, prompt, remark)


def _next_panel(form: Form) -> Panel:
    description, nodes = describe_plan(form.before), form.entry.nodes
    waiting = [d.nodes for d in form.before.lab.drafts if set(d.nodes) != set(nodes)]
    lines = []
    if waiting:
        names = listing((" with ".join(others) for others in waiting), 3)
        lines.append(f"Your answers for {names} are not recorded yet. They are kept under Log.")
    if doubts := doubt_count(arrow_statuses(form.before)):
        lines.append(f"{doubts}. Click an arrow with a red mark to see why.")
    if not nodes:
        if (answer := effect_answer_of(form.before)) and answer.identified:
            lines.append(answer_basis(form.before))
        actions = [Action("See the report", {"type": "step", "to": "report"}, primary=True)]
        if description.lab_plan.study.known.open_count:
            actions.append(Action("Change what you know", {"type": "step", "to": "know"}))
        return Panel(lines=lines, actions=actions, at_end=True)
    questions, missing = [_question(form, pair) for pair in form.questions], len(form.unanswered)
    label = "Record"
    if form.clash:
        label = "Record anyway"
    elif 0 < missing < len(questions):
        label = f"Record, with {missing} as can't tell"
    is_ready = not (form.clash or missing)
    actions = [Action(label, _event(form, "record"), is_ready, missing == len(questions))]
    actions.append(Action("Answer from data", {"type": "data"}))
    plan = description.lab_plan.plan
    if plan.next and set(nodes) != set(description.lab_plan.study.mec.named(plan.next)):
        actions.append(Action("Back to the plan", {"type": "suggested"}))
    for name in nodes:
        label = "Can't vary it" if len(nodes) == 1 else f"Can't vary {name}"
        actions.append(Action(label, _event(form, "exclude", node=name)))
    lines += [line for line in (description.unpriced(), description.out_of_reach()) if line]
    return Panel(
        "Run the experiment, then enter its result", lines, questions, actions, at_end=True
    )


def _correction_panel(form: Form) -> Panel:
    actions = [Action("Done", _event(form, "corrected"), primary=True)]
    if _can_weigh_data(form):
        actions.append(Action("Answer from data", {"type": "data"}))
    questions = [_question(form, pair) for pair in form.questions]
    lines = ["Each change goes into the log at once, and Undo takes it back."]
    return Panel("Correct the answers", lines, questions, actions, at_end=True)


def _can_weigh_data(form: Form) -> bool:
    return set(form.entry.nodes) <= set(form.before.graph.nodes)


def _problem(work: Workspace, form: Form) -> str:
    """Why an answer on the form cannot hold, or else why a later experiment's cannot."""
    if clash := form.clash:
        recorded = form.as_last_experiment
        return f"{conflict_text(recorded, study_of(recorded), clash, 'Your answer')} {_CHECK}"
    return "" if form.place is None else conflicts.text(work)


def show(work: Workspace) -> None:
    form = _form(work)
    if form.place is None and (conflict := conflicts.text(work)):
        labels = conflicts.remedies(work)
        remedies = [Action(label, {"type": "remedy", "label": label}) for label in labels]
        part = navigation.project_on_screen(work)
        film = navigation.film_text(work, part, lab_film, LabEntry(), None)
        adding.player(
            work,
            CANVAS,
            film,
            adding.FilmSource("lab", part),
            Panel(conflict=conflict, remedies=remedies),
        )
        return
    is_recorded, part = form.place is not None, navigation.project_on_screen(work)
    panel = _correction_panel(form) if is_recorded else _next_panel(form)
    drawn = form_of(part, form.place) if is_recorded else Form(form.entry, part)
    if form.place is None and (answer := effect_answer_of(work.project)):
        panel.figure = effect_figure(work.project, answer, estimates_of(work))
    panel.problem = str(work.refusal(CANVAS) or _problem(work, form))
    whole = form.before if effect_of(work.project) else None
    film = navigation.film_text(
        work, drawn.before, lab_film, drawn.entry, drawn.clash, is_recorded, whole
    )
    # A form that is open for correction is no step of the study.
    source = None if is_recorded else adding.FilmSource("lab", part)
    adding.player(work, CANVAS, film, source, panel)

    def accept(answers: list[Answer], measured: Measured) -> None:
        _commit(work, form.with_answers(work.project.lab, answers, measured))

    if _can_weigh_data(form):
        before = form.before if is_recorded else work.project
        data_dialog.show(work, learned_graph(before), form.entry.nodes, accept)
