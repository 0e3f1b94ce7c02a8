"""The Lab's film: from the user's diagram through each experiment to the present."""

from collections import defaultdict
from collections.abc import Iterable

from explorer.engine.graphs.dags import Arc
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, listing, plural
from explorer.project.lab.arrow_status import ArrowStatus, arrow_statuses
from explorer.project.lab.effect_answer import EffectAnswer, effect_answer_of
from explorer.project.lab.goal import targets_of
from explorer.project.lab.grounds import missing_link
from explorer.project.lab.study import Conflict, Round, study_of
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import KNOWN, Film, Frame
from explorer.views.lab.legend import LEGEND
from explorer.views.lab.plan_description import PlanDescription, describe_plan, lab_cost_format
from explorer.views.lab.reasons import round_text
from explorer.views.lab.starting_point import starting_point_text
from explorer.views.lab.status_text import STATUS_LABELS, explained_status_text


class _StudyFilmBuilder:
    """Builds the film of a study, with a frame for each experiment and each arrow."""

    def __init__(self, project: Project, drawing: Drawing) -> None:
        self.project, self.study, self.drawing = project, study_of(project), drawing
        self.film = Film(drawing)
        self.pane, self.names = self.film.panes[0], self.study.mec.names
        self.frame_of: dict[Arc, int] = {}
        self.statuses: dict[int, ArrowStatus] = {}
        self.believed: set[Arc] = set()
        pane, study = self.pane, self.study
        pane.view(KNOWN)
        for status in arrow_statuses(project):
            (edge,) = drawing.named_edges([status.arc])
            self.statuses[edge] = status
            if status.belief and (arc := study.edge(status.belief.arc)):
                self.believed.add(arc)
                pane.layer("believed").add(edge, arc[0])
            if status.is_doubtful and status.step is None:
                pane.layer("doubtful").add(edge)
        pane.mark_edges("target", study.edges(targets_of(project)))
        self._label_variables(None)
        self.film.labels = dict(LEGEND)
        self.film.nouns = {"node": "variable", "intervention": "experiment"}
        # The plain looks are listed only if something has them.
        if not any(status.kind == "observed" for status in self.statuses.values()):
            self.film.labels["arrow"] = ""
        if not any(status.kind == "open" for status in self.statuses.values()):
            self.film.labels["open"] = ""

    def draw_arrow(self, arc: Arc, layer: str = "") -> None:
        """Draws an edge as settled, in the look of ``layer`` or else as a plain arrow."""
        edge = self.drawing.edge(arc)
        self.pane.view(KNOWN).add(edge, arc[0])
        for other in ("believed", "unclear"):
            self.pane.layer(other).remove(edge)
        if layer:
            self.pane.layer(layer).add(edge)
        if self.statuses[edge].is_doubtful:
            self.pane.layer("doubtful").add(edge)
        elif arc[::-1] in self.believed:
            self.pane.layer("refuted").add(edge)

    def _add_arrows(self, steps: Iterable[Oriented], kicker: str = "") -> None:
        for first_step in steps:
            arc = first_step.tail, first_step.head
            edge = self.drawing.edge(arc)
            status = self.statuses[edge]
            step = status.step or first_step
            self.draw_arrow(arc, "" if status.kind == "observed" else status.kind)
            text = explained_status_text(status, self.project)
            if status.refuted:
                text += " You believed the reverse."
            other_cause = [(step.witnesses[0], step.head)] if step.rule is Rule.COLLIDER else []
            is_explained = status.place is not None or not status.grounds.edits
            frame = Frame(
                arrow(arc, self.names),
                text,
                kicker or STATUS_LABELS[status.kind],
                current=[edge],
                premise=self.drawing.edges([*step.premises, *other_cause]),
                gap=(is_explained and missing_link(step)) or (),
                orients=edge,
                because=[self.frame_of[premise] for premise in step.premises],
            )
            self.frame_of[arc] = self.film.add(frame)

    def add_study(self) -> None:
        """Adds the frames from the diagram up to the last recorded experiment."""
        study = self.study
        text = starting_point_text(self.project.with_lab(Lab()))
        self.film.add(Frame("Your diagram", text, "Before any experiment"))
        self._add_arrows(step for step in study.mec.observation if isinstance(step, Oriented))
        self._add_arrows(study.stated.arrows)
        for place, made in enumerate(study.rounds):
            if made.nodes:
                self._add_experiment(place, made)

    def _add_experiment(self, place: int, made: Round) -> None:
        varied = listing(self.study.mec.named(made.nodes))
        kicker, result = f"Looking back: experiment {place + 1}", round_text(self.study, place)
        for edge in made.unclear:
            if edge not in self.frame_of and edge[::-1] not in self.frame_of:
                self.pane.layer("unclear").add(self.drawing.edge(edge))
        frame = Frame(f"You varied {varied}", f"Result: {result}.", kicker, picked=made.nodes)
        frame.stop = True
        self.film.add(frame)
        self._add_arrows(made.arrows, kicker)

    def mark_effect(self, answer: EffectAnswer | None) -> None:
        """Marks the exposure, the outcome, the paths between them and the deciding edges."""
        if answer is None:
            return
        deciding = set(self.drawing.edges(self.study.edges(answer.deciding)))
        self.pane.layer("target").set(deciding)
        paths = self.drawing.edges(self.study.edges(answer.paths))
        self.pane.layer("causal_path").set(set(paths) - deciding)
        self.film.labels["target"] = (
            "the effect depends on it",
            "The effect is identified once these arrows are settled or no longer matter.",
        )
        if any(self.statuses[edge].kind == "believed" for edge in set(paths) - deciding):
            self.film.labels["causal_path"] = (
                "could carry the effect (beliefs aside)",
                "A believed arrow may point either way, so it can lie on a causal path.",
            )
        self._label_variables(answer)

    def _label_variables(self, answer: EffectAnswer | None) -> None:
        """Writes each variable's role and cost beside it."""
        entered, numbers = self.project.applicable, self.study.mec.numbers
        words: dict[str, list[str]] = defaultdict(list)
        marked: dict[str, Iterable[str]] = {"excluded": (*entered.excluded, *entered.roles.latent)}
        if answer:
            marked["effect"] = answer.exposure, answer.outcome
            marked["adjusted"] = (answer.identified and answer.identified.adjust) or ()
            words.update({answer.exposure: ["exposure"], answer.outcome: ["outcome"]})
            words.update({name: ["adjust"] for name in marked["adjusted"]})
        cost_format = lab_cost_format(self.project)
        # Without a currency, a number alone would not say what it is.
        prefix = "" if cost_format.currency else "cost "
        # Once the effect is identified, a cost beside "adjust" would read as that of adjusting.
        costs = () if answer and answer.identified else entered.costs
        limits = {name: prefix + cost_format.amount(cost) for name, cost in costs}
        limits |= dict.fromkeys(entered.excluded, "can't vary")
        limits |= dict.fromkeys(entered.roles.latent, "latent")
        for name, limit in limits.items():
            words[name].append(limit)
        for layer, names in marked.items():
            self.pane.layer(layer).set({numbers[name] for name in names if name in numbers})
        self.pane.label_nodes({numbers[n]: " · ".join(words[n]) for n in words if n in numbers})

    def mark_conflict(self, conflict: Conflict) -> None:
        """Marks the edge of a conflict, and the arrows that contradict it."""
        arcs = [*self.study.edges([conflict.arc]), *((f.tail, f.head) for f in conflict.facts)]
        self.pane.mark_edges("fault", arcs)


