"""One picture of a run, with the run around it: what sentences and counters are checked against."""

from dataclasses import dataclass
from functools import cached_property

from tests.views.films.cases import as_sent, seeded, watched
from tests.views.films.picture import Picture, World


@dataclass
class Moment:
    world: World
    policy: str
    k: int
    # All the pictures of the film, and the place of this one among them.
    pictures: list
    index: int
    # What the same policy takes with k = 1, and what blind search takes or costs.
    singly: int
    blind: float

    @property
    def now(self):
        return self.pictures[self.index]

    @property
    def earlier(self):
        return self.pictures[: self.index]

    @property
    def later(self):
        return self.pictures[self.index + 1 :]

    @cached_property
    def moves(self):
        """The picture of each intervention so far, this one included."""
        return [picture for picture in (*self.earlier, self.now) if picture.is_move]

    @cached_property
    def coming(self):
        """The picture of each intervention to come."""
        return [picture for picture in self.later if picture.is_move]

    @property
    def just_drawn(self):
        """The arrows that the previous picture did not have."""
        return self.now.arcs - self.earlier[-1].arcs if self.earlier else self.now.arcs

    def open_after(self, moves):
        """The edges that brute force leaves open after ``moves``, in addition to this picture's."""
        answers = {
            (u, v) for u, v in self.world.truth for p in moves if len(p.picked & {u, v}) == 1
        }
        return set(map(frozenset, self.world.truth - self.world.settled(self.now.arcs | answers)))

    @property
    def new(self):
        """The arrows since the latest intervention."""
        return self.now.arcs - self.moves[-1].arcs

    @property
    def stars(self):
        assert self.now.shows("cover")
        return set(self.now.nodes("cover"))

    @property
    def proxy(self):
        """The count for the Ṽ that the film has marked."""
        return self.world.count_for(set(self.now.nodes("cover")))

    @property
    def looks_back(self):
        return self.now.frame["kicker"] == "Looking back"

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


def moments(seed, policy, k):
    """Yields a moment for each frame of a seeded run's film."""
    case, _, world = seeded(seed)
    film = as_sent(watched(seed, policy, k)[1])
    pictures = [Picture(film, index) for index in range(len(film["frames"]))]
    singly = case.cost(policy, 1, seed)
    blind = case.spent("blind", k) if world.costs else case.cost("blind", k)
    for index in range(len(pictures)):
        yield Moment(world, policy, k, pictures, index, singly, blind)


def sentences_of(picture):
    text = picture.frame["text"].removesuffix(".")
    return [picture.frame["kicker"], picture.heading, *text.split(". ")]
