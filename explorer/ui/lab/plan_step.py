"""Step 2: the plan suggests an experiment, and the user runs it and says what followed."""

from dataclasses import replace

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair
from explorer.engine.phrases import listing
from explorer.project.outlook import next_experiment
from explorer.project.state import LabEntry, Measured, Project
from explorer.project.study import Conflict, learned_graph, study_of
from explorer.ui.data import experiment
from explorer.ui.lab import conflicts, shown
from explorer.ui.shared import canvas
from explorer.ui.shared.canvas import Action, Panel, Question
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.film import lab_film
from explorer.views.lab.forecast import forecast_of
from explorer.views.lab.reasons import conflict_text
from explorer.views.pictures.drawing import Json

CANVAS = "lab"
_REPLIES = {"Yes": True, "No": False, "Can't tell": None}


def _questions(project: Project, entry: LabEntry) -> tuple[Pair, ...]:
    """The varied variable and the one asked about."""
    study = study_of(project)
    return study.mec.named_arcs(study.known.cut_edges(study.mec.numbered(entry.nodes)))


def _reply(entry: LabEntry, question: Pair) -> str | None:
    if question in entry.answers:
        return "Yes"
    if question[::-1] in entry.answers:
        return "No"
    return "Can't tell" if question in entry.unclear else None


def _with_replies(
    project: Project, nodes: tuple[str, ...], said: dict[Pair, bool | None]
) -> Project:
    answers = [pair if yes else pair[::-1] for pair, yes in said.items() if yes is not None]
    return project.with_plan(nodes, answers, [pair for pair, yes in said.items() if yes is None])


def _completed(project: Project, entry: LabEntry) -> LabEntry:
    """Left open, a question would make the plan ask for the same experiment again."""
    unclear = (q for q in _questions(project, entry) if _reply(entry, q) not in ("Yes", "No"))
    return replace(entry, unclear=tuple(unclear))


def _clash(project: Project, entry: LabEntry) -> tuple[Conflict | None, str]:
    """An answer on the form that cannot hold beside the others, and why."""
    recorded = project.with_recorded(entry)
    study = study_of(recorded)
    for conflict in study.conflicts:
        if conflict.place == len(project.experiments):
            return conflict, conflict_text(recorded, study, conflict, "Your answer")
    return None, ""


def handle(work: Workspace, event: Json) -> None:
    project, part = work.project, shown.project_of(work)
    if remedies := conflicts.remedies(work):
        if event["type"] == "remedy" and event["label"] in remedies:
            remedies[event["label"]]()
        return
    entry = next_experiment(part)
    # A click that was on its way while the form changed belongs to the form before.
    if tuple(event.get("nodes", entry.nodes)) != entry.nodes:
        return
    match event["type"]:
        case "node" if event["node"] in part.graph.nodes:
            try:
                work.commit(project.with_plan(_toggled(part, event["node"])))
            except ExplorerError as refusal:
                work.refuse(CANVAS, refusal)
        case "answer" if (question := tuple(event["about"])) in _questions(part, entry):
            if _reply(entry, question) == event["reply"]:
                work.commit(project.without_answers([question]))
            else:
                said = {question: _REPLIES[event["reply"]]}
                work.commit(_with_replies(project, entry.nodes, said))
        case "record" if entry.edges:
            work.commit(project.with_recorded(_completed(part, entry)))
        case "exclude":
            barred = tuple(dict.fromkeys((*project.excluded, event["node"])))
            work.commit(replace(project.with_plan(()), excluded=barred))
        case "data":
            experiment.ask(work)
        case "suggested":
            work.commit(project.with_plan(()))
        case "step":
            shown.go_to(work, "report" if event["to"] == "report" else "know")


def _toggled(project: Project, name: str) -> tuple[str, ...]:
    study = study_of(project)
    if name in project.excluded:
        raise ExplorerError(f"{name} cannot be varied. To allow it, go to step 1, under Costs.")
    if not study.known.open[study.mec.number(name)]:
        raise ExplorerError(f"Every arrow at {name} is settled, so varying it would show nothing.")
    others = tuple(other for other in project.planned.nodes if other != name)
    if name in project.planned.nodes and others:
        return others
    return (*others, name)[-project.k :]


def _question(entry: LabEntry, pair: Pair) -> Question:
    varied, other = pair
    prompt = f"When you varied {varied}, did {other} follow?"
    if len(entry.nodes) > 1:
        prompt = f"When you varied {listing(entry.nodes)}, did {other} follow {varied} itself?"
    event = {"type": "answer", "about": pair, "nodes": entry.nodes}
    options = [Action(reply, event | {"reply": reply}) for reply in _REPLIES]
    reply = _reply(entry, pair)
    chosen = list(_REPLIES).index(reply) if reply else None
    return Question(prompt, options, chosen, prompt=prompt)


def _form(project: Project, entry: LabEntry, clashes: bool) -> Panel:
    forecast = forecast_of(project)
    if not entry.nodes:
        actions = [Action("See the report", {"type": "step", "to": "report"}, primary=True)]
        if forecast.outlook.study.known.open_count:
            actions.append(Action("Change what you know", {"type": "step", "to": "know"}))
        return Panel(actions=actions, at_end=True)
    questions = [_question(entry, pair) for pair in _questions(project, entry)]
    missing = sum(question.chosen is None for question in questions)
    label = "Record"
    if clashes:
        label = "Record anyway"
    elif 0 < missing < len(questions):
        label = f"Record, with {missing} as can't tell"
    record = {"type": "record", "nodes": entry.nodes}
    actions = [Action(label, record, not (clashes or missing), missing == len(questions))]
    actions.append(Action("Answer from data", {"type": "data"}))
    plan = forecast.outlook.plan
    if plan.next and set(entry.nodes) != set(forecast.outlook.study.mec.named(plan.next)):
        actions.append(Action("Back to the plan", {"type": "suggested"}))
    for name in entry.nodes:
        label = "Can't vary it" if len(entry.nodes) == 1 else f"Can't vary {name}"
        actions.append(Action(label, {"type": "exclude", "node": name, "nodes": entry.nodes}))
    lines = [line for line in (forecast.unpriced(), forecast.out_of_reach()) if line]
    return Panel("Run it, then say what changed with it", lines, questions, actions, at_end=True)


def show(work: Workspace) -> None:
    project = shown.project_of(work)
    if conflict := conflicts.text(work):
        labels = conflicts.remedies(work)
        remedies = [Action(label, {"type": "remedy", "label": label}) for label in labels]
        film = shown.film_text(project, lab_film, LabEntry(), None)
        canvas.player(work, CANVAS, film, Panel(conflict=conflict, remedies=remedies))
        return
    entry = next_experiment(project)
    clash, why = _clash(project, entry)
    panel = _form(project, entry, clash is not None)
    if clash:
        why += " Check the answers. If they are right, the diagram is wrong somewhere."
    panel.problem = str(work.refusal(CANVAS) or why)
    canvas.player(work, CANVAS, shown.film_text(project, lab_film, entry, clash), panel)

    def accept(said: dict[Pair, bool | None], measured: Measured) -> None:
        filled = _with_replies(work.project, entry.nodes, said)
        work.commit(filled.with_plan(entry.nodes, measured=measured))

    experiment.show(work, learned_graph(work.project), entry.nodes, accept)
