"""Tells a run frame by frame: observation, then each decision, intervention and arrow."""

from collections.abc import Mapping, Sequence

from explorer.engine.graphs.dags import Arc, Dag, arcs_of
from explorer.engine.mec.counting import Count, DagCounter
from explorer.engine.meek.events import Intervened, Oriented, Rule, Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.phrases import plural
from explorer.engine.policies.record import Policy
from explorer.views.captions.arrows import (
    node_list,
    what_is_tested,
    what_observation_leaves,
    what_was_settled,
)
from explorer.views.captions.decisions import Decisions
from explorer.views.drawing.marks import NODE_LABEL
from explorer.views.films.arrow_frames import MEEK_RULES, arrow_frame
from explorer.views.films.commentary import Commentary
from explorer.views.films.film import KNOWN, Film, Frame
from explorer.views.films.score_marks import score_words
from explorer.views.prices import Prices
from explorer.views.terms import count_text

# Counting DAGs between two answers of one intervention is #P-hard, and quick up to this size.
_MOST_EDGES_COUNTED_MIDWAY = 30
_MOST_LEGEND_ENTRIES = 6
# For a frame that belongs to no line of the algorithm.
_NO_LINE = "none"
_WHAT_INTERVENING_IS = (
    "To intervene is to set a variable from outside, and see which others change."
)
_WHAT_MEEK_RULES_ARE = "Meek's four rules find such arrows without any further intervention."


