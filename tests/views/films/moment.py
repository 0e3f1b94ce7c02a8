"""One picture of a run, with the run around it: what sentences and counters are checked against."""

from dataclasses import dataclass

from tests.views.films.picture import Picture, World


@dataclass
class Moment:
    world: World
    k: int
    now: Picture
    # The picture of each intervention so far, and of each to come.
    moves: list
    coming: list
    # What the same policy takes with k = 1, and what blind search takes or costs.
    singly: int
    blind: float

    @property
    def new(self):
        """The arrows since the latest intervention."""
        return self.now.arcs - self.moves[-1].arcs

    @property
    def stars(self):
        assert self.now.shows("cover")
        return set(self.now.nodes("cover"))

    @property
    def spent(self):
        return sum(self.world.price(move.picked) for move in self.moves)

    @property
    def relevant(self):
        area = self.now.nodes("hops") or set().union(*self.now.edges)
        assert set(self.now.nodes("relevant")) == self.now.relevant(area)
        return self.now.relevant(area)

    def linked(self, one, other):
        return frozenset((one, other)) in self.now.edges

    def has(self, *arcs):
        return self.now.arcs.issuperset(arcs)

    def is_fewest(self, least, most=None):
        return self.world.fewest(self.k) in (least, most)

    def shows_hops(self, radius):
        near = {
            v: hop for v, hop in self.world.hops(self.now.nodes("cover")).items() if hop <= radius
        }
        return self.now.shows("hops") and self.now.nodes("hops") == near