def study_picture(
    project: Project, drawing: Drawing, selected: tuple[str, ...] = (), whole: Project | None = None
) -> Film:
    """Returns one frame of the study as it is. ``selected`` is a variable or an edge's two ends.

    If ``project`` is only a part of the study, the marks of an effect come from the ``whole``.
    """
    builder = _StudyFilmBuilder(project, drawing)
    builder.add_study()
    if builder.study.conflicts:
        builder.mark_conflict(builder.study.conflicts[0])
    builder.mark_effect(effect_answer_of(whole or project))
    frame, numbers = Frame(project.title), builder.study.mec.numbers
    if len(selected) == 2:
        edges = drawing.named_edges([(selected[0], selected[1])])
        builder.pane.layer("picked_edge").set(edges)
        for explained in builder.film.frames:
            if explained.orients in edges:
                frame.premise, frame.gap = explained.premise, explained.gap
    else:
        frame.picked = [numbers[name] for name in selected if name in numbers]
    film = builder.film.still(len(builder.film.frames), frame)
    film.clicks = ["node", "edge"]
    film.labels |= {"picked_edge": "selected", "picked": "selected"}
    return film


def lab_film(
    project: Project,
    drawing: Drawing,
    entry: LabEntry,
    clash: Conflict | None,
    is_recorded: bool = False,
    whole: Project | None = None,
) -> Film:
    """Returns a film of the study so far, ending with ``entry``, the experiment on the form.

    ``clash`` is an answer there that does not fit. For an entry that ``is_recorded`` and is being
    corrected, ``project`` is the study as it stood before it. If ``project`` is only a part of the
    study, the plan for an effect comes from the ``whole``.
    """
    builder = _StudyFilmBuilder(project, drawing)
    builder.add_study()
    study, film, pane = builder.study, builder.film, builder.pane
    # The player plays on within a story, and a correction is no continuation of the study.
    film.story, film.clicks = "lab correction" if is_recorded else "lab", ["explain", "node"]
    film.has_playback = bool(project.lab.experiments)
    if study.conflicts and not is_recorded:
        builder.mark_conflict(study.conflicts[0])
        frame = Frame("The plan is paused", "It continues once you have resolved the conflict.")
        film.start = film.add(frame)
        return film
    # The step is about what comes next, so it leaves out what was believed before.
    pane.layer("refuted").set(())
    builder.mark_effect(effect_answer_of(whole or project))
    nodes = study.mec.numbered(name for name in entry.nodes if name in study.mec.numbers)
    # An answer on an arrow that is already settled must not turn it round in the picture.
    answers = [(u, v) for u, v in study.edges(entry.arcs) if v in study.known.open[u]]
    unclear = [(u, v) for u, v in study.edges(entry.unclear) if v in study.known.open[u]]
    asked = set(drawing.edges(study.known.cut_edges(nodes)))
    pane.layer("asked").set(asked.difference(drawing.edges([*answers, *unclear])))
    for arc in answers:
        builder.draw_arrow(arc)
    for edge in drawing.edges(unclear):
        pane.layer("unclear").add(edge)
    for edge in pane.layer("asked").at(len(film.frames)):
        pane.layer("unclear").remove(edge)
    if clash:
        builder.mark_conflict(clash)
    if is_recorded:
        frame = _correction_frame(project, entry)
    else:
        frame = _next_experiment_frame(describe_plan(whole or project), entry.nodes)
    if answers:
        film.labels["current"] = LEGEND["picked"]
    frame.picked, frame.current, frame.stop = nodes, drawing.edges(answers), True
    frame.about = sorted({*nodes, *(v for _, v in study.known.cut_edges(nodes))})
    film.start = film.add(frame)
    return film


