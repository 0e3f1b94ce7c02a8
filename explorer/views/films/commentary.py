"""Shows a policy's thinking: the layers, counters and line of the algorithm for each decision."""

from explorer.engine.advice.hop_neighbourhoods import relevant_nodes, rings
from explorer.engine.graphs.dags import Arc
from explorer.engine.meek import events
from explorer.engine.meek.events import Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.views.films.decisions import Decisions
from explorer.views.films.film import Frame, Pane


class Commentary:
    """Marks a policy's decisions on a pane. ``known`` holds exactly the arrows on screen."""

    def __init__(self, pane: Pane, known: Knowledge, words: Decisions) -> None:
        self._pane, self._known, self.words = pane, known, words
        # The line of the algorithm that the coming interventions belong to.
        self.line = "choose"
        self._layers: tuple[str, ...] = ()
        self._rings: list[set[int]] = []
        self._checked_radius = 0
        self._shown_radius: int | None = None
        self._relevant: set[int] = set()

    def decide(self, step: Step) -> tuple[Frame, str]:
        """The decision's frame and its line."""
        frame = Frame(*self.words.describe(step), "The policy decides")
        self._pane.layer("separator").set({n for nodes in self.words.separators for n in nodes})
        line = ""
        match step:
            case events.VerifyingSetChosen():
                self._rings = list(rings(self._known.adjacent, step.nodes))
                self._pane.layer("cover").set(step.nodes)
                self._layers, frame.about, frame.layers = ("cover",), step.nodes, ["advice_covered"]
                self.line, line = "verify", "cover"
            case events.RadiusChecked():
                self._checked_radius = step.radius
                self._look_within(step.radius)
                self.line, self._layers = "radius", ("cover", "hops", "relevant")
                if step.verdict != "always":
                    frame.counters = {"needed": f"{step.threshold:,}"}
            case events.SubsetSearchStarted():
                self._look_within(step.radius)
                inner = step.radius is not None and step.radius < self._checked_radius
                self.line, line = "inner" if inner else "outer", "separator"
                self._layers, frame.about = ("hops", "relevant"), sorted(self._relevant)
            case events.SeparatorChosen():
                self._layers, frame.about = ("relevant", "separator"), step.nodes
                line = "separator"
            case events.AdviceMended():
                self.line, line, frame.picked = "try", "mend", step.nodes
            case events.MovePlanned():
                line, frame.picked = "weigh", step.nodes
            case events.HandedOver():
                self.line = "verify"
        return self.with_decision_layers(frame), line

    def with_decision_layers(self, frame: Frame) -> Frame:
        """Adds the latest decision's layers and their counters to ``frame``, and returns it."""
        frame.layers, counters = [*frame.layers, *self._layers], dict(frame.counters)
        if "hops" in self._layers and self._shown_radius is not None:
            counters["radius"] = str(self._shown_radius)
        if "relevant" in self._layers:
            counters["relevant"] = f"{len(self._relevant):,}"
        frame.counters = counters
        return frame

    def note_settled(self, arc: Arc) -> None:
        for end in self._relevant.intersection(arc):
            if self._known.open[end].isdisjoint(self._relevant):
                self._relevant.remove(end)
                self._pane.layer("relevant").remove(end)

    def _look_within(self, radius: int | None) -> None:
        self._shown_radius = radius
        region = set(range(len(self._known.open)))
        if radius is not None:
            nearby = enumerate(self._rings[: radius + 1])
            hops = {node: hop for hop, ring in nearby for node in ring}
            self._pane.layer("hops").set(hops)
            region = set(hops)
        self._relevant = relevant_nodes(self._known, region)
        self._pane.layer("relevant").set(self._relevant)
