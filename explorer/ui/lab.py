"""Lab mode: the policy suggests, and the user runs the experiment and enters what it showed."""

from dataclasses import dataclass, replace
from functools import lru_cache

from explorer.engine.bounds import bounds, out_of_reach
from explorer.engine.case import replay_log
from explorer.engine.errors import ExplorerError, edges_at_fault
from explorer.engine.pdag import Pair
from explorer.engine.project import Experiment, Project
from explorer.engine.reasons import listing, plural
from explorer.engine.search import Search, Suggestion
from explorer.ui import canvas, lab_log
from explorer.ui.canvas import Action, Panel, Question
from explorer.ui.stage import Stage, stage_of
from explorer.ui.work import Work
from explorer.views.captions import explain_suggestion
from explorer.views.drawing import Json
from explorer.views.film import Frame
from explorer.views.narrator import KNOWN
from explorer.views.run_films import live_film


@dataclass(frozen=True, eq=False)
class _Bench:
    """The log replayed. Shared between reruns: never advance ``search``."""

    stage: Stage
    search: Search
    excluded: frozenset[int]
    suggestion: Suggestion | None
    passed_over: dict[int, str]


def _replay(stage: Stage, log: tuple[Experiment, ...]) -> tuple[Search, dict[int, str]]:
    search = stage.case.search(stage.policy, stage.k, stage.seed)
    return search, replay_log(search, log)


@lru_cache(maxsize=64)
def _bench_for(stage: Stage, log: tuple[Experiment, ...], barred: tuple[str, ...]) -> _Bench:
    search, passed_over = _replay(stage, log)
    numbers = search.space.numbers
    excluded = frozenset(numbers[name] for name in barred if name in numbers)
    return _Bench(stage, search, excluded, search.suggest(excluded), passed_over)


def _log(project: Project, stage: Stage) -> tuple[Experiment, ...]:
    """The log as it concerns the chain component in focus."""
    if not project.focus:
        return project.experiments
    inside = set(stage.case.space.names)
    return tuple(
        Experiment(
            tuple(n for n in e.nodes if n in inside), tuple(filter(inside.issuperset, e.answers))
        )
        for e in project.experiments
    )


def _bench(project: Project) -> _Bench:
    stage = stage_of(project)
    return _bench_for(stage, _log(project, stage), project.excluded)


def _plan(project: Project, bench: _Bench) -> Experiment:
    """The experiment on screen, the user's own or else the suggested one, with its answers."""
    space, names = bench.search.space, project.planned.nodes
    if not names or not all(name in space.numbers for name in names):
        names = space.named(bench.suggestion.nodes) if bench.suggestion else ()
    cut = set(map(frozenset, space.named_arcs(bench.search.known.cut_edges(space.numbered(names)))))
    return Experiment(names, tuple(arc for arc in project.planned.answers if frozenset(arc) in cut))


def handle(work: Work, event: Json) -> None:
    project = work.project
    if project.mode != "lab":
        return
    bench = _bench(project)
    plan = _plan(project, bench)
    try:
        match event["type"]:
            case "node" if event["node"] in bench.search.space.numbers:
                work.commit(project.with_plan(_toggled(project, bench, event["node"])))
            case "answer" if (arc := tuple(event["arc"])) in plan.answers:
                work.commit(project.without_answers([arc]))
            case "answer":
                work.commit(project.with_plan(plan.nodes, [tuple(event["arc"])]))
            case "record" if plan.nodes:
                _check(project, bench, plan)
                work.commit(project.with_recorded(plan))
            case "exclude":
                barred = tuple(dict.fromkeys((*project.excluded, *plan.nodes)))
                work.commit(replace(project.with_plan(()), excluded=barred))
            case "suggested":
                work.commit(project.with_plan(()))
            case "take_back" if project.experiments:
                work.commit(project.with_taken_back(len(project.experiments) - 1))
    except ExplorerError as refusal:
        work.refuse("lab", refusal)


def _toggled(project: Project, bench: _Bench, name: str) -> tuple[str, ...]:
    if name in project.excluded:
        raise ExplorerError(f"{name} is marked as impossible to intervene on; the list is below.")
    if not bench.search.known.open[bench.search.space.number(name)]:
        raise ExplorerError(f"{name} has no open edge, so it can reveal nothing.")
    others = tuple(other for other in project.planned.nodes if other != name)
    if name in project.planned.nodes and others:
        return others
    return (*others, name)[-project.k :]


def _check(project: Project, bench: _Bench, plan: Experiment) -> None:
    space = bench.search.space
    trial, _ = _replay(bench.stage, _log(project, bench.stage))
    answers = [(space.number(tail), space.number(head)) for tail, head in plan.answers]
    trial.answer(space.numbered(plan.nodes), answers)