def _correction_frame(project: Project, entry: LabEntry) -> Frame:
    number = len(project.lab.experiments) + 1
    text = "The picture shows what was known before this experiment, and its answers."
    return Frame(f"You varied {listing(entry.nodes)}", text, f"Correcting experiment {number}")


def _next_experiment_frame(description: PlanDescription, names: tuple[str, ...]) -> Frame:
    lab_plan, made = description.lab_plan, len(description.project.lab.experiments)
    mec = lab_plan.study.mec
    nodes = mec.numbered(name for name in names if name in mec.numbers)
    if not nodes:
        return Frame(*description.ending())
    facts = [f"Experiment {made + 1}", f"{plural(lab_plan.study.known.open_count, 'arrow')} open"]
    if made and description.in_money:
        facts.append(f"{description.amount(description.spent)} spent")
    instructions = ""
    if set(nodes) == set(lab_plan.plan.next):
        heading = f"Next: vary {description.experiment(nodes)}"
        lines = [description.why(), description.totals(), description.alternative()]
        instructions = "Click a variable to choose it." if lines[-1] else ""
    else:
        heading = f"Your choice: vary {description.experiment(nodes)}"
        lines = [description.own_choice(nodes)]
    text = "\n".join(filter(None, lines))
    return Frame(heading, text, " · ".join(facts), instructions=instructions)
