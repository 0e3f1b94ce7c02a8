"""One student's case, and the answers to the questions about it."""

from dataclasses import dataclass
from functools import cached_property

from explorer.engine.advice.psi import Proxy, proxy
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.meek.events import Oriented, Step
from explorer.project.case import SearchCase
from explorer.project.state import Advice, Project


def settled_by(case: SearchCase, node: int) -> list[Oriented]:
    """Returns the arcs that an intervention on ``node`` adds to the essential graph, in order."""
    steps: list[Step] = []
    case.mec.start.copy(steps).intervene((node,), case.known_truth)
    return [step for step in steps if isinstance(step, Oriented)]


def proxies(case: SearchCase) -> list[Proxy]:
    """Returns h and the relevant nodes for each smallest verifying set, the app's own first."""
    return [proxy(case.mec, case.known_truth, cover) for cover in case.forest]


@dataclass(frozen=True)
class Worksheet:
    """A case with its number from 1, and the ``target`` of its one intervention."""

    number: int
    code: str
    case: SearchCase
    target: int

    @property
    def title(self) -> str:
        return f"Worksheet {self.number}"

    @property
    def observed(self) -> list[Oriented]:
        """The arcs of the essential graph with their reasons, each after those that it needs."""
        return [step for step in self.case.mec.observation if isinstance(step, Oriented)]

    @property
    def truth_covered(self) -> list[Arc]:
        return self.case.mec.covered(self.case.known_truth)

    @cached_property
    def settled(self) -> list[Oriented]:
        return settled_by(self.case, self.target)

    @property
    def left_open(self) -> list[Arc]:
        """The edges that are still open after the intervention."""
        settled = [{step.tail, step.head} for step in self.settled]
        return [edge for edge in self.case.mec.start.open_edges() if set(edge) not in settled]

    @cached_property
    def proxies(self) -> list[Proxy]:
        return proxies(self.case)

    @property
    def psi(self) -> int:
        return self.case.quality.worst.value

    def project(self) -> Project:
        """Returns the case as a project, whose nodes have no positions yet."""
        case, mec = self.case, self.case.mec
        advice = Advice("chosen", arcs=mec.named_arcs(arcs_of(case.advice)))
        return Project(self.title, mec.dag_graph(case.known_truth), advice=advice)
