"""The Lab's film: from the user's diagram through each experiment to the present."""

from collections.abc import Iterable

from explorer.engine.graphs.dags import Arc
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, listing, plural
from explorer.project.analysis.edge_support import weak_edges
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.study import Conflict, Round, study_of
from explorer.project.lab_log import LabEntry
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.marks import NODE_LABEL, Words
from explorer.views.films.film import Film, Frame
from explorer.views.lab.plan_description import (
    PlanDescription,
    describe_plan,
    lab_cost_format,
    observed_text,
)
from explorer.views.lab.reasons import reason, round_text
from explorer.views.lab.status_text import belief_layer

_VIEW = "Known"
_LEGEND: dict[str, Words] = {
    "arrow": ("observed", "Taken as known without any experiment."),
    "open": ("direction unknown", "The two are linked, but nobody has said which way."),
    "certain": ("certain", "You are sure of it, so it is not tested."),
    "likely": ("likely", "You marked it as likely. It is not tested yet."),
    "believed": ("believed", "As you drew it. It is not tested yet."),
    "guess": ("a guess", "You marked it as a guess. It is not tested yet."),
    "tested": ("tested", "An experiment showed this direction."),
    "inferred": ("inferred", "It follows from other arrows, so it needs no experiment."),
    "refuted": ("refuted: believed the other way", "It points as shown, against your belief."),
    "target": ("matters to you", "The plan ends when these are settled."),
    "weak": ("weak in the data", "Many resamples of the table lack this link."),
    "asked": ("asked about", "The experiment shows this direction."),
    "unclear": ("couldn't tell", "An experiment gave no clear answer."),
    "current": (
        "your answer, or this step",
        "What this step is about, or an answer on the form.",
    ),
    "premise": ("because of", "The arrows from which this one follows."),
    "picked": ("to vary", "The variables of this experiment."),
    "intervened": ("varied", "An experiment has set this variable."),
    "excluded": ("cannot be varied", "Left out of the plan."),
    "fault": ("in conflict", "The arrows that the message is about."),
    NODE_LABEL: ("cost", "What it costs to vary this variable."),
}


class _StudyFilmBuilder:
    """Builds the film of a study, with a frame for each experiment and each arrow."""

    def __init__(self, project: Project, drawing: Drawing) -> None:
        self.project, self.study, self.drawing = project, study_of(project), drawing
        self.film = Film(drawing)
        self.pane, self.names = self.film.panes[0], self.study.mec.names
        self.frame_of: dict[Arc, int] = {}
        self.believed: dict[Arc, str] = {}
        pane, study, numbers = self.pane, self.study, self.study.mec.numbers
        pane.view(_VIEW)
        for belief in beliefs_of(project).values():
            if arc := study.edge(belief.arc):
                self.believed[arc] = belief_layer(belief)
                pane.layer(belief_layer(belief)).add(drawing.edge(arc), arc[0])
        pane.mark_edges("target", study.edges(project.applicable.targets))
        pane.mark_edges("weak", study.edges(weak_edges(project.learned, project.graph)))
        excluded = {numbers[name] for name in project.applicable.excluded if name in numbers}
        pane.layer("excluded").set(excluded)
        costs = {numbers[name]: cost for name, cost in project.applicable.costs if name in numbers}
        amount = lab_cost_format(project).amount
        pane.label_nodes({n: amount(cost) for n, cost in costs.items() if n not in excluded})
        self.film.labels = dict(_LEGEND)
        self.film.nouns = {"node": "variable", "intervention": "experiment"}
        # The plain looks are listed only if something has them.
        if study.mec.start.open_count == study.known.edge_count:
            self.film.labels["arrow"] = ""
        if len(self.believed) == study.known.edge_count:
            self.film.labels["open"] = ""

    def refutes_belief(self, arc: Arc) -> bool:
        """Returns whether the user believed the opposite of ``arc``."""
        return arc[::-1] in self.believed

    def draw_arrow(self, arc: Arc, layer: str = "") -> None:
        """Draws an edge as settled, in the look of ``layer`` or else as a plain arrow."""
        edge = self.drawing.edge(arc)
        self.pane.view(_VIEW).add(edge, arc[0])
        for other in ("likely", "believed", "guess", "unclear", "certain", "inferred"):
            self.pane.layer(other).remove(edge)
        if layer:
            self.pane.layer(layer).add(edge)
        if self.refutes_belief(arc):
            self.pane.layer("refuted").add(edge)

    def _add_arrows(self, steps: Iterable[Oriented], kicker: str, observed: bool = False) -> None:
        for step in steps:
            arc, edge = (step.tail, step.head), self.drawing.edge((step.tail, step.head))
            layer = {Rule.CUT: "tested", Rule.STATED: "certain"}.get(step.rule, "inferred")
            self.draw_arrow(arc, "" if observed else layer)
            text = reason(step, self.names)
            if self.refutes_belief(arc):
                text += " You had it the other way round."
            other_cause = [(step.witnesses[0], step.head)] if step.rule is Rule.COLLIDER else []
            frame = Frame(
                arrow(arc, self.names),
                text,
                kicker,
                current=[edge],
                premise=self.drawing.edges([*step.premises, *other_cause]),
                orients=edge,
                because=[self.frame_of[premise] for premise in step.premises],
            )
            self.frame_of[arc] = self.film.add(frame)

    def add_study(self) -> None:
        """Adds the frames from the diagram up to the last recorded experiment."""
        study, film = self.study, self.film
        film.add(Frame("Your diagram", observed_text(self.project), "Before any experiment"))
        observed = (
            study.reasons[step.tail, step.head] for step in _oriented(study.mec.observation)
        )
        self._add_arrows(observed, "Taken as observed", observed=True)
        self._add_arrows(study.stated.arrows, "From what you are certain of")
        for place, made in enumerate(study.rounds):
            if made.nodes:
                self._add_experiment(place, made)

    def _add_experiment(self, place: int, made: Round) -> None:
        varied = listing(self.study.mec.named(made.nodes))
        kicker, result = f"Looking back: experiment {place + 1}", round_text(self.study, place)
        for node in made.nodes:
            self.pane.layer("intervened").add(node)
        for arc in made.answers:
            if arc in self.frame_of:
                self.draw_arrow(arc, "tested")
        for edge in made.unclear:
            if edge not in self.frame_of and edge[::-1] not in self.frame_of:
                self.pane.layer("unclear").add(self.drawing.edge(edge))
        frame = Frame(f"You varied {varied}", f"Result: {result}.", kicker, about=made.nodes)
        frame.stop = True
        self.film.add(frame)
        self._add_arrows(made.arrows, kicker)

    def mark_conflict(self, conflict: Conflict) -> None:
        """Marks the edge of a conflict, and the arrows that contradict it."""
        arcs = [*self.study.edges([conflict.arc]), *((f.tail, f.head) for f in conflict.facts)]
        self.pane.mark_edges("fault", arcs)

    def still(self, frame: Frame) -> Film:
        """Returns a film of just ``frame``, which shows the picture as it is now."""
        last, film = self.film.add(frame), Film(self.drawing)
        film.labels, film.nouns, pane = self.film.labels, self.film.nouns, film.panes[0]
        pane.view(_VIEW).set(self.pane.view(_VIEW).at(last))
        for key, track in self.pane.layers.items():
            pane.layer(key).set(track.at(last))
        if all(
            edge in self.believed or edge[::-1] in self.believed
            for edge in self.study.known.open_edges()
        ):
            film.labels["open"] = ""
        film.add(frame)
        return film


