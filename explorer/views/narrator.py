"""Tells a run frame by frame: observation, then each decision, intervention and arrow."""

from collections.abc import Mapping, Sequence

from explorer.engine.counting import Census
from explorer.engine.dags import Arc, Dag
from explorer.engine.events import (
    AdviceMended,
    HandedOver,
    Intervened,
    Oriented,
    RadiusChecked,
    Rule,
    SeparatorChosen,
    Step,
    SubsetSearchStarted,
    VerifyingSetChosen,
)
from explorer.engine.hops import relevant_nodes, rings
from explorer.engine.knowledge import Knowledge
from explorer.engine.reasons import plural
from explorer.views.captions import algorithm_lines, describe, motive, node_list
from explorer.views.film import Film, Frame
from explorer.views.terms import count_text

KNOWN = "Known"


def arrow_frame(step: Oriented, film: Film, frame_of: Mapping[Arc, int]) -> Frame:
    """One new arrow with its witnesses lit. ``frame_of`` has the frames of earlier arrows."""
    drawing, witnesses = film.drawing, step.witnesses
    premises = [(witnesses[0], step.head)] if step.rule is Rule.COLLIDER else step.premises
    gaps = {
        Rule.COLLIDER: (step.tail, *witnesses),
        Rule.R1: (*witnesses, step.head),
        Rule.R3: witnesses,
        Rule.R4: (*witnesses[:1], step.head),
    }
    edge = drawing.edge((step.tail, step.head))
    return Frame(
        *describe(step, drawing.space.names),
        current=[edge],
        premise=drawing.edges(premises),
        witness=() if step.rule is Rule.CUT else witnesses,
        gap=gaps.get(step.rule, ()),
        orients=edge,
        because=[frame_of[arc] for arc in step.premises if arc in frame_of],
    )


