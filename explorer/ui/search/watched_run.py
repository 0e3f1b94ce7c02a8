"""The run that Watch shows, made once for the player and for the details under it."""

from dataclasses import dataclass
from functools import lru_cache

from explorer.engine.search.machine import Search
from explorer.ui.search import simulated
from explorer.ui.shared.film_inputs import FilmInputs
from explorer.views.films.film import Film
from explorer.views.films.run_films import move_frames, watch_film


@dataclass(frozen=True)
class WatchedRun:
    """Shared between reruns and visitors: never change it."""

    search: Search
    film: Film
    # The frames of each intervention.
    moves: list[range]


@lru_cache(maxsize=32)
def watched_run(inputs: FilmInputs) -> WatchedRun:
    case = inputs.case
    search = case.search(inputs.policy, inputs.k, inputs.seed).finish(case.known_truth)
    film = watch_film(inputs.drawing, case, search, inputs.policy, inputs.currency)
    simulated.add_links(film)
    return WatchedRun(search, film, move_frames(film))
