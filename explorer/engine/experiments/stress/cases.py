"""The cases that a policy is tried on: seeded ones, and those one step smaller than another."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from random import Random
from typing import TypeAlias

from explorer.engine.advice.partial_advice import fit_statements
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import GraphFault
from explorer.engine.graphs.dags import Arc, Dag, arcs_of
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import FAMILIES, generate
from explorer.engine.mec.reversals import map_class

Arcs: TypeAlias = tuple[Arc, ...]

# How many graphs are drawn with each number of nodes.
_DRAWS = {2: 4, 3: 60, 4: 120, 5: 160, 6: 120, 7: 72, 8: 45}
_DRAWS |= dict.fromkeys((9, 10, 12, 16), 18) | dict.fromkeys((24, 32, 48), 9)


@dataclass(frozen=True)
class Shape:
    """A DAG on the nodes v1, v2 …, which stands for its class."""

    size: int
    arcs: Arcs

    @property
    def mec(self) -> EquivalenceClass:
        return _class_of(self)

    @property
    def dag(self) -> Dag:
        dag: Dag = [set() for _ in range(self.size)]
        for tail, head in self.arcs:
            dag[head].add(tail)
        return dag

    @classmethod
    def of(cls, dag: Dag) -> "Shape":
        return cls(len(dag), tuple(arcs_of(dag)))

    def without_node(self, node: int) -> "Shape":
        rest = ((u - (u > node), v - (v > node)) for u, v in self.arcs if node not in (u, v))
        return Shape(self.size - 1, tuple(rest))

    def without_edge(self, edge: Arc) -> "Shape":
        return Shape(self.size, tuple(arc for arc in self.arcs if set(arc) != set(edge)))


@dataclass(frozen=True)
class StressCase:
    truth: Shape
    advice: Shape


@lru_cache(maxsize=256)
def _class_of(shape: Shape) -> EquivalenceClass:
    names = [f"v{number + 1}" for number in range(shape.size)]
    return EquivalenceClass(Pdag(names, [(names[u], names[v]) for u, v in shape.arcs]))


def class_key(shape: Shape) -> object:
    """Equal for the DAGs of one class."""
    start = shape.mec.start
    return shape.size, tuple(start.open_edges()), frozenset(start.arcs())


def seeded_shapes(seed: int) -> Iterator[Shape]:
    """Different classes with something to find out, by rising numbers of nodes and then edges."""
    rng, families = Random(f"stress {seed}"), list(FAMILIES)
    for size, draws in _DRAWS.items():
        shapes = {}
        for draw in range(draws):
            shape = _drawn(families[draw % len(families)], size, rng, draw >= len(families))
            if shape.mec.start.open_count:
                shapes[class_key(shape)] = shape
        yield from sorted(shapes.values(), key=lambda shape: len(shape.arcs))


def _drawn(family: str, size: int, rng: Random, may_thin: bool) -> Shape:
    """With its names shuffled, since a policy may break ties by name."""
    if family in ("clique", "interval") and size > 16:
        family = "peo"  # Their hundreds of edges would take most of the time.
    graph = generate(family, size, rng.randint(1, 3), rng.getrandbits(32))
    number = dict(zip(graph.nodes, rng.sample(range(size), size), strict=True))
    arcs = [(number[tail], number[head]) for tail, head in graph.sorted_arcs()]
    # Leaving out edges makes colliders, separate components and lone nodes.
    dropped = rng.choice((0, 0, 1, 2)) if may_thin else 0
    return Shape(size, tuple(sorted(rng.sample(arcs, max(0, len(arcs) - dropped)))))


def members(shape: Shape, most: int, rng: Random) -> list[Shape]:
    """The whole class, or up to ``most`` draws from a larger one."""
    mec = shape.mec
    dags = map_class(mec, shape.dag).dags if mec.size.value <= most else mec.sample(rng, most)
    return list(dict.fromkeys(map(Shape.of, dags)))


def pairings(shape: Shape, most: int, rng: Random) -> list[StressCase]:
    """Up to ``most`` choices of a truth and advice in a class, perfect advice among them."""
    dags = members(shape, most, rng)
    cases = [StressCase(*pair) for pair in product(dags, dags)]
    if len(cases) > most:
        cases = list(dict.fromkeys([cases[0], *rng.sample(cases, most - 1)]))
    return cases


def reductions(case: StressCase) -> Iterator[tuple[Shape, Shape]]:
    """The truth and the advice without one node, then without one edge."""
    for node in range(case.truth.size):
        yield case.truth.without_node(node), case.advice.without_node(node)
    for edge in case.truth.arcs:
        yield case.truth.without_edge(edge), case.advice.without_edge(edge)


def nearest_case(truth: Shape, advice: Shape) -> StressCase:
    """What is left of the advice may lie outside the class that is left."""
    mec = truth.mec
    fitted = fit_statements(mec, Statements(required=mec.named_arcs(advice.arcs)))
    return StressCase(truth, Shape.of(fitted.dag))


def classes_like(truth: Shape, advice: Shape) -> Iterable[Shape]:
    """With the same edges: the class of each, and the one without colliders if there is one."""
    shapes, mec = [truth, advice], truth.mec
    with suppress(GraphFault):
        plain = EquivalenceClass(Pdag(mec.names, undirected=mec.named_arcs(truth.arcs)))
        shapes.append(Shape.of(plain.sample(Random(0))[0]))
    return {class_key(shape): shape for shape in shapes if shape.mec.start.open_count}.values()