class Narrator:
    """Adds frames to a film while following the run on a graph of its own."""

    def __init__(
        self, film: Film, advice: Dag | None, policy: str, facts: Mapping[str, str]
    ) -> None:
        self.film, self.pane, self.space = film, film.panes[0], film.drawing.space
        self.known = Knowledge(self.space.adjacent)
        self.used = 0
        self._advice, self._policy = advice, policy
        self._counters = dict(facts)
        self._census = Census()
        self._frame_of: dict[Arc, int] = {}
        self._lines = list(algorithm_lines(policy))
        self._line = "observe"
        self._layers: tuple[str, ...] = ()
        self._decision: Step | None = None
        self._rings: list[set[int]] = []
        self._radius = 0
        self._needed: str | None = None
        self._relevant: set[int] = set()
        self.pane.view(KNOWN)

    def add(self, frame: Frame, line: str = "") -> int:
        """Adds a frame with the counters of this moment."""
        live = {"used": str(self.used), "open": f"{self.known.open_count:,}"}
        if self._needed is not None:
            live["relevant"] = f"{len(self._relevant):,}{self._needed}"
        frame.counters = {**self._counters, **live, **frame.counters}
        line = line or self._line
        frame.line = self._lines.index(line) if line in self._lines else None
        frame.used = self.used
        frame.branches = self.known.open_count > 0 and "dags" in self._counters
        return self.film.add(frame)

    def observe(self) -> None:
        kicker = "Observation"
        text = "Observation shows which variables are directly linked, but not yet which way."
        self.add(Frame("The skeleton", text, kicker))
        for step in self.space.observation:
            assert isinstance(step, Oriented)
            self._orient(step, kicker)
        self._take_stock(len(self.film.frames))
        if not self.known.open_count:
            text = "Observation alone settles this graph: no intervention is needed."
        else:
            start = "That is all that observation can tell."
            if not self.known.arcs():
                start = "There is no collider, so observation settles no direction."
            text = (
                f"{start} {self._counters['dags']} DAGs fit, and they differ on "
                f"{plural(self.known.open_count, 'open edge')}. Interventions must tell them apart."
            )
        largest = max(self.known.components(), key=len, default=set[int]())
        about = sorted(largest)
        frame = Frame(
            "The essential graph", text, kicker, layers=["components"], about=about, stop=True
        )
        self.film.skip = "Skip to the essential graph", self.add(frame)

    def tell(self, steps: Sequence[Step], total: int | None = None) -> None:
        """``total`` is the number of interventions to announce, if it may be known in advance."""
        blocks: list[tuple[Step, list[Oriented]]] = []
        for step in steps:
            if isinstance(step, Oriented):
                blocks[-1][1].append(step)
            else:
                blocks.append((step, []))
        for step, arrows in blocks:
            if isinstance(step, Intervened):
                self._intervene(step, arrows, total)
            else:
                self._decide(step)

    def _orient(self, step: Oriented, kicker: str, cause: int | None = None) -> None:
        arc, edge = (step.tail, step.head), self.film.drawing.edge((step.tail, step.head))
        self.known.assume(*arc, step.rule)
        self.pane.view(KNOWN).add(edge, step.tail)
        self.pane.layer("components").remove(edge)
        for end in self._relevant.intersection(arc):
            if self.known.open[end].isdisjoint(self._relevant):
                self._relevant.remove(end)
                self.pane.layer("relevant").remove(end)
        frame = arrow_frame(step, self.film, self._frame_of)
        frame.kicker = kicker
        if cause is not None:
            if step.rule is Rule.CUT:
                frame.because, frame.picked = [cause], step.witnesses
            if self._advice is not None:
                agrees = step.tail in self._advice[step.head]
                self.pane.layer("confirmed" if agrees else "refuted").add(edge)
                if not agrees and self._policy not in ("blind", "random", "degree"):
                    frame.text += " The advice had it the other way."
        self._frame_of[arc] = self.add(frame)

    def _intervene(self, step: Intervened, arrows: list[Oriented], total: int | None) -> None:
        names, cut = self.space.names, self.known.cut_edges(step.nodes)
        self.used += 1
        kicker = f"Intervention {self.used}" + (f" of {total}" if total else "")
        for node in step.nodes:
            self.pane.layer("intervened").add(node)
        if self._decision is None:
            self._line = "choose"
        why = motive(self._policy, self._decision) + " " if total and step.by_policy else ""
        if cut:
            effect = (
                f"This shows the direction of the {plural(len(cut), 'open edge')} that it cuts."
            )
        else:
            effect = "It cuts no open edge, so it reveals nothing new."
        frame = Frame(describe(step, names)[0], why + effect, kicker, picked=step.nodes)
        frame.layers, frame.stop = self._layers, not arrows
        cause = self.add(frame)
        if not arrows:
            return
        kicker += f": on {node_list(step.nodes, names)}"
        for arrow in arrows:
            self._orient(arrow, kicker, cause)
        direct = sum(arrow.rule is Rule.CUT for arrow in arrows)
        self._take_stock(cause + direct)
        followed = f", and {len(arrows) - direct} followed by Meek's rules" * (len(arrows) > direct)
        left = (
            f"{plural(self.known.open_count, 'edge')} still open"
            if self.known.open_count
            else "No edge is open"
        )
        frame = Frame(
            f"{plural(len(arrows), 'edge')} settled",
            f"The intervention showed {direct}{followed}. {left}.",
            kicker,
            current=self.film.drawing.edges((arrow.tail, arrow.head) for arrow in arrows),
            layers=["refuted"] * (self._decision is not None and self._policy != "blind"),
            stop=True,
        )
        self.add(frame)

    def _take_stock(self, since: int) -> None:
        """Recounts once the rules have run. They rule out no DAG, so the count holds ``since``."""
        self.known.note_chain_graph()
        self._counters["dags"] = count_text(self._census.count(self.known))
        for frame in self.film.frames[since:]:
            frame.counters = {**frame.counters, "dags": self._counters["dags"]}
        edge, open_ = self.film.drawing.edge, self.known.open
        groups = enumerate(self.known.components())
        self.pane.layer("components").set(
            {edge((u, v)): tint for tint, group in groups for u in group for v in open_[u] if u < v}
        )

    def _decide(self, step: Step) -> None:
        self._decision = step
        frame = Frame(*describe(step, self.space.names), "The policy decides")
        line = ""
        self.pane.layer("separator").set(step.nodes if isinstance(step, SeparatorChosen) else ())
        match step:
            case VerifyingSetChosen():
                self._rings = list(rings(self.space.adjacent, step.nodes))
                self.pane.layer("cover").set(step.nodes)
                self._layers, frame.about = ("cover", "advice_covered"), step.nodes
                self._line, line = "verify", "cover" if "cover" in self._lines else ""
            case RadiusChecked():
                self._radius = step.radius
                self._look_within(step.radius)
                self._needed = "" if step.verdict == "always" else f" / {step.threshold:,}"
                self._counters["radius"] = str(step.radius)
                self._line, self._layers = "radius", ("cover", "hops", "relevant")
            case SubsetSearchStarted():
                self._look_within(step.radius)
                inner = step.radius is not None and step.radius < self._radius
                self._line, line = "inner" if inner else "outer", self._separator_line()
                self._layers, frame.about = ("hops", "relevant"), sorted(self._relevant)
            case SeparatorChosen():
                self._layers, frame.about = ("relevant", "separator"), step.nodes
                line = self._separator_line()
            case AdviceMended():
                self._line, line, frame.picked = "try", "mend", step.nodes
            case HandedOver():
                self._line = "verify"
        frame.layers = self._layers
        self.add(frame, line)

    def _separator_line(self) -> str:
        return "separator" if "separator" in self._lines else ""

    def _look_within(self, radius: int | None) -> None:
        region = set(range(len(self.space.names)))
        if radius is not None:
            hops = {
                node: hop for hop, ring in enumerate(self._rings[: radius + 1]) for node in ring
            }
            self.pane.layer("hops").set(hops)
            region = set(hops)
        self._relevant = relevant_nodes(self.known, region)
        self.pane.layer("relevant").set(self._relevant)