@lru_cache(maxsize=64)
def _film(bench: _Bench, plan: Experiment, conflict: tuple[Pair, ...], focused: bool) -> str:
    stage, search = bench.stage, bench.search
    narrator = live_film(stage.drawing, stage.case, search, show_advice=True, show_truth=False)
    film, pane = narrator.film, narrator.film.panes[0]
    film.counters, film.story = ["used", "open", "dags", "remaining"], "lab"
    film.clicks, film.labels = [*film.clicks, "node"], {"current": "your answer or this step"}
    nodes = search.space.numbered(plan.nodes)
    asked = set(stage.drawing.edges(search.known.cut_edges(nodes)))
    pane.layer("excluded").set(bench.excluded)
    pane.layer("picked").set(nodes)
    pane.layer("asked").set(asked.difference(stage.drawing.named_edges(plan.answers)))
    pane.layer("fault").set(stage.drawing.named_edges(conflict))
    for (tail, _), edge in zip(plan.answers, stage.drawing.named_edges(plan.answers), strict=True):
        pane.view(KNOWN).add(edge, search.space.number(tail))
        pane.layer("current").add(edge)
    frame, limits = _present(bench, plan), bounds(search.known)
    if focused and search.finished:
        frame = Frame(
            "This chain component is settled", "Choose another above, or the whole graph."
        )
    low, high = -(-limits.fewest // stage.k), limits.worst
    frame.counters = {"remaining": f"{low} to {high}" if low < high else str(low)}
    frame.about = nodes
    film.start = narrator.add(frame)
    return film.to_text()


def _present(bench: _Bench, plan: Experiment) -> Frame:
    search, suggestion = bench.search, bench.suggestion
    space, made = search.space, len(search.interventions)
    if search.finished:
        text = f"It took {plural(made, 'experiment')}. The learned graph can be saved below."
        return Frame(
            "Every edge is settled", text if made else "Observation alone settles this graph."
        )
    if not plan.nodes:
        if search.fault:
            return Frame(
                "The policy could not go on", f"{search.fault} Click a node to choose yourself."
            )
        text = "Every open edge joins two variables that cannot be intervened on."
        return Frame("The rest cannot be settled", text)
    why = "This is your own choice."
    if suggestion and set(plan.nodes) == set(space.named(suggestion.nodes)):
        why = explain_suggestion(suggestion, bench.stage.policy, search.steps, space.names)
    text = f"{why} Click another node to choose differently."
    return Frame(f"Intervene on {listing(plan.nodes)}", text, f"Experiment {made + 1}")


def _panel(project: Project, bench: _Bench, plan: Experiment) -> Panel:
    space, known = bench.search.space, bench.search.known
    cut = space.named_arcs(known.cut_edges(space.numbered(plan.nodes)))
    questions = []
    for edge in cut:
        arcs = [edge, edge[::-1]]
        options = [Action(f"{u} → {v}", {"type": "answer", "arc": [u, v]}) for u, v in arcs]
        chosen = next((at for at, arc in enumerate(arcs) if arc in plan.answers), None)
        questions.append(Question(f"{edge[0]} and {edge[1]}", options, chosen))
    given = sum(question.chosen is not None for question in questions)
    actions = []
    if plan.nodes and not bench.search.finished:
        label = "Record" if given == len(cut) else f"Record {given} of {len(cut)}"
        actions.append(Action(label, {"type": "record"}, True, bool(cut) and not given))
        actions.append(Action("Cannot be done", {"type": "exclude"}))
        if bench.suggestion and set(plan.nodes) != set(space.named(bench.suggestion.nodes)):
            actions.append(Action("Use the suggestion", {"type": "suggested"}))
    if project.experiments:
        actions.append(Action("Take back", {"type": "take_back"}))
    lines = _reach_lines(bench)
    if plan.nodes and not cut and not bench.search.finished:
        lines.append("This cuts no open edge, so there is no need to run it: just record it.")
    return Panel("Which way does each edge point?" if cut else "", lines, questions, actions)


def _reach_lines(bench: _Bench) -> list[str]:
    lost, doubtful = (
        listing((f"{u} – {v}" for u, v in bench.search.space.named_arcs(edges)), 4)
        for edges in out_of_reach(bench.search.known, bench.excluded)
    )
    lines = [f"Cannot be settled with the variables allowed: {lost}."] if lost else []
    return lines + ([f"May stay open with the variables allowed: {doubtful}."] if doubtful else [])


def show(work: Work, stage: Stage) -> None:
    project = work.project
    bench = _bench(project)
    plan = _plan(project, bench)
    panel = _panel(project, bench, plan)
    refusal = work.refusal("lab")
    panel.problem, conflict = str(refusal or ""), edges_at_fault(refusal)
    canvas.player(work, "lab", _film(bench, plan, conflict, bool(project.focus)), panel)
    lab_log.show(work, bench.passed_over)