def _oriented(steps: Iterable[object]) -> list[Oriented]:
    return [step for step in steps if isinstance(step, Oriented)]


def study_picture(project: Project, drawing: Drawing, selected: tuple[str, ...] = ()) -> Film:
    """Returns one frame of the study as it is. ``selected`` is a variable or an edge's two ends."""
    builder = _StudyFilmBuilder(project, drawing)
    builder.add_study()
    if builder.study.conflicts:
        builder.mark_conflict(builder.study.conflicts[0])
    frame, numbers = Frame(project.title), builder.study.mec.numbers
    if len(selected) == 2:
        frame.current = drawing.named_edges([(selected[0], selected[1])])
    else:
        frame.picked = [numbers[name] for name in selected if name in numbers]
    film = builder.still(frame)
    film.clicks = ["node", "edge"]
    film.labels |= {"current": "selected", "picked": "selected"}
    return film


def lab_film(
    project: Project,
    drawing: Drawing,
    entry: LabEntry,
    clash: Conflict | None,
    is_recorded: bool = False,
) -> Film:
    """Returns a film of the study so far, ending with ``entry``, the experiment on the form.

    ``clash`` is an answer there that does not fit. For an entry that ``is_recorded`` and is being
    corrected, ``project`` is the study as it stood before it.
    """
    builder = _StudyFilmBuilder(project, drawing)
    builder.add_study()
    study, film, pane = builder.study, builder.film, builder.pane
    # The player plays on within a story, and a correction is no continuation of the study.
    film.story, film.clicks = "lab correction" if is_recorded else "lab", ["explain", "node"]
    if study.conflicts and not is_recorded:
        builder.mark_conflict(study.conflicts[0])
        frame = Frame("The plan waits", "It goes on once the conflict is resolved.")
        film.start = film.add(frame)
        return film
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
        film.labels["picked"] = ("varied in this experiment", "Its answers are being corrected.")
    else:
        frame = _next_experiment_frame(describe_plan(project), nodes)
    frame.picked, frame.current, frame.stop = nodes, drawing.edges(answers), True
    frame.about = sorted({*nodes, *(v for _, v in study.known.cut_edges(nodes))})
    film.start = film.add(frame)
    return film


def _correction_frame(project: Project, entry: LabEntry) -> Frame:
    number = len(project.lab.experiments) + 1
    text = "The picture shows what was known before this experiment, and its answers."
    return Frame(f"You varied {listing(entry.nodes)}", text, f"Correcting experiment {number}")


def _next_experiment_frame(description: PlanDescription, nodes: tuple[int, ...]) -> Frame:
    lab_plan, made = description.lab_plan, len(description.project.lab.experiments)
    if not nodes:
        return Frame(*description.ending())
    facts = [f"Experiment {made + 1}", f"{plural(lab_plan.study.known.open_count, 'arrow')} open"]
    if made and description.in_money:
        facts.append(f"{description.amount(description.spent)} spent")
    if set(nodes) == set(lab_plan.plan.next):
        heading = f"Next: vary {description.experiment(nodes)}"
        lines = [description.totals(), description.why(), description.alternative()]
    else:
        heading = f"Your choice: vary {description.experiment(nodes)}"
        lines = [description.own_choice(nodes)]
    return Frame(heading, "\n".join(filter(None, lines)), " · ".join(facts))