class Narrator:
    """Adds frames to a film while following the run on a graph of its own.

    ``facts`` are counters that never change. Without ``advice``, no frame speaks of it.
    """

    def __init__(
        self,
        film: Film,
        advice: Dag | None,
        policy: Policy,
        facts: Mapping[str, str],
        k: int,
        prices: Prices,
    ) -> None:
        self.film, self.pane, self.mec = film, film.panes[0], film.drawing.mec
        self.known = Knowledge(self.mec.adjacent)
        self.prices = prices
        self.used = 0
        self._spent = 0.0
        self._advice, self._facts, self._is_own = advice, facts, policy.is_own
        self._counter = DagCounter()
        # The DAGs that fit the arrows on screen, where they have been counted.
        self._dags: Count | None = None
        self._observed = False
        self._frame_of: dict[Arc, int] = {}
        self._has_met_meek = False
        # The layers that a step shows, if its legend has room, though it is not about them.
        self._background = [NODE_LABEL] if prices.in_money else []
        # The frame of each step of the run, observation first.
        self.step_frames: list[int] = []
        self._lines = list(policy.lines(k))
        film.labels |= score_words(policy.score_meaning)
        words = Decisions(policy, k, self.mec.names, self.prices)
        self._commentary = Commentary(self.pane, self.known, words)
        self.pane.view(KNOWN)

    def add(self, frame: Frame, line: str = "") -> int:
        """Adds a frame with the counters that apply at this moment."""
        counters = {"open": f"{self.known.open_count:,}"}
        if self._observed and self.mec.start.open_count:
            counters |= self._facts
        if self._dags:
            counters["dags"] = count_text(self._dags)
        if self.used:
            counters["used"] = f"{self.used:,}"
        if self.used and self.prices.in_money:
            counters["spent"] = self.prices.amount(self._spent)
        frame.counters = {**counters, **frame.counters}
        if line not in (*self._lines, _NO_LINE):
            line = self._commentary.line if self._observed else "observe"
        frame.line = self._lines.index(line) if line in self._lines else None
        frame.used, frame.open_edges = self.used, self.known.open_count
        frame.branches = self._observed and self.known.open_count > 0
        frame.layers = self._layers_that_fit(frame)
        return self.film.add(frame)

    def _layers_that_fit(self, frame: Frame) -> list[str]:
        """Returns the frame's layers and then the background, as far as the legend has room."""
        wanted = [*frame.layers, *self._background] if frame.branches else [*frame.layers]
        # Open edges and arrows take two entries. The mark for right or wrong advice takes none,
        # because a legend that is too long drops its entry for the plain arrow.
        taken = 2 + sum(map(bool, (self.used, frame.current or frame.picked, frame.premise)))
        taken += bool(frame.marks)
        # All the arrows of one intervention get the same layers, so that nothing flickers.
        room = 1 if frame.orients is not None else _MOST_LEGEND_ENTRIES - taken
        return list(dict.fromkeys(wanted))[:room]

    def observe(self) -> None:
        """Adds the frames from the skeleton to the essential graph."""
        kicker = "Observation"
        text = "Observation shows which variables are directly linked, but not yet which way."
        self.add(Frame("The links (skeleton)", text, kicker))
        given = False
        for step in self.mec.observation:
            assert isinstance(step, Oriented)
            given = given or step.rule is Rule.GIVEN
            self.step_frames.append(
                self.add(self._arrow(step, "Known beforehand" if given else kicker))
            )
        self._observed, self._dags = True, self.mec.size
        self._colour_components()
        open_edges = self.known.open_count
        text = what_observation_leaves(len(self.mec.observation), given, self._dags, open_edges)
        heading, skip = "The essential graph", "Skip to the essential graph"
        if given:
            heading, skip = "What is known at the start", "Skip to what is known at the start"
        largest = max(self.known.components(), key=len, default=set[int]())
        about = sorted(largest)
        frame = Frame(heading, text, kicker, layers=["components"], about=about, stop=True)
        self.film.skip = skip, self.add(frame, "observe")

    def introduce_advice(self) -> None:
        """Adds the frame in which the advice first appears."""
        assert self._advice is not None
        self.pane.hint("advised", arcs_of(self._advice))
        self._background.append("advised")
        text = (
            "The orange marks show the direction that the advice gives each open edge. The advice "
            "is one of the DAGs that fit, but it may not be the true one."
        )
        about = self.film.frames[-1].about
        frame = Frame("An expert gives advice", text, "The advice", about=about, letter="a")
        frame.layers = ["advised"]
        self.add(frame, _NO_LINE)

    def tell(self, steps: Sequence[Step], total: int | None = None) -> None:
        """Adds the steps' frames. ``total`` is the number of interventions, if it may be shown."""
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
                self.step_frames.append(self.add(*self._commentary.decide(step)))

    def _arrow(self, step: Oriented, kicker: str) -> Frame:
        """Settles an edge in the picture. The frame must be the next one added."""
        arc, edge = (step.tail, step.head), self.film.drawing.edge((step.tail, step.head))
        self.known.assume(*arc, step.rule)
        self.pane.view(KNOWN).add(edge, step.tail)
        self.pane.layer("components").remove(edge)
        self._commentary.note_settled(arc)
        frame = arrow_frame(step, self.film, self._frame_of)
        frame.kicker = kicker
        self._frame_of[arc] = len(self.film.frames)
        if step.rule in MEEK_RULES and not self._has_met_meek:
            self._has_met_meek = True
            frame.text += f" {_WHAT_MEEK_RULES_ARE}"
        # Every DAG of the class, and so the advice, agrees with what observation shows.
        if self._observed and self._advice is not None:
            agrees = step.tail in self._advice[step.head]
            self.pane.layer("confirmed" if agrees else "refuted").add(edge)
            frame.confirmed, frame.refuted = ([edge], []) if agrees else ([], [edge])
            frame.text += f" The advice was {'right' if agrees else 'wrong'} about this edge."
        return frame

    def _intervene(self, step: Intervened, arrows: list[Oriented], total: int | None) -> None:
        self.used += 1
        kicker = f"Intervention {self.used:,}" + (f" of {total:,}" if total else "")
        # Playing by intervention would otherwise pass over the scores and a user's own words.
        explains = bool(step.scores or step.printed or (step.why and self._is_own))
        cause = self.add(self._announce(step, kicker, stop=explains or not arrows))
        self.step_frames.append(cause)
        self._mark_intervened(step.nodes)
        if not arrows:
            return
        kicker += f": on {node_list(step.nodes, self.mec.names)}"
        answers = [arrow for arrow in arrows if arrow.rule is Rule.CUT]
        midway = iter(self._counts_midway(answers[:-1]))
        for arrow in arrows:
            self._dags = next(midway, None)
            frame = self._arrow(arrow, kicker)
            frame.layers = self._commentary.layers_between_decisions
            if arrow.rule is Rule.CUT:
                frame.because, frame.picked = [cause], step.nodes
            self.step_frames.append(self.add(frame))
        self._recount(since=cause + len(answers))
        self.add(self._summary(arrows, len(answers), kicker))

    def _summary(self, arrows: list[Oriented], direct: int, kicker: str) -> Frame:
        """Returns the frame that sums up an intervention's arrows, of which some are ``direct``."""
        arcs, advice = [(arrow.tail, arrow.head) for arrow in arrows], self._advice
        wrong = [] if advice is None else [(u, v) for u, v in arcs if u not in advice[v]]
        judged = None if advice is None else len(wrong)
        text = what_was_settled(direct, len(arcs) - direct, judged, self.known.open_count)
        if not self.known.open_count:
            text += self._commentary.unused_stars_text()
        frame = Frame(f"{plural(len(arcs), 'edge')} settled", text, kicker, stop=True)
        frame.current, frame.refuted = self.film.drawing.edges(arcs), self.film.drawing.edges(wrong)
        frame.layers = self._commentary.layers_between_decisions
        return frame

    def _announce(self, step: Intervened, kicker: str, stop: bool) -> Frame:
        nodes, cut = step.nodes, self.known.cut_edges(step.nodes)
        inside = sum(len(self.known.open[node].intersection(nodes)) for node in nodes) // 2
        # The mark of an intervention would hide the shade of the node's score, so it then waits.
        if not step.scores:
            self._mark_intervened(nodes)
        sentences = [what_is_tested(len(nodes), len(cut), inside)]
        if step.by_policy:
            sentences.insert(0, self._commentary.words.motive(step))
        if self.used == 1:
            sentences.append(_WHAT_INTERVENING_IS)
        if self.prices.in_money:
            self._spent += self.prices.total(nodes)
            sentences.append(f"The cost is {self.prices.amount(self.prices.total(nodes))}.")
        heading = f"Intervene on {node_list(nodes, self.mec.names)}"
        frame = Frame(heading, " ".join(sentences), kicker, picked=nodes, stop=stop)
        frame.current = self.film.drawing.edges(cut)
        frame.layers = [NODE_LABEL] if self.prices.in_money else []
        return self._commentary.with_reasons(frame, step)

    def _mark_intervened(self, nodes: Sequence[int]) -> None:
        for node in nodes:
            self.pane.layer("intervened").add(node)

    def _counts_midway(self, answers: Sequence[Oriented]) -> list[Count]:
        """The DAGs left after each of ``answers``, or nothing where that is slow to count."""
        counts = []
        if answers and self.known.open_count <= _MOST_EDGES_COUNTED_MIDWAY:
            trial = self.known.copy()
            for answer in answers:
                if answer.head in trial.open[answer.tail]:
                    trial.assume(answer.tail, answer.head, Rule.CUT)
                    trial.close()
                    trial.note_chain_graph()
                counts.append(self._counter.count(trial))
        return counts

    def _recount(self, since: int) -> None:
        """Recounts once the rules have run. They rule out no DAG, so the count holds ``since``."""
        self._colour_components()
        self._dags = self._counter.count(self.known)
        counted = {"dags": count_text(self._dags)}
        for frame in self.film.frames[since:]:
            frame.counters = {**frame.counters, **counted}

    def _colour_components(self) -> None:
        self.known.note_chain_graph()
        edge, open_ = self.film.drawing.edge, self.known.open
        groups = enumerate(self.known.components())
        self.pane.layer("components").set(
            {edge((u, v)): tint for tint, group in groups for u in group for v in open_[u] if u < v}
        )
